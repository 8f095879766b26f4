package kernel

import (
	"math"
	"testing"
)

// Each case gives a kernel beside one tie's term and derivative.
var tieCases = []struct {
	name   string
	kernel func(d, m, y []float64) float64
	term   func(m, y float64) (value, slope float64)
	most   float64 // of m
	levels int     // of y
}{
	{"PoissonTies", PoissonTies, func(m, y float64) (float64, float64) { return y * math.Log(m), y / m }, 1e6, 5},
	{"BinaryTies", func(d, m, _ []float64) float64 { return BinaryTies(d, m) },
		func(m, _ float64) (float64, float64) { return math.Log(-math.Expm1(-m)) + m, -1 / math.Expm1(-m) }, 1e6, 1},
	{"OddsTies", func(d, m, _ []float64) float64 { return OddsTies(d, m) },
		func(m, _ float64) (float64, float64) { return math.Log(m / (1 - m)), 1 / (m * (1 - m)) }, 1, 1},
	{"NoTies", NoTies, func(m, y float64) (float64, float64) { return y * math.Log1p(-m), -y / (1 - m) }, 1, 2},
}

func TestTies(t *testing.T) {
	for _, c := range tieCases {
		t.Run(c.name, func(t *testing.T) {
			eachLength(t, func(f *fixture, n int) {
				// The narrow ranges drive a product of fractions to either end.
				for _, span := range [][2]float64{{1e-30, c.most}, {1e-3, 1}, {0.2499, 0.25}, {0.2501, 0.2502}, {1 - 1e-12, 1 - 1e-13}} {
					m, y := f.uniform(n, math.Log(span[0]), math.Log(span[1])), f.numbers(n)
					slopes := make([]float64, n)
					want := sumOf(n, func(e int) (value float64) {
						m[e], y[e] = math.Exp(m[e]), float64(f.IntN(c.levels))
						value, slopes[e] = c.term(m[e], y[e])
						return value
					})
					f.near("sum", c.kernel(m, m, y), want, 1e-11)
					f.allNear("derivative", m, slopes)
				}
			})
		})
	}
}

func TestImpossibleTiesAreNotFinite(t *testing.T) {
	eachLevel(t, func(f *fixture) {
		for _, c := range tieCases {
			impossible := []float64{math.NaN(), math.Inf(1), 0, -0.5}
			if c.name == "NoTies" {
				impossible = []float64{math.NaN(), 1, 1.5}
			}
			for _, bad := range impossible {
				m := f.uniform(19, 0.1, 0.9)
				m[1], m[17] = bad, bad // two negative factors must not cancel
				if sum := c.kernel(m, m, f.uniform(19, 1, 1)); !math.IsNaN(sum) && !math.IsInf(sum, 0) {
					f.Errorf("%s with m = %v gives %v", c.name, bad, sum)
				}
			}
		}
	})
}
