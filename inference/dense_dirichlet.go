package inference

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/internal/marginal"
	"piham/model"
)

// addDirichlets derives a side's summaries from Mu, CentredSD and the raw parameters' variances.
// Rough overlaps are right to two decimals, and far quicker where K is large.
func (m *Memberships) addDirichlets(
	layout *model.Layout, side model.Side, variance []float64, rough bool, team *parallel.Team,
) {
	k, nodes := layout.K, layout.Nodes
	m.SD, m.Low, m.High = kernel.Floats(nodes*k), kernel.Floats(nodes*k), kernel.Floats(nodes*k)
	for node := range nodes {
		for c, v := range variance[layout.Membership(side, node):][:k] {
			m.SD[node*k+c] = math.Sqrt(v)
		}
	}
	if k == 1 {
		floats.AddConst(1, m.Low)
		floats.AddConst(1, m.High)
		return
	}
	m.Alpha, m.AlphaPaper = kernel.Floats(nodes*k), kernel.Floats(nodes*k)
	m.Overlap, m.OverlapPaper = make([]float64, nodes), make([]float64, nodes)
	m.BarycenterVariance, m.BarycenterVariancePaper = make([]float64, nodes), make([]float64, nodes)
	overlap := marginal.MeanOverlap
	if rough {
		overlap = marginal.RoughMeanOverlap
	}
	overNodes(team, nodes, func(first, end int) {
		gaussians := make([]marginal.Gaussian, k)
		for node := first; node < end; node++ {
			row := func(column []float64) []float64 { return column[node*k:][:k] }
			mu := row(m.Mu)
			matchDirichlet(row(m.Alpha), row(m.Value), row(m.CentredSD))
			matchDirichlet(row(m.AlphaPaper), row(m.Value), row(m.SD))
			dirichletIntervals(row(m.Low), row(m.High), row(m.Alpha))
			m.Overlap[node], m.BarycenterVariance[node] = mixing(overlap, gaussians, mu, row(m.CentredSD))
			m.OverlapPaper[node], m.BarycenterVariancePaper[node] = mixing(overlap, gaussians, mu, row(m.SD))
		}
	})
}

// matchDirichlet is Laplace matching, from the memberships softmax(mu):
//
//	alpha_k = (1 − 2/K + exp(mu_k) Σ_l exp(−mu_l) / K²) / sd_k²
func matchDirichlet(alpha, shares, sd []float64) {
	const least = 1e-100 // keeps alpha finite where a membership underflows
	k, inverses := float64(len(alpha)), 0.0
	for _, share := range shares {
		inverses += 1 / max(share, least)
	}
	for c, share := range shares {
		alpha[c] = (1 - 2/k + max(share, least)*inverses/(k*k)) / (sd[c] * sd[c])
	}
}

// dirichletIntervals writes the central interval of each marginal of a Dirichlet.
func dirichletIntervals(low, high, alpha []float64) {
	for c, a := range alpha {
		// Not the total less a, which can cancel to nothing.
		low[c], high[c] = marginal.BetaInterval(a, floats.Sum(alpha[:c])+floats.Sum(alpha[c+1:]))
	}
}

// mixing returns the overlap of a node's K Gaussians, and the variance of their barycenter.
func mixing(
	meanOverlap func([]marginal.Gaussian) float64, scratch []marginal.Gaussian, mu, sd []float64,
) (overlap, barycenterVariance float64) {
	for c := range scratch {
		scratch[c] = marginal.NewGaussian(mu[c], sd[c])
	}
	return meanOverlap(scratch), floats.Dot(sd, sd)/float64(len(sd)) + stat.PopVariance(mu, nil)
}
