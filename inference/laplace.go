package inference

import (
	"context"
	"math"
	"math/rand/v2"

	"piham/inference/internal/laplace"
	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// addLaplace gives a result the uncertainty of the Gaussian at its optimum.
func (p *Problem) addLaplace(ctx context.Context, r *Result, threads int) error {
	layout, team := p.model.Layout(), parallel.NewTeam(threads)
	defer team.Close()
	evaluator := p.model.Evaluator(team.Threads())
	defer evaluator.Close()
	r.Variance = kernel.Floats(layout.Size)
	for side := range r.Sides {
		r.Sides[side].CentredSD = kernel.Floats(layout.Nodes * r.K)
	}
	centre := func(node int, covariance laplace.Root, offset int) {
		for side := range r.Sides {
			sd := r.Sides[side].CentredSD[node*r.K:][:r.K]
			covariance.CentredVariances(sd, layout.Membership(model.Side(side), node)-offset)
			for c, variance := range sd {
				sd[c] = math.Sqrt(variance)
			}
		}
	}
	contrasts := globalContrasts(p.model, r.Optimum)
	variances := make([]float64, len(contrasts))

	full, whole := laplace.Full(p.model, evaluator, r.Optimum, team)
	if whole {
		r.Source = Laplace
		full.Variances(r.Variance)
		overNodes(team, layout.Nodes, func(first, end int) {
			for node := first; node < end; node++ {
				centre(node, full, 0)
			}
		})
		team.Run(len(contrasts), func(i, _ int) { variances[i] = full.Variance(contrasts[i]) })
	} else {
		r.Source = PerNodeLaplace
		repaired := laplace.EachNode(ctx, p.model, evaluator, r.Optimum, func(node int, own laplace.Root) {
			own.Variances(r.Variance[node*layout.NodeSize:][:layout.NodeSize])
			centre(node, own, node*layout.NodeSize)
		})
		budget := laplace.ProbeBudget(p.model)
		probed, curved, err := laplace.Probe(ctx, p.model, r.Optimum, contrasts, budget, team.Threads())
		if err != nil {
			return err
		}
		variances = probed
		// A large fit stops a hair short of its peak, which leaves the odd node on a slope.
		switch {
		case layout.Size <= laplace.FullLimit || repaired > layout.Nodes/1000:
			r.Warnings = append(r.Warnings, notPositiveDefinite)
		case !curved:
			r.Warnings = append(r.Warnings, roughGlobals)
		}
	}
	r.setGlobalIntervals(p.model, contrasts, variances)
	const manyPairs = 1e7 // of Gaussians, over all nodes
	rough := p.settings.Langevin && layout.K > 12 && float64(layout.Nodes)*float64(layout.K*layout.K)/2 > manyPairs
	for side := range r.Sides {
		r.Sides[side].addDirichlets(layout, model.Side(side), r.Variance, rough, team)
	}
	if whole && !p.samplesBriefly() {
		rng := rand.New(rand.NewPCG(p.settings.Seed^skewStreams, 0))
		r.widenTowards(laplace.SkewedMean(evaluator, full, r.Optimum, rng), p.model, full, team)
	}
	return nil
}

// The warnings that sampling makes obsolete.
const (
	notPositiveDefinite = "The intervals are rough, since the best restart is not quite at a peak " +
		"(the Hessian is not positive definite). Sample the posterior for better ones."
	roughGlobals = "The intervals of W and H may be too narrow, since the best restart is not quite at a peak " +
		"(the Hessian is not positive definite). Sample the posterior for better ones."
)

// Covariance returns the whole Laplace covariance, row-major, in the order of
// result.Optimum. It is nil unless the fit's intervals came from the full Hessian.
func (p *Problem) Covariance(ctx context.Context, result *Result, threads int) ([]float64, error) {
	if err := p.checkFit(result); err != nil || result.Variance == nil {
		return nil, err
	}
	team, evaluator := parallel.NewTeam(threads), p.model.Evaluator(max(threads, 1))
	defer team.Close()
	defer evaluator.Close()
	full, ok := laplace.Full(p.model, evaluator, result.Optimum, team)
	if !ok {
		return nil, nil
	}
	return full.Covariance(ctx, team)
}
