package langevin

import (
	"math"
	"math/rand/v2"

	"piham/internal/base/kernel"
)

const (
	// longestStep is in the time that a parameter needs to cross one standard deviation.
	longestStep = 0.4
	// extraMass slows the parameters in which the log-density is nearly flat. Such a
	// parameter, on a logarithmic scale, now and then meets a far larger gradient.
	extraMass = 0.5
)

// Tuning is what the warm-up learns.
type Tuning struct {
	Step float64
	// Curvature is the mean of minus the second derivative by each parameter. As
	// that parameter's mass, it makes all swing at about the same rate.
	Curvature []float64
}

// guessTuning measures the curvature at one point. The product of the Hessian and
// a vector of random signs has, in mean square, the length of each row of the
// Hessian. That is a little more than the diagonal, which is the safe side.
func guessTuning(density Density, x, gradient []float64, rng *rand.Rand) Tuning {
	const probes, reach = 4, 1e-4
	curvature, moved, other := kernel.Floats(len(x)), kernel.Floats(len(x)), kernel.Floats(len(x))
	for range probes {
		for i := range moved {
			moved[i] = x[i] + reach*float64(2*rng.IntN(2)-1)
		}
		density(moved, other)
		for i := range curvature {
			product := (other[i] - gradient[i]) / reach
			curvature[i] += product * product / probes
		}
	}
	for i, square := range curvature {
		curvature[i] = math.Sqrt(square)
	}
	return Tuning{Step: longestStep, Curvature: curvature}
}

// widths writes 1 / √mass of each parameter.
func (t *Tuning) widths(dst []float64) {
	for i, curvature := range t.Curvature {
		dst[i] = 1 / math.Sqrt(curvature+extraMass)
	}
}

// learnCurvature takes the sum of the squared gradients over the steps of a move.
// Under the density, the mean squared gradient equals the mean curvature. Early
// moves count for less and less.
func (t *Tuning) learnCurvature(squares []float64, steps, move int) {
	weight := min(0.2, 3/float64(move+1))
	kernel.Scale(t.Curvature, 1-weight, t.Curvature)
	kernel.Axpy(t.Curvature, weight/float64(steps), squares)
}

// learnStep takes how often a move's step had to be halved. It settles where
// about one move in twelve is done again.
func (t *Tuning) learnStep(halvings int) {
	const grow, shrink = 1.01, 0.9
	if halvings == 0 {
		t.Step = min(t.Step*grow, longestStep)
		return
	}
	t.Step *= math.Ldexp(shrink, 1-halvings)
}
