package tiecontext

import (
	"slices"

	"piham/inference/internal/logistic"
)

// A Regression is what has been learnt of the context of ties. A nil one covers no pair.
type Regression struct {
	Surroundings *Surroundings
	coefficients [][]float64 // by layer; nil where it has no ties to learn from
}

// Learn first learns from all layers' cases together, with a prior that trusts
// the model alone. Each layer then departs from that as far as its own ties warrant.
func Learn(whole *Surroundings, byLayer [][]logistic.Case) *Regression {
	shared := whole.sharedWidth()
	mean, sd := make([]float64, shared), slices.Repeat([]float64{1}, shared)
	mean[modelOdds], sd[modelOdds], sd[intercept] = 1, 0.5, 3
	common := logistic.Fit(slices.Concat(byLayer...), mean, sd)
	common = append(common, make([]float64, whole.width()-shared)...)

	sd = slices.Repeat([]float64{0.5}, whole.width())
	sd[modelOdds], sd[intercept] = 0.2, 2
	r := &Regression{Surroundings: whole, coefficients: make([][]float64, len(byLayer))}
	for layer, cases := range byLayer {
		if slices.ContainsFunc(cases, func(c logistic.Case) bool { return c.Outcome }) {
			r.coefficients[layer] = logistic.Fit(cases, common, sd)
		}
	}
	return r
}

// Covers reports whether the regression has anything to say of a pair.
func (r *Regression) Covers(layer, from, to int) bool {
	return r != nil && r.coefficients[layer] != nil && from != to
}

// Chance returns the chance of a tie in a covered pair, given the model's.
func (r *Regression) Chance(layer, from, to int, modelChance float64) float64 {
	room := logistic.Features{Values: make([]float64, 0, 32), Ones: make([]int32, 0, 16)} // on the stack
	return logistic.Chance(r.coefficients[layer], r.Surroundings.Describe(room, layer, from, to, modelChance))
}
