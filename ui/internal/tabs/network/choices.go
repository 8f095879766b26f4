package network

import (
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/report/gallery"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// A layerSet holds the layers that the user has picked to see together. It is a
// string, with a + at the index of each, so that a shot can be compared with another.
type layerSet string

func (s layerSet) has(layer int) bool { return layer < len(s) && s[layer] == '+' }

func (s layerSet) toggled(layer int) layerSet {
	marks := []byte(string(s) + strings.Repeat(" ", max(layer+1-len(s), 0)))
	marks[layer] = '+'
	if s.has(layer) {
		marks[layer] = ' '
	}
	return layerSet(strings.TrimRight(string(marks), " "))
}

// shows reports whether a layer's ties are in the shot.
func (s shot) shows(layer int) bool {
	if s.layer != describe.AllLayers {
		return layer == s.layer
	}
	return s.picked == "" || s.picked.has(layer)
}

func (s shot) eachTie(visit func(from, to int32)) {
	if s.layer != describe.AllLayers || s.picked == "" {
		describe.EachTie(s.data, s.layer, visit)
		return
	}
	for layer := range s.data.Layers {
		if s.shows(layer) {
			describe.EachTie(s.data, layer, visit)
		}
	}
}

// layerNames returns those in the shot, or nil if that has all.
func (s shot) layerNames() (names []string) {
	for layer := range s.data.Layers {
		if s.shows(layer) && (s.layer != describe.AllLayers || s.picked != "") {
			names = append(names, s.data.Layers[layer].Name)
		}
	}
	return names
}

func (g *graph) layerCaption(s shot) string {
	switch {
	case s.layer != describe.AllLayers && s.picked.has(s.layer):
		return g.Layers.Name(s.layer) + " (picked)"
	case s.layer == describe.AllLayers && s.picked != "":
		return safetext.Terminal(strings.Join(s.layerNames(), " + "))
	}
	return g.Layers.Name(s.layer)
}

// choiceKeys colour the nodes by an attribute, and pick layers.
func (g *graph) choiceKeys() (table []widget.Binding) {
	if attributes := slices.Concat(g.Data.Ignored, g.Data.Attributes); len(attributes) > 0 {
		const long = "colour the nodes by the next attribute, or by their communities again"
		table = append(table, widget.Bind("b", "colour by", long, func() {
			g.colouredBy, g.shot.colouring = widget.Cycle(g.colouredBy, 1, len(attributes)+1), nil
			if g.colouredBy > 0 {
				g.shot.colouring = describe.NewColouring(&attributes[g.colouredBy-1])
			}
			if g.shot.discs && g.colouredBy > 0 {
				steering{g}.toggleDiscs()
			}
		}))
	}
	switch layer := *g.layer; {
	case layer != describe.AllLayers && len(g.Data.Layers) > 2:
		const long = "pick this layer, or drop it; the picked ones are shown together in place of all"
		table = append(table, widget.Bind("p", "pick", long, func() { g.shot.picked = g.shot.picked.toggled(layer) }))
	case g.shot.picked != "":
		table = append(table, widget.Bind("p", "all layers", "drop the picked layers", func() { g.shot.picked = "" }))
	}
	return table
}

// class returns what a node's colour stands for: its community, or its class of the attribute.
func (s shot) class(node int) int {
	if s.colouring != nil {
		return int(s.colouring.Of[node])
	}
	return s.partition.Main(node)
}

func (s shot) glyph(scene *tabs.Scene, class, mode int) string {
	if s.colouring != nil && class == describe.Unclassed {
		return "·"
	}
	return nodeGlyph(scene, class, mode)
}

func (s shot) ink(scene *tabs.Scene, class int) draw.Ink {
	switch c := s.colouring; {
	case c == nil:
		return scene.Communities.Ink(class)
	case class == describe.Unclassed:
		return scene.Faint
	case c.Ordered:
		return scene.Heat(float64(class+1) / float64(len(c.Names)))
	}
	return scene.Slot(class)
}

// classKeys name the colours of an attribute, each with its number of nodes if asked.
func (s shot) classKeys(scene *tabs.Scene, sizes bool) (keys []string) {
	key := func(class int, name string) string {
		return s.ink(scene, class).Paint(s.glyph(scene, class, 0)) + " " + safetext.Terminal(name)
	}
	for class, name := range s.colouring.Names {
		keys = append(keys, key(class, name))
		if sizes {
			keys[class] = draw.Spread(keys[class], scene.Muted.Paint(phrase.Thousands(s.colouring.Sizes[class])), legendWidth)
		}
	}
	if s.colouring.Rest != "" {
		keys = append(keys, draw.Clip(key(describe.Unclassed, s.colouring.Rest), legendWidth))
	}
	return keys
}

// Illustration has the graph's colours and layers.
func (g *graph) Illustration() gallery.Options {
	options := gallery.Options{Figure: "network"}
	if g.shot.data != nil {
		options.Layers = g.shot.layerNames()
	}
	if g.shot.colouring != nil {
		options.Colour = g.shot.colouring.Title
	}
	return options
}
