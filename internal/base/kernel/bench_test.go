package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"
)

func random(n int) []float64 {
	r := rand.New(rand.NewPCG(1, uint64(n)))
	return tabulate(n, func(int) float64 { return 0.01 + 0.9*r.Float64() })
}

// compare times run at each level, per item. It reports the quickest round,
// which other work on the machine disturbs least.
func compare(b *testing.B, kernel string, items int, run func()) {
	atEachLevel(func(name string) {
		b.Run(kernel+"/"+name, func(b *testing.B) {
			repeats, best := 1, math.Inf(1)
			for b.Loop() {
				began := time.Now()
				for range repeats {
					run()
				}
				took := time.Since(began)
				best = min(best, float64(took.Nanoseconds())/float64(repeats*items))
				if took < 50*time.Microsecond {
					repeats *= 2
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(best, "ns/item")
		})
	})
}

// BenchmarkKernels compares the levels on data that fit in the cache, with ten
// communities.
func BenchmarkKernels(b *testing.B) {
	const n, k, s = 512, 10, 12
	d, m, y, ones := random(n), random(n), random(n), tabulate(n, func(int) float64 { return 1 })
	compare(b, "Dot", n, func() { Dot(m, y) })
	compare(b, "Axpy", n, func() { Axpy(d, 1e-9, m) })
	compare(b, "Exp", n, func() { Exp(d, m) })
	compare(b, "Log", n, func() { Log(d, m) })
	compare(b, "PoissonTies", n, func() { PoissonTies(d, m, y) })
	compare(b, "BinaryTies", n, func() { BinaryTies(d, m) })
	compare(b, "NoTies", n, func() { NoTies(d, m, ones) })

	u, v, gu, gv, w := random(n*s), random(n*s), random(n*s), random(n*s), random(s*s)
	compare(b, "SoftmaxOf", n, func() { SoftmaxOf(gu, u, k, k+1) })
	compare(b, "SoftmaxGradient", n, func() { SoftmaxGradient(gu, gv, u, v, k, k+1, 0.1) })
	compare(b, "SoftmaxSolve", n, func() { SoftmaxSolve(gu[:n*(k+1)], gv, u, v, k, k+1, 0.1) })
	compare(b, "MulRows", n, func() { MulRows(gu, u, w, s) })
	compare(b, "Gram", n, func() { Gram(w, u, v, s) })
	compare(b, "Combine", n, func() { Combine(d, m[:k], u, n) })
	compare(b, "Distribute", n, func() { Distribute(w, gu, m[:k], u, y, n) })

	from, to := randomPairs(n, 10*n)
	weights := random(len(from))
	compare(b, "PairDots", len(from), func() { PairDots(weights, u, v, from, to, s) })
	compare(b, "PairSpread", len(from), func() { PairSpread(gu, gv, u, v, weights, from, to, s) })

	for _, size := range []int{10, 1250} {
		source, a := random(size*size), make([]float64, size*size)
		for i := range size {
			source[i*size+i] += float64(size)
		}
		compare(b, fmt.Sprint("CholeskyAndInverse", size), 1, func() {
			copy(a, source)
			Cholesky(a, size, nil)
			InvertLower(a, size, nil)
		})
	}
}

// randomPairs returns pairs with ascending sources and random targets.
func randomPairs(nodes, pairs int) (from, to []int32) {
	r := rand.New(rand.NewPCG(1, 2))
	from, to = make([]int32, pairs), make([]int32, pairs)
	for e := range from {
		from[e], to[e] = int32(e*nodes/pairs), int32(r.IntN(nodes))
	}
	return from, to
}

// BenchmarkBandwidth sets the pass over ties, on a million nodes whose ties
// have no locality, beside loops that only stream through the same memory. It
// counts the bytes that must cross the bus: whole cache lines, and written
// ones both ways.
func BenchmarkBandwidth(b *testing.B) {
	const nodes, ties, s, batch = 1_000_000, 10_000_000, 12, 512
	var u, v, gu, gv []float64
	for _, x := range []*[]float64{&u, &v, &gu, &gv} {
		*x = Floats(nodes * s)
		copy(*x, random(nodes*s))
	}
	b.Run("read", func(b *testing.B) {
		b.SetBytes(4 * 8 * nodes * s)
		for b.Loop() {
			Dot(u, v)
			Dot(gu, gv)
		}
	})
	b.Run("update", func(b *testing.B) {
		b.SetBytes(6 * 8 * nodes * s)
		for b.Loop() {
			Axpy(gu, 1e-9, u)
			Axpy(gv, 1e-9, v)
		}
	})
	from, to := randomPairs(nodes, ties)
	m := make([]float64, batch)
	atEachLevel(func(name string) {
		b.Run("ties/"+name, func(b *testing.B) {
			const rowLines = 2 * 64
			b.SetBytes(ties*(3*rowLines+8) + 3*8*nodes*s)
			for b.Loop() {
				for e := 0; e+batch <= ties; e += batch {
					PairDots(m, u, v, from[e:e+batch], to[e:], s)
					BinaryTies(m, m)
					PairSpread(gu, gv, u, v, m, from[e:e+batch], to[e:], s)
				}
			}
		})
	})
}
