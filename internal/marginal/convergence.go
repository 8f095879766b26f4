package marginal

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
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

func splitRHat(chains [][]float64) float64 {
	const most = 100 // stands for chains that never move, each at its own value
	length, within := len(chains[0])/2, 0.0
	var means []float64
	for _, chain := range chains {
		for _, half := range [][]float64{chain[:length], chain[len(chain)-length:]} {
			mean, variance := stat.MeanVariance(half, nil)
			means, within = append(means, mean), within+variance/float64(2*len(chains))
		}
	}
	between := stat.Variance(means, nil)
	if between == 0 {
		return 1
	}
	return min(math.Sqrt(float64(length-1)/float64(length)+between/within), most)
}
