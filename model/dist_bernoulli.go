package model

import (
	"math"
	"math/rand/v2"
)

// Bernoulli describes values that are 0 or 1.
var Bernoulli = register("bernoulli", &family{
	rank:   1,
	title:  "Bernoulli",
	about:  "a tie or a trait is there (1) or not (0)",
	domain: "0 or 1",
	admits: func(y float64) bool { return y == 0 || y == 1 },
	metric: AUC,
	link:   logisticLink,
	logDensity: func(y float64, p, _ number) number {
		if y == 0 {
			return log(sub(constant(1), p))
		}
		return log(p)
	},
	draw:     func(rng *rand.Rand, p, _ float64) float64 { return indicator(rng.Float64() < p) },
	variance: func(p, _ float64) float64 { return p * (1 - p) },
	shortcut: &oddsShortcut,
})

// binaryRate is a binary layer under every preset but the paper's. Its mean is a rate, and a
// tie has the probability 1 - exp(-rate): that of a Poisson count above 0.
var binaryRate = &family{
	link: expLink,
	logDensity: func(y float64, rate, _ number) number {
		if y == 0 {
			return times(-1, rate)
		}
		p := chanceOfTie(rate.Real)
		none := math.Exp(-rate.Real)
		return log(lift(rate, p, none, -none))
	},
	variance: func(rate, _ float64) float64 { return rate }, // of the count beneath
	shortcut: &binaryRateShortcut,
}

func chanceOfTie(rate float64) float64 { return -math.Expm1(-rate) }

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
