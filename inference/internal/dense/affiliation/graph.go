package affiliation

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// A graph holds the ties of all layers together, without direction, by node.
type graph struct {
	ties   [][]tie
	degree []float64 // the sum of a node's weights
}

type tie struct {
	partner int32
	weight  float32
}

// newGraph merges the layers. A pair's weight is the square root of its values'
// sum, each relative to its layer's mean, since a tie that is repeated or strong
// says more than a single one, but far less than so many different partners.
func newGraph(data *model.Dataset) *graph {
	layers := tieLayers(data)
	degrees := make([]int, len(data.Nodes))
	ends := 0
	for _, layer := range layers {
		layer.each(func(from, to int32, _ float64) {
			degrees[from]++
			degrees[to]++
			ends += 2
		})
	}
	g := &graph{ties: make([][]tie, len(data.Nodes)), degree: make([]float64, len(data.Nodes))}
	store := make([]tie, ends)
	for node, size := range degrees {
		g.ties[node], store = store[:0:size], store[size:]
	}
	for _, layer := range layers {
		unit := layer.meanExcess() / layer.Weight.Or(1)
		layer.each(func(from, to int32, excess float64) {
			g.ties[from] = append(g.ties[from], tie{to, float32(excess / unit)})
			g.ties[to] = append(g.ties[to], tie{from, float32(excess / unit)})
		})
	}
	g.mergeRepeats()
	g.scaleAsCounts()
	return g
}

// mergeRepeats leaves one tie for each partner.
func (g *graph) mergeRepeats() {
	sums := newTally(len(g.ties))
	for node, ties := range g.ties {
		sums.reset()
		for _, t := range ties {
			sums.add(int(t.partner), float64(t.weight))
		}
		g.ties[node] = ties[:len(sums.touched)]
		for at, partner := range sums.touched {
			ties[at] = tie{int32(partner), float32(math.Sqrt(sums.value[partner]))}
		}
	}
}

// scaleAsCounts multiplies the weights by Σw / Σw². A sum of them then has a
// variance equal to its mean, as a Poisson count has. Equal weights become 1.
func (g *graph) scaleAsCounts() {
	var sum, squares float64
	for _, ties := range g.ties {
		for _, t := range ties {
			sum += float64(t.weight)
			squares += float64(t.weight) * float64(t.weight)
		}
	}
	for node, ties := range g.ties {
		for at := range ties {
			ties[at].weight *= float32(sum / squares)
			g.degree[node] += float64(ties[at].weight)
		}
	}
}

// A tieLayer counts as ties the pairs whose value is above a floor.
type tieLayer struct {
	*model.Layer
	floor float64
}

// tieLayers leaves out the layers that had no say in the fit, and those that
// were computed from attributes.
func tieLayers(data *model.Dataset) []tieLayer {
	var layers []tieLayer
	for index := range data.Layers {
		layer := &data.Layers[index]
		if layer.HasSay() && !layer.Derived {
			layers = append(layers, tieLayer{layer, floorOf(data, layer)})
		}
	}
	return layers
}

// floorOf returns 0 for an ordinary layer. Where most pairs have a value, having
// one says nothing, so the floor is the median of the values.
func floorOf(data *model.Dataset, layer *model.Layer) float64 {
	nodes := float64(len(data.Nodes))
	pairs := nodes * (nodes - 1)
	switch {
	case data.Modes != nil:
		pairs = float64(data.Modes.First) * (nodes - float64(data.Modes.First))
	case !layer.Directed:
		pairs /= 2
	}
	if float64(layer.Ties()) <= pairs/2 {
		return 0
	}
	median := slices.Sorted(slices.Values(layer.Values))[len(layer.Values)/2]
	if median == floats.Max(layer.Values) {
		return 0 // as in a binary layer: nothing would be left
	}
	return median
}

// each visits every tie, with its value's excess over the floor.
func (l tieLayer) each(visit func(from, to int32, excess float64)) {
	for pair, value := range l.Values {
		from, to := l.Listed.From[pair], l.Listed.To[pair]
		if value > l.floor && from != to {
			visit(from, to, value-l.floor)
		}
	}
}

func (l tieLayer) meanExcess() float64 {
	var sum, ties float64
	l.each(func(_, _ int32, excess float64) {
		sum += excess
		ties++
	})
	return sum / ties
}
