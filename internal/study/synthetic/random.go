package synthetic

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/model"
)

// The generators take different streams, so that one seed gives unrelated networks.
const (
	heterogeneousStream = iota + 1
	homogeneousStream
	sparseStream
	villageStream
	instituteStream
)

// draw returns a Bernoulli, Poisson or Gaussian value. Real numbers are rounded
// to three decimals, so that a short file holds them exactly.
func draw(rng *rand.Rand, distribution model.Distribution, mean, sigma float64) float64 {
	switch distribution {
	case model.Bernoulli:
		return distuv.Bernoulli{P: mean, Src: rng}.Rand()
	case model.Poisson:
		return distuv.Poisson{Lambda: mean, Src: rng}.Rand()
	default:
		return round(normal(rng, mean, sigma), 3)
	}
}

func normal(rng *rand.Rand, mean, sd float64) float64 { return mean + sd*rng.NormFloat64() }

func round(x float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(x*scale)/scale + 0 // adding 0 turns -0 into 0
}

// pick returns an index with probability in proportion to its weight.
func pick(rng *rand.Rand, weights []float64) int {
	rest := rng.Float64() * floats.Sum(weights)
	for i, weight := range weights {
		rest -= weight
		if rest < 0 {
			return i
		}
	}
	return floats.MaxIdx(weights)
}

// dirichlet draws a row of memberships that sums to 1.
func dirichlet(rng *rand.Rand, row []float64, alpha float64) {
	distmv.NewDirichlet(slices.Repeat([]float64{alpha}, len(row)), rng).Rand(row)
}
