package laplace

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// FullLimit is the most parameters for which the whole Hessian is inverted.
const FullLimit = 3000

// A Root is the lower-triangular M with covariance = M'M: the inverse of the
// precision's Cholesky factor. What stands above its diagonal means nothing.
type Root struct {
	entries []float64
	size    int
}

// NewRoot overwrites a precision with its root, and reports whether it was positive definite.
func NewRoot(precision []float64, size int, team *parallel.Team) (Root, bool) {
	if !kernel.Cholesky(precision, size, team) {
		return Root{}, false
	}
	kernel.InvertLower(precision, size, team)
	return Root{precision, size}, true
}

// row returns a row up to the diagonal.
func (m Root) row(r int) []float64 { return m.entries[r*m.size:][:r+1] }

// Variances writes the covariance's diagonal.
func (m Root) Variances(dst []float64) {
	clear(dst)
	for r := range m.size {
		for i, x := range m.row(r) {
			dst[i] += x * x
		}
	}
}

// CentredVariances writes the variances of the parameters from start on, once their mean is removed.
func (m Root) CentredVariances(dst []float64, start int) {
	clear(dst)
	k := len(dst)
	for r := start; r < m.size; r++ {
		row := m.row(r)[start:min(r+1, start+k)]
		mean := 0.0
		for _, x := range row {
			mean += x
		}
		mean /= float64(k)
		for c, x := range row {
			dst[c] += (x - mean) * (x - mean)
		}
		for c := len(row); c < k; c++ {
			dst[c] += mean * mean
		}
	}
}

// Block writes the lower triangle of the covariance of k parameters from start on.
func (m Root) Block(dst []float64, start, k int) {
	clear(dst)
	for r := start; r < m.size; r++ {
		row := m.row(r)[start:min(r+1, start+k)]
		for i, x := range row {
			sums := dst[i*k:][:i+1]
			for j, y := range row[:i+1] {
				sums[j] += x * y
			}
		}
	}
}

// Variance returns the variance of a contrast.
func (m Root) Variance(c Contrast) (sum float64) {
	for r := c.Start; r < m.size; r++ {
		row := m.row(r)[c.Start:min(r+1, c.Start+len(c.Weights))]
		x := floats.Dot(row, c.Weights[:len(row)])
		sum += x * x
	}
	return sum
}

// Full returns the root of the whole Laplace covariance, unless the Hessian
// is too large or not positive definite.
func Full(m *model.Model, evaluator *model.Evaluator, theta []float64, team *parallel.Team) (Root, bool) {
	if m.Layout().Size > FullLimit {
		return Root{}, false
	}
	return NewRoot(evaluator.Precision(theta), m.Layout().Size, team)
}

// Size returns the number of parameters.
func (m Root) Size() int { return m.size }

// Colour turns a standard Gaussian vector into one with the covariance, in place.
func (m Root) Colour(z []float64) { kernel.LowerMulT(z, m.entries, z, m.size) }

// Covariance returns the whole covariance, row-major. It uses up the root.
func (m Root) Covariance(ctx context.Context, team *parallel.Team) ([]float64, error) {
	// Transposed, the root's columns are contiguous, and an entry of the covariance is the product of two.
	n := m.size
	for r := range n {
		for c, x := range m.row(r) {
			m.entries[c*n+r] = x
		}
	}
	covariance := make([]float64, n*n)
	const band = 16
	team.Run((n+band-1)/band, func(b, _ int) {
		for j := b * band; j < n && ctx.Err() == nil; j++ {
			for i := b * band; i < (b+1)*band && i <= j; i++ {
				x := kernel.Dot(m.entries[i*n+j:(i+1)*n], m.entries[j*n+j:(j+1)*n])
				covariance[i*n+j], covariance[j*n+i] = x, x
			}
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return covariance, nil
}
