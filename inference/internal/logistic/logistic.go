// Package logistic fits a weighted logistic regression with Gaussian priors.
package logistic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"piham/internal/base/kernel"
)

// A Case is one observation.
type Case struct {
	Features []float64
	Outcome  bool
	Weight   float64
}

// Chance returns the probability of the outcome.
func Chance(coefficients, features []float64) float64 {
	return 1 / (1 + math.Exp(-kernel.Dot(coefficients, features[:len(coefficients)])))
}

// Fit returns the most probable coefficients, by Newton's method, under priors
// with these means and standard deviations. It uses as many features as there are means.
func Fit(cases []Case, mean, sd []float64) []float64 {
	const maxSteps, longestStep, tolerance = 50, 3, 1e-4
	n := len(mean)
	coefficients, next := slices.Clone(mean), make([]float64, n)
	value := logPosterior(cases, coefficients, mean, sd)
	for range maxSteps {
		gradient, precision := make([]float64, n), make([]float64, n*n)
		for i := range n {
			precision[i*n+i] = 1 / (sd[i] * sd[i])
			gradient[i] = (mean[i] - coefficients[i]) * precision[i*n+i]
		}
		for _, c := range cases {
			p, x := Chance(coefficients, c.Features), c.Features[:n]
			residual := -p
			if c.Outcome {
				residual++
			}
			kernel.Axpy(gradient, c.Weight*residual, x)
			for i, xi := range x {
				if xi != 0 {
					kernel.Axpy(precision[i*n+i:(i+1)*n], c.Weight*p*(1-p)*xi, x[i:])
				}
			}
		}
		var factor mat.Cholesky
		var step mat.VecDense
		if !factor.Factorize(mat.NewSymDense(n, precision)) || factor.SolveVecTo(&step, mat.NewVecDense(n, gradient)) != nil {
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
		against := kernel.Dot(coefficients, c.Features[:len(coefficients)])
		if c.Outcome {
			against = -against
		}
		total -= c.Weight * (max(against, 0) + math.Log1p(math.Exp(-math.Abs(against))))
	}
	return total
}
