package describe

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"piham/model"
)

// AllLayers asks for the ties of every layer together.
const AllLayers = -1

// A tieRule says which of a layer's listed pairs count as ties. They are those
// with a value other than 0, unless the layer is a measure.
type tieRule struct {
	layer *model.Layer
	above float64
}

// IsMeasure reports whether a layer gives a real number to most pairs, as
// proximity does. Its ties are then the pairs above its mean.
func IsMeasure(data *model.Dataset, layer int) bool {
	l := &data.Layers[layer]
	pairs := float64(len(data.Nodes)) * float64(len(data.Nodes)-1)
	switch {
	case data.Modes != nil:
		pairs = float64(data.Modes.First) * float64(len(data.Nodes)-data.Modes.First)
	case !l.Directed:
		pairs /= 2
	}
	return l.Distribution.Metric() == model.RMSE && float64(l.Listed.Len()) > pairs/2
}

func newTieRule(data *model.Dataset, layer int) tieRule {
	rule := tieRule{layer: &data.Layers[layer], above: math.Inf(-1)}
	if IsMeasure(data, layer) {
		rule.above = stat.Mean(rule.layer.Values, nil)
	}
	return rule
}

func (r tieRule) holds(pair int) bool {
	value := r.layer.Values[pair]
	return value != 0 && value > r.above && r.layer.Listed.From[pair] != r.layer.Listed.To[pair]
}

// each visits every tie once.
func (r tieRule) each(visit func(from, to int32)) {
	for pair, from := range r.layer.Listed.From {
		if r.holds(pair) {
			visit(from, r.layer.Listed.To[pair])
		}
	}
}

// TieLayers lists the layers that say who is tied to whom: all but the
// measures, which tie everyone to half the network, unless there is nothing else.
func TieLayers(data *model.Dataset) []int {
	var ties, all []int
	for layer := range data.Layers {
		all = append(all, layer)
		if !IsMeasure(data, layer) {
			ties = append(ties, layer)
		}
	}
	if ties == nil {
		return all
	}
	return ties
}

// EachTie visits every tie of one layer, or of [AllLayers], once.
func EachTie(data *model.Dataset, layer int, visit func(from, to int32)) {
	for _, layer := range chosenLayers(data, layer) {
		newTieRule(data, layer).each(visit)
	}
}

func chosenLayers(data *model.Dataset, layer int) []int {
	if layer == AllLayers {
		return TieLayers(data)
	}
	return []int{layer}
}
