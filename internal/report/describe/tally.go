package describe

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/model"
)

// A Tally holds an attribute's observed means, or its categories' shares. They
// are NaN where nothing was observed.
type Tally struct {
	Members []float64 // laid out as the result's Effects: at community*len(Overall) + category
	Overall []float64 // by category, or one mean

	categorical bool
	counts      []float64 // by community: the members with a value
	sd          float64   // of a numeric attribute, over all nodes
}

// NewTally sums an attribute over each community's members.
func NewTally(attribute *model.Attribute, p *Partition) *Tally {
	k, width := len(p.Sizes), max(len(attribute.Categories), 1)
	t := &Tally{
		Members:     make([]float64, k*width),
		Overall:     make([]float64, width),
		categorical: attribute.Distribution == model.Categorical,
		counts:      make([]float64, k),
	}
	for node, value := range attribute.Values {
		if math.IsNaN(value) || p.IsStray(node) {
			continue
		}
		c, category := int(p.Community[node]), 0
		if t.categorical {
			category, value = int(value), 1
		}
		t.counts[c]++
		t.Members[c*width+category] += value
		t.Overall[category] += value
	}
	observed := floats.Sum(t.counts)
	for at := range t.Members {
		t.Members[at] /= t.counts[at/width]
	}
	for category := range t.Overall {
		t.Overall[category] /= observed
	}
	for node, value := range attribute.Values {
		if !math.IsNaN(value) && !p.IsStray(node) {
			t.sd += (value - t.Overall[0]) * (value - t.Overall[0])
		}
	}
	t.sd = math.Sqrt(t.sd / observed)
	return t
}

// Expected returns what a node's communities predict for an attribute: one
// mean, or the probability of each category.
func Expected(data *model.Dataset, result *inference.Result, attribute, node int) []float64 {
	logarithmic := data.Attributes[attribute].Distribution == model.LogNormal
	effects := result.Effects[attribute]
	out, in := result.Shares(model.Out, node), result.Shares(model.In, node)
	expected := make([]float64, len(effects)/result.K)
	for at, effect := range effects {
		value := effect.Value
		if logarithmic {
			value = math.Log(value)
		}
		community, category := at/len(expected), at%len(expected)
		expected[category] += (out[community] + in[community]) / 2 * value
	}
	if logarithmic {
		expected[0] = math.Exp(expected[0])
	}
	return expected
}
