package fitted_test

import (
	"slices"
	"testing"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/internal/report/fitted/fittest"
	"piham/internal/report/layout"
	"piham/model"
)

func TestIDsAreQualifiedOnlyWhereTheyClash(t *testing.T) {
	modes := &model.Modes{First: 2}
	for _, c := range []struct {
		modes     *model.Modes
		ids, want []string
	}{
		{nil, []string{"a", "b", "c"}, []string{"a", "b", "c"}},
		{modes, []string{"a", "b", "c"}, []string{"a", "b", "c"}},
		{modes, []string{"a", "2:a", "a"}, []string{"1:a", "1:2:a", "2:a"}},
	} {
		fit := &fitted.Fit{Data: &model.Dataset{Nodes: c.ids, Modes: c.modes}}
		if got := describe.IDs(fit.Data); !slices.Equal(got, c.want) {
			t.Errorf("%v: got %v, want %v", c.ids, got, c.want)
		}
	}
}

// The chain has 100 nodes and 99 + 98 ties. Its first and last two nodes have the fewest.
func TestASketchSaysWhatItLeavesOut(t *testing.T) {
	fit := fittest.Planted(100, 2, 2)
	partition := describe.MainCommunities(fit.Data, fit.Result)
	at := &layout.Positions{X: make([]float64, 100), Y: make([]float64, 100)}
	for _, c := range []struct {
		mostNodes, mostTies, nodes, ties int
		says                             string
	}{
		{500, 500, 100, 197, ""},
		{500, 50, 100, 50, "Shown are all nodes, and a random 50 of the 197 ties."},
		// Nodes 2 to 11 and 50 to 59, with 9 + 8 ties in either stretch.
		{20, 500, 20, 34, "Shown are 20 of the 100 nodes, the most tied of each community, and the ties among them."},
	} {
		s := fitted.NewSketch(fit.Data, partition, at, c.mostNodes, c.mostTies)
		if len(s.Nodes) != c.nodes || len(s.Ties) != c.ties || s.Omissions() != c.says {
			t.Errorf("%+v: %d nodes and %d ties; %q", c, len(s.Nodes), len(s.Ties), s.Omissions())
		}
		for _, tie := range s.Ties {
			if step := s.Nodes[tie.To].Node - s.Nodes[tie.From].Node; step != 1 && step != 2 {
				t.Errorf("%+v: the tie %v is not in the data", c, tie)
			}
		}
	}
}

func TestTheRarestCategoriesShareARow(t *testing.T) {
	fit := &fitted.Fit{
		Data: &model.Dataset{Attributes: []model.Attribute{
			{Categories: []string{"a", "b", "c"}, Values: []float64{0, 1, 1, 2}},
		}},
		Result: &inference.Result{K: 1, Effects: [][]inference.Estimate{{{Value: 0.25}, {Value: 0.625}, {Value: 0.125}}}},
	}
	rows := fit.EffectRows(0, 2)
	if len(rows) != 2 || rows[0].Label != "b" || rows[1].Label != "2 others" || rows[1].Estimates[0].Value != 0.375 {
		t.Errorf("got %v", rows)
	}
}

func TestSlicesOfTimeShareAScale(t *testing.T) {
	slice := &model.Slice{Of: "calls"}
	fit := &fitted.Fit{
		Data:   &model.Dataset{Layers: []model.Layer{{Slice: slice}, {Slice: slice}, {}}},
		Result: &inference.Result{K: 1, Affinities: [][]inference.Estimate{{{Value: 1}}, {{Value: 2}}, {{Value: 9}}}},
	}
	for layer, want := range []float64{2, 2, 9} {
		if got := fit.AffinityLimit(layer); got != want {
			t.Errorf("layer %d: got %v, want %v", layer, got, want)
		}
	}
}
