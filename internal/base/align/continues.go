package align

import "piham/internal/base/assign"

// persistsFrom is the Jaccard index from which a community counts as the same one,
// after Greene, Doyle and Cunningham (ASONAM 2010).
const persistsFrom = 0.3

// Continues returns, for each community of a later partition of the nodes, the earlier one that it
// carries on, or -1. None is carried on twice. A node with a negative community in either is left out.
func Continues[E, L int | int32](earlier []E, earlierK int, later []L, laterK int) []int {
	shared := make([]float64, laterK*earlierK)
	earlierSizes, laterSizes := make([]float64, earlierK), make([]float64, laterK)
	for node, now := range later {
		if then := earlier[node]; then >= 0 && now >= 0 {
			shared[int(now)*earlierK+int(then)]++
			earlierSizes[then]++
			laterSizes[now]++
		}
	}
	for cell, both := range shared {
		if either := laterSizes[cell/earlierK] + earlierSizes[cell%earlierK] - both; both < persistsFrom*either {
			shared[cell] = 0
		}
	}
	continues := assign.Best(shared, laterK, earlierK)
	for now, then := range continues {
		if then >= 0 && shared[now*earlierK+then] == 0 {
			continues[now] = -1
		}
	}
	return continues
}
