package model

import (
	"math"

	"piham/internal/base/kernel"
)

// A term is what a list of entries adds to the log-likelihood. With f the
// log-density, most layers are the sum of f(0) over all pairs, corrected by a
// tieTerm where a value is listed and by minus a zeroTerm where none is known.
type term int

const (
	wholeTerm term = iota // f(y)
	tieTerm               // f(y) - f(0)
	zeroTerm              // f(0)
)

// A batch is a run of entries of one column.
type batch struct {
	slope, mean, y []float64
	zero, scale    float64 // a 0 of the data on the model's scale; σ or the dispersion
}

// A termFunc sums a term over a batch. It writes each entry's derivative by
// its mean to slope, and returns the sum with its derivative by the scale.
type termFunc func(b batch) (sum, byScale float64)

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

var poissonShortcut = shortcut{
	background: linear,
	terms: [3]termFunc{
		tieTerm:  func(b batch) (float64, float64) { return kernel.PoissonTies(b.slope, b.mean, b.y), 0 },
		zeroTerm: minusMeans,
	},
	constant: func(y float64) float64 { return -logFactorial(y) },
}

var binaryRateShortcut = shortcut{
	background: linear,
	terms: [3]termFunc{
		tieTerm:  func(b batch) (float64, float64) { return kernel.BinaryTies(b.slope, b.mean), 0 },
		zeroTerm: minusMeans,
	},
}

var oddsShortcut = shortcut{
	terms: [3]termFunc{
		tieTerm: func(b batch) (float64, float64) { return kernel.OddsTies(b.slope, b.mean), 0 },
	},
	zeros: kernel.NoTies,
}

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

// dual returns one entry's term on dual numbers: the generic path.
func (f *family) dual(t term, y, zero float64, mean, scale number) number {
	switch t {
	case tieTerm:
		return sub(f.logDensity(y, mean, scale), f.logDensity(zero, mean, scale))
	case zeroTerm:
		return f.logDensity(zero, mean, scale)
	default:
		return f.logDensity(y, mean, scale)
	}
}

// sum is the family's termFunc for a term.
func (f *family) sum(t term, b batch) (sum, byScale float64) {
	if f.shortcut != nil && f.shortcut.terms[t] != nil {
		return f.shortcut.terms[t](b)
	}
	for e, mean := range b.mean {
		y := 0.0
		if t != zeroTerm {
			y = b.y[e]
		}
		d := f.dual(t, y, b.zero, number{Real: mean, E1mag: 1}, number{Real: b.scale, E2mag: 1})
		sum, byScale, b.slope[e] = sum+d.Real, byScale+d.E2mag, d.E1mag
	}
	return sum, byScale
}

// sumZeros sums f(0) over the entries of a batch whose mask is 1.
func (f *family) sumZeros(b batch, mask []float64) (sum, byScale float64) {
	if f.shortcut != nil && f.shortcut.zeros != nil {
		return f.shortcut.zeros(b.slope, b.mean, mask), 0
	}
	for e, mean := range b.mean {
		var d number
		if mask[e] != 0 {
			d = f.logDensity(b.zero, number{Real: mean, E1mag: 1}, number{Real: b.scale, E2mag: 1})
		}
		sum, byScale, b.slope[e] = sum+d.Real, byScale+d.E2mag, d.E1mag
	}
	return sum, byScale
}

// bends are a term's derivatives by the mean (m) and by the scale (s).
type bends struct{ m, mm, ms, ss float64 }

func (b bends) times(weight float64) bends {
	return bends{weight * b.m, weight * b.mm, weight * b.ms, weight * b.ss}
}

func (b bends) plus(o bends) bends { return bends{b.m + o.m, b.mm + o.mm, b.ms + o.ms, b.ss + o.ss} }

// bendByMean leaves out the derivatives by the scale.
func (c *column) bendByMean(t term, y, zero, mean, scale float64) bends {
	d := c.dual(t, y, zero, number{Real: mean, E1mag: 1, E2mag: 1}, constant(scale))
	return bends{m: d.E1mag, mm: d.E1E2mag}
}

func (c *column) bends(t term, y, zero, mean, scale float64) bends {
	b := c.bendByMean(t, y, zero, mean, scale)
	if c.estimatesScale {
		// By the parameter s of scale = floor + exp(s), without the term in its first derivative.
		slope := scale - scaleFloor
		b.ms = c.dual(t, y, zero, number{Real: mean, E1mag: 1}, number{Real: scale, E2mag: slope}).E1E2mag
		b.ss = c.dual(t, y, zero, constant(mean), number{Real: scale, E1mag: slope, E2mag: slope}).E1E2mag
	}
	return b
}
