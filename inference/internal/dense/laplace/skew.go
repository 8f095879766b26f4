package laplace

import (
	"math"
	"math/rand/v2"
	"slices"

	"piham/internal/base/kernel"
	"piham/model"
)

// SkewedMean estimates the posterior's mean, which a skewed density sets apart
// from its optimum. To third order the two differ by Σ E[gradient], the mean
// being taken over the Laplace Gaussian. Pairs of points close to the optimum,
// on opposite sides of it, cancel every lower order.
func SkewedMean(evaluator *model.Evaluator, full Root, optimum []float64, rng *rand.Rand) []float64 {
	const (
		pairs    = 12
		reach    = 0.1 // of the points, in standard deviations
		farthest = 0.5 // root mean square of the shift, likewise; beyond it higher orders matter
	)
	size := full.size
	offset, theta := make([]float64, size), make([]float64, size)
	gradient, shift := make([]float64, size), make([]float64, size)
	// The gradient at the optimum is not quite 0, and must not be magnified.
	evaluator.LogPosterior(optimum, gradient)
	kernel.Scale(shift, -1/(reach*reach), gradient)
	for range pairs {
		for i := range offset {
			offset[i] = float64(2*rng.IntN(2) - 1)
		}
		full.Colour(offset)
		for _, step := range []float64{reach, -reach} {
			kernel.AxpyTo(theta, step, offset, optimum)
			evaluator.LogPosterior(theta, gradient)
			kernel.Axpy(shift, 1/(2*pairs*reach*reach), gradient)
		}
	}
	kernel.LowerMul(shift, full.entries, shift, size)
	length := math.Sqrt(kernel.Dot(shift, shift) / float64(size))
	if math.IsNaN(length) || math.IsInf(length, 0) {
		return slices.Clone(optimum)
	}
	full.Colour(shift)
	kernel.AxpyTo(shift, min(1, farthest/length), shift, optimum)
	return shift
}
