package model

import (
	"math"
	"math/rand/v2"
)

// Gaussian describes real numbers.
var Gaussian = register("gaussian", &family{
	rank:       4,
	title:      "Gaussian",
	about:      "real numbers that scatter evenly about a mean",
	domain:     "a finite number",
	admits:     func(float64) bool { return true },
	metric:     RMSE,
	link:       identityLink,
	scaled:     true,
	logDensity: gaussianLogDensity,
	draw:       drawGaussian,
	variance:   gaussianVariance,
	shortcut:   &gaussianShortcut,
})

var logRootTwoPi = math.Log(2*math.Pi) / 2

func gaussianLogDensity(y float64, mean, sigma number) number {
	z := div(sub(constant(y), mean), sigma)
	return sub(times(-0.5, mul(z, z)), add(log(sigma), constant(logRootTwoPi)))
}

func drawGaussian(rng *rand.Rand, mean, sigma float64) float64 { return mean + sigma*rng.NormFloat64() }

func gaussianVariance(_, sigma float64) float64 { return sigma * sigma }
