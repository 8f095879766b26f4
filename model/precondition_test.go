package model

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestPreconditionerSolvesItsMatrix(t *testing.T) {
	for seed := range uint64(30) {
		m, theta := randomCase(seed)
		m.sideCorrelation = 0
		var p Preconditioner
		m.Evaluator(1).Precondition(&p, theta)
		solved := make([]float64, len(theta))
		p.Solve(solved, theta, 0)
		k, lambda := m.layout.K, math.Pow(m.options.MembershipSD, -2)
		u, delta := p.shares[:k], solved[:k]
		var average, total float64
		for i := range k {
			average += u[i] * delta[i]
		}
		for i := range k {
			total += (1/p.inverse[i] - lambda) * (delta[i] - average)
		}
		for i := range k {
			if got := (1/p.inverse[i]-lambda)*(delta[i]-average) - u[i]*total + lambda*delta[i]; !near(got, theta[i], 1e-9) {
				t.Fatalf("seed %d: P times the solution is %v, not %v", seed, got, theta[i])
			}
		}
		if i := slices.IndexFunc(p.inverse, func(x float64) bool { return !(x > 0) }); i >= 0 {
			t.Fatalf("seed %d: entry %d is %v", seed, i, p.inverse[i])
		}
	}
}

// Where the data have no weight, the Hessian is the prior's, which the preconditioner should invert exactly.
func TestPreconditionerInvertsTheJoinedPrior(t *testing.T) {
	data := triangle()
	data.Layers[0].Weight.Given = true
	data.Attributes = nil
	options := DefaultOptions()
	options.LearnSizes = false
	m := mustModel(t, data, 3, options)
	theta := randomTheta(rand.New(rand.NewPCG(1, 1)), m)
	evaluator, step := m.Evaluator(1), make([]float64, len(theta))
	evaluator.LogPosterior(theta, step)
	var p Preconditioner
	evaluator.PreconditionAtLast(&p)
	p.Solve(step, step, 0)
	floats.Add(theta, step)
	for at, got := range theta {
		if want, _ := m.Prior(at); m.SideCorrelation() == 0 || !near(got, want, 1e-9) {
			t.Fatalf("a Newton step takes parameter %d to %v, not to the prior's mean %v", at, got, want)
		}
	}
}
