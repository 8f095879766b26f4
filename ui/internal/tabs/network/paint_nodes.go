package network

import (
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
)

// A nodePainter paints a picture of nodes, from the back to the front.
type nodePainter struct {
	*tabs.Scene
	canvas     *draw.Canvas
	picture    *picture
	cursor     int
	neighbours []describe.Neighbour // the cursor's
}

// nodeGlyph returns what stands for a node: a shape for its mode where colour
// tells the community, and otherwise the community's symbol.
func nodeGlyph(s *tabs.Scene, community, mode int) string {
	if community == describe.NoCommunity {
		return "?"
	}
	if !s.Coloured || s.ASCII {
		return symbol(community)
	}
	return [...]string{"●", "■"}[mode]
}

// paint fills the canvas, and returns the lines that describe the cursor's node.
func (n nodePainter) paint(width int) []string {
	n.ties()
	for _, m := range n.picture.marks {
		n.node(m.id, "")
	}
	if n.cursor < 0 {
		return []string{n.Muted.Paint("No node is in view. Esc shows the whole network.")}
	}
	lit := n.light()
	x, y := n.place(n.cursor).cell()
	n.canvas.Write(x-1, y, "[", n.Accent+n.Strong)
	n.canvas.Write(x+1, y, "]", n.Accent+n.Strong)
	n.node(n.cursor, n.Strong)
	n.labels()

	heading := n.Nodes.Title(n.cursor)
	if n.Fit.K > 1 {
		heading += "  " + n.belonging()
	}
	return []string{draw.Clip(heading, width), n.partners(lit, width)}
}

func (n nodePainter) place(node int) point { return n.picture.lens.place(n.picture.positions, node) }

// ties paints those between communities first, so that the coloured ones lie on top.
func (n nodePainter) ties() {
	if n.picture.doubt {
		return
	}
	for _, l := range n.picture.lines {
		if l.ends[0] != l.ends[1] {
			n.canvas.Dotted(l.from.x, l.from.y, l.to.x, l.to.y, 3, n.Faint)
		}
	}
	for _, l := range n.picture.lines {
		if l.ends[0] == l.ends[1] {
			n.canvas.Line(l.from.x, l.from.y, l.to.x, l.to.y, n.picture.ink(n.Scene, l.ends[0]))
		}
	}
}

func (n nodePainter) node(node int, weight draw.Ink) {
	p := n.picture
	x, y := n.place(node).cell()
	if weight == "" && (!p.inFocus(node) || p.doubt && !doubtful(p.partition, node)) {
		n.canvas.Write(x, y, "·", n.Faint)
		return
	}
	class := p.class(node)
	n.canvas.Write(x, y, p.glyph(n.Scene, class, n.Data.Modes.Of(node)), weight+p.ink(n.Scene, class))
}

// light paints the cursor's ties in the layer in view, and returns the nodes that they lead to.
func (n nodePainter) light() (lit []int) {
	const mostListed = 5000
	inLayer := func(link describe.Link) bool { return n.picture.shows(link.Layer) }
	for _, neighbour := range n.neighbours[:min(len(n.neighbours), mostListed)] {
		if slices.ContainsFunc(neighbour.Links, inLayer) {
			lit = append(lit, neighbour.Node)
		}
	}
	if !n.picture.doubt {
		n.rays(lit)
	}
	return lit
}

// rays marks the neighbours that are in view, and joins the cursor to an even
// sample of all, so that a hub's ties do not black out the picture.
func (n nodePainter) rays(lit []int) {
	p, from := n.picture, n.place(n.cursor)
	allowed, needed := 0.03*float64(p.lens.width*p.lens.height), 0.0
	if p.coarse {
		allowed /= 2
	}
	for _, node := range lit {
		needed += min(from.distance(n.place(node)), float64(p.lens.width))
	}
	for at := 0; at < len(lit); at += int(needed/allowed) + 1 {
		to := n.place(lit[at])
		n.canvas.Line(from.x, from.y, to.x, to.y, n.Strong)
	}
	for _, node := range lit {
		if p.lens.sees(n.place(node)) {
			n.node(node, n.Strong)
		}
	}
}

// labels names the communities where colour stands for them, and then as many
// prominent nodes as have room beside them.
func (n nodePainter) labels() {
	const cellsPerLabel, longestName = 90, 14
	p := n.picture
	if n.Coloured && !n.ASCII && p.focus == everyone && n.Fit.K > 1 && p.colouring == nil {
		n.communityLabels(longestName)
	}
	left := n.canvas.Width * n.canvas.Height / cellsPerLabel
	if len(p.marks) > 4*left || !n.Coloured && !p.doubt && len(p.marks) > left {
		return // names would drown in the nodes, or be taken for them
	}
	for _, m := range p.marks {
		if left > 0 && p.inFocus(m.id) && (!p.doubt || doubtful(p.partition, m.id)) &&
			n.beside(m.at, draw.Clip(n.Nodes.Name(m.id), longestName), n.Muted) {
			left--
		}
	}
}

// communityLabels writes each community's name beside the most prominent of its nodes that has room.
func (n nodePainter) communityLabels(longestName int) {
	named := make([]bool, n.Fit.K)
	for _, m := range n.picture.marks {
		c := n.picture.partition.Main(m.id)
		if c != describe.NoCommunity && !named[c] {
			named[c] = n.beside(m.at, draw.ClipAmong(c, n.Fit.K, n.Fit.Name, longestName), n.Strong+n.Communities.Ink(c))
		}
	}
}

// beside writes text to the right or the left of a node, if that is free, and reports whether it did.
func (n nodePainter) beside(at point, text string, ink draw.Ink) bool {
	x, y := at.cell()
	width := draw.Width(text)
	for _, start := range []int{x + 2, x - width - 1} {
		if start >= 0 && start+width <= n.canvas.Width && n.canvas.Free(start-1, y, width+2) {
			n.canvas.Write(start, y, text, ink)
			return true
		}
	}
	return false
}

// partners lists the nodes that the cursor's is tied to.
func (n nodePainter) partners(lit []int, width int) string {
	if len(lit) == 0 {
		return n.Muted.Paint("no ties")
	}
	var names []string
	for _, node := range lit[:min(len(lit), width/3)] {
		names = append(names, n.picture.ink(n.Scene, n.picture.class(node)).Paint(n.Nodes.Name(node)))
	}
	count := len(lit)
	if n.picture.layer == describe.AllLayers && n.picture.picked == "" {
		count = len(n.neighbours)
	}
	return draw.Flow(n.Muted.Paint(phrase.Count(count, "neighbour")+": "), names, ", ", width, 1)[0]
}
