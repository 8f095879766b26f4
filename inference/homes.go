package inference

import (
	"math"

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
}

// Homes returns each node's main community: the largest of its shares in the [Blend].
func Homes(data *model.Dataset, result *Result) []Home {
	blend := NewBlend(data, result)
	homes, shares := make([]Home, len(data.Nodes)), make([]float64, result.K)
	for node := range homes {
		blend.Shares(shares, node)
		main := floats.MaxIdx(shares)
		homes[node] = Home{
			Community: main, Share: shares[main],
			Activity:    (blend.activity(model.Out, node) + blend.activity(model.In, node)) / 2,
			Probability: result.chanceOfLeading(node, blend.evidence[node].outgoing, shares),
		}
	}
	return homes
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
