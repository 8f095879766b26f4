package inference

import (
	"math"

	"piham/inference/internal/dense/laplace"
	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/internal/marginal"
	"piham/model"
)

// widenTowards stretches every interval to hold that of the Laplace Gaussian
// moved to the mean. A skewed posterior has mass around both centres.
func (r *Result) widenTowards(mean []float64, m *model.Model, full laplace.Root, team *parallel.Team) {
	for _, g := range listGlobals(m) {
		variance := r.Variance[g.parameter]
		if g.categories >= 2 {
			variance = full.Variance(g.slope(mean))
		}
		estimate, score, reach := g.in(r), g.score(mean), marginal.Reach*math.Sqrt(variance)
		estimate.Low = min(estimate.Low, g.value(m, score-reach))
		estimate.High = max(estimate.High, g.value(m, score+reach))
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
				full.Block(covariance, start, k)
				for c := range k {
					slopeOfLogit(slope, mean[start:][:k], c)
					score := logitOfShare(mean[start:][:k], c)
					reach := marginal.Reach * math.Sqrt(quadraticForm(covariance, slope))
					low, high := &memberships.Low[node*k+c], &memberships.High[node*k+c]
					*low = min(*low, marginal.Logistic(score-reach))
					*high = max(*high, marginal.Logistic(score+reach))
				}
			}
		}
	})
}

// widenToValues stretches every interval to hold its own membership. Where K is
// large, the matched Dirichlet can lie wholly to one side of the optimum.
func (m *Memberships) widenToValues() {
	for cell, value := range m.Value {
		m.Low[cell], m.High[cell] = min(m.Low[cell], value), max(m.High[cell], value)
	}
}

// quadraticForm returns x'Ax from the lower triangle of a positive definite A.
func quadraticForm(lower, x []float64) (sum float64) {
	for i, xi := range x {
		row := lower[i*len(x):][:i+1]
		sum += xi * (2*kernel.Dot(row, x[:i+1]) - row[i]*xi)
	}
	return max(sum, 0)
}
