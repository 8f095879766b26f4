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

func TestStrengthsTellTheSameInAnyUnit(t *testing.T) {
	p := Partition{K: 2, Community: []int{0, 0, 0, 1, 1, 1}}
	gain := func(unit float64) float64 {
		layer := model.Layer{
			Distribution: model.Strength,
			Listed:       model.Pairs{From: []int32{0, 0, 1, 2, 3, 3, 4}, To: []int32{1, 2, 2, 3, 4, 5, 5}},
			Values:       []float64{2 * unit, 3 * unit, 9 * unit, unit, 4 * unit, 5 * unit, 70 * unit},
		}
		return OfLayer(&model.Dataset{Nodes: make([]string, 6), Layers: []model.Layer{layer}}, 0, p)
	}
	if hours, minutes := gain(1), gain(60); hours != minutes || hours <= 0 {
		t.Errorf("the gain is %v in hours and %v in minutes", hours, minutes)
	}
}
