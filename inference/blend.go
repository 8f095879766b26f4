package inference

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
	"piham/model"
)

// A Blend gives each node one row of shares, for both its sides together. It is safe for concurrent use.
//
// In the default model they are its memberships, with the sides weighted by their ties.
// In the dense presets they are the part of its ties and attributes that each community accounts for
// at the optimum, which is not quite its memberships. In a model with activity, one can double
// every node's share of a community and halve that community's affinities
// without changing any tie's chance, so only the prior sets the scale of a
// share, and it inflates small communities. The number of a node's ties that run
// through a community does not depend on that scale: it is the share times the
// community's reach, the ties expected of a node that lies wholly in it.
type Blend struct {
	pooled *pooled // of the default model, which needs nothing else but k

	k           int
	modes       *model.Modes
	evidence    []nodeEvidence
	memberships [][]float64  // by side, at node*k + community
	theta       []float64    // nil in a model without activity
	reach       [2][]float64 // by mode and community; nil in a model without activity
}

// nodeEvidence says what a node's memberships rest on, as parts of all its values.
type nodeEvidence struct {
	// outgoing is what its outgoing side explains: a node that sends few ties has
	// an outgoing membership that is mostly prior.
	outgoing float64
	ties     float64 // in binary and count layers
}

// NewBlend takes time in proportion to the ties, and to the nodes times K.
func NewBlend(data *model.Dataset, result *Result) *Blend {
	if result.Pooled != nil {
		return &Blend{k: result.K, pooled: result.Pooled}
	}
	b := &Blend{k: result.K, modes: data.Modes, evidence: evidenceOf(data)}
	for _, side := range result.Sides {
		shares := side.Value
		if result.Source == Sampled { // Value is the posterior's mean
			shares = softmaxRows(side.Mu, b.k)
		}
		b.memberships = append(b.memberships, shares)
	}
	if hasActivity(data, result) {
		b.setReach(data, result.Optimum, func(layer, from, to int) float64 { return result.Affinity(layer, from, to).Mu })
	}
	return b
}

func softmaxRows(logits []float64, k int) []float64 {
	shares, padded := make([]float64, 0, len(logits)), make([]float64, kernel.Stride(k))
	for row := range slices.Chunk(logits, k) {
		kernel.SoftmaxOf(padded, row, k, k)
		shares = append(shares, padded[:k]...)
	}
	return shares
}

// Shares writes a node's K shares, which sum to 1.
func (b *Blend) Shares(dst []float64, node int) {
	if b.pooled != nil {
		b.pooled.writeShares(dst[:b.k], &b.pooled.Answer.Overall, node)
		return
	}
	dst, evidence := dst[:b.k], b.evidence[node]
	out, in := b.row(model.Out, node), b.row(model.In, node)
	for c := range dst {
		dst[c] = in[c] + evidence.outgoing*(out[c]-in[c])
	}
	reach := b.reach[b.modes.Of(node)]
	if reach == nil {
		return
	}
	expected := floats.Dot(dst, reach)
	if expected == 0 {
		return
	}
	for c := range dst {
		dst[c] *= 1 - evidence.ties + evidence.ties*reach[c]/expected
	}
}

// mains returns the communities of [Homes], without the cost of their probabilities.
func (b *Blend) mains() []int {
	if b.pooled != nil {
		return mapped(b.pooled.Answer.Main, func(main int16) int { return int(main) })
	}
	mains, shares := make([]int, len(b.evidence)), make([]float64, b.k)
	for node := range mains {
		b.Shares(shares, node)
		mains[node] = floats.MaxIdx(shares)
	}
	return mains
}

func (b *Blend) row(side model.Side, node int) []float64 {
	return b.memberships[min(int(side), len(b.memberships)-1)][node*b.k:][:b.k]
}

func (b *Blend) activity(side model.Side, node int) float64 {
	if b.theta == nil {
		return 1
	}
	sides := len(b.memberships)
	return math.Exp(b.theta[(node*sides+min(int(side), sides-1))*(b.k+1)+b.k])
}

// setReach sums, for each community, the rates from it to all targets and to it from all sources.
func (b *Blend) setReach(data *model.Dataset, theta []float64, rawAffinity func(layer, from, to int) float64) {
	b.theta = theta
	var masses [2][]float64 // by side and community: the members' activity
	for side := range model.Side(2) {
		masses[side] = make([]float64, b.k)
		first, end := data.Ends(side)
		for node := first; node < end; node++ {
			kernel.Axpy(masses[side], b.activity(side, node), b.row(side, node))
		}
	}
	sending, receiving := make([]float64, b.k), make([]float64, b.k)
	if data.Modes == nil {
		receiving = sending
	}
	for layer := range data.Layers {
		if !countsTies(&data.Layers[layer]) {
			continue
		}
		for from := range b.k {
			for to := range b.k {
				rate := math.Exp(rawAffinity(layer, from, to))
				sending[from] += rate * masses[model.In][to]
				receiving[to] += rate * masses[model.Out][from]
			}
		}
	}
	b.reach = [2][]float64{sending, receiving}
}

// countsTies reports whether a layer's affinities are rates of ties.
func countsTies(layer *model.Layer) bool { return layer.CountsTies() && layer.HasSay() }

// evidenceOf counts each node's values. The sides share undirected ties and attributes equally.
func evidenceOf(data *model.Dataset) []nodeEvidence {
	evidence, values := make([]nodeEvidence, len(data.Nodes)), make([]float64, len(data.Nodes))
	add := func(node int32, weight, outgoing float64, isTie bool) {
		values[node] += weight
		evidence[node].outgoing += weight * outgoing
		if isTie {
			evidence[node].ties += weight
		}
	}
	for i := range data.Layers {
		layer := &data.Layers[i]
		if layer.Derived {
			continue // it says as much of one side as of the other, and would drown the ties
		}
		weight, bySource, isTie := layer.Weight.Or(1), 0.5, countsTies(layer)
		if layer.Directed {
			bySource = 1
		}
		for e, from := range layer.Listed.From {
			if to := layer.Listed.To[e]; from != to && layer.Values[e] != 0 {
				add(from, weight, bySource, isTie)
				add(to, weight, 1-bySource, isTie)
			}
		}
	}
	for _, attribute := range data.Attributes {
		for node, value := range attribute.Values {
			if !math.IsNaN(value) {
				add(int32(node), attribute.Weight.Or(1), 0.5, false)
			}
		}
	}
	for node, count := range values {
		if count == 0 {
			evidence[node].outgoing = 0.5
			continue
		}
		evidence[node].outgoing /= count
		evidence[node].ties /= count
	}
	return evidence
}

// hasActivity reports whether a result's optimum holds an activity beside each row of memberships.
func hasActivity(data *model.Dataset, r *Result) bool {
	options := r.Model.Options
	return options.Activity && model.Measure(data, r.K, options).NodeSize > len(r.Sides)*r.K
}
