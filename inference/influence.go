package inference

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/information"
	"piham/inference/internal/sparse"
	"piham/model"
)

// A ColumnKind is one of the three kinds of evidence in a data set.
type ColumnKind string

// The kinds of column.
const (
	LayerColumn     ColumnKind = "layer"
	AttributeColumn ColumnKind = "attribute"
	FeaturesColumn  ColumnKind = "features"
)

// An Influence says how much one column tells about the communities.
type Influence struct {
	Kind   ColumnKind
	Column string // its name; "features" for those
	// Bits is by how many bits per node the column is better predicted with the
	// nodes' main communities than without them. Noise has about 0, and telling
	// K equal communities apart takes log₂ K.
	Bits   float64
	Weight float64 // the factor on its log-likelihood in the fit
	Share  float64 // its part of the sum of Bits × Weight over all columns; 0 if that is 0
}

// Influences measures the layers, the attributes and the features, in that
// order. The options are those of the fit, which decide the default weights.
func Influences(data *model.Dataset, result *Result, options model.Options) []Influence {
	partition, weights := mainCommunities(NewBlend(data, result)), columnWeights(data, Model{result.Pooled != nil, options})
	var influences []Influence
	total := 0.0
	add := func(kind ColumnKind, name string, nats float64) {
		bits, weight := nats/math.Ln2/float64(len(data.Nodes)), weights[len(influences)]
		influences = append(influences, Influence{Kind: kind, Column: name, Bits: bits, Weight: weight})
		total += bits * weight
	}
	for i, layer := range data.Layers {
		add(LayerColumn, layer.Name, information.OfLayer(data, i, partition))
	}
	for _, attribute := range data.Attributes {
		add(AttributeColumn, attribute.Name, floats.Sum(information.OfAttribute(&attribute, partition)))
	}
	if data.Features != nil {
		add(FeaturesColumn, string(FeaturesColumn), floats.Sum(information.OfFeatures(data.Features, partition)))
	}
	if total > 0 {
		for at, influence := range influences {
			influences[at].Share = influence.Bits * influence.Weight / total
		}
	}
	return influences
}

// columnWeights returns the weights of the fit's model, in the order of [Influences].
func columnWeights(data *model.Dataset, m Model) (weights []float64) {
	for index, layer := range data.Layers {
		weight := layer.Weight.Or(1)
		if layer.Derived && (m.Sparse || m.Options.TemperDerived) {
			weight = data.LayerColumn(index).Weight()
		}
		weights = append(weights, weight)
	}
	for _, attribute := range data.Attributes {
		weights = append(weights, attribute.Weight.Or(1))
	}
	if m.Sparse {
		return append(weights, sparse.FeatureWeight(data))
	}
	return append(weights, data.FeatureWeight())
}
