package model

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"
)

// A TieView says which of a layer's listed pairs are ties. It is the one
// definition that the search, the fits and the reports share.
//
// A tie is a pair of two different nodes with a value other than 0. Where most
// pairs have a real number, as with proximity, having one says nothing: such a
// layer is a measure, and its ties are the pairs above its mean.
//
// Where most pairs have a log-normal value or a strength, as with trade, a pair counts by how far
// it exceeds what its nodes' sizes give. In a sparser layer, who is tied at all says more than that.
type TieView struct {
	Measure bool

	layer *Layer
	// levels is lazy, since many callers ask only whether the layer is a measure.
	levels func() tieLevels
}

// tieLevels holds what each listed pair counts by, and the level above which it is a tie.
type tieLevels struct {
	values []float64
	above  float64
	sizes  [2][]float64
}

// TiesOf returns the view of one layer, whatever its weight.
func (d *Dataset) TiesOf(layer int) TieView {
	l := &d.Layers[layer]
	full := 2*float64(l.Listed.Len()) > d.allPairs(l.Directed)
	measure := full && !l.CountsTies()
	return TieView{measure, l, sync.OnceValue(func() tieLevels {
		t := tieLevels{values: l.Values, above: math.Inf(-1)}
		if full && (l.Distribution == LogNormal || l.Distribution == Strength) {
			t.values, t.sizes = make([]float64, len(l.Values)), logSizes(l, len(d.Nodes))
			for pair, value := range l.Values {
				t.values[pair] = math.Log(value) - t.sizes[Out][l.Listed.From[pair]] - t.sizes[In][l.Listed.To[pair]]
			}
		}
		if measure {
			t.above = stat.Mean(t.values, nil)
		}
		return t
	})}
}

// LogSizes returns, by side and node, what each end adds to the logarithm of a pair's value.
// Both are nil in a layer whose pairs count by their plain values.
func (v TieView) LogSizes() [2][]float64 { return v.levels().sizes }

// allPairs counts the pairs that a layer could list.
func (d *Dataset) allPairs(directed bool) float64 {
	nodes := float64(len(d.Nodes))
	switch {
	case d.Modes != nil:
		return float64(d.Modes.First) * (nodes - float64(d.Modes.First))
	case directed:
		return nodes * (nodes - 1)
	}
	return nodes * (nodes - 1) / 2
}

// Holds reports whether the listed pair with that index is a tie.
func (v TieView) Holds(pair int) bool {
	l := v.layer
	if l.Values[pair] == 0 || l.Listed.From[pair] == l.Listed.To[pair] {
		return false
	}
	return !v.Measure || v.levels().values[pair] > v.levels().above
}

// Each visits every tie once.
func (v TieView) Each(visit func(from, to int32)) {
	for pair, from := range v.layer.Listed.From {
		if v.Holds(pair) {
			visit(from, v.layer.Listed.To[pair])
		}
	}
}

// Strengths returns what each listed pair counts in no unit: 0 if it is no tie, and
// otherwise ½ plus its rank among the ties, from 0 to 1. Equal values share their
// middle rank, so the ties count 1 on average, and all of them 1 in a binary layer.
func (v TieView) Strengths() []float64 {
	values := v.levels().values
	strengths := make([]float64, len(values))
	var order []int32
	for pair := range values {
		if v.Holds(pair) {
			order = append(order, int32(pair))
		}
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(values[a], values[b]) })
	for first, end := 0, 0; first < len(order); first = end {
		for end < len(order) && values[order[end]] == values[order[first]] {
			end++
		}
		for _, pair := range order[first:end] {
			strengths[pair] = 0.5 + float64(first+end)/float64(2*len(order))
		}
	}
	return strengths
}

// CountsTies reports whether the layer's zeros are the absence of ties and its W
// a rate of ties, as in binary, count and strength layers.
func (l *Layer) CountsTies() bool { return l.Distribution.Metric() != RMSE }

// HasSay reports whether the layer helps to form the communities: it is no control, and its weight is above 0.
func (l *Layer) HasSay() bool { return !l.Control && l.Weight.Or(1) > 0 }

// HasSay reports whether the attribute helps to form the communities, as [Layer.HasSay] does.
func (a *Attribute) HasSay() bool { return !a.Control && a.Weight.Or(1) > 0 }

// TieLayers lists the layers whose ties form the communities. A measure ties every
// node to half the network, so measures are listed only where there is no other layer.
func (d *Dataset) TieLayers() []int {
	var ties, measures []int
	for layer := range d.Layers {
		switch {
		case !d.Layers[layer].HasSay():
		case d.TiesOf(layer).Measure:
			measures = append(measures, layer)
		default:
			ties = append(ties, layer)
		}
	}
	if ties == nil {
		return measures
	}
	return ties
}
