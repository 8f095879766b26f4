package model

import "math/rand/v2"

// Exponential describes waiting times.
var Exponential = register("exponential", &family{
	rank:   8,
	title:  "exponential",
	about:  "waiting times, of which the shortest are the commonest",
	domain: "above 0",
	admits: func(y float64) bool { return y > 0 },
	metric: RMSE,
	link:   expLink,
	logDensity: func(y float64, mean, _ number) number {
		return sub(div(constant(-y), mean), log(mean))
	},
	draw:     func(rng *rand.Rand, mean, _ float64) float64 { return mean * rng.ExpFloat64() },
	variance: func(mean, _ float64) float64 { return mean * mean },
})
