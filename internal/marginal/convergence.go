package marginal

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/internal/base/kernel"
)

// Convergence holds the diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner,
// "Rank-normalization, folding, and localization", Bayesian Analysis 16 (2021).
type Convergence struct {
	// RHat is the larger split R-hat of the draws' normal scores, and of those of their distances from the median.
	RHat float64
	// Bulk is the effective size of the normal scores, and Tail the smaller of those of the 5% and 95% quantiles.
	Bulk, Tail float64
}

// Judge takes the chains of one quantity. They must be equally long, with four draws or more.
func Judge(chains [][]float64) Convergence {
	draws := slices.Concat(chains...)
	sorted := slices.Sorted(slices.Values(draws))
	mapped := func(f func(float64) float64) []float64 {
		values := make([]float64, len(draws))
		for i, x := range draws {
			values[i] = f(x)
		}
		return values
	}
	split := func(values []float64) [][]float64 { return slices.Collect(slices.Chunk(values, len(chains[0]))) }
	below := func(level float64) float64 {
		bound := stat.Quantile(level, stat.Empirical, sorted, nil)
		if bound == sorted[len(sorted)-1] {
			return float64(len(draws)) // all are, and nothing is left to estimate
		}
		return EffectiveSize(split(mapped(func(x float64) float64 { return max(math.Copysign(1, bound-x), 0) })))
	}
	median := sorted[len(sorted)/2]
	scores := split(normalScores(draws))
	folded := split(normalScores(mapped(func(x float64) float64 { return math.Abs(x - median) })))
	c := Convergence{RHat: max(splitRHat(scores), splitRHat(folded)), Tail: min(below(Tail), below(1-Tail))}
	c.Bulk = EffectiveSize(scores)
	return c
}

// normalScores replaces each value by the Gaussian quantile of its rank (Blom's). Equal values share theirs.
func normalScores(values []float64) []float64 {
	order, scores := make([]int32, len(values)), make([]float64, len(values))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(values[a], values[b]) })
	for first, end := 0, 0; first < len(order); first = end {
		for end < len(order) && (end == first || values[order[end]] == values[order[first]]) {
			end++
		}
		rank := float64(first+1+end) / 2
		for _, i := range order[first:end] {
			scores[i] = distuv.UnitNormal.Quantile((rank - 3.0/8) / (float64(len(order)) + 1.0/4))
		}
	}
	return scores
}

// halvesOf splits each chain in two, without its middle draw if it has one.
func halvesOf(chains [][]float64) (halves [][]float64, length int) {
	halves, length = make([][]float64, 0, 2*len(chains)), len(chains[0])/2
	for _, chain := range chains {
		halves = append(halves, chain[:length], chain[len(chain)-length:])
	}
	return halves, length
}

// stuckRHat stands for the infinite R-hat of chains that never move, each at its own value.
const stuckRHat = 100

func splitRHat(chains [][]float64) float64 {
	halves, length := halvesOf(chains)
	means, within := make([]float64, len(halves)), 0.0
	for i, half := range halves {
		mean, variance := stat.MeanVariance(half, nil)
		means[i], within = mean, within+variance/float64(len(halves))
	}
	between := stat.Variance(means, nil)
	if between == 0 {
		return 1
	}
	return min(math.Sqrt(float64(length-1)/float64(length)+between/within), stuckRHat)
}

// EffectiveSize returns how many independent draws the chains of one quantity
// are worth, by Geyer's initial monotone sequence on the split chains. They
// must be equally long, with four draws or more; it overwrites them.
func EffectiveSize(chains [][]float64) float64 {
	halves, length := halvesOf(chains)
	means := make([]float64, len(halves))
	for i, half := range halves {
		means[i] = stat.Mean(half, nil)
		floats.AddConst(-means[i], half)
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
