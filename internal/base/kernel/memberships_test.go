package kernel

import (
	"math"
	"slices"
	"testing"
)

// eachGrouping runs test at every level on n groups of k entries, step apart.
func eachGrouping(t *testing.T, test func(f *fixture, n, k, step int)) {
	eachLevel(t, func(f *fixture) {
		for k := 1; k <= 35; k++ {
			for _, n := range []int{0, 1, 2, 401} {
				test(f, n, k, k)
				test(f, n, k, 2*k+2)
			}
		}
	})
}

func TestSoftmaxAndItsGradient(t *testing.T) {
	eachGrouping(t, func(f *fixture, n, k, step int) {
		stride, size := Stride(k), extent(n, k, step)
		raw, dst := f.uniform(size, -20, 20), f.numbers(size)
		u, byU, factors := f.numbers(n*stride), f.numbers(n*stride), f.numbers(n)
		wantU, wantDst, squares := make([]float64, n*stride), slices.Clone(dst), 0.0
		for i := range n {
			x, shares, slopes := raw[i*step:], wantU[i*stride:], byU[i*stride:]
			sum := sumOf(k, func(c int) float64 { return math.Exp(x[c]) })
			shift := float64(f.IntN(3)-1) * 1000 // overflows a naive softmax
			for c := range k {
				shares[c] = math.Exp(x[c]) / sum
				x[c] += shift
			}
			for c := range k {
				wantDst[i*step+c] = shares[c]*slopes[c] - 0.5*x[c] - sumOf(k, func(d int) float64 { return shares[c] * shares[d] * slopes[d] })
				squares += x[c] * x[c]
			}
		}
		SoftmaxOf(u, raw, k, step)
		f.allNear("SoftmaxOf", u, wantU)
		f.near("squares", SoftmaxGradient(dst, raw, u, byU, k, step, 0.5), squares, 1e-12)
		f.allNear("SoftmaxGradient", dst, wantDst)
		ScaleRows(byU, u, factors, k)
		f.allNear("ScaleRows", byU, tabulate(n*stride, func(i int) float64 { return u[i] * factors[i/stride] }))

		for i := range n {
			copy(u[i*stride:][:k], raw[i*step:])
		}
		SoftmaxOf(u, u, k, stride)
		f.allNear("in place", u, wantU)
	})
}

func TestSoftmaxSolveInvertsItsMatrix(t *testing.T) {
	const precision = 0.3
	eachGrouping(t, func(f *fixture, n, k, step int) {
		size := n * step
		want, u, c := f.numbers(size), f.uniform(size, 0, 1), f.uniform(size, 0, 5)
		r := f.numbers(size)
		copy(r, want)
		for at := 0; at < size; at += step {
			x, u, c := want[at:], u[at:][:k], c[at:]
			Scale(u, 1/sumOf(k, func(i int) float64 { return u[i] }), u)
			mean := Dot(u, x)
			total := sumOf(k, func(i int) float64 { return c[i] * (x[i] - mean) })
			for i := range k {
				r[at+i] = c[i]*(x[i]-mean) - u[i]*total + precision*x[i]
			}
		}
		SoftmaxSolve(r, r, u, tabulate(size, func(i int) float64 { return 1 / (c[i] + precision) }), k, step, precision)
		f.allNear("SoftmaxSolve", r, want)
	})
}
