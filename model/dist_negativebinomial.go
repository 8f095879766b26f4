package model

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// NegativeBinomial describes counts with the variance mean + dispersion × mean².
var NegativeBinomial = register("negative-binomial", &family{
	rank:   5,
	title:  "negative binomial",
	about:  "counts that vary more than a Poisson allows",
	domain: "a count",
	admits: isCount,
	metric: MAE,
	link:   expLink,
	scaled: true,
	logDensity: func(y float64, mean, dispersion number) number {
		size := div(constant(1), dispersion)
		odds := mul(mean, dispersion)
		density := mul(sub(constant(-y), size), log(add(constant(1), odds)))
		if y == 0 {
			return density
		}
		ways := sub(logGamma(add(size, constant(y))), add(logGamma(size), constant(logFactorial(y))))
		return add(add(density, ways), times(y, log(odds)))
	},
	draw: func(rng *rand.Rand, mean, dispersion float64) float64 {
		// It is a Poisson count whose rate has a gamma-distributed factor of mean 1.
		factor := distuv.Gamma{Alpha: 1 / dispersion, Beta: 1 / dispersion, Src: rng}.Rand()
		return drawCount(rng, mean*factor)
	},
	variance: func(mean, dispersion float64) float64 { return mean + dispersion*mean*mean },
})

// logGamma is log Γ. Its derivatives are the digamma and trigamma functions.
func logGamma(a number) number {
	if !(a.Real > 0) || math.IsInf(a.Real, 0) {
		return constant(math.NaN())
	}
	value, _ := math.Lgamma(a.Real)
	trigamma := 0.0
	if a.E1mag*a.E2mag != 0 {
		trigamma = mathext.Zeta(2, a.Real)
	}
	return lift(a, value, mathext.Digamma(a.Real), trigamma)
}
