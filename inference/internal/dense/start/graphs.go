package start

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"piham/inference/internal/dense/spectral"
	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// A view is one way to look at the data for a start.
type view int

const (
	// summed adds the layers and both directions, which suits sparse ties.
	summed view = iota
	// separate keeps layers, directions and attributes apart, and so sees
	// patterns that cancel in the sum.
	separate
	// described goes by the features, smoothed over the ties.
	described

	// Views is how many embeddings a [Spectral] may hold: the last view takes the place of the second.
	Views = 2
)

// graphs turns the data into the weighted graphs that a view embeds.
func graphs(data *model.Dataset, view view, team *parallel.Team) []spectral.Graph {
	data = withWeight(data)
	if data.Modes != nil && len(data.Layers) > 0 {
		return []spectral.Graph{modesGraph(data, team)}
	}
	nodes := len(data.Nodes)
	var graphs []spectral.Graph
	var ties, measures []spectral.Entries
	for i := range data.Layers {
		layer := &data.Layers[i]
		entries := layerEntries(layer, nodes)
		switch {
		case view == separate && layer.Directed:
			g := spectral.Rectangular(team, nodes, nodes, entries)
			graphs = append(graphs, g, g.T())
		case view == separate:
			graphs = append(graphs, spectral.Symmetric(team, nodes, entries))
		case !layer.CountsTies():
			measures = append(measures, entries)
		case layer.Ties() > 0:
			ties = append(ties, entries)
		}
	}
	if len(ties) == 0 {
		ties = measures
	}
	if len(ties) > 0 {
		return []spectral.Graph{spectral.Symmetric(team, nodes, ties...)}
	}
	return append(graphs, traitGraph(data, team))
}

// withWeight returns the data without controls and columns of weight 0, unless no other is left.
func withWeight(data *model.Dataset) *model.Dataset {
	rest := *data
	rest.Layers = slices.DeleteFunc(slices.Clone(data.Layers), func(l model.Layer) bool { return !l.HasSay() })
	rest.Attributes = slices.DeleteFunc(slices.Clone(data.Attributes), func(a model.Attribute) bool { return !a.HasSay() })
	if len(rest.Layers)+len(rest.Attributes) == 0 {
		return data
	}
	return &rest
}

// layerEntries weighs a layer's pairs: large counts are damped, and where most
// observed pairs have a real value, those are taken about their mean.
func layerEntries(l *model.Layer, nodes int) spectral.Entries {
	weights := slices.Clone(l.Values)
	if l.CountsTies() {
		for e, count := range weights {
			if count > 1 {
				weights[e] = 1 + math.Log(count)
			}
		}
	} else {
		standardise(weights, l.Distribution, 2*float64(len(weights)) > l.ObservedPairs(nodes))
	}
	for e, from := range l.Listed.From {
		if from == l.Listed.To[e] {
			weights[e] = 0
		}
	}
	return spectral.Entries{Row: l.Listed.From, Column: l.Listed.To, Weight: weights}
}

// standardise scales values to a mean square of 1, as logarithms if they must be positive.
func standardise(values []float64, d model.Distribution, centre bool) {
	if !d.Admits(0) {
		kernel.Log(values, values)
	}
	mean := 0.0
	if centre {
		mean = stat.Mean(values, nil)
	}
	size := math.Sqrt(stat.MomentAbout(2, values, mean, nil))
	for i, value := range values {
		values[i] = (value - mean) / size
		if math.IsNaN(values[i]) || math.IsInf(values[i], 0) {
			values[i] = 0
		}
	}
}

// traitGraph joins each node to its categories. A number is two traits, being
// above and being below the mean.
func traitGraph(data *model.Dataset, team *parallel.Team) spectral.Graph {
	var entries spectral.Entries
	traits := 0
	for _, a := range data.Attributes {
		var values []float64
		for node, value := range a.Values {
			if !math.IsNaN(value) {
				entries.Row = append(entries.Row, int32(node))
				values = append(values, value)
			}
		}
		if a.Distribution != model.Categorical {
			standardise(values, a.Distribution, true)
		}
		for _, value := range values {
			trait, weight := int(value), 1.0
			if a.Distribution != model.Categorical {
				trait, weight = int(max(math.Copysign(1, value), 0)), math.Abs(value)
			}
			entries.Column = append(entries.Column, int32(traits+trait))
			entries.Weight = append(entries.Weight, weight)
		}
		traits += max(len(a.Categories), 2)
	}
	return spectral.Rectangular(team, len(data.Nodes), traits, entries)
}
