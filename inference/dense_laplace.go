package inference

import (
	"context"
	"math"
	"math/rand/v2"

	"piham/inference/internal/dense/laplace"
	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// An approximation is the Laplace Gaussian of a result, while it is being worked out.
type approximation struct {
	*Problem
	result    *Result
	team      *parallel.Team
	evaluator *model.Evaluator
	contrasts []laplace.Contrast // of W and H
	report    func(done float64)
}

// addLaplace gives a result the uncertainty of the Gaussian at its optimum.
func (p *Problem) addLaplace(ctx context.Context, r *Result, threads int, report func(done float64)) error {
	layout := p.model.Layout()
	a := approximation{
		Problem: p, result: r, team: parallel.NewTeam(threads), evaluator: p.model.Evaluator(threads),
		contrasts: globalContrasts(p.model, r.Optimum), report: report,
	}
	defer a.team.Close()
	defer a.evaluator.Close()
	r.Variance = kernel.Floats(layout.Size)
	for side := range r.Sides {
		r.Sides[side].CentredSD = kernel.Floats(layout.Nodes * r.K)
	}

	full, whole := laplace.Full(p.model, a.evaluator, r.Optimum, a.team)
	if whole {
		a.fromWhole(full)
	} else if err := a.fromBlocks(ctx); err != nil {
		return err
	}
	report(0.85)
	const manyPairs = 1e7 // of Gaussians, over all nodes
	rough := p.settings.Langevin && r.K > 12 && float64(layout.Nodes)*float64(r.K*r.K)/2 > manyPairs
	for side := range r.Sides {
		r.Sides[side].addDirichlets(layout, model.Side(side), r.Variance, rough, a.team)
		if p.settings.Langevin {
			r.Sides[side].widenToValues()
		}
	}
	if whole && !p.samplesBriefly() {
		rng := rand.New(rand.NewPCG(p.settings.Seed^skewStreams, 0))
		r.widenTowards(laplace.SkewedMean(a.evaluator, full, r.Optimum, rng), p.model, full, a.team)
	}
	return nil
}

// fromWhole reads every variance off the whole covariance.
func (a *approximation) fromWhole(full laplace.Root) {
	r := a.result
	r.Source = Laplace
	full.Variances(r.Variance)
	overNodes(a.team, r.Nodes(), func(first, end int) {
		for node := first; node < end; node++ {
			a.setCentredSD(node, full, 0)
		}
	})
	variances := make([]float64, len(a.contrasts))
	a.team.Run(len(variances), func(i, _ int) { variances[i] = full.Variance(a.contrasts[i]) })
	r.setGlobalIntervals(a.model, a.contrasts, variances)
}

// fromBlocks takes each node's variances from its own block of the Hessian, and probes for those of W and H.
func (a *approximation) fromBlocks(ctx context.Context) error {
	r, layout := a.result, a.model.Layout()
	r.Source = PerNodeLaplace
	repaired := laplace.EachNode(ctx, a.model, a.evaluator, r.Optimum, func(node int, own laplace.Root) {
		first := node * layout.NodeSize
		own.Variances(r.Variance[first:][:layout.NodeSize])
		a.setCentredSD(node, own, first)
	})
	a.report(0.35)
	budget := laplace.ProbeBudget(a.model)
	variances, curved, err := laplace.Probe(ctx, a.model, r.Optimum, a.contrasts, budget, a.team.Threads())
	if err != nil {
		return err
	}
	r.setGlobalIntervals(a.model, a.contrasts, variances)

	// A large fit stops a hair short of its peak, which leaves the odd node on a slope.
	switch {
	case layout.Size <= laplace.FullLimit || repaired > layout.Nodes/1000:
		r.Warnings = append(r.Warnings, notPositiveDefinite)
	case !curved && !a.settings.Langevin: // with it, the result's note says as much of all the intervals
		r.Warnings = append(r.Warnings, roughGlobals)
	}
	return nil
}

// setCentredSD reads a node's from a covariance that begins at that parameter.
func (a *approximation) setCentredSD(node int, covariance laplace.Root, first int) {
	k := a.result.K
	for side, memberships := range a.result.Sides {
		sd := memberships.CentredSD[node*k:][:k]
		covariance.CentredVariances(sd, a.model.Layout().Membership(model.Side(side), node)-first)
		for c, variance := range sd {
			sd[c] = math.Sqrt(variance)
		}
	}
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
