package inference

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/marginal"
	"piham/model"
)

// A Home is one answer for a node, from all its ties and attributes.
type Home struct {
	Community int     // the one that accounts for most of them
	Share     float64 // of them that it accounts for
	// Probability is the posterior probability that this community is the node's
	// main one; NaN if the fit skipped the uncertainty.
	Probability float64
	// Activity is the factor by which the node has more ties than a usual one with
	// its memberships; 1 in a model without activity.
	Activity float64
	// Low and High bound the central 90% of Share; NaN if the fit has no such interval.
	Low, High float64
	PlacedBy  Placement
}

// A Placement says what a node's community rests on.
type Placement string

// The placements, as communities.csv spells them.
const (
	ByTies       Placement = "ties"
	ByAttributes Placement = "attributes" // or features
	// ByNothing marks an isolate, or a node of a small fragment, of which nothing else is
	// known. It has the likeliest community, but counts in no community's size.
	ByNothing Placement = "nothing"
)

// Homes returns each node's main community: the largest of its shares in the [Blend].
func Homes(data *model.Dataset, result *Result) []Home {
	if result.Pooled != nil {
		return result.pooledHomes()
	}
	blend := NewBlend(data, result)
	homes, shares := make([]Home, len(data.Nodes)), make([]float64, result.K)
	placements := densePlacements(data)
	for node := range homes {
		blend.Shares(shares, node)
		main := floats.MaxIdx(shares)
		homes[node] = Home{
			Community: main, Share: shares[main],
			Activity:    (blend.activity(model.Out, node) + blend.activity(model.In, node)) / 2,
			Probability: result.chanceOfLeading(node, blend.evidence[node].outgoing, shares),
			Low:         math.NaN(), High: math.NaN(), PlacedBy: placements[node],
		}
	}
	return homes
}

// densePlacements says what each node's community rests on in the dense presets, which fit fragments like any other ties.
func densePlacements(data *model.Dataset) []Placement {
	placements := slices.Repeat([]Placement{ByNothing}, len(data.Nodes))
	for node, described := range describedNodes(data) {
		if described {
			placements[node] = ByAttributes
		}
	}
	for _, layer := range data.TieLayers() {
		listed := data.Layers[layer].Listed // a low value of a measure places a node as well as a high one
		for e, from := range listed.From {
			if to := listed.To[e]; from != to && data.Layers[layer].Values[e] != 0 {
				placements[from], placements[to] = ByTies, ByTies
			}
		}
	}
	return placements
}

// describedNodes marks the nodes that have a feature or an attribute with a say.
func describedNodes(data *model.Dataset) []bool {
	described := make([]bool, len(data.Nodes))
	for _, attribute := range data.Attributes {
		for node, value := range attribute.Values {
			described[node] = described[node] || attribute.HasSay() && !math.IsNaN(value)
		}
	}
	if data.Features != nil && data.Features.Weight.Or(1) > 0 {
		for _, node := range data.Features.Entries.From {
			described[node] = true
		}
	}
	return described
}

// chanceOfLeading returns the probability that the largest of a node's blended
// shares is truly the largest. Without draws it takes the Dirichlet that has those
// shares as its mean, and the variance of the blend of the sides' Laplace Dirichlets.
func (r *Result) chanceOfLeading(node int, outgoing float64, shares []float64) float64 {
	switch {
	case r.K == 1:
		return 1
	case r.Leading != nil:
		return r.Leading[node]
	case r.Sides[0].Alpha == nil:
		return math.NaN()
	}
	// A share p of a Dirichlet has the variance p (1 − p) / (concentration + 1).
	spread := func(side model.Side) float64 { return 1 / (floats.Sum(r.Side(side).Alpha[node*r.K:][:r.K]) + 1) }
	blended := spread(model.Out)
	if len(r.Sides) == 2 {
		blended = outgoing*outgoing*spread(model.Out) + (1-outgoing)*(1-outgoing)*spread(model.In)
	}
	return marginal.DirichletLead(shares, 1/blended-1)
}
