package describe

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/inference"
	"piham/model"
)

// A Posterior is the Laplace approximation of one side of one node.
type Posterior struct {
	Mu, SD, Alpha               []float64 // by community
	Overlap, BarycenterVariance float64
}

// NodePosterior returns a node's Gaussians once their common shift, which
// changes no membership, is removed; or, with paper set, as the paper leaves
// them. It reports false where there are none: at K = 1, or without uncertainty.
func NodePosterior(result *inference.Result, side model.Side, node int, paper bool) (Posterior, bool) {
	m, row, k := result.Side(side), result.Row(side, node), result.K
	sd, alpha, overlap, variance := row.CentredSD, row.Alpha, m.Overlap, m.BarycenterVariance
	if paper {
		sd, alpha, overlap, variance = row.SD, row.AlphaPaper, m.OverlapPaper, m.BarycenterVariancePaper
	}
	if k == 1 || row.Mu == nil || sd == nil || alpha == nil || overlap == nil || variance == nil {
		return Posterior{}, false
	}
	p := Posterior{
		Mu:                 slices.Clone(row.Mu),
		SD:                 sd,
		Alpha:              alpha,
		Overlap:            overlap[node],
		BarycenterVariance: variance[node],
	}
	if !paper {
		floats.AddConst(-stat.Mean(p.Mu, nil), p.Mu)
	}
	for c := range k {
		if !(p.SD[c] > 0 && p.Alpha[c] > 0) || math.IsInf(p.SD[c]+p.Alpha[c], 0) || math.IsNaN(p.Mu[c]) {
			return Posterior{}, false
		}
	}
	return p, true
}
