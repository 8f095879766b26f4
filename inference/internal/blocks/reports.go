package blocks

import (
	"cmp"
	"slices"

	"piham/model"
)

// reports are the ties of all layers, each in the rows of both its ends. So a pair may stand in a row many times.
type reports struct {
	sparse
	channels []channel // by entry

	directed bool      // whether any layer is
	layers   []int     // of the data
	sizes    []float64 // of those layers: the sum of their ties' counts
	weights  []float64 // by kind
	top      float64   // the largest of the weights
}

// A channel is a kind of tie and a way that it runs, as one of its ends sees it.
// The kinds are the layers, but all slices of time of one layer are one kind, and a layer's negative ties are another.
type channel struct {
	kind uint8
	way  int8 // 1 for out, -1 for in, and 0 without direction
}

func (n *Network) newReports(data *model.Dataset, layers []int) *reports {
	r := &reports{layers: layers, sizes: make([]float64, len(layers))}
	kinds := r.numberKinds(data)
	strengths := make([][]float64, len(layers))
	r.starts = make([]int, n.nodes+1)
	for i, layer := range layers {
		strengths[i] = data.TiesOf(layer).Strengths()
		n.eachTie(&data.Layers[layer], strengths[i], func(_ int, from, to int32) {
			r.starts[from+1]++
			r.starts[to+1]++
		})
	}
	for node := range n.nodes {
		r.starts[node+1] += r.starts[node]
	}
	entries, next := r.starts[n.nodes], slices.Clone(r.starts)
	r.to, r.weight, r.channels = make([]int32, entries), make([]float32, entries), make([]channel, entries)
	add := func(row, to int32, count float64, c channel) {
		r.to[next[row]], r.weight[next[row]], r.channels[next[row]] = to, float32(count), c
		next[row]++
	}
	for i, index := range layers {
		layer, measure, way := &data.Layers[index], data.TiesOf(index).Measure, int8(0)
		if layer.Directed {
			way, r.directed = 1, true
		}
		positive, negative := kinds[kindOf(layer, false)], kinds[kindOf(layer, true)]
		n.eachTie(layer, strengths[i], func(pair int, from, to int32) {
			kind, count := positive, strengths[i][pair]*layer.Weight.Or(1)/r.top
			if !measure && layer.Values[pair] < 0 {
				kind = negative
			}
			add(from, to, count, channel{kind, way})
			add(to, from, count, channel{kind, -way})
			r.sizes[i] += count
		})
	}
	return r
}

// eachTie visits a layer's ties among the network's own nodes.
func (n *Network) eachTie(layer *model.Layer, strengths []float64, visit func(pair int, from, to int32)) {
	for pair, strength := range strengths {
		if from := n.places[layer.Listed.From[pair]]; strength > 0 && from != Stray {
			visit(pair, from, n.places[layer.Listed.To[pair]])
		}
	}
}

type kind struct {
	name     string
	negative bool
}

func kindOf(layer *model.Layer, negative bool) kind {
	if layer.Slice != nil {
		return kind{layer.Slice.Of, negative}
	}
	return kind{layer.Name, negative}
}

// numberKinds numbers the kinds from the commonest. The rarest of very many share the last number.
func (r *reports) numberKinds(data *model.Dataset) map[kind]uint8 {
	var kinds []kind
	ties, weights := map[kind]int{}, map[kind]float64{}
	for _, index := range r.layers {
		layer, negative := &data.Layers[index], 0
		if !data.TiesOf(index).Measure {
			for _, value := range layer.Values {
				if value < 0 {
					negative++
				}
			}
		}
		for sign, count := range []int{len(layer.Values) - negative, negative} {
			k := kindOf(layer, sign == 1)
			if ties[k] == 0 && count > 0 {
				kinds = append(kinds, k)
			}
			ties[k] += count
			weights[k] = max(weights[k], layer.Weight.Or(1))
		}
		r.top = max(r.top, layer.Weight.Or(1))
	}
	slices.SortStableFunc(kinds, func(a, b kind) int { return cmp.Compare(ties[b], ties[a]) })
	numbers := map[kind]uint8{}
	r.weights = make([]float64, min(len(kinds), mostKinds))
	for rank, k := range kinds {
		number := min(rank, mostKinds-1)
		numbers[k], r.weights[number] = uint8(number), max(r.weights[number], weights[k]/r.top)
	}
	return numbers
}
