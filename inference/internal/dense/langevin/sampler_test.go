package langevin

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// drawsOf runs a chain from the origin, and returns what measure gives for each draw, sorted.
func drawsOf(density Density, size int, measure func(x []float64) []float64) (values []float64, diverged int) {
	const warmup, draws = 200, 3000
	state, rng := NewState(make([]float64, size)), rand.New(rand.NewPCG(1, 2))
	sampler := New(density, &state, warmup)
	for state.Moves < warmup+draws {
		move := sampler.Move(rng)
		if state.Moves <= warmup {
			continue
		}
		values = append(values, measure(state.Position)...)
		if move.Diverged {
			diverged++
		}
	}
	slices.Sort(values)
	return values, diverged
}

// logGamma is the density of the logarithms of Gamma(shape, 1) values: a long tail on one side, a wall on the other.
func logGamma(shape float64) Density {
	return func(x, gradient []float64) (sum float64) {
		for i, xi := range x {
			sum += shape*xi - math.Exp(xi)
			gradient[i] = shape - math.Exp(xi)
		}
		return sum
	}
}

func TestDrawsHaveTheQuantilesOfKnownDensities(t *testing.T) {
	const size = 20
	scaled := func(x, gradient []float64) (sum float64) { // sd from 1 down to 1e-4
		for i, xi := range x {
			precision := math.Pow(10, 8*float64(i)/(size-1))
			sum -= precision * xi * xi / 2
			gradient[i] = -precision * xi
		}
		return sum
	}
	pinned := func(x, gradient []float64) float64 { // standard Gaussians whose sum is also seen, with variance 1/50
		total := floats.Sum(x)
		for i, xi := range x {
			gradient[i] = -xi - 50*total
		}
		return -floats.Dot(x, x)/2 - 25*total*total
	}
	exp := func(x []float64) (all []float64) {
		for _, xi := range x {
			all = append(all, math.Exp(xi))
		}
		return all
	}
	for name, c := range map[string]struct {
		density Density
		measure func(x []float64) []float64
		want    interface{ CDF(float64) float64 }
	}{
		"scales far apart": {scaled, func(x []float64) []float64 { return []float64{x[0], 1e4 * x[size-1]} }, distuv.UnitNormal},
		"one stiff direction shared by all": {
			pinned, func(x []float64) []float64 { return []float64{floats.Sum(x)} },
			distuv.Normal{Sigma: math.Sqrt(1 / (50 + 1.0/size))},
		},
		"skewed":      {logGamma(3), exp, distuv.Gamma{Alpha: 3, Beta: 1}},
		"very skewed": {logGamma(0.3), exp, distuv.Gamma{Alpha: 0.3, Beta: 1}},
	} {
		values, diverged := drawsOf(c.density, size, c.measure)
		slack := 0.003 + 1.5/math.Sqrt(float64(len(values)))
		for _, level := range []float64{0.05, 0.5, 0.95} {
			got := c.want.CDF(stat.Quantile(level, stat.Empirical, values, nil))
			if math.Abs(got-level) > slack || diverged > 0 {
				t.Errorf("%s: the quantile at %v has the mass %.4f below it; %d moves diverged", name, level, got, diverged)
			}
		}
	}
}

func TestAChainStaysPutWhereNoStepIsFinite(t *testing.T) {
	state := NewState([]float64{0})
	sampler := New(func(x, _ []float64) float64 {
		if x[0] != 0 {
			return math.NaN()
		}
		return 0
	}, &state, 0)
	if move := sampler.Move(rand.New(rand.NewPCG(1, 2))); !move.Diverged || state.Position[0] != 0 {
		t.Errorf("the move is %+v, to %v", move, state.Position)
	}
}
