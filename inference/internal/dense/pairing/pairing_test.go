package pairing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"piham/model"
)

func TestOnlyAttributesTellPairingsApart(t *testing.T) {
	ties := model.Layer{Name: "ties", Distribution: model.Poisson, Directed: true, Values: []float64{2, 1, 3}}
	ties.Listed.From, ties.Listed.To = []int32{0, 1, 2}, []int32{1, 2, 3}
	data := &model.Dataset{
		Nodes: []string{"a", "b", "c", "d"}, Layers: []model.Layer{ties},
		Attributes: []model.Attribute{{Name: "x", Distribution: model.Gaussian, Values: []float64{3, 4, 0, 5}}},
	}
	bare := &model.Dataset{Nodes: data.Nodes, Layers: data.Layers}
	for _, data := range []*model.Dataset{data, bare} {
		options := model.DefaultOptions()
		options.JoinSides = false
		m, err := model.New(data, 3, options)
		if err != nil {
			t.Fatal(err)
		}
		rng := rand.New(rand.NewPCG(1, 2))
		theta, gradient := make([]float64, m.Layout().Size), make([]float64, m.Layout().Size)
		for i := range theta {
			theta[i] = rng.NormFloat64()
		}
		evaluator, moved := m.Evaluator(1), slices.Clone(theta)
		defer evaluator.Close()
		cycle := Pairing{1, 2, 0}
		cycle.Apply(m, moved)
		differs := math.Abs(evaluator.LogPosterior(moved, gradient)-evaluator.LogPosterior(theta, gradient)) > 1e-6
		if want := data != bare; differs != want || (First(m) != nil) != want {
			t.Errorf("with %d attributes: the density differs: %v; first pairing %v", len(data.Attributes), differs, First(m))
		}
		cycle.Undo(m, moved)
		if !slices.Equal(moved, theta) {
			t.Error("Undo is not the inverse of Apply")
		}
	}
}

func TestJumpsVisitPairingsByTheirDensity(t *testing.T) {
	const jumps = 60000
	p, rng := Pairing{0, 1, 2}, rand.New(rand.NewPCG(3, 4))
	logDensity := func() float64 { return math.Log(float64(p[0] + 1)) }
	var visits [3]float64
	for range jumps {
		p.Jump(rng, logDensity(), logDensity)
		visits[p[0]]++
	}
	for first, count := range visits {
		if want := float64(first+1) / 6; math.Abs(count/jumps-want) > 0.01 {
			t.Errorf("pairings that start with %d took %.3f of the visits, want %.3f", first, count/jumps, want)
		}
	}
}
