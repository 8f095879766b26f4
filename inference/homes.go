package inference

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/internal/marginal"
	"piham/model"
)

// A Home is one answer for a node, from both its sides.
type Home struct {
	Community int     // the one in which it has its largest share
	Share     float64 // of the node that lies there
	// Probability is the posterior probability that this community is the node's
	// main one; NaN if the fit skipped the uncertainty.
	Probability float64
	// Activity is the factor by which the node has more ties than a usual one with
	// its memberships; 1 in a model without activity.
	Activity float64
	// Outgoing is the weight of the outgoing side in the node's shares; the incoming side has the rest.
	Outgoing float64
}

// Homes returns each node's main community. A node's shares are the mean of its
// two sides, weighted by how many values each rests on: a node that sends few
// ties has an outgoing membership that is mostly prior.
func Homes(data *model.Dataset, result *Result) []Home {
	homes, shares := make([]Home, len(data.Nodes)), make([]float64, result.K)
	activity := activities(data, result)
	for node, outgoing := range outgoingWeights(data) {
		blend(shares, outgoing, result.Shares(model.Out, node), result.Shares(model.In, node))
		main := floats.MaxIdx(shares)
		homes[node] = Home{
			Community: main, Share: shares[main], Activity: activity(node), Outgoing: outgoing,
			Probability: result.chanceOfLeading(node, outgoing, shares),
		}
	}
	return homes
}

// blend writes the weighted mean of a node's two sides.
func blend(dst []float64, outgoing float64, out, in []float64) {
	for c := range dst {
		dst[c] = in[c] + outgoing*(out[c]-in[c])
	}
}

// outgoingWeights returns, by node, the part of its values that its outgoing side
// explains. The sides share undirected ties and attributes equally.
func outgoingWeights(data *model.Dataset) []float64 {
	sent, all := make([]float64, len(data.Nodes)), make([]float64, len(data.Nodes))
	for _, layer := range data.Layers {
		if layer.Derived {
			continue // it says as much of one side as of the other, and would drown the ties
		}
		bySource := 0.5
		if layer.Directed {
			bySource = 1
		}
		for e, from := range layer.Listed.From {
			if to := layer.Listed.To[e]; from != to && layer.Values[e] != 0 {
				sent[from] += bySource
				sent[to] += 1 - bySource
				all[from]++
				all[to]++
			}
		}
	}
	for _, attribute := range data.Attributes {
		for node, value := range attribute.Values {
			if !math.IsNaN(value) {
				sent[node] += 0.5
				all[node]++
			}
		}
	}
	for node, values := range all {
		if values == 0 {
			sent[node] = 0.5
		} else {
			sent[node] /= values
		}
	}
	return sent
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

// activities returns a function that gives a node's activity at the optimum: the mean over its sides.
func activities(data *model.Dataset, r *Result) func(node int) float64 {
	// A result does not say which model made it, but the length of its optimum does.
	// Beside the memberships, W and H, that holds a few scales and any activities.
	k, sides := r.K, len(r.Sides)
	cells := k * k
	if sides == 1 && data.Modes == nil {
		cells = k * (k + 1) / 2
	}
	rest := len(r.Optimum) - len(data.Nodes)*sides*k - len(data.Layers)*cells
	for _, table := range r.Effects {
		rest -= len(table)
	}
	if rest < len(data.Nodes)*sides {
		return func(int) float64 { return 1 }
	}
	return func(node int) (mean float64) {
		for side := range sides {
			mean += math.Exp(r.Optimum[(node*sides+side)*(k+1)+k]) / float64(sides)
		}
		return mean
	}
}
