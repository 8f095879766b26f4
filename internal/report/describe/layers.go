package describe

import (
	"math"
	"slices"

	"piham/model"
)

// TieQuantity says what a layer's W and its predictions are.
func TieQuantity(d model.Distribution) string {
	switch {
	case d.Metric() == model.AUC:
		return "Chance of a tie"
	case d.Metric() == model.MAE:
		return "Expected count"
	case d == model.LogNormal:
		return "Typical value"
	}
	return "Expected value"
}

// TypicalWeight returns the median weight of a strength layer's ties, which its W does not give; otherwise NaN.
func TypicalWeight(data *model.Dataset, layer int) float64 {
	if data.Layers[layer].Distribution != model.Strength {
		return math.NaN()
	}
	var weights []float64
	ties := data.TiesOf(layer)
	for pair, weight := range data.Layers[layer].Values {
		if ties.Holds(pair) {
			weights = append(weights, weight)
		}
	}
	if len(weights) == 0 {
		return math.NaN()
	}
	slices.Sort(weights)
	return (weights[(len(weights)-1)/2] + weights[len(weights)/2]) / 2
}

// NoMissingTies says why a layer, or [AllLayers], has no missing ties to list.
func NoMissingTies(data *model.Dataset, layer int) string {
	counts := func(l model.Layer) bool { return l.CountsTies() }
	if layer == AllLayers && !slices.ContainsFunc(data.Layers, counts) {
		return "No layer says whether or how often a pair is tied. " +
			"A layer of real numbers is searched only where you choose it, and lists its pairs that have no value."
	}
	return "Every pair has a value other than 0 already, so no tie is missing."
}

// AllLayers asks for the ties of every layer together.
const AllLayers = -1

// EachTie visits every tie of one layer, or of [AllLayers], once.
func EachTie(data *model.Dataset, layer int, visit func(from, to int32)) {
	for _, layer := range chosenLayers(data, layer) {
		data.TiesOf(layer).Each(visit)
	}
}

func chosenLayers(data *model.Dataset, layer int) []int {
	if layer == AllLayers {
		return data.TieLayers()
	}
	return []int{layer}
}

// Degrees counts each node's ties, in both directions and all layers, and the ends of all ties.
func Degrees(data *model.Dataset) (degrees []int, ends int) {
	degrees = make([]int, len(data.Nodes))
	EachTie(data, AllLayers, func(from, to int32) {
		degrees[from]++
		degrees[to]++
		ends += 2
	})
	return degrees, ends
}

// LayersOfKind lists all slices of time of a layer's kind of tie, or else the layer alone.
func LayersOfKind(data *model.Dataset, layer int) (layers []int) {
	own := data.Layers[layer].Slice
	for other := range data.Layers {
		if slice := data.Layers[other].Slice; other == layer || own != nil && slice != nil && slice.Of == own.Of {
			layers = append(layers, other)
		}
	}
	return layers
}
