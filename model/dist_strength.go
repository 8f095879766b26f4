package model

import "math/rand/v2"

// Strength describes weights of ties in any unit. A tie counts as much as
// [TieView.Strengths] says, so neither the unit nor a heavy tail matters, and those
// counts enter a Poisson quasi-likelihood. What it predicts is whether a pair is
// tied. Only the default model has it, and only for layers.
var Strength = register("strength", &family{
	rank:       3,
	title:      "strength",
	about:      "weights in any unit, which count by rank",
	domain:     "0 or more",
	admits:     func(y float64) bool { return y >= 0 },
	metric:     AUC,
	link:       expLink,
	logDensity: binaryRate.logDensity,
	draw:       func(rng *rand.Rand, rate, _ float64) float64 { return indicator(rng.Float64() < chanceOfTie(rate)) },
	variance:   binaryRate.variance,
})
