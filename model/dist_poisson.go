package model

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// Poisson describes counts whose variance is near their mean.
var Poisson = register("poisson", &family{
	rank:   2,
	title:  "Poisson",
	about:  "counts whose variance is about their mean",
	domain: "a count",
	admits: isCount,
	metric: MAE,
	link:   expLink,
	logDensity: func(y float64, rate, _ number) number {
		if y == 0 {
			return times(-1, rate)
		}
		return sub(times(y, log(rate)), add(rate, constant(logFactorial(y))))
	},
	draw:     func(rng *rand.Rand, rate, _ float64) float64 { return drawCount(rng, rate) },
	variance: func(rate, _ float64) float64 { return rate },
	shortcut: &poissonShortcut,
})

func drawCount(rng *rand.Rand, rate float64) float64 {
	if !(rate > 0) {
		return 0
	}
	const largest = 1e15 // keeps the draw finite and whole
	return distuv.Poisson{Lambda: min(rate, largest), Src: rng}.Rand()
}
