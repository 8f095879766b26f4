// Package network is the tab that draws the network: as a graph, as a map where
// the nodes have coordinates, and as its adjacency matrix sorted by community.
package network

import (
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// A view is one way to draw the network.
type view interface {
	update(width, height int)
	view(width, height int) []string
	// caption says in a few words what is drawn.
	caption() string
	keys() []widget.Binding
	about() []widget.Topic
}

// Tab is the Network tab.
type Tab struct {
	*tabs.Scene
	titles  []string
	views   []view
	current int
	layer   int // shared by the views that draw ties
}

// New returns the tab, with the views that the data allow.
func New(scene *tabs.Scene, showNode func(node int)) *Tab {
	t := &Tab{Scene: scene, layer: describe.AllLayers}
	add := func(title string, v view) { t.titles, t.views = append(t.titles, title), append(t.views, v) }
	if len(scene.Data.Layers) > 0 {
		add("Graph", &graph{Scene: scene, layer: &t.layer, showNode: showNode})
	}
	if scene.Data.Coordinates != nil {
		add("Map", &places{Scene: scene})
	}
	if len(scene.Data.Layers) > 0 {
		add("Matrix", &matrix{Scene: scene, layer: &t.layer})
	}
	return t
}

// Update starts drawing the view in the background, if what it shows has changed.
func (t *Tab) Update(width, height int) {
	if len(t.views) > 0 {
		t.views[t.current].update(width, height-1)
	}
}

// Loading reports whether the graph, on which the cursor moves, is still being drawn.
func (t *Tab) Loading() bool {
	g := t.graph()
	return g != nil && g.loading()
}

// graph returns the graph if that is in view, and otherwise nil.
func (t *Tab) graph() *graph {
	if len(t.views) == 0 {
		return nil
	}
	g, _ := t.views[t.current].(*graph)
	return g
}

// View draws the strip of views above the one in view.
func (t *Tab) View(width, height int) []string {
	if len(t.views) == 0 {
		return t.Remark("This data set has neither ties nor coordinates, so there is nothing to draw.", width)
	}
	v := t.views[t.current]
	strip := widget.Strip(t.Theme, t.titles, t.current, t.current+1, width)
	caption := t.Muted.Paint(draw.Clip(v.caption(), width-draw.Width(strip)-2))
	return append([]string{draw.Spread(strip, caption, width)}, v.view(width, height-1)...)
}

// Keys returns those of the view, and the one that changes it.
func (t *Tab) Keys() []widget.Binding {
	if len(t.views) == 0 {
		return nil
	}
	table := t.views[t.current].keys()
	if len(t.views) == 1 {
		return table
	}
	next := func() { t.current = widget.Cycle(t.current, 1, len(t.views)) }
	turn := widget.Bind("v", "view", "switch between the graph, the map and the matrix", next)
	return append(table, turn.Pin().Urge())
}

// Click picks a node of the graph.
func (t *Tab) Click(x, y int) {
	g := t.graph()
	if g != nil {
		g.pick(point{2 * x, 4 * (y - 1)})
	}
}

// Illustration names the figure of the network, or of the map.
func (t *Tab) Illustration() (string, int) {
	if len(t.views) > 0 && t.titles[t.current] == "Map" {
		return "map", -1
	}
	return "network", -1
}

// About explains the view.
func (t *Tab) About() []widget.Topic {
	if len(t.views) == 0 {
		return nil
	}
	return append(t.views[t.current].about(), tabs.AboutMain)
}

// symbol is the one character that stands for a community where there is no room for its number.
func symbol(community int) string {
	const symbols = "123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if community >= len(symbols) {
		return "*"
	}
	return symbols[community : community+1]
}
