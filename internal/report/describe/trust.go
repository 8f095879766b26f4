package describe

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"piham/inference"
	"piham/internal/base/phrase"
)

// Intervals names a fit's intervals by their source: "sampled", "Laplace" or "per-node Laplace"; "" if it has none.
func Intervals(result *inference.Result) string {
	switch result.Source {
	case inference.Sampled:
		return "sampled"
	case inference.Laplace:
		return "Laplace"
	case inference.PerNodeLaplace:
		return "per-node Laplace"
	}
	return ""
}

// InDoubt reports whether the intervals come from chains that were meant to converge and did not.
func InDoubt(result *inference.Result) bool {
	d := result.Sampling
	return d != nil && !d.Trusted && (!d.Brief || result.Model.Sparse)
}

// Sampling gives the figures of a fit's chains; "" if it has none.
func Sampling(result *inference.Result) string {
	d := result.Sampling
	if d == nil {
		return ""
	}
	worth := d.ESS
	if d.TailESS > 0 {
		worth = min(worth, d.TailESS)
	}
	figures := fmt.Sprintf("%s with %s in all, an R-hat of at most %.2f and an effective sample size of at least %s",
		phrase.Count(d.Chains, "chain"), phrase.Count(d.Draws, "draw"), d.RHat, phrase.Thousands(int(worth)))
	if d.Divergences > 0 {
		figures += ", and " + phrase.Count(d.Divergences, "divergence")
	}
	return figures
}

// Restarts says in a sentence how far a fit's restarts or chains found the same communities; "" at K = 1.
func Restarts(result *inference.Result) string {
	all := len(result.Restarts)
	switch {
	case result.K == 1:
		return ""
	case TermsOf(result.Model).Wanders:
		return stabilityFinding(result.Stability)
	case all < 2:
		return "One restart cannot show whether another grouping fits as well."
	case all == 2 && result.Agreeing >= all:
		return "Both restarts found this fit."
	case result.Agreeing >= all:
		return fmt.Sprintf("All %d restarts found this fit.", all)
	case result.Agreeing > 1:
		return fmt.Sprintf("%d of %d restarts found this fit.", result.Agreeing, all)
	}
	return fmt.Sprintf("Only the best of %d restarts found this very fit.", all)
}

func stabilityFinding(stability []float64) string {
	known := slices.DeleteFunc(slices.Clone(stability), math.IsNaN)
	if len(known) == 0 {
		return "No chain started from another partition, so nothing shows whether another grouping fits as well."
	}
	least, most := Percent(slices.Min(known)), Percent(slices.Max(known))
	switch most {
	case least:
	case ">99%":
		least = "at least " + least
	default:
		least += " to " + most
	}
	return "Chains from other starting partitions find " + least + " of each community again."
}

// EvidencePeak returns the K with the most evidence, and where the search chose a smaller one, a sentence on why.
func EvidencePeak(h *inference.Hierarchy) (k int, why string) {
	if len(h.Curve) == 0 {
		return h.K, ""
	}
	k = slices.MaxFunc(h.Curve, func(a, b inference.CurvePoint) int { return cmp.Compare(a.Evidence, b.Evidence) }).K
	switch {
	case k <= h.K:
		return k, ""
	case h.K == 1:
		return k, fmt.Sprintf("The evidence peaks at K = %d, but too faintly to tell it from chance.", k)
	}
	return k, fmt.Sprintf("The evidence counts every group that can be told apart, also within a community, "+
		"so it peaks at K = %d.", k)
}
