package inference

import (
	"math"
	"slices"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// Essentials returns the result without the columns that follow from the others
// at once, which are half of a large one. It is for storing, and shares the rest
// with r. [Problem.Restore] makes it whole again.
func (r *Result) Essentials() *Result {
	essentials := *r
	essentials.Sides = slices.Clone(r.Sides)
	for side := range essentials.Sides {
		m := &essentials.Sides[side]
		m.Mu, m.SD, m.Alpha, m.AlphaPaper = nil, nil, nil, nil
		if r.Source != Sampled {
			m.Value = nil
		}
	}
	return &essentials
}

// Restore gives the [Result.Essentials] of one of this problem's results their other columns back.
func (p *Problem) Restore(r *Result, threads int) error {
	if err := p.checkFit(r); err != nil || r.Pooled != nil {
		return err
	}
	team := parallel.NewTeam(max(threads, 1))
	defer team.Close()
	layout := p.model.Layout()
	atOptimum := newMemberships(layout)
	setMemberships(atOptimum, layout, r.Optimum, team)
	for side, shares := range atOptimum {
		m := &r.Sides[side]
		if r.Source != Sampled {
			m.Value = shares
		}
		m.Mu = sideOf(r.Optimum, layout, model.Side(side))
		if r.Variance == nil {
			continue
		}
		m.SD = sideOf(r.Variance, layout, model.Side(side))
		for i, variance := range m.SD {
			m.SD[i] = math.Sqrt(variance)
		}
		if r.K > 1 {
			m.Alpha = matchDirichlets(shares, m.CentredSD, r.K, team)
			m.AlphaPaper = matchDirichlets(shares, m.SD, r.K, team)
		}
	}
	return nil
}

// sideOf copies one side's raw memberships out of a vector that is laid out as the parameters are.
func sideOf(vector []float64, layout *model.Layout, side model.Side) []float64 {
	k := layout.K
	column := kernel.Floats(layout.Nodes * k)
	for node := range layout.Nodes {
		copy(column[node*k:][:k], vector[layout.Membership(side, node):])
	}
	return column
}

// matchDirichlets is matchDirichlet for every node.
func matchDirichlets(shares, sd []float64, k int, team *parallel.Team) []float64 {
	alpha := kernel.Floats(len(shares))
	overNodes(team, len(shares)/k, func(first, end int) {
		for at := first * k; at < end*k; at += k {
			matchDirichlet(alpha[at:][:k], shares[at:][:k], sd[at:][:k])
		}
	})
	return alpha
}
