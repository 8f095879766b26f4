package html

import (
	"math"
	"strconv"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/model"
)

// A node is what the scripts know of one.
type node struct {
	ID     string  `json:"id"`
	Label  string  `json:"label,omitempty"`
	Row    int     `json:"row"` // in the data
	Mode   int     `json:"mode"`
	X      rounded `json:"x"`
	Y      rounded `json:"y"`
	Radius rounded `json:"radius"`
	Degree int     `json:"degree"`

	Community   int          `json:"community"`   // -1 for a stray
	Probability rounded      `json:"probability"` // to sort by
	Sure        string       `json:"sure"`
	AlsoIn      []int        `json:"alsoIn"`
	Pie         [][2]rounded `json:"pie"`    // community, share
	Shares      []share      `json:"shares"` // the main community first
	Sides       [][]share    `json:"sides"`  // the largest of each
	Attributes  []string     `json:"attributes"`
}

// A share holds its figures as they are printed, so that the scripts round nothing.
type share struct {
	Community int    `json:"c"`
	Value     string `json:"value"`
	Low       string `json:"low,omitempty"`
	High      string `json:"high,omitempty"`
}

func newShare(community int, value, low, high float64) share {
	return share{community, describe.Share(value), describe.Share(low), describe.Share(high)}
}

// A node lists this many of its shares at most, and after the first none that is smaller than leastShare.
const mostShares, leastShare = 4, 0.05

// showsSides reports whether a node's sides say more than its shares: they are two, or only they have intervals.
func showsSides(fit *fitted.Fit, partition *describe.Partition) bool {
	return fit.Result.K > 1 && (len(fit.Result.Sides) > 1 || fit.IntervalWords() != "" && math.IsNaN(partition.Homes[0].Low))
}

// rounded is a number that JSON holds to three decimals; null for NaN.
type rounded float64

func (r rounded) MarshalJSON() ([]byte, error) {
	value := float64(r)
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, math.Round(1000*value)/1000, 'f', -1, 64), nil
}

func newNode(fit *fitted.Fit, summary *describe.Summary, placed fitted.SketchNode, attributes []model.Attribute) node {
	row, partition := placed.Node, summary.Partition
	n := node{
		ID: name(fit.Data.Nodes[row]), Row: row, Mode: fit.Data.Modes.Of(row),
		X: rounded(placed.X), Y: rounded(placed.Y), Radius: rounded(placed.Radius), Degree: placed.Degree,
		Community: partition.Main(row), Probability: rounded(math.NaN()),
		AlsoIn: []int{}, Pie: [][2]rounded{}, Shares: []share{}, Sides: [][]share{}, Attributes: []string{},
	}
	if fit.Data.Labels != nil {
		n.Label = name(fit.Data.Labels[row])
	}
	for _, attribute := range attributes {
		n.Attributes = append(n.Attributes, cell(&attribute, row))
	}
	if !partition.IsStray(row) {
		n.place(fit, summary)
	}
	return n
}

// place says where a node belongs.
func (n *node) place(fit *fitted.Fit, summary *describe.Summary) {
	home, sided := summary.Partition.Homes[n.Row], showsSides(fit, summary.Partition)
	if !math.IsNaN(home.Probability) {
		n.Probability, n.Sure = rounded(home.Probability), describe.Sure(home.Probability)
	}
	n.AlsoIn = append(n.AlsoIn, summary.Cover.AlsoIn(n.Row, home.Community)...)
	n.Shares = []share{newShare(home.Community, home.Share, home.Low, home.High)}
	for _, large := range fit.LargeShares(summary.Partition, n.Row) {
		n.Pie = append(n.Pie, [2]rounded{rounded(large.Community), rounded(large.Value)})
		if large.Community == home.Community || large.Value < leastShare || len(n.Shares) == mostShares {
			continue
		}
		bounds := withoutInterval(large.Value)
		if !sided {
			bounds = fit.Result.Membership(model.Out, n.Row, large.Community)
		}
		n.Shares = append(n.Shares, newShare(large.Community, large.Value, bounds.Low, bounds.High))
	}
	for side := 0; sided && side < len(fit.Result.Sides); side++ {
		n.Sides = append(n.Sides, largestOf(fit.Result.Row(model.Side(side), n.Row)))
	}
}

// largestOf returns the largest shares of one side, the largest first.
func largestOf(row inference.Row) (large []share) {
	for _, c := range first(describe.Descending(row.Value), mostShares) {
		if large == nil || row.Value[c] >= leastShare {
			large = append(large, newShare(c, row.Value[c], describe.Entry(row.Low, c), describe.Entry(row.High, c)))
		}
	}
	return large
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
