package kernel

import (
	"slices"
	"testing"
)

// eachStride runs test at every level, for strides on both sides of each
// kernel's limits.
func eachStride(t *testing.T, test func(f *fixture, n, stride int)) {
	eachLevel(t, func(f *fixture) {
		for stride := 4; stride <= 72; stride += 4 {
			for _, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 30, 401} {
				test(f, n, stride)
			}
		}
	})
}

func TestMulRowsAndGram(t *testing.T) {
	eachStride(t, func(f *fixture, n, s int) {
		dst, a, b := f.numbers(n*s), f.numbers(n*s), f.numbers(s*s)
		want := tabulate(n*s, func(i int) float64 {
			return dst[i] + sumOf(s, func(k int) float64 { return a[i/s*s+k] * b[k*s+i%s] })
		})
		MulRows(dst, a, b, s)
		f.allNear("MulRows", dst, want)

		want = tabulate(s*s, func(i int) float64 {
			return b[i] + sumOf(n, func(r int) float64 { return a[r*s+i/s] * dst[r*s+i%s] })
		})
		Gram(b, a, dst, s)
		f.allNear("Gram", b, want)
	})
}

func TestPairs(t *testing.T) {
	const nodes = 7
	eachStride(t, func(f *fixture, n, s int) {
		from, to := make([]int32, n), make([]int32, n)
		for e := range from {
			from[e], to[e] = f.Int32N(nodes), f.Int32N(nodes)
			if e > 0 && f.IntN(3) > 0 {
				from[e] = from[e-1]
			}
		}
		x, y, gx, gy := f.numbers(nodes*s), f.numbers(nodes*s), f.numbers(nodes*s), f.numbers(nodes*s)
		m, d, gathered := f.numbers(n), f.numbers(n), f.numbers(nodes*s)
		copy(gathered, gx)
		wantM, wantX, wantY := make([]float64, n), slices.Clone(gx), slices.Clone(gy)
		for e := range from {
			for c := range s {
				i, j := int(from[e])*s+c, int(to[e])*s+c
				wantM[e] += x[i] * y[j]
				wantX[i] += d[e] * y[j]
				wantY[j] += d[e] * x[i]
			}
		}
		PairDots(m, x, y, from, to, s)
		f.allNear("PairDots", m, wantM)
		PairSpread(gx, gy, x, y, d, from, to, s)
		f.allNear("PairSpread's gx", gx, wantX)
		f.allNear("PairSpread's gy", gy, wantY)
		PairGather(gathered, y, d, from, to, s)
		f.allNear("PairGather", gathered, wantX)

		for e := range from {
			PairDots(d[e:], x, y, from[e:e+1], to[e:], s)
		}
		if !slices.Equal(d, m) {
			f.Fatal("a pair's product depends on its place in the batch")
		}
	})
}
