package tiecontext

import (
	"context"
	"slices"

	"piham/inference/internal/logistic"
	"piham/internal/base/gauge"
	"piham/internal/base/parallel"
	"piham/model"
)

// A Regression is what has been learnt of the context of ties. A nil one covers no pair.
type Regression struct {
	Surroundings *Surroundings
	coefficients [][]float64 // by kind; nil where it has no ties to learn from
	unasked      [][]float64 // the same for pairs that nobody was asked about; nil where there are none
}

// Learn takes the cases by fold and layer. It first learns from all together, with a prior that
// trusts the model alone. Each kind of tie then departs from that as far as its own ties warrant.
func Learn(ctx context.Context, whole *Surroundings, byFold [][][]logistic.Case, threads int) (*Regression, error) {
	kinds, shared := whole.kinds, whole.sharedWidth()
	byKind, surveyed := make([][]logistic.Case, kinds.count), make([]*model.Layer, kinds.count)
	for layer, kind := range kinds.of {
		for _, cases := range byFold {
			byKind[kind] = append(byKind[kind], cases[layer]...)
		}
		if l := &whole.data.Layers[layer]; l.Unasked != nil {
			surveyed[kind] = l
		}
	}
	// The priors' means and standard deviations. The model's slope is held closest, and the intercept is the freest.
	modelAlone, wide := make([]float64, shared), slices.Repeat([]float64{1}, shared)
	modelAlone[modelOdds], wide[modelOdds], wide[intercept] = 1, 0.5, 3
	common := logistic.Fit(ctx, slices.Concat(byKind...), modelAlone, wide)
	common = append(common, make([]float64, whole.width()-shared)...)
	gauge.Add(ctx, 0.5)

	narrow := slices.Repeat([]float64{0.5}, whole.width())
	narrow[modelOdds], narrow[intercept] = 0.2, 2
	r := &Regression{whole, make([][]float64, kinds.count), make([][]float64, kinds.count)}
	err := parallel.Pool(ctx, threads, kinds.count, func(ctx context.Context, kind int) error {
		defer gauge.Add(ctx, 0.5/float64(kinds.count))
		cases := byKind[kind]
		if !slices.ContainsFunc(cases, func(c logistic.Case) bool { return c.Outcome }) {
			return nil
		}
		r.coefficients[kind] = logistic.Fit(ctx, cases, common, narrow)
		if l := surveyed[kind]; l != nil {
			for i := range cases {
				cases[i].Features = withoutOwnReports(cases[i].Features, l.Directed)
			}
			r.unasked[kind] = logistic.Fit(ctx, cases, modelAlone, wide)
		}
		return ctx.Err()
	})
	return r, err
}

// withoutOwnReports blanks the features that are low merely because the source was
// not asked or, without direction, neither end. It changes the memory of x.
func withoutOwnReports(x logistic.Features, directed bool) logistic.Features {
	for feature := range commonFeatures {
		ofTarget := feature == returned || feature == notReturned || feature == receiverTies
		if feature != intercept && feature != modelOdds && (!ofTarget || !directed) {
			x.Values[feature] = 0
		}
	}
	return logistic.Features{Values: x.Values}
}

// Covers reports whether the regression has anything to say of a pair.
func (r *Regression) Covers(layer, from, to int) bool {
	return r != nil && r.coefficients[r.Surroundings.kinds.of[layer]] != nil && from != to
}

// Chance returns the chance of a tie in a covered pair, given the model's.
func (r *Regression) Chance(layer, from, to int, modelChance float64) float64 {
	s := r.Surroundings
	workspace := logistic.Features{Values: make([]float64, 0, 48), Ones: make([]int32, 0, 16)} // on the stack
	x, l, kind := s.describe(workspace, layer, from, to, modelChance), &s.data.Layers[layer], s.kinds.of[layer]
	if l.Unasked != nil && l.Unasked[from] && (l.Directed || l.Unasked[to]) {
		return logistic.Chance(r.unasked[kind], withoutOwnReports(x, l.Directed))
	}
	return logistic.Chance(r.coefficients[kind], x)
}
