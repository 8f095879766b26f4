package heldout

import (
	"math"
	"testing"

	"piham/model"
)

func TestFoldsHoldOutOnlyWhatWasAskedAbout(t *testing.T) {
	const nodes, asked, folds = 30, 10, 3
	layer := model.Layer{Distribution: model.Bernoulli, Directed: true, Unasked: make([]bool, nodes)}
	for node := range int32(nodes) {
		layer.Unasked[node] = node >= asked
		if node < asked {
			layer.Listed.From, layer.Listed.To = append(layer.Listed.From, node), append(layer.Listed.To, node+5)
			layer.Values = append(layer.Values, 1)
		}
	}
	data := &model.Dataset{Nodes: make([]string, nodes), Layers: []model.Layer{layer}}
	for _, zeros := range []int{20, 1000} { // sampled, and listed
		pairs := 0.0
		for fold := range folds {
			for _, c := range NewFold(data, fold, folds, 1, zeros).Layers[0] {
				pairs += c.Weight
				if c.From >= asked {
					t.Fatalf("node %d was not asked, and its pair is held out", c.From)
				}
			}
		}
		if math.Abs(pairs-asked*(nodes-1)) > 1e-9 {
			t.Errorf("the folds stand for %v pairs, want %d", pairs, asked*(nodes-1))
		}
	}
}
