package kernel

import (
	"math"

	"piham/internal/base/parallel"
)

// These functions take the lower triangle of a row-major n×n matrix, and
// neither read nor write the entries above the diagonal. Their digits do not
// depend on the team.

// Cholesky replaces a by its Cholesky factor, and reports whether a is
// positive definite. If it is not, a is left part-way.
func Cholesky(a []float64, n int, team *parallel.Team) bool {
	if n <= tileSize {
		return choleskySmall(a, n, n)
	}
	return newTiling(a, n, team).cholesky()
}

// InvertLower replaces l by its inverse.
func InvertLower(l []float64, n int, team *parallel.Team) {
	if n <= tileSize {
		invertSmall(l, n, n)
		return
	}
	newTiling(l, n, team).invert()
}

// LowerMul sets dst to l·x. Dst may be x.
func LowerMul(dst, l, x []float64, n int) {
	for i := n - 1; i >= 0; i-- {
		dst[i] = shortDot(l[i*n:][:i+1], x)
	}
}

// LowerMulT sets dst to l'·x. Dst may be x.
func LowerMulT(dst, l, x []float64, n int) {
	for i := range n {
		c := x[i]
		dst[i] = 0
		shortAxpy(dst[:i+1], c, l[i*n:])
	}
}

func choleskySmall(a []float64, n, ld int) bool {
	for j := range n {
		done := a[j*ld:][:j]
		pivot := a[j*ld+j] - shortDot(done, done)
		if !(pivot > 0) || math.IsInf(pivot, 1) {
			return false
		}
		root := math.Sqrt(pivot)
		a[j*ld+j] = root
		inverse := 1 / root
		for i := j + 1; i < n; i++ {
			a[i*ld+j] = (a[i*ld+j] - shortDot(done, a[i*ld:])) * inverse
		}
	}
	return true
}

func invertSmall(l []float64, n, ld int) {
	for k := range n {
		pivot := l[k*ld:][:k+1]
		inverse := 1 / pivot[k]
		pivot[k] = 1
		scalePlain(pivot, inverse, pivot)
		for i := k + 1; i < n; i++ {
			r := l[i*ld:][:k+1]
			c := -r[k]
			r[k] = 0
			shortAxpy(r, c, pivot)
		}
	}
}

// worthACall is the length from which a vector kernel is quicker than a plain loop.
const worthACall = 12

func shortDot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	if len(a) >= worthACall {
		return dot(a, b)
	}
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}

func shortAxpy(dst []float64, alpha float64, x []float64) {
	x = x[:len(dst)]
	if len(dst) >= worthACall {
		axpyTo(dst, alpha, x, dst)
		return
	}
	for i, v := range x {
		dst[i] += alpha * v
	}
}
