package html

import (
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
	"piham/model"
)

// A colouring lets an attribute colour the picture in place of the communities.
type colouring struct {
	Names   []string `json:"names"`   // by class
	Colours []string `json:"colours"` // by class
	Rest    string   `json:"rest"`    // names the nodes without a class
	Of      []int32  `json:"of"`      // by node of the picture: its class, or -1
}

func newColouring(attribute *model.Attribute, sketch *fitted.Sketch) colouring {
	classes := describe.NewColouring(attribute)
	c := colouring{Names: []string{}, Rest: classes.Rest}
	for class, text := range classes.Names {
		c.Names, c.Colours = append(c.Names, name(text)), append(c.Colours, figure.Hex(gallery.ClassColour(classes, int32(class))))
	}
	for _, placed := range sketch.Nodes {
		c.Of = append(c.Of, classes.Of[placed.Node])
	}
	return c
}
