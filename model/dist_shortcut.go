package model

import (
	"math"

	"piham/internal/base/kernel"
)

// A background says how f(0) is summed over all pairs.
type background int

const (
	everyPair    background = iota // pair by pair
	noBackground                   // not at all: every observed pair is listed
	linear                         // f(0) is minus the mean
	quadratic                      // f(0) is Gaussian
)

// A shortcut holds hand-derived sums. Whatever it lacks comes from dual numbers.
type shortcut struct {
	background background
	terms      [3]termFunc
	// constant is the part of a tieTerm that terms leaves out.
	constant func(y float64) float64
	// zeros sums f(0) over the pairs whose mask is 1.
	zeros func(slope, mean, mask []float64) float64
}

// f(y) - f(0) = y log(rate) - log y!
var poissonShortcut = shortcut{
	background: linear,
	terms: [3]termFunc{
		tieTerm:  func(b batch) (float64, float64) { return kernel.PoissonTies(b.slope, b.mean, b.y), 0 },
		zeroTerm: minusMeans,
	},
	constant: func(y float64) float64 { return -logFactorial(y) },
}

// f(1) - f(0) = log(1 - exp(-rate)) + rate
var binaryRateShortcut = shortcut{
	background: linear,
	terms: [3]termFunc{
		tieTerm:  func(b batch) (float64, float64) { return kernel.BinaryTies(b.slope, b.mean), 0 },
		zeroTerm: minusMeans,
	},
}

// f(1) - f(0) = log(p / (1 - p)), and f(0) = log(1 - p) is no polynomial.
var oddsShortcut = shortcut{
	terms: [3]termFunc{
		tieTerm: func(b batch) (float64, float64) { return kernel.OddsTies(b.slope, b.mean), 0 },
	},
	zeros: kernel.NoTies,
}

// With y₀ for the data's 0, f(y) - f(0) = -(y - y₀)(y + y₀ - 2 mean) / 2σ².
var gaussianShortcut = shortcut{
	background: quadratic,
	terms: [3]termFunc{
		wholeTerm: func(b batch) (float64, float64) {
			kernel.AxpyTo(b.slope, -1, b.mean, b.y)
			return gaussianResiduals(b, float64(len(b.mean)))
		},
		tieTerm: func(b batch) (float64, float64) {
			squares, precision := 0.0, 1/(b.scale*b.scale)
			for e, y := range b.y {
				squares += (y - b.zero) * (y + b.zero - 2*b.mean[e])
				b.slope[e] = (y - b.zero) * precision
			}
			return gaussianSum(squares, 0, b.scale)
		},
		zeroTerm: func(b batch) (float64, float64) {
			for e, mean := range b.mean {
				b.slope[e] = b.zero - mean
			}
			return gaussianResiduals(b, float64(len(b.mean)))
		},
	},
}

func minusMeans(b batch) (sum, byScale float64) {
	copy(b.slope, minusOnes[:])
	return kernel.Dot(b.mean, b.slope), 0
}

// gaussianResiduals finishes a batch whose slopes hold the residuals.
func gaussianResiduals(b batch, count float64) (sum, byScale float64) {
	squares := kernel.Dot(b.slope, b.slope)
	kernel.Scale(b.slope, 1/(b.scale*b.scale), b.slope)
	return gaussianSum(squares, count, b.scale)
}

// gaussianSum returns the log-density of count values with this sum of squared
// residuals, and its derivative by σ.
func gaussianSum(squares, count, sigma float64) (sum, bySigma float64) {
	squares /= sigma * sigma
	return -squares/2 - count*(math.Log(sigma)+logRootTwoPi), (squares - count) / sigma
}
