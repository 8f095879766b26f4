package information

import (
	"slices"
	"testing"

	"piham/model"
)

func TestObservedPairsLeaveOutThoseNobodyWasAskedAbout(t *testing.T) {
	p := Partition{K: 2, Community: []int{0, 0, 0, 1, 1, 0, 1}}
	for _, shape := range []struct {
		directed bool
		modes    *model.Modes
	}{{true, nil}, {false, nil}, {false, &model.Modes{First: 4}}} {
		layer := model.Layer{Directed: shape.directed, Unasked: []bool{true, false, true, true, false, true, true}}
		data := &model.Dataset{Nodes: make([]string, 7), Modes: shape.modes, Layers: []model.Layer{layer}}
		want := make([]float64, p.K*p.K)
		for from := range data.Nodes {
			for to := range data.Nodes {
				if _, observed := data.Value(0, from, to); observed && (from < to || from > to && layer.Directed) {
					want[blockOf(data, &layer, p.K, p.Community[from], p.Community[to])]++
				}
			}
		}
		if got := observedPairs(data, &layer, p); !slices.Equal(got, want) {
			t.Errorf("%+v: got %v, want %v", shape, got, want)
		}
	}
}
