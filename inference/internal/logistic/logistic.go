// Package logistic fits a weighted logistic regression with Gaussian priors.
package logistic

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"piham/internal/base/kernel"
)

// Features describe one observation: some numbers, and after them many
// indicators, of which few are 1.
type Features struct {
	Values []float64
	Ones   []int32 // the places, counted over all features, of the indicators that are 1; in order
}

// logOdds ignores the indicators that have no coefficient.
func (x Features) logOdds(coefficients []float64) float64 {
	sum := kernel.Dot(x.Values, coefficients[:len(x.Values)])
	for _, i := range x.onesBelow(len(coefficients)) {
		sum += coefficients[i]
	}
	return sum
}

func (x Features) onesBelow(limit int) []int32 {
	end := len(x.Ones)
	for end > 0 && int(x.Ones[end-1]) >= limit {
		end--
	}
	return x.Ones[:end]
}

// addTo adds slope × x to a gradient, and curvature × x x' to the upper triangle of a precision.
func (x Features) addTo(gradient, precision []float64, slope, curvature float64) {
	n, values, ones := len(gradient), len(x.Values), x.onesBelow(len(gradient))
	kernel.Axpy(gradient[:values], slope, x.Values)
	for i, value := range x.Values {
		if value == 0 {
			continue
		}
		kernel.Axpy(precision[i*n+i:i*n+values], curvature*value, x.Values[i:])
		for _, j := range ones {
			precision[i*n+int(j)] += curvature * value
		}
	}
	for at, i := range ones {
		gradient[i] += slope
		for _, j := range ones[at:] {
			precision[int(i)*n+int(j)] += curvature
		}
	}
}

// A Case is one observation.
type Case struct {
	Features Features
	Outcome  bool
	Weight   float64
}

// Chance returns the probability of the outcome.
func Chance(coefficients []float64, x Features) float64 {
	return 1 / (1 + math.Exp(-x.logOdds(coefficients)))
}

// Fit returns the most probable coefficients, by Newton's method, under priors
// with these means and standard deviations. It ignores the indicators that have no mean.
// If ctx ends, it returns how far it came.
func Fit(ctx context.Context, cases []Case, mean, sd []float64) []float64 {
	const maxSteps, longestStep, tolerance = 50, 3, 1e-4
	n := len(mean)
	coefficients, next := slices.Clone(mean), make([]float64, n)
	value := logPosterior(cases, coefficients, mean, sd)
	for steps := 0; steps < maxSteps && ctx.Err() == nil; steps++ {
		gradient, precision := make([]float64, n), make([]float64, n*n)
		for i := range n {
			precision[i*n+i] = 1 / (sd[i] * sd[i])
			gradient[i] = (mean[i] - coefficients[i]) * precision[i*n+i]
		}
		for _, c := range cases {
			p := Chance(coefficients, c.Features)
			residual := -p
			if c.Outcome {
				residual++
			}
			c.Features.addTo(gradient, precision, c.Weight*residual, c.Weight*p*(1-p))
		}
		var factor mat.Cholesky
		var step mat.VecDense
		if !factor.Factorize(mat.NewSymDense(n, precision)) {
			break
		}
		if factor.SolveVecTo(&step, mat.NewVecDense(n, gradient)) != nil {
			break
		}
		gain := 0.0
		for length := min(1, longestStep/mat.Norm(&step, math.Inf(1))); !(gain > 0) && length > 1e-9; length /= 2 {
			kernel.AxpyTo(next, length, step.RawVector().Data, coefficients)
			gain = logPosterior(cases, next, mean, sd) - value
		}
		if !(gain > tolerance) {
			break
		}
		coefficients, next, value = next, coefficients, value+gain
	}
	return coefficients
}

func logPosterior(cases []Case, coefficients, mean, sd []float64) (total float64) {
	for i, c := range coefficients {
		total -= (c - mean[i]) * (c - mean[i]) / (2 * sd[i] * sd[i])
	}
	for _, c := range cases {
		against := c.Features.logOdds(coefficients)
		if c.Outcome {
			against = -against
		}
		total -= c.Weight * (max(against, 0) + math.Log1p(math.Exp(-math.Abs(against))))
	}
	return total
}
