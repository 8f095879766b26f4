package gallery

import (
	"fmt"
	"image/color"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/model"
)

// withLayers returns the data with only the layers of those names, or with all if none
// is named. The name of a kind of tie that is cut into slices stands for all of them.
func withLayers(data *model.Dataset, names []string) (*model.Dataset, error) {
	if len(names) == 0 {
		return data, nil
	}
	isNamed := func(l model.Layer, name string) bool { return l.Name == name || l.Slice != nil && l.Slice.Of == name }
	part := *data
	part.Layers = nil
	var known []string
	for _, layer := range data.Layers {
		known = append(known, layer.Name)
		if slices.ContainsFunc(names, func(name string) bool { return isNamed(layer, name) }) {
			layer.Control, layer.Weight = false, model.Weight{} // what is asked for is drawn
			part.Layers = append(part.Layers, layer)
		}
	}
	for _, name := range names {
		if !slices.ContainsFunc(part.Layers, func(l model.Layer) bool { return isNamed(l, name) }) {
			return nil, unknownName("layer", name, known)
		}
	}
	return &part, nil
}

func unknownName(kind, name string, known []string) error {
	const mostListed = 30
	if known == nil {
		return fmt.Errorf("unknown %s %q; the run has none", kind, name)
	}
	return fmt.Errorf("unknown %s %q; the run has %s", kind, name, phrase.Some(known, mostListed))
}

func layerNote(names []string) string {
	const mostListed = 8
	if len(names) == 0 {
		return ""
	}
	return "Only the ties in " + phrase.Some(names, mostListed) + " are drawn; the places are those of the whole network."
}

func colouringNamed(data *model.Dataset, name string) (*describe.Colouring, error) {
	var known []string
	for _, attribute := range slices.Concat(data.Attributes, data.Ignored) {
		if attribute.Name == name {
			return describe.NewColouring(&attribute), nil
		}
		known = append(known, attribute.Name)
	}
	return nil, unknownName("attribute", name, known)
}

// ClassColour returns the colour of one class of an attribute.
func ClassColour(c *describe.Colouring, class int32) color.RGBA {
	switch {
	case class == describe.Unclassed:
		return fitted.RestColour
	case c.Ordered:
		return figure.Shade(float64(class+1) / float64(len(c.Names)))
	}
	return figure.Colour(int(class))
}

// recolour gives the nodes, and the ties within a class, the colours of an attribute in place of the communities'.
func recolour(page *figure.Page, network *figure.Network, sketch *fitted.Sketch, c *describe.Colouring) {
	classOf := func(at int) int32 { return c.Of[sketch.Nodes[at].Node] }
	for at := range network.Nodes {
		network.Nodes[at].Slices = []figure.Slice{{Share: 1, Colour: ClassColour(c, classOf(at))}}
	}
	for at, tie := range network.Ties {
		network.Ties[at].Colour = betweenColour
		if class := classOf(tie.From); class == classOf(tie.To) && class != describe.Unclassed {
			network.Ties[at].Colour = ClassColour(c, class)
		}
	}
	network.Badges, page.Legend = nil, nil
	for class, name := range c.Names {
		page.Legend = append(page.Legend, figure.Key{Label: name, Colour: ClassColour(c, int32(class))})
	}
	if c.Rest != "" {
		page.Legend = append(page.Legend, figure.Key{Label: c.Rest, Colour: fitted.RestColour})
	}
	page.Note = "A node's colour is its " + c.Title + ", and its area grows with the number of its ties."
}
