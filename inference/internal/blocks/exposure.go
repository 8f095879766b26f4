package blocks

import (
	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// An exposure multiplies the rate of each pair of nodes. It is the mean over the layers,
// by their sizes, and over the two directions: 1 for a pair that all of them observe.
type exposure struct {
	usual  float64
	listed sparse // what some pairs have more than that
}

func (n *Network) newExposure(data *model.Dataset, r *reports) exposure {
	x, total := exposure{}, floats.Sum(r.sizes)
	for i, layer := range r.layers {
		if !data.Layers[layer].UnlistedMissing {
			x.usual += r.sizes[i] / total
		}
	}
	x.listed = newSparse(n.nodes, func(add func(row, to int32, weight float64)) {
		for i, index := range r.layers {
			layer := &data.Layers[index]
			pairs, change := layer.Unobserved, -r.sizes[i]/total
			if layer.UnlistedMissing {
				pairs, change = layer.Listed, -change
			}
			if layer.Directed {
				change /= 2
			}
			for e, from := range pairs.From {
				if from, to := n.places[from], n.places[pairs.To[e]]; from != to && from != Stray && to != Stray {
					add(from, to, change)
					add(to, from, change)
				}
			}
		}
	})
	return x
}

// reach returns, for each node, the sum over all other nodes of their value times the pair's exposure.
func (n *Network) reach(values []float64) []float64 {
	var totals [2]float64
	for node, value := range values {
		totals[n.modes.Of(node)] += value
	}
	reach := make([]float64, n.nodes)
	for node := range reach {
		reach[node] = n.exposure.usual * totals[n.partnerMode(n.modes.Of(node))]
		if n.modes == nil {
			reach[node] -= n.exposure.usual * values[node]
		}
		to, weight := n.exposure.listed.row(node)
		for e, partner := range to {
			reach[node] += float64(weight[e]) * values[partner]
		}
	}
	return reach
}

// expect sets the ties that each two blocks would have at ω = 1.
func (t *tally) expect() {
	n, k := t.network, t.K
	t.expected = make([]float64, k*k)
	for mode, activity := range t.activity {
		for r := range k {
			floats.AddScaled(t.expected[r*k:][:k], n.exposure.usual*activity[r], t.activity[n.partnerMode(mode)])
		}
	}
	for node, r := range t.Blocks {
		expected, activity := t.expected[int(r)*k:][:k], n.activity[node]
		to, weight := n.exposure.listed.row(node)
		for e, partner := range to {
			expected[t.Blocks[partner]] += float64(weight[e]) * activity * n.activity[partner]
		}
		if n.modes == nil {
			expected[r] -= n.exposure.usual * activity * activity // no node is its own partner
		}
	}
	for cell, expected := range t.expected {
		t.expected[cell] = max(expected, 0) // against rounding
	}
}
