package model

import (
	"math"

	"gonum.org/v1/gonum/num/hyperdual"
)

// A number carries a value with its derivatives along two directions, and the
// second derivative along both. So a log-density that is written once, on
// numbers, gives its gradient and Hessian exactly (Fike and Alonso, "The
// development of hyper-dual numbers for exact second-derivative calculations", 2011).
type number = hyperdual.Number

// Arithmetic on numbers, short enough for a density to read as a formula.

func constant(x float64) number        { return number{Real: x} }
func add(a, b number) number           { return hyperdual.Add(a, b) }
func sub(a, b number) number           { return hyperdual.Sub(a, b) }
func mul(a, b number) number           { return hyperdual.Mul(a, b) }
func div(a, b number) number           { return hyperdual.Mul(a, hyperdual.Inv(b)) }
func times(f float64, a number) number { return hyperdual.Scale(f, a) }
func log(a number) number              { return hyperdual.Log(a) }

// lift applies to a the function that has this value and these first two derivatives at a.Real.
func lift(a number, value, slope, second float64) number {
	return number{
		Real:    value,
		E1mag:   slope * a.E1mag,
		E2mag:   slope * a.E2mag,
		E1E2mag: slope*a.E1E2mag + second*a.E1mag*a.E2mag,
	}
}

func logFactorial(y float64) float64 {
	value, _ := math.Lgamma(y + 1)
	return value
}
