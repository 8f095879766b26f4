package calibration

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/model"
)

func TestAFitIsScoredAsByHand(t *testing.T) {
	// The fit's communities 0, 1 and 2 are the true 2, 0 and 1.
	planted := truth{
		k: 3, shares: []float64{1, 0, 0, 0, 1, 0, 0.4, 0, 0.6},
		rates: []float64{1, 2, 3, 4, 5, 6, 7, 8, 9},
	}
	fit := &inference.Result{K: 3, Affinities: make([][]inference.Estimate, 1), Sides: []inference.Memberships{{
		Value: []float64{0.03, 0.97, 0, 0, 0, 1, 0.87, 0.13, 0},
		Low:   []float64{0.03, 0.9, 0, 0, 0, 1, 0.7, 0, 0},
		High:  []float64{0.1, 0.99, 0, 0, 0, 1, 1, 0.3, 0},
	}}}
	for _, value := range []float64{9, 7, 8, 3, 1, 2, 6, 4, 50} {
		fit.Affinities[0] = append(fit.Affinities[0], inference.Estimate{Low: value - 0.5, High: value + 0.5})
	}
	data := &model.Dataset{Nodes: []string{"a", "b", "c"}, Layers: []model.Layer{{Distribution: model.Poisson}}}
	got := planted.compare(data, fit)
	// Four shares count. The first holds by the slack alone, and both of the last node miss.
	if got.shares != 0.5 || got.affinities != 8.0/9 || math.Abs(got.misplaced-(0.03+0.27)/3) > 1e-12 {
		t.Errorf("got %+v", got)
	}
}

func TestTheTrueRatesAreThoseOfTheTies(t *testing.T) {
	const nodes, k = 600, 3
	data, planted := Planting{Nodes: nodes, K: k}.draw(rand.New(rand.NewPCG(1, 1)))
	if err := data.Validate(); err != nil {
		t.Fatal(err)
	}
	counts, layer := make([]float64, k*k), data.Layers[1]
	for e, value := range layer.Values {
		counts[layer.Listed.From[e]%k*k+layer.Listed.To[e]%k] += value
	}
	for cell, count := range counts {
		if want := planted.rates[cell] * nodes / k * nodes / k; math.Abs(count-want) > 4*math.Sqrt(want) {
			t.Errorf("cell %d has %v ties, and its rate gives %.0f", cell, count, want)
		}
	}
}

func TestPlantingsMixAsManyAsTheySay(t *testing.T) {
	for i, planting := range Plantings(30, 3) {
		_, planted := planting.draw(rand.New(rand.NewPCG(1, 1)))
		mixed := 0
		for node := range planting.Nodes {
			if floats.Max(planted.shares[node*3:][:3]) < 1 {
				mixed++
			}
		}
		if want := []int{0, 10, 30}[i]; mixed != want {
			t.Errorf("%s: %d nodes are mixed, not %d", planting.Name, mixed, want)
		}
	}
}

func TestTheDefaultModelFindsThatNobodyIsMixed(t *testing.T) {
	settings := inference.SparseSettings()
	settings.Restarts = 1
	got, err := Plantings(90, 3)[0].try(t.Context(), settings, 0)
	if err != nil || !(got.misplaced < 0.05 && got.shares > 0.85 && got.affinities > 0.7) {
		t.Errorf("got %+v, %v", got, err)
	}
}
