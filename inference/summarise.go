package inference

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// Summarise turns finished restarts, in any order, into a result. The default model pools
// its chains. The dense presets take the best climb, its uncertainty, and how far the others agree.
func (p *Problem) Summarise(ctx context.Context, restarts []Restart, control Control) (*Result, error) {
	restarts = slices.SortedFunc(slices.Values(restarts), func(a, b Restart) int { return a.Index - b.Index })
	if p.settings.Sparse {
		return p.summariseSwept(restarts, control.threads())
	}
	layout := p.model.Layout()
	ranked, err := rankRestarts(restarts, layout.Size)
	if err != nil {
		return nil, err
	}
	team := parallel.NewTeam(control.threads())
	defer team.Close()

	best := ranked[0]
	result := &Result{K: layout.K, LogPosterior: best.LogPosterior, Source: NoIntervals}
	result.Model.Options = p.settings.Model
	for i, restart := range restarts {
		result.Restarts = append(result.Restarts, restart.Outcome)
		if restart.Index == best.Index {
			result.Best = i
		}
	}
	result.setOptimum(layout, best.Theta, p.numbering, team)
	result.setGlobals(p.model)
	if err := result.compareRestarts(ctx, layout, ranked, team); err != nil {
		return nil, err
	}
	result.Warnings = warnings(p.model, result)
	if p.settings.MapOnly {
		return result, ctx.Err()
	}
	return p.withIntervals(ctx, result, control)
}

// rankRestarts returns the restarts that found something, best first; equals keep their order.
func rankRestarts(restarts []Restart, size int) ([]Restart, error) {
	var ranked []Restart
	for _, restart := range restarts {
		if restart.Stop == Diverged || restart.Theta == nil {
			continue
		}
		if len(restart.Theta) != size {
			return nil, fmt.Errorf("restart %d has %d parameters, not %d: it belongs to another fit",
				restart.Index+1, len(restart.Theta), size)
		}
		ranked = append(ranked, restart)
	}
	switch {
	case len(restarts) == 0:
		return nil, errors.New("no restart has finished")
	case len(ranked) == 0:
		return nil, errors.New("no restart reached a finite log-posterior; " +
			"look for extreme values in the data, or choose other distributions")
	}
	slices.SortStableFunc(ranked, func(a, b Restart) int { return cmp.Compare(b.LogPosterior, a.LogPosterior) })
	return ranked, nil
}

// checkFit returns an error unless result came from this problem.
func (p *Problem) checkFit(result *Result) error {
	switch {
	case result == nil || result.K != p.k:
	case p.settings.Sparse && result.Pooled != nil:
		return p.checkStarts(result.Pooled.Starts)
	case !p.settings.Sparse && len(result.Optimum) == p.model.Layout().Size:
		return nil
	}
	return errors.New("the result belongs to another fit")
}

// setOptimum numbers theta's communities, and fills in what follows from it alone.
func (r *Result) setOptimum(layout *model.Layout, theta []float64, numbering func([]int, []float64) []int, team *parallel.Team) {
	k := layout.K
	shares := newMemberships(layout)
	setMemberships(shares, layout, theta, team)
	order := numbering(leadingCommunities(shares, k), communitySizes(shares, k))
	r.Optimum = kernel.Floats(layout.Size)
	layout.Permute(r.Optimum, theta, order)
	setMemberships(shares, layout, r.Optimum, team)

	for side, value := range shares {
		m := Memberships{Value: value, Mu: kernel.Floats(len(value))}
		overNodes(team, layout.Nodes, func(first, end int) {
			for node := first; node < end; node++ {
				copy(m.Mu[node*k:][:k], r.Optimum[layout.Membership(model.Side(side), node):])
			}
		})
		m.Strongest = strongestCommunities(value, k)
		r.Sides = append(r.Sides, m)
	}
}
