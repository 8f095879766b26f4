package marginal

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/internal/base/kernel"
)

// EffectiveSize returns how many independent draws the chains of one quantity
// are worth, by Geyer's initial monotone sequence on the split chains. They
// must be equally long, with four draws or more; it overwrites them.
func EffectiveSize(chains [][]float64) float64 {
	length := len(chains[0]) / 2
	halves, means := make([][]float64, 0, 2*len(chains)), make([]float64, 0, 2*len(chains))
	for _, chain := range chains {
		for _, half := range [][]float64{chain[:length], chain[len(chain)-length:]} {
			mean := stat.Mean(half, nil)
			floats.AddConst(-mean, half)
			halves, means = append(halves, half), append(means, mean)
		}
	}
	draws := float64(len(halves) * length)
	covariance := func(lag int) (sum float64) {
		for _, half := range halves {
			sum += kernel.Dot(half[lag:], half[:length-lag])
		}
		return sum / draws
	}
	within := covariance(0)
	if within == 0 {
		return 1
	}
	total := within + stat.Variance(means, nil)
	correlation := func(lag int) float64 { return 1 - (within-covariance(lag))/total }
	time, previous := -1.0, math.Inf(1)
	for lag := 0; lag+1 < length; lag += 2 {
		pair := min(correlation(lag)+correlation(lag+1), previous)
		if pair <= 0 {
			break
		}
		time, previous = time+2*pair, pair
	}
	// Draws that alternate are worth more than independent ones, but the estimate is then unsteady.
	return draws / max(time, 1/math.Log10(draws))
}
