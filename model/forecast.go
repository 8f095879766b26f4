package model

import (
	"math"
	"math/rand/v2"
)

// A Forecast is the distribution of one value, in the data's units.
type Forecast struct {
	column      *column
	mean, scale float64 // on the model's scale
}

// Mean returns the expected value; for a binary value, its probability.
func (f Forecast) Mean() float64 {
	c := f.column
	switch {
	case c.family == binaryRate:
		return chanceOfTie(f.mean)
	case c.logarithmic:
		return c.original(f.mean) * math.Exp(f.spread()/2)
	}
	return c.original(f.mean)
}

// spread is the variance in the data's units, or in those of their logarithms.
func (f Forecast) spread() float64 {
	return f.column.unit * f.column.unit * f.column.variance(f.mean, f.scale)
}

// Variance returns the variance.
func (f Forecast) Variance() float64 {
	mean := f.Mean()
	switch {
	case f.column.family == binaryRate:
		return mean * (1 - mean)
	case f.column.logarithmic:
		return mean * mean * math.Expm1(f.spread())
	}
	return f.spread()
}

// LogDensity returns the log-density of a value.
func (f Forecast) LogDensity(value float64) float64 {
	c := f.column
	density := c.logDensity(c.standard(value), constant(f.mean), constant(f.scale)).Real
	if c.link != identityLink {
		return density
	}
	return density + c.logJacobian(value)
}

// Draw draws a value.
func (f Forecast) Draw(rng *rand.Rand) float64 {
	if f.column.family == binaryRate {
		return indicator(rng.Float64() < f.Mean())
	}
	return f.column.original(f.column.draw(rng, f.mean, f.scale))
}
