package tiecontext

import (
	"math"
	"slices"
	"testing"

	"piham/inference/internal/logistic"
	"piham/model"
)

// tiedIn returns three nodes and that many directed layers, with a tie from node 0 to node 1 in some.
func tiedIn(layers int, tied ...int) *model.Dataset {
	data := &model.Dataset{Nodes: []string{"a", "b", "c"}, Layers: make([]model.Layer, layers)}
	for i := range data.Layers {
		data.Layers[i] = model.Layer{Distribution: model.Bernoulli, Directed: true}
	}
	for _, i := range tied {
		data.Layers[i].Listed, data.Layers[i].Values = model.Pairs{From: []int32{0}, To: []int32{1}}, []float64{1}
	}
	return data
}

func TestEveryLayerHasFeaturesOfItsOwn(t *testing.T) {
	for name, c := range map[string]struct {
		tied     []int
		layer    int
		from, to int
		want     []int32 // two per layer: sent, received
	}{
		"its own tie is hidden":             {tied: []int{0}, layer: 0, from: 0, to: 1},
		"a tie 32 layers on is not its own": {tied: []int{32}, layer: 0, from: 0, to: 1, want: []int32{64}},
		"ties 32 layers apart are two":      {tied: []int{1, 33}, layer: 0, from: 0, to: 1, want: []int32{2, 66}},
		"a tie that is received":            {tied: []int{39}, layer: 7, from: 1, to: 0, want: []int32{79}},
	} {
		s := NewSurroundings(tiedIn(40, c.tied...))
		x := s.describe(logistic.Features{}, c.layer, c.from, c.to, 0.1)
		for i := range x.Ones {
			x.Ones[i] -= commonFeatures
		}
		if !slices.Equal(x.Ones, c.want) || x.Values[otherTies] != math.Log1p(float64(len(c.want))) {
			t.Errorf("%s: marks %v and log(1 + other ties) %v, want marks %v", name, x.Ones, x.Values[otherTies], c.want)
		}
	}
}

func TestSlicesOfTimeShareTheirFeatures(t *testing.T) {
	data := tiedIn(365, 9, 10, 200)
	for i := range data.Layers {
		data.Layers[i].Slice = &model.Slice{Of: "calls", Index: i}
	}
	s := NewSurroundings(data)
	x := s.describe(logistic.Features{}, 10, 0, 1, 0.1)
	if s.width() != commonFeatures+2 || len(x.Ones) != 0 {
		t.Errorf("%d features, with the marks %v", s.width(), x.Ones)
	}
	if got := x.Values[tiedBefore : otherSlices+1]; !slices.Equal(got, []float64{1, 0, math.Log1p(2)}) {
		t.Errorf("before, after and elsewhere: %v", got)
	}
}

func TestTheWorkIsBoundedHoweverManyLayersThereAre(t *testing.T) {
	data := tiedIn(1000, 999)
	s, plan := NewSurroundings(data), PlanFor(data)
	if s.width() != commonFeatures+2*mostMarked || plan.Zeros*1000 > foldZeros {
		t.Errorf("%d features, and %d zeros of each layer", s.width(), plan.Zeros)
	}
	if x := s.describe(logistic.Features{}, 0, 0, 1, 0.1); len(x.Ones) != 1 {
		t.Errorf("the only layer with ties has the marks %v", x.Ones)
	}
}

// Those who were asked and name few have few ties. That must not be held against one who was not asked.
func TestNotHavingBeenAskedIsNotTakenForNamingNobody(t *testing.T) {
	data := tiedIn(1, 0)
	data.Layers[0].Unasked = []bool{false, false, true}
	s := NewSurroundings(data)
	var cases []logistic.Case
	for i := range 400 {
		busy := i%2 == 0
		x := s.describe(logistic.Features{}, 0, 1, 2, 0.25)
		x.Values[senderTies] = 2 * indicator(busy)
		cases = append(cases, logistic.Case{Features: x, Outcome: i%4 == 0, Weight: 1})
	}
	r, err := Learn(t.Context(), s, [][][]logistic.Case{{cases}}, 1)
	if err != nil {
		t.Fatal(err)
	}
	if silent, unasked := r.Chance(0, 1, 2, 0.25), r.Chance(0, 2, 0, 0.25); silent > 0.1 || math.Abs(unasked-0.25) > 0.05 {
		t.Errorf("the chances are %.2f for one who names nobody, and %.2f for one who was not asked", silent, unasked)
	}
}
