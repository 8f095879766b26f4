package network

import (
	"errors"
	"strconv"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/report/layout"
	"piham/ui/internal/advice"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// A graph draws nodes and ties at the layout's positions, or the communities as discs, with a cursor on one.
type graph struct {
	*tabs.Scene
	layer    *int
	showNode func(node int)

	layout     background.Lazy[*describe.Partition, *layout.Positions]
	pictures   background.Lazy[shot, *picture]
	neighbours background.Lazy[int, []describe.Neighbour]

	shot   shot   // as it is wanted
	whole  camera // sees every node
	camera camera
	cursor int // a node, or among discs a community; -1 until a picture gives one

	colouredBy int // the attribute, counted from 1; 0 for the communities
}

const (
	captionHeight = 2   // what is under the cursor
	legendFrom    = 120 // the least width at which the communities are listed beside the picture
	legendWidth   = 26
)

// canvasSize returns the cells that the picture has.
func canvasSize(width, height int) (columns, rows int) {
	if width >= legendFrom {
		width -= legendWidth + draw.DividerWidth
	}
	return width, max(height-captionHeight, 1)
}

func (g *graph) Update(width, height int) {
	g.layout.Want(g.Work, g.Fit.Partition, g.Fit.Layout)
	positions, placed := g.layout.Get()
	network := g.WantNetwork()
	if !placed || network == nil {
		return
	}
	columns, rows := canvasSize(width, height)
	if positions != g.shot.positions || g.Fit.Partition != g.shot.partition {
		g.begin(positions, network, columns*rows)
	}
	g.shot.lens, g.shot.layer, g.shot.coarse = g.camera.lens(columns, rows), *g.layer, g.ASCII
	g.pictures.Compute(g.Work, g.shot, g.shot.picture)
	p, ready := g.pictures.Get()
	if ready && g.cursor < 0 && len(p.marks) > 0 {
		g.cursor = p.marks[0].id
	}
	node := g.cursor
	if node >= 0 && !g.shot.discs {
		g.neighbours.Compute(g.Work, node, func() []describe.Neighbour { return network.Neighbours(node) })
	}
}

// begin shows the whole of a new layout: as discs, if its nodes would fill a third of that many cells.
func (g *graph) begin(positions *layout.Positions, network *describe.Network, cells int) {
	discs := g.Fit.K > 1 && len(g.Data.Nodes) > cells/3
	if discs || g.shot.discs || g.shot.positions == nil {
		g.cursor = -1 // otherwise it stays on its node
	}
	g.shot = shot{
		data: g.Data, partition: g.Fit.Partition, time: g.Fit.Summary.Time, positions: positions, network: network,
		focus: everyone, discs: discs, doubt: g.shot.doubt, picked: g.shot.picked, colouring: g.shot.colouring,
	}
	g.whole = cameraOn(positions.Bounds())
	g.camera = g.whole
}

func (g *graph) Loading() bool {
	return g.layout.Loading() || g.Network.Loading() || g.pictures.Loading()
}

// picture returns the latest picture, which stands in while the next is drawn, or nil if it is of something else.
func (g *graph) picture() *picture {
	p, _ := g.pictures.Get()
	if p == nil || p.overall != g.Fit.Partition || p.discs != g.shot.discs {
		return nil
	}
	return p
}

func (g *graph) View(width, height int) []string {
	p := g.picture()
	if p == nil {
		err := errors.Join(g.layout.Err(), g.Network.Err(), g.pictures.Err())
		return advice.Pending(g.Theme, "Laying out the network", err, width)
	}
	columns, rows := canvasSize(width, height)
	c := draw.NewCanvas(columns, rows)
	var caption []string
	if p.discs {
		caption = discPainter{g.Scene, c, p, g.cursor}.paint(width)
	} else {
		painter := nodePainter{Scene: g.Scene, canvas: c, picture: p, cursor: g.cursor}
		neighbours, ready := g.neighbours.Get()
		if ready {
			painter.neighbours = neighbours
		}
		caption = painter.paint(width)
	}
	lines := c.Lines(g.Theme)
	if columns < width {
		lines = g.Divided(lines, columns, rows, g.legend(rows))
	} else if p.colouring != nil && !p.discs {
		lead := g.Strong.Paint(safetext.Terminal(p.colouring.Title)) + ": "
		caption = append(caption[:1], draw.Flow(lead, p.classKeys(g.Scene, false), "  ", width, 1)...)
	}
	return append(lines, caption...)
}

// legend lists as many communities as fit, around that of the cursor.
func (g *graph) legend(height int) []string {
	if p := g.picture(); p.colouring != nil && !p.discs {
		title := g.Strong.Paint(draw.Clip(safetext.Terminal(p.colouring.Title), legendWidth))
		return draw.Cut(append([]string{title}, p.classKeys(g.Scene, true)...), height)
	}
	var list widget.List
	list.Update(g.Fit.K, height)
	list.Jump(g.community())
	list.Update(g.Fit.K, height)
	return list.View(func(c int, here bool) string {
		glyph := nodeGlyph(g.Scene, c, 0)
		if g.shot.discs || glyph == strconv.Itoa(c+1) {
			glyph = " " // the picture shows the number itself
		}
		name := g.Cursor(here) + g.Communities.Ink(c).Paint(glyph) + " " + g.Communities.Named(c)
		return draw.Spread(name, g.Muted.Paint(phrase.Thousands(g.picture().partition.Sizes[c])), legendWidth)
	})
}

// community returns that under the cursor.
func (g *graph) community() int {
	if g.shot.discs || g.cursor < 0 {
		return max(g.cursor, 0)
	}
	return int(g.picture().partition.Community[g.cursor])
}

func (g *graph) Caption() string {
	p := g.picture()
	if p == nil {
		return ""
	}
	ties := phrase.Count(p.tiesSeen, "tie")
	text := phrase.Count(len(p.marks), "community") + ", " + ties
	if !p.discs {
		if len(p.lines) < p.tiesSeen {
			ties = phrase.Thousands(len(p.lines)) + " of " + ties
		}
		text = p.nodesInView() + ", " + ties
	}
	if p.doubt && !p.discs {
		text = p.nodesInView() + ", " + phrase.Thousands(p.doubtfulSeen) + " doubtful"
	}
	if p.focus != everyone {
		text = g.Communities.Named(p.focus) + ": " + text
	}
	switch {
	case p.slice() != nil: // which comes first, so that a narrow screen keeps it
		text = g.Accent.Paint(g.layerCaption(p.shot)) + p.sliceCaption() + ": " + text
	case len(g.Data.Layers) > 1:
		text += " in " + g.Accent.Paint(g.layerCaption(p.shot))
	}
	return text
}

// nodesInView counts them, and says of how many if that is not all.
func (p *picture) nodesInView() string {
	all := len(p.data.Nodes)
	if p.focus != everyone {
		all = p.partition.Sizes[p.focus]
	}
	if p.nodesSeen == all {
		return phrase.Count(all, "node")
	}
	return phrase.Thousands(p.nodesSeen) + " of " + phrase.Count(all, "node")
}

func (g *graph) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("Graph", "Tied nodes lie near each other, and a mixed node between its communities.",
			"Where nodes share a cell, the one with most ties is shown; zoom in to part them.",
			"With two modes, the first is round and the second square.",
			"Without colour a node is its community's number, or from 10 on a letter."),
		widget.Explain("Ties", "Those within a community have its colour, and the others are dotted.",
			"Where all would black out the picture, an even sample is drawn. The cursor's own are lit,",
			"and its neighbours are bold."),
		widget.Explain("Colour by", "An attribute's nine commonest categories, or a number's quartiles, take the place",
			"of the communities. The exported figure keeps that, and the layers in view."),
		widget.Explain("Discs",
			"Where the nodes are too many, each community is a disc as large as its nodes together.",
			"Lines are the strongest flows of ties between them. Enter goes into one."),
		widget.Explain("Slices", "In a slice of time the nodes keep their places, and have their communities of that slice.",
			"Those without a tie in it are dots."),
		widget.Explain("Doubtful", "A node whose main community is less than 90% sure.",
			"In a fit without intervals, one with less than two thirds of its ties and attributes there."),
		tabs.AboutMain,
	}
}
