package html

import (
	"cmp"
	"context"
	"encoding/json"
	"html/template"
	"math"
	"slices"
	"strconv"

	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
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
	Communities []*chip  `json:"communities"`
	RestColour  string   `json:"restColour"`
	Sides       []string `json:"sides"`
	Modes       []string `json:"modes"`
	Attributes  []string `json:"attributes"`
	Nodes       []node   `json:"nodes"` // the most tied first
	// Ties holds, by layer, the two ends of one tie after another.
	Ties [][]int32 `json:"ties"`
}

type node struct {
	ID     string  `json:"id"`
	Label  string  `json:"label,omitempty"`
	Row    int     `json:"row"` // in the data
	Mode   int     `json:"mode"`
	X      rounded `json:"x"`
	Y      rounded `json:"y"`
	Radius rounded `json:"radius"`
	Degree int     `json:"degree"`

	Community   int          `json:"community"`
	Probability rounded      `json:"probability"`
	MemberOf    []int        `json:"memberOf"`
	Pie         [][2]rounded `json:"pie"`   // community, share
	Sides       [][]interval `json:"sides"` // the largest memberships of each
	Attributes  []string     `json:"attributes"`
}

// An interval is a community, the membership in it, and that membership's low and high bound.
type interval [4]rounded

// rounded is a number that JSON holds to three decimals; null for NaN.
type rounded float64

func (r rounded) MarshalJSON() ([]byte, error) {
	value := float64(r)
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, math.Round(1000*value)/1000, 'f', -1, 64), nil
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
	data := &networkData{RestColour: figure.Hex(fitted.RestColour), Ties: [][]int32{}}
	for c := range fit.Result.K {
		data.Communities = append(data.Communities, newChip(fit, c))
	}
	for side := range fit.Result.Sides {
		data.Sides = append(data.Sides, fit.SideTitle(model.Side(side)))
	}
	if modes := fit.Data.Modes; modes != nil {
		data.Modes = []string{name(modes.Names[0]), name(modes.Names[1])}
	}
	attributes := first(slices.Concat(fit.Data.Attributes, fit.Data.Ignored), mostAttributes)
	for _, attribute := range attributes {
		data.Attributes = append(data.Attributes, name(attribute.Name))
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

func newNode(fit *fitted.Fit, summary *describe.Summary, placed fitted.SketchNode, attributes []model.Attribute) node {
	row, home := placed.Node, summary.Partition.Homes[placed.Node]
	n := node{
		ID: name(fit.Data.Nodes[row]), Row: row, Mode: fit.Data.Modes.Of(row),
		X: rounded(placed.X), Y: rounded(placed.Y), Radius: rounded(placed.Radius), Degree: placed.Degree,
		Community: home.Community, Probability: rounded(home.Probability),
		MemberOf: []int{}, Attributes: []string{},
	}
	if fit.Data.Labels != nil {
		n.Label = name(fit.Data.Labels[row])
	}
	for _, member := range summary.Cover.Of[row] {
		n.MemberOf = append(n.MemberOf, member.Community)
	}
	for _, share := range fit.LargeShares(summary.Partition, row) {
		n.Pie = append(n.Pie, [2]rounded{rounded(share.Community), rounded(share.Value)})
	}
	for side := range fit.Result.Sides {
		n.Sides = append(n.Sides, largestMemberships(fit, model.Side(side), row))
	}
	for _, attribute := range attributes {
		n.Attributes = append(n.Attributes, cell(&attribute, row))
	}
	return n
}

// largestMemberships returns a node's largest membership, and up to three more of at least 5%.
func largestMemberships(fit *fitted.Fit, side model.Side, node int) []interval {
	const most, least = 4, 0.05
	shares := fit.Result.Shares(side, node)
	threshold := min(slices.Max(shares), least)
	var large []interval
	for c, share := range shares {
		if share >= threshold {
			e := fit.Result.Membership(side, node, c)
			large = append(large, interval{rounded(c), rounded(e.Value), rounded(e.Low), rounded(e.High)})
		}
	}
	slices.SortStableFunc(large, func(a, b interval) int { return cmp.Compare(b[1], a[1]) })
	return first(large, most)
}

// cell returns a node's value of an attribute; "" if it is blank.
func cell(attribute *model.Attribute, node int) string {
	value := attribute.Values[node]
	switch {
	case math.IsNaN(value):
		return ""
	case attribute.Categories != nil:
		return name(attribute.Categories[int(value)])
	}
	return strconv.FormatFloat(value, 'g', 8, 64)
}
