package fitted

import (
	"cmp"
	"slices"

	"piham/internal/report/describe"
	"piham/internal/report/figure"
)

// PieNote says how to read the nodes of a picture of the network.
func (f *Fit) PieNote() string {
	note := "A node's area grows with its activity, the number of its ties."
	if f.Result.K > 1 {
		note += " It is divided by its shares"
		if f.leastShare() > 0 {
			note += ", with shares under 5% together in grey"
		}
		note += ". Ties within a community have its colour, and any strays are grey."
	}
	if modes := f.Data.Modes; modes != nil {
		note += " Discs: " + modes.Names[0] + ". Squares: " + modes.Names[1] + "."
	}
	return note
}

// RestColour is that of a node's small shares together.
var RestColour = figure.Mix(figure.Grey, figure.White, 0.55)

// A Share is the part of a node that lies in one community.
type Share struct {
	Community int
	Value     float64
}

// leastShare is the smallest share with a slice of its own. Many communities would leave a pie in slivers.
func (f *Fit) leastShare() float64 {
	const few = 6
	if f.Result.K <= few {
		return 0
	}
	return 0.05
}

// LargeShares returns the slices of a node's pie, from both its sides, the
// largest first. That of its main community is always among them, and a stray has none.
func (f *Fit) LargeShares(p *describe.Partition, node int) []Share {
	if p.IsStray(node) {
		return nil
	}
	all := make([]float64, f.Result.K)
	p.Blend.Shares(all, node)
	var large []Share
	for c, value := range all {
		if value >= f.leastShare() || c == int(p.Community[node]) {
			large = append(large, Share{c, value})
		}
	}
	slices.SortStableFunc(large, func(a, b Share) int { return cmp.Compare(b.Value, a.Value) })
	return large
}
