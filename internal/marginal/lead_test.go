package marginal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distmv"
)

func TestDirichletLeadIsNearThatOfDraws(t *testing.T) {
	const draws = 10_000
	for _, c := range []struct {
		means         []float64
		concentration float64
	}{
		{[]float64{0.6, 0.4}, 10},
		{[]float64{0.25, 0.25, 0.25, 0.25}, 3},
		{[]float64{0.2, 0.5, 0.3}, 8},
		{[]float64{0.7, 0.2, 0.1}, 1},
		{append([]float64{0.55, 0.25}, slices.Repeat([]float64{0.01}, 20)...), 12},
		{[]float64{0.9, 0.1}, 1e12},
	} {
		alpha := floats.ScaleTo(make([]float64, len(c.means)), c.concentration, c.means)
		dirichlet, want := distmv.NewDirichlet(alpha, rand.NewPCG(1, 2)), 0.0
		for range draws {
			if floats.MaxIdx(dirichlet.Rand(nil)) == floats.MaxIdx(c.means) {
				want += 1.0 / draws
			}
		}
		if got := DirichletLead(c.means, c.concentration); !(math.Abs(got-want) < 0.03) {
			t.Errorf("means %v at %v: got %.3f, and draws give %.3f", c.means, c.concentration, got, want)
		}
	}
}
