package marginal

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func ExampleBetaInterval() {
	low, high := BetaInterval(1, 1)
	fmt.Printf("%.4f %.4f\n", low, high)
	// Output: 0.0500 0.9500
}

func TestBetaIntervalLeavesATwentiethOnEachSide(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		a, b := math.Exp(-4+20*rng.Float64()), math.Exp(-4+14*rng.Float64())
		low, _ := BetaInterval(a, b)
		_, high := BetaInterval(b, a)
		if math.Abs(low+high-1) > 1e-12 {
			t.Fatalf("Beta(%v, %v) starts at %v, and its mirror image ends at %v", a, b, low, high)
		}
		if mass := (distuv.Beta{Alpha: a, Beta: b}).CDF(low); low < 1-1e-10 && !(math.Abs(mass-Tail) < 1e-4) {
			t.Fatalf("Beta(%v, %v) has %v below %v", a, b, mass, low)
		}
	}
}

func TestBetaIntervalIsOrderedAtTheExtremes(t *testing.T) {
	extremes := []float64{1e-12, 1e-3, 0.008, 1, 1e6, 1e100}
	for _, a := range extremes {
		for _, b := range extremes {
			if low, high := BetaInterval(a, b); !(0 <= low && low <= high && high <= 1) {
				t.Errorf("Beta(%v, %v): %v to %v", a, b, low, high)
			}
		}
	}
}

func TestOverlapEqualsTheIntegralOfTheLowerDensity(t *testing.T) {
	for _, c := range [][4]float64{{0, 1, 0, 1}, {0, 1, 2, 1}, {0, 1, 0, 3}, {1, 2, -1, 0.2}, {0, 0.3, 0.1, 0.3 + 1e-16}, {-5, 0.4, 5, 0.7}, {0, 0.7, 0, 0.7000000000000001}} {
		p, q := distuv.Normal{Mu: c[0], Sigma: c[1]}, distuv.Normal{Mu: c[2], Sigma: c[3]}
		const step = 1e-3
		want := 0.0
		for x := -20.0; x < 20; x += step {
			want += step * min(p.Prob(x), q.Prob(x))
		}
		if got := MeanOverlap([]Gaussian{NewGaussian(c[0], c[1]), NewGaussian(c[2], c[3])}); !(math.Abs(got-want) < 1e-5) {
			t.Errorf("%v overlap by %v, want %v", c, got, want)
		}
	}
}

func BenchmarkBetaInterval(b *testing.B) {
	b.Run("grid", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			BetaInterval(0.2+float64(i%50), 30)
		}
	})
	b.Run("gonum", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			beta := distuv.Beta{Alpha: 0.2 + float64(i%50), Beta: 30}
			beta.Quantile(Tail)
			beta.Quantile(1 - Tail)
		}
	})
}

func TestTheRoughMeanOverlapIsNearTheExactOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, scatter := range []float64{0, 0.01, 0.03, 0.1, 1} {
		all := []Gaussian{NewGaussian(6, 0.7), NewGaussian(3, 1)}
		for range 38 {
			all = append(all, NewGaussian(scatter*rng.NormFloat64(), 2.8*math.Exp(scatter/4*rng.NormFloat64())))
		}
		want := MeanOverlap(all)
		if got := RoughMeanOverlap(all); !(math.Abs(got-want) < 0.005) {
			t.Errorf("scatter %v: got %v, want %v", scatter, got, want)
		}
	}
}
