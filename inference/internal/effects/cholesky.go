package effects

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A cholesky is the lower factor of an information matrix. It skips each term that
// adds nothing to those before it, where gonum's would fail or change their order.
type cholesky struct {
	size  int
	lower []float64
}

// newCholesky factors a lower triangle in place.
func newCholesky(matrix []float64, size int) cholesky {
	const nothing = 1e-4 // in ties
	c := cholesky{size, matrix}
	for i := range size {
		row := matrix[i*size:][:i+1]
		for j := range i {
			if c.skips(j) {
				row[j] = 0
				continue
			}
			row[j] = (row[j] - floats.Dot(row[:j], matrix[j*size:][:j])) / matrix[j*size+j]
		}
		if rest := row[i] - floats.Dot(row[:i], row[:i]); rest > nothing {
			row[i] = math.Sqrt(rest)
		} else {
			clear(row)
		}
	}
	return c
}

func (c cholesky) skips(term int) bool { return c.lower[term*c.size+term] == 0 }

// solve multiplies by the inverse. A skipped term gets 0.
func (c cholesky) solve(b []float64) []float64 {
	x := make([]float64, c.size)
	for i := range x {
		if !c.skips(i) {
			x[i] = (b[i] - floats.Dot(x[:i], c.lower[i*c.size:][:i])) / c.lower[i*c.size+i]
		}
	}
	for i := range slices.Backward(x) {
		if !c.skips(i) {
			x[i] /= c.lower[i*c.size+i]
			floats.AddScaled(x[:i], -x[i], c.lower[i*c.size:][:i])
		}
	}
	return x
}

// addOuter adds weight × v v' to a lower triangle.
func addOuter(lower []float64, weight float64, v []float64) {
	for a, x := range v {
		if x == 0 {
			continue
		}
		x *= weight
		row := lower[a*len(v):][:a+1]
		for b, y := range v[:a+1] {
			row[b] += x * y
		}
	}
}
