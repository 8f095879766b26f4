package nuts_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"piham/inference/internal/dense/nuts"
)

// run tunes a chain and returns its draws, by coordinate.
func run(density nuts.Density, size, count int) (draws [][]float64, acceptance float64, divergences int) {
	const warmup = 300
	state := nuts.NewState(size)
	sampler, rng, x := nuts.New(density, &state, warmup), rand.New(rand.NewPCG(1, 2)), state.Position
	for range warmup {
		sampler.Move(rng)
	}
	draws = make([][]float64, size)
	for range count {
		move := sampler.Move(rng)
		acceptance += move.Acceptance / float64(count)
		if move.Diverged {
			divergences++
		}
		for i := range x {
			draws[i] = append(draws[i], x[i])
		}
	}
	return draws, acceptance, divergences
}

func Example() {
	draws, _, _ := run(func(x, gradient []float64) float64 {
		gradient[0] = 3 - x[0]
		return -(x[0] - 3) * (x[0] - 3) / 2
	}, 1, 20000)
	mean, sd := stat.MeanStdDev(draws[0], nil)
	fmt.Printf("%.1f ± %.1f\n", mean, sd)
	// Output: 3.0 ± 1.0
}

func near(t *testing.T, what string, got, want, slack float64) {
	t.Helper()
	if !(math.Abs(got-want) <= slack) {
		t.Errorf("%s is %.4f, want %.4f", what, got, want)
	}
}

func TestGaussianOfUnequalScales(t *testing.T) {
	sd := func(i int) float64 { return math.Pow(1.08, float64(i-25)) }
	draws, acceptance, divergences := run(func(x, gradient []float64) (sum float64) {
		for i := range x {
			gradient[i] = (sd(i) - x[i]) / (sd(i) * sd(i))
			sum += gradient[i] * (x[i] - sd(i)) / 2
		}
		return sum
	}, 50, 6000)
	ratio := 0.0
	for i, values := range draws {
		mean, spread := stat.MeanStdDev(values, nil)
		near(t, "a mean", mean, sd(i), 0.08*sd(i))
		near(t, "a standard deviation", spread, sd(i), 0.08*sd(i))
		ratio += spread / sd(i) / 50
	}
	near(t, "the mean ratio of the spreads", ratio, 1, 0.008)
	near(t, "the acceptance", acceptance, 0.8, 0.08)
	near(t, "the number of divergences", float64(divergences), 0, 0)
}

// The logarithm of an exponential has the mean −γ, the variance π²/6 and the skewness −1.1395.
func TestSkewedDensity(t *testing.T) {
	draws, _, _ := run(func(x, gradient []float64) float64 {
		gradient[0] = 1 - math.Exp(x[0])
		return x[0] - math.Exp(x[0])
	}, 1, 200000)
	near(t, "the mean", stat.Mean(draws[0], nil), -0.5772, 0.02)
	near(t, "the variance", stat.Variance(draws[0], nil), math.Pi*math.Pi/6, 0.05)
	near(t, "the skewness", stat.Skew(draws[0], nil), -1.1395, 0.08)
}

// With x ~ N(0, 1) and y ~ N(x²/2, 1), y has the mean 1/2 and the variance 3/2.
func TestCurvedDensity(t *testing.T) {
	draws, _, _ := run(func(x, gradient []float64) float64 {
		off := x[1] - x[0]*x[0]/2
		gradient[0], gradient[1] = x[0]*(off-1), -off
		return -(x[0]*x[0] + off*off) / 2
	}, 2, 100000)
	near(t, "the variance of x", stat.Variance(draws[0], nil), 1, 0.04)
	near(t, "the mean of y", stat.Mean(draws[1], nil), 0.5, 0.03)
	near(t, "the variance of y", stat.Variance(draws[1], nil), 1.5, 0.1)
}

func TestAWallDivergesAndIsNeverCrossed(t *testing.T) {
	draws, _, divergences := run(func(x, gradient []float64) float64 {
		if gradient[0] = -x[0]; x[0] < -1 {
			return math.NaN()
		}
		return -x[0] * x[0] / 2
	}, 1, 40000)
	if divergences == 0 {
		t.Error("no divergence was reported")
	}
	near(t, "the mean of a Gaussian cut at −1", stat.Mean(draws[0], nil), 0.2876, 0.03)
}
