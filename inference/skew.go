package inference

import (
	"math"
	"math/rand/v2"
	"slices"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/internal/marginal"
	"piham/model"
)

// skewedMean estimates the posterior's mean, which a skewed density sets apart
// from its optimum. To third order the two differ by Σ E[gradient], the mean
// being taken over the Laplace Gaussian. Pairs of points close to the optimum,
// on opposite sides of it, cancel every lower order.
func skewedMean(evaluator *model.Evaluator, full root, optimum []float64, seed uint64) []float64 {
	const (
		pairs    = 12
		reach    = 0.1 // of the points, in standard deviations
		farthest = 0.5 // root mean square of the shift, likewise; beyond it higher orders matter
	)
	size, rng := full.size, rand.New(rand.NewPCG(seed^skewStreams, 0))
	offset, theta, gradient, shift := make([]float64, size), make([]float64, size), make([]float64, size), make([]float64, size)
	// The gradient at the optimum is not quite 0, and must not be magnified.
	evaluator.LogPosterior(optimum, gradient)
	kernel.Scale(shift, -1/(reach*reach), gradient)
	for range pairs {
		for i := range offset {
			offset[i] = float64(2*rng.IntN(2) - 1)
		}
		kernel.LowerMulT(offset, full.entries, offset, size)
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
	kernel.LowerMulT(shift, full.entries, shift, size)
	kernel.AxpyTo(shift, min(1, farthest/length), shift, optimum)
	return shift
}

// widenTowards stretches every interval to hold that of the Laplace Gaussian
// moved to the mean. A skewed posterior has mass around both centres.
func (r *Result) widenTowards(mean []float64, m *model.Model, full root, team *parallel.Team) {
	for _, g := range listGlobals(m) {
		variance := r.Variance[g.parameter]
		if g.categories >= 2 {
			variance = full.variance(g.slope(mean))
		}
		estimate, score, reach := g.in(r), g.score(mean), marginal.Reach*math.Sqrt(variance)
		estimate.Low, estimate.High = min(estimate.Low, g.value(m, score-reach)), max(estimate.High, g.value(m, score+reach))
	}
	if r.K == 1 {
		return
	}
	k, layout := r.K, m.Layout()
	overNodes(team, layout.Nodes, func(first, end int) {
		covariance, slope := make([]float64, k*k), make([]float64, k)
		for node := first; node < end; node++ {
			for side, memberships := range r.Sides {
				start := layout.Membership(model.Side(side), node)
				full.covariance(covariance, start, k)
				for c := range k {
					slopeOfLogit(slope, mean[start:][:k], c)
					score, reach := logitOfShare(mean[start:][:k], c), marginal.Reach*math.Sqrt(quadraticForm(covariance, slope))
					low, high := &memberships.Low[node*k+c], &memberships.High[node*k+c]
					*low, *high = min(*low, marginal.Logistic(score-reach)), max(*high, marginal.Logistic(score+reach))
				}
			}
		}
	})
}

// quadraticForm returns x'Ax from the lower triangle of a positive definite A.
func quadraticForm(lower, x []float64) (sum float64) {
	for i, xi := range x {
		row := lower[i*len(x):][:i+1]
		sum += xi * (2*kernel.Dot(row, x[:i+1]) - row[i]*xi)
	}
	return max(sum, 0)
}
