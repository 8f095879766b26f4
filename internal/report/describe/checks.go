package describe

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/marginal"
)

// patterns are the statistics in which real networks exceed the model, which has no term for them.
var patterns = []struct{ statistic, words string }{{"reciprocity", "returned ties"}, {"clustering", "clustering"}}

// aboveRange returns the checks in which a statistic lies above the simulated range, and how many have it at all.
func aboveRange(checks []inference.Check, statistic string) (above []int, of int) {
	for n, check := range checks {
		for _, s := range check.Statistics {
			if s.Name != statistic {
				continue
			}
			of++
			if s.Observed > s.High {
				above = append(above, n)
			}
		}
	}
	return above, of
}

// PoolChecks weighs the layers' checks together, in place. One layer lies above the
// simulated range by chance, so its own check lets that pass. Where more of them do than
// chance explains, each such layer fits only in part.
func PoolChecks(checks []inference.Check) {
	const unlikely = 0.01
	missed := map[int][]string{}
	for _, pattern := range patterns {
		above, of := aboveRange(checks, pattern.statistic)
		if len(above) == 0 || (distuv.Binomial{N: float64(of), P: marginal.Tail}).Survival(float64(len(above)-1)) > unlikely {
			continue
		}
		for _, n := range above {
			at := slices.IndexFunc(checks[n].Statistics, func(s inference.Statistic) bool { return s.Name == pattern.statistic })
			s := &checks[n].Statistics[at]
			s.Fits = false
			missed[n] = append(missed[n], fmt.Sprintf("more %s (%.3g against %.3g)", s.Name, s.Observed, s.Mean))
		}
	}
	for n, misses := range missed {
		if check := &checks[n]; check.Fits {
			check.Fits, check.Partly = false, true
			check.Verdict = "Fits in part: the real data have " + phrase.List(misses) + ". The gap is small, " +
				"but other layers have it too. The model has no term for it, which does not make the communities wrong."
		}
	}
}

// CheckHeadline counts the columns that fit, and the layers with more reciprocity or clustering than simulated.
func CheckHeadline(checks []inference.Check) string {
	fitting, partly := 0, 0
	for _, check := range checks {
		if check.Fits {
			fitting++
		} else if check.Partly {
			partly++
		}
	}
	headline := fmt.Sprintf("%d of %s %s", fitting, phrase.Count(len(checks), "column"), phrase.Agree(fitting, "fits", "fit"))
	if partly > 0 {
		headline += fmt.Sprintf(", and %d in part", partly)
	}
	var excesses []string
	for _, pattern := range patterns {
		if above, of := aboveRange(checks, pattern.statistic); len(above) > 0 {
			excesses = append(excesses, fmt.Sprintf("%s in %d of %s", pattern.words, len(above), phrase.Count(of, "layer")))
		}
	}
	if excesses == nil {
		return headline + "."
	}
	return headline + ". Above the simulated range: " + strings.Join(excesses, "; ") + "."
}
