package kernel

import (
	"math"
	"testing"
)

func TestVectorOperations(t *testing.T) {
	eachLength(t, func(f *fixture, n int) {
		dst, x, y := f.numbers(n), f.numbers(n), f.numbers(n)
		f.near("Dot", Dot(x, y), sumOf(n, func(i int) float64 { return x[i] * y[i] }), 1e-12)

		want := tabulate(n, func(i int) float64 { return dst[i] + 3*x[i] })
		Axpy(dst, 3, x)
		f.allNear("Axpy", dst, want)

		want = tabulate(n, func(i int) float64 { return 5*dst[i] + y[i] })
		AxpyTo(dst, 5, dst, y)
		f.allNear("AxpyTo", dst, want)

		want = tabulate(n, func(i int) float64 { return min(max(dst[i], -2), 2) })
		f.near("ClampDot", ClampDot(dst, 2, y), sumOf(n, func(i int) float64 { return want[i] * y[i] }), 1e-12)
		f.allNear("ClampDot's dst", dst, want)

		Scale(dst, 7, x)
		f.allNear("Scale", dst, tabulate(n, func(i int) float64 { return 7 * x[i] }))
		Mul(dst, x, y)
		f.allNear("Mul", dst, tabulate(n, func(i int) float64 { return x[i] * y[i] }))
	})
}

func TestSinglePrecision(t *testing.T) {
	eachLength(t, func(f *fixture, n int) {
		dst, x, y := f.numbers(n), f.numbers(n), f.numbers(n)
		single := make([]float32, n+1)
		Round32(single[:n], x)
		rounded := func(i int) float64 { return float64(float32(x[i])) }
		f.near("the entry after Round32's", float64(single[n]), 0, 0)
		f.near("Dot32", Dot32(single[:n], y), sumOf(n, func(i int) float64 { return rounded(i) * y[i] }), 1e-12)
		want := tabulate(n, func(i int) float64 { return dst[i] + 3*rounded(i) })
		Axpy32(dst, 3, single)
		f.allNear("Axpy32", dst, want)
	})
}

// requireUlps applies kernel in place and compares it with the library's function.
func (f *fixture) requireUlps(kernel func(dst, src []float64), exact func(float64) float64, x []float64) {
	want := tabulate(len(x), func(i int) float64 { return exact(x[i]) })
	kernel(x, x)
	for i, w := range want {
		if !(math.Abs(x[i]-w) <= 3*0x1p-52*math.Abs(w)) {
			f.Fatalf("got %v, want %v", x[i], w)
		}
	}
}

func TestExpAndLogAreAccurate(t *testing.T) {
	eachLength(t, func(f *fixture, n int) {
		for _, reach := range []float64{1e-9, 1, 700} {
			x := f.uniform(n, -reach, reach)
			f.requireUlps(Exp, math.Exp, x)
			f.requireUlps(Log, math.Log, x)
		}
	})
}

func TestExpAndLogAtTheEdges(t *testing.T) {
	inf, nan := math.Inf(1), math.NaN()
	cases := []struct {
		kernel  func(dst, src []float64)
		x, want []float64
	}{
		{Exp, []float64{0, -inf, inf, nan, -800, 800, -1e300, 1e300, 709.7, -1074 * math.Ln2},
			[]float64{1, 0, inf, nan, 0, inf, 0, inf, 1.6549840276802644e308, 0x1p-1074}},
		{Log, []float64{1, 0, math.Copysign(0, -1), inf, -inf, nan, -1, -1e-320, 0x1p-1074, math.MaxFloat64},
			[]float64{0, -inf, -inf, inf, nan, nan, nan, nan, -1074 * math.Ln2, 1024 * math.Ln2}},
	}
	eachLevel(t, func(f *fixture) {
		for _, c := range cases {
			got := make([]float64, len(c.x))
			c.kernel(got, c.x)
			for i, want := range c.want {
				same := got[i] == want || math.IsNaN(got[i]) && math.IsNaN(want) || math.Abs(got[i]/want-1) < 1e-15
				if !same {
					f.Errorf("at %v: got %v, want %v", c.x[i], got[i], want)
				}
			}
		}
	})
}

func TestCombineAndDistribute(t *testing.T) {
	eachLength(t, func(f *fixture, n int) {
		for terms := range 6 {
			ld := n + f.IntN(3)
			size := extent(terms, n, ld)
			dst, coef, cols := f.numbers(n), f.numbers(terms), f.numbers(size)
			Combine(dst, coef, cols, ld)
			f.allNear("Combine", dst, tabulate(n, func(j int) float64 {
				return sumOf(terms, func(k int) float64 { return coef[k] * cols[k*ld+j] })
			}))

			gcoef, gcols, d := f.numbers(terms), f.numbers(size), f.numbers(n)
			wantCoef := tabulate(terms, func(k int) float64 {
				return gcoef[k] + sumOf(n, func(j int) float64 { return d[j] * cols[k*ld+j] })
			})
			wantCols := tabulate(size, func(i int) float64 {
				if i%ld >= n {
					return gcols[i]
				}
				return gcols[i] + coef[i/ld]*d[i%ld]
			})
			Distribute(gcoef, gcols, coef, cols, d, ld)
			f.allNear("gcoef", gcoef, wantCoef)
			f.allNear("gcols", gcols, wantCols)
		}
	})
}
