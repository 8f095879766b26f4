package inference

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/align"
	"piham/internal/base/parallel"
	"piham/model"
)

// sameOptimum reports whether two log-posteriors differ by no more than two
// climbs of one peak may.
func sameOptimum(best, other float64) bool { return best-other <= max(0.5, 1e-5*math.Abs(best)) }

// goodRestarts keeps the better half of the ranked restarts, and every other
// that falls short of the best by less than the log-posterior varies among
// draws: three of its standard deviations, which are √(parameters / 2).
func goodRestarts(ranked []Restart) []Restart {
	good := min(max((len(ranked)+1)/2, 2), len(ranked))
	floor := ranked[0].LogPosterior - 3*math.Sqrt(float64(len(ranked[0].Theta))/2)
	for good < len(ranked) && ranked[good].LogPosterior >= floor {
		good++
	}
	return ranked[:good]
}

// compareRestarts measures how far the good restarts agree with the best, which r describes.
func (r *Result) compareRestarts(
	ctx context.Context, layout *model.Layout, ranked []Restart, team *parallel.Team,
) error {
	for _, restart := range ranked {
		if sameOptimum(r.LogPosterior, restart.LogPosterior) {
			r.Agreeing++
		}
	}
	good := goodRestarts(ranked)
	r.Good, r.Stability = len(good), make([]float64, r.K)
	if r.Good == 1 {
		floats.AddConst(math.NaN(), r.Stability)
		return nil
	}
	for side := range r.Sides {
		r.Sides[side].Agreement = make([]float64, layout.Nodes)
	}
	other := newMemberships(layout)
	for _, restart := range good[1:] {
		if err := ctx.Err(); err != nil {
			return err
		}
		setMemberships(other, layout, restart.Theta, team)
		r.countAgreement(other)
	}
	for c := range r.Stability {
		r.Stability[c] /= float64(r.Good - 1)
	}
	for _, side := range r.Sides {
		for node, others := range side.Agreement {
			side.Agreement[node] = (1 + others) / float64(r.Good)
		}
	}
	return nil
}

// countAgreement adds one restart's votes to Agreement, and to Stability the
// Jaccard index of each community and its match: Σ min / Σ max of the memberships.
func (r *Result) countAgreement(other [][]float64) {
	k := r.K
	matches := align.Find(r.memberships(), other, k).Sides
	both, either := make([]float64, k), make([]float64, k)
	for side, ours := range r.Sides {
		match := matches[side]
		for node, strongest := range ours.Strongest {
			theirs := other[side][node*k:][:k]
			// Memberships that are level but for rounding contradict nothing.
			const level = 1e-3
			if theirs[match[strongest]] >= floats.Max(theirs)-level {
				ours.Agreement[node]++
			}
			for c, share := range ours.Value[node*k:][:k] {
				both[c] += min(share, theirs[match[c]])
				either[c] += max(share, theirs[match[c]])
			}
		}
	}
	for c := range r.Stability {
		r.Stability[c] += both[c] / max(either[c], math.SmallestNonzeroFloat64)
	}
}
