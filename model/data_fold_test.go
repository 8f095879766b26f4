package model

import (
	"math/rand/v2"
	"testing"
)

// foldable has each kind of layer that folds treat differently.
func foldable(nodes int) *Dataset {
	rng := rand.New(rand.NewPCG(1, 1))
	data := withNodes(nodes)
	data.Layers = []Layer{
		randomLayer(rng, nodes, Poisson, true, false, 0.3),
		randomLayer(rng, nodes, Bernoulli, false, false, 0.3),
		randomLayer(rng, nodes, Gaussian, true, true, 0.3),
	}
	data.Attributes = []Attribute{randomAttribute(rng, nodes, Gaussian)}
	return data
}

func TestFoldsHideEveryObservedValueOnceAndRevealNone(t *testing.T) {
	const nodes, folds, seed = 23, 5, 7
	for name, data := range map[string]*Dataset{
		"whole":          foldable(nodes),
		"already masked": foldable(nodes).Without(2, folds, seed),
		"two modes":      splitModes(foldable(nodes), 9),
	} {
		shown, cells := make([]int, len(data.Layers)*nodes*nodes), 0
		for fold := range folds {
			rest := data.Without(fold, folds, seed)
			cells += nodes - rest.Attributes[0].Missing()
			counted := make([]float64, len(data.Layers))
			for cell := range shown {
				layer, from, to := cell/nodes/nodes, cell/nodes%nodes, cell%nodes
				if _, observed := rest.Value(layer, from, to); observed {
					shown[cell]++
					counted[layer] += indicator(from < to || from > to && data.Layers[layer].Directed)
				}
			}
			for layer, want := range counted {
				got, before := rest.ObservedPairs(layer), data.ObservedPairs(layer)
				if got != want || got == before {
					t.Errorf("%s, fold %d, layer %d: %v of %v pairs are left; counted %v", name, fold, layer, got, before, want)
				}
			}
		}
		for cell, times := range shown {
			_, observed := data.Value(cell/nodes/nodes, cell/nodes%nodes, cell%nodes)
			if want := (folds - 1) * int(indicator(observed)); times != want {
				t.Fatalf("%s: cell %d is shown in %d folds, want %d", name, cell, times, want)
			}
		}
		if want := (folds - 1) * (nodes - data.Attributes[0].Missing()); cells != want {
			t.Errorf("%s: %d attribute cells are shown, want %d", name, cells, want)
		}
	}
}
