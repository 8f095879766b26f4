package html

import (
	"context"
	"encoding/json"
	"html/template"
	"slices"

	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
	"piham/model"
)

// What a browser draws and searches without delay, and what leaves room for the rest of the page.
const (
	mostNodes     = 20_000
	mostTies      = 100_000
	mostDataBytes = 11 << 20
)

// A network is what the scripts show, with the words around it.
type network struct {
	Data            template.JS // networkData as JSON
	Layers          []string
	Note, Omissions string
	Intervals       string
	AllNodes        bool
}

type networkData struct {
	Communities []*chip     `json:"communities"`
	RestColour  string      `json:"restColour"`
	Sides       []string    `json:"sides"`
	Modes       []string    `json:"modes"`
	Attributes  []string    `json:"attributes"`
	Colourings  []colouring `json:"colourings"` // by attribute
	Nodes       []node      `json:"nodes"`      // the most tied first
	// Ties holds, by layer, the two ends of one tie after another.
	Ties [][]int32 `json:"ties"`
}

// newNetwork holds fewer nodes until their data are small enough, since names can be of any length.
func newNetwork(ctx context.Context, fit *fitted.Fit, summary *describe.Summary, threads int) (*network, error) {
	positions, err := fit.Positions(ctx, threads)
	if err != nil {
		return nil, err
	}
	for nodes := mostNodes; ; {
		sketch := fitted.NewSketch(fit.Data, summary.Partition, positions, nodes, mostTies)
		data, layers := newNetworkData(fit, summary, sketch)
		encoded, err := json.Marshal(data) // which spells out <, > and &, so no name can end the script
		if err != nil {
			return nil, err
		}
		if len(encoded) > mostDataBytes && nodes > 1 {
			nodes = min(nodes, len(sketch.Nodes)) / 2
			continue
		}
		return &network{
			Data: template.JS(encoded), Layers: layers,
			Note: fit.PieNote(), Omissions: sketch.Omissions(),
			Intervals: fit.IntervalWords(), AllNodes: len(sketch.Nodes) == len(fit.Data.Nodes),
		}, nil
	}
}

// newNetworkData also names the layers that have ties in it.
func newNetworkData(fit *fitted.Fit, summary *describe.Summary, sketch *fitted.Sketch) (*networkData, []string) {
	const mostAttributes = 12
	data := &networkData{RestColour: figure.Hex(fitted.RestColour), Sides: []string{}, Ties: [][]int32{}}
	for c := range fit.Result.K {
		data.Communities = append(data.Communities, newChip(fit, c))
	}
	if showsSides(fit, summary.Partition) {
		for side := range fit.Result.Sides {
			data.Sides = append(data.Sides, fit.SideTitle(model.Side(side)))
		}
	}
	if modes := fit.Data.Modes; modes != nil {
		data.Modes = []string{name(modes.Names[0]), name(modes.Names[1])}
	}
	attributes := first(slices.Concat(fit.Data.Attributes, fit.Data.Ignored), mostAttributes)
	for _, attribute := range attributes {
		data.Attributes = append(data.Attributes, name(attribute.Name))
		data.Colourings = append(data.Colourings, newColouring(&attribute, sketch))
	}
	for _, placed := range sketch.Nodes {
		data.Nodes = append(data.Nodes, newNode(fit, summary, placed, attributes))
	}

	var layers []string
	for i, tie := range sketch.Ties {
		if i == 0 || tie.Layer != sketch.Ties[i-1].Layer {
			layers = append(layers, fit.Data.Layers[tie.Layer].Name)
			data.Ties = append(data.Ties, nil)
		}
		last := len(layers) - 1
		data.Ties[last] = append(data.Ties[last], tie.From, tie.To)
	}
	return data, layers
}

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
