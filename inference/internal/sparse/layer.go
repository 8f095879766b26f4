package sparse

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/exposure"
	"piham/model"
)

// A kind says how a layer's likelihood is summed.
type kind uint8

const (
	binary   kind = iota // a Poisson count is above 0; its zeros come from each community's total activity
	counts               // Poisson, with the same zeros
	gaussian             // its zeros come from the rows' second moments
	pairwise             // any other distribution, pair by pair
)

func (k kind) isRate() bool { return k <= counts }

// A layer is one of the data's. A strength layer is two: its ranks, which have the
// say, and a binary layer without any, whose W is the chance of a tie.
type layer struct {
	index    int // in the data
	kind     kind
	ranks    bool
	column   *model.Column
	exposure *exposure.Layer
	views    [2]int // by model.Side; the same unless the layer is oriented

	// heard says that the layer has a say in the rows. W is drawn either way.
	heard bool
	// power is that of its likelihood: its weight, over its dispersion and the dependence between layers.
	power float64
	// offset is taken off a Gaussian layer's values and W, so that an unlisted pair is 0.
	offset float64
	// sizes are to a log-normal measure what activities are to a rate. They hold, by side and node, what
	// the node adds to a pair's mean. Nearly all pairs tell of them, so they are fitted once and not drawn.
	sizes [2][]float64
}

func newLayers(data *model.Dataset) (layers []layer) {
	controls := exposure.Controls(data)
	for index := range data.Layers {
		source := &data.Layers[index]
		l := layer{index: index, kind: kindOf(source.Distribution), column: data.LayerColumn(index), power: 1}
		if l.heard = source.HasSay(); l.heard {
			l.power = l.column.Weight()
		}
		if l.kind.isRate() {
			l.exposure = exposure.Of(data, index, controls)
		} else {
			l.exposure = exposure.Of(data, index, nil)
		}
		if l.kind == gaussian && !source.UnlistedMissing {
			l.offset = l.column.Standard(0)
		}
		if l.kind == gaussian {
			l.setSizes(data)
		}
		if source.Distribution == model.Strength && l.heard {
			ranks := l
			ranks.kind, ranks.ranks, l.heard = counts, true, false
			layers = append(layers, ranks)
		}
		layers = append(layers, l)
	}
	return layers
}

func (l *layer) setSizes(data *model.Dataset) {
	l.sizes = data.TiesOf(l.index).LogSizes()
	for side, sizes := range l.sizes {
		if sizes != nil {
			perLog := l.column.Standard(math.E) - l.column.Standard(1)
			l.sizes[side] = floats.ScaleTo(make([]float64, len(sizes)), perLog, sizes)
		}
	}
}

// offsetOf returns the part of a pair's mean, on the model's scale, that does not come from W.
func (l *layer) offsetOf(from, to int32) float64 {
	if l.sizes[model.Out] == nil {
		return l.offset
	}
	return l.offset + l.sizes[model.Out][from] + l.sizes[model.In][to]
}

func kindOf(d model.Distribution) kind {
	switch d {
	case model.Bernoulli, model.Strength:
		return binary
	case model.Poisson:
		return counts
	case model.Gaussian, model.LogNormal:
		return gaussian
	}
	return pairwise
}

// Controllable reports whether controls apply to a layer of that distribution.
func Controllable(d model.Distribution) bool { return kindOf(d).isRate() }

// ByPairs reports whether a layer's cost follows all pairs of nodes.
func ByPairs(l *model.Layer) bool { return kindOf(l.Distribution) == pairwise && !l.UnlistedMissing }

// eachValue visits the pairs of two different nodes that a sum over the layer must
// visit one by one, with their values on the model's scale.
func (l *layer) eachValue(data *model.Dataset, visit func(from, to int32, value float64)) {
	source := &data.Layers[l.index]
	if ByPairs(source) {
		eachObservedPair(data, l.index, func(from, to int32, value float64) { visit(from, to, l.column.Standard(value)) })
		return
	}
	values := source.Values
	if l.ranks {
		values = data.TiesOf(l.index).Strengths()
	}
	for e, value := range values {
		from, to := source.Listed.From[e], source.Listed.To[e]
		switch {
		case from == to || value == 0 && l.kind.isRate():
		case l.kind == binary:
			visit(from, to, 1)
		case l.kind == counts:
			visit(from, to, value)
		default:
			visit(from, to, l.column.Standard(value)-l.offsetOf(from, to))
		}
	}
}

// eachObservedPair visits, in order, the pairs of two different nodes whose value is known, zeros included.
func eachObservedPair(data *model.Dataset, index int, visit func(from, to int32, value float64)) {
	layer := &data.Layers[index]
	if layer.UnlistedMissing {
		for e, from := range layer.Listed.From {
			if to := layer.Listed.To[e]; from != to {
				visit(from, to, layer.Values[e])
			}
		}
		return
	}
	_, sources := data.Ends(model.Out)
	firstTarget, nodes := data.Ends(model.In)
	for from := range sources {
		for to := firstTarget; to < nodes; to++ {
			if from == to || !layer.Directed && from > to {
				continue
			}
			if value, observed := layer.Value(from, to); observed {
				visit(int32(from), int32(to), value)
			}
		}
	}
}
