package network

import (
	"math"
	"slices"

	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// zoomStep is the factor of one step in or out.
const zoomStep = 2

// directions are those of the arrows, and of the letters that stand for them.
var directions = map[string]point{
	"left": {-1, 0}, "down": {0, 1}, "up": {0, -1}, "right": {1, 0},
	"h": {-1, 0}, "j": {0, 1}, "k": {0, -1}, "l": {1, 0},
	"shift+left": {-1, 0}, "shift+down": {0, 1}, "shift+up": {0, -1}, "shift+right": {1, 0},
}

// steering moves a graph's cursor and camera.
type steering struct{ *graph }

func (g *graph) Keys() []widget.Binding {
	if g.picture() == nil || g.cursor < 0 {
		return nil
	}
	s := steering{g}
	move := widget.Binding{
		Keys: []string{"left", "down", "up", "right", "h", "j", "k", "l"}, Label: "←↓↑→",
		Long: "go to the nearest node that way (also h, j, k, l); the picture follows",
		Run:  func(key string) { s.move(directions[key]) },
	}
	pan := widget.Binding{
		Keys: []string{"shift+left", "shift+down", "shift+up", "shift+right"}, Label: "shift+←↓↑→",
		Long: "move the picture",
		Run:  func(key string) { g.camera = g.shot.lens.panned(directions[key]) },
	}
	enter := widget.Bind("enter", "details", "open this node's details", func() { g.showNode(g.cursor) })
	if g.shot.discs {
		enter = widget.Bind("enter", "go in", "show this community's nodes", s.goIn)
	}
	table := []widget.Binding{move, enter, widget.BindPair("z", "Z", "zoom", "zoom in on the cursor, or out", s.zoom)}
	if g.shot.focus != everyone || g.camera != g.whole {
		table = append(table, widget.Bind("esc", "whole", "show the whole network again", s.goOut))
	}
	if g.Fit.K > 1 {
		short := "discs"
		if g.shot.discs {
			short = "nodes"
		}
		table = append(table,
			widget.Bind("d", "doubt", "dim the sure nodes, so that the doubtful ones stand out", s.toggleDoubt),
			widget.Bind("a", short, "switch between all nodes and the communities as discs", s.toggleDiscs))
	}
	find := widget.Bind("/", "find", "go to a node by its id or label", s.askNode)
	layerKeysAt := len(table)
	if g.shot.time != nil {
		layerKeysAt = 0 // the footer shows the first keys
	}
	return slices.Concat(slices.Insert(table, layerKeysAt, g.Layers.Keys(g.layer)...), g.choiceKeys(), []widget.Binding{find, pan})
}

func (g *graph) Click(x, y int) { g.pick(point{2 * x, 4 * y}) }

// pick puts the cursor on the mark that is nearest to a point.
func (g *graph) pick(at point) {
	p := g.picture()
	if p != nil {
		m, found := p.nearest(at.distance)
		if found {
			g.cursor = m.id
		}
	}
}

// position returns where the cursor is in the layout, and for a disc its radius.
func (s steering) position() (x, y, radius float64) {
	positions := s.shot.positions
	if !s.shot.discs {
		return positions.X[s.cursor], positions.Y[s.cursor], 0
	}
	disc := s.picture().circles[s.cursor]
	return disc.X, disc.Y, disc.Radius
}

// move goes to the nearest mark in a direction, where a step aside counts double.
// If there is none in a zoomed picture, the picture moves instead.
func (s steering) move(direction point) {
	p := s.picture()
	x, y, _ := s.position()
	from := p.lens.project(x, y)
	if !p.lens.sees(from) {
		s.pick(point{p.lens.width / 2, p.lens.height / 2})
		return
	}
	next, found := p.nearest(func(to point) float64 {
		dx, dy := to.x-from.x, to.y-from.y
		along, aside := dx*direction.x+dy*direction.y, dx*direction.y+dy*direction.x
		if along <= 0 {
			return -1
		}
		return float64(along) + 2*math.Abs(float64(aside))
	})
	if found {
		s.cursor = next.id
	}
	if s.camera != s.whole && !found {
		s.camera = p.lens.panned(direction)
	}
}

// zoom goes in for -1, and out for +1.
func (s steering) zoom(by int) {
	const nearest = 1 // neighbours lie about 2 apart
	x, y, _ := s.position()
	next := s.camera.zoomed(math.Pow(zoomStep, float64(-by)), x, y)
	switch {
	case next.halfWidth >= s.whole.halfWidth:
		s.camera = s.whole
	case next.halfWidth >= nearest:
		s.camera = next
	}
}

func (s steering) goIn() {
	const margin = 1.3
	x, y, radius := s.position()
	radius *= margin
	s.camera = cameraOn(x-radius, y-radius, x+radius, y+radius)
	s.shot.focus, s.shot.discs, s.cursor = s.cursor, false, -1
}

// goOut goes back to the discs from within one, and otherwise just zooms out.
func (s steering) goOut() {
	s.camera = s.whole
	if s.shot.focus != everyone {
		s.shot.focus, s.shot.discs, s.cursor = everyone, true, s.shot.focus
	}
}

func (s steering) toggleDiscs() {
	if s.shot.discs {
		s.cursor = -1
	} else {
		s.cursor = s.community()
	}
	s.shot.discs, s.shot.focus = !s.shot.discs, everyone
}

func (s steering) toggleDoubt() {
	s.shot.doubt = !s.shot.doubt || s.shot.discs
	if s.shot.discs {
		s.toggleDiscs()
	}
}

func (s steering) askNode() {
	s.Status.Ask(widget.Prompt{Label: "Go to node", Accept: func(text string) error {
		node, err := s.Nodes.Find(text, tabs.AnyNode)
		if err != nil {
			return err
		}
		s.shot.discs, s.shot.focus, s.cursor = false, everyone, node
		if s.camera != s.whole {
			s.camera.x, s.camera.y, _ = s.position()
		}
		return nil
	}})
}
