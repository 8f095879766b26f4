package inference

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"piham/model"
)

// A Selection compares the values of K that have been scored so far.
type Selection struct {
	Candidates  []Candidate // by rising K
	Best        int         // the complete K with the highest log density; 0 while there is none
	Recommended int         // the smallest K within one standard error of Best
	AtEdge      bool        // Best is the largest K, or the smallest and above 1
}

// A Candidate is one K over its folds.
type Candidate struct {
	K, Folds   int     // Folds counts those scored so far
	LogDensity Summary // per held-out value
	Error      float64 // standard error of its fold-by-fold difference from Best, but at least 0.05% of the density
	Columns    []Summary
}

// A Summary is one metric over the folds.
type Summary struct {
	Column                     string
	Metric                     model.Metric
	Mean, SD, Baseline, Chance float64
}

// leastError is the part of a log density within which two fits count as equal. A community too many costs
// the default model next to nothing, and the folds can agree by chance on a difference that is only the chains' noise.
const leastError = 5e-4

// Select summarises scores given in any order, complete or not.
func Select(scores []Score, folds int) Selection {
	scores = slices.Clone(scores)
	slices.SortStableFunc(scores, func(a, b Score) int { return cmp.Or(a.K-b.K, a.Fold-b.Fold) })
	var s Selection
	var densities [][]Score // by candidate
	best := -1
	for len(scores) > 0 {
		end := 1
		for end < len(scores) && scores[end].K == scores[0].K {
			end++
		}
		c, density := summariseK(scores[:end])
		if c.Folds >= folds && (best < 0 || c.LogDensity.Mean > s.Candidates[best].LogDensity.Mean) {
			best = len(s.Candidates)
		}
		s.Candidates, densities, scores = append(s.Candidates, c), append(densities, density), scores[end:]
	}
	if best < 0 {
		return s
	}
	s.Best = s.Candidates[best].K
	s.AtEdge = best == len(s.Candidates)-1 || best == 0 && s.Best > 1
	for i := range s.Candidates {
		c := &s.Candidates[i]
		if c.Error = pairedError(densities[i], densities[best]); i != best {
			c.Error = max(c.Error, leastError*math.Abs(s.Candidates[best].LogDensity.Mean))
		}
		if s.Recommended == 0 && c.Folds >= folds && c.LogDensity.Mean+c.Error >= s.Candidates[best].LogDensity.Mean {
			s.Recommended = c.K
		}
	}
	return s
}

// summariseK also returns the rows of the log density.
func summariseK(scores []Score) (c Candidate, density []Score) {
	c.K = scores[0].K
	var columns [][]Score
	for _, s := range scores {
		at := slices.IndexFunc(columns, func(rows []Score) bool {
			return rows[0].Column == s.Column && rows[0].Metric == s.Metric
		})
		if at < 0 {
			at, columns = len(columns), append(columns, nil)
		}
		columns[at] = append(columns[at], s)
	}
	for _, rows := range columns {
		summary := Summary{Column: rows[0].Column, Metric: rows[0].Metric, Chance: rows[0].Chance}
		values := make([]float64, len(rows))
		for i, row := range rows {
			values[i] = row.Value
			summary.Baseline += row.Baseline / float64(len(rows))
		}
		summary.Mean, summary.SD = stat.Mean(values, nil), spreadOf(values)
		if summary.Metric == model.LogDensity {
			c.LogDensity, c.Folds, density = summary, len(rows), rows
		} else {
			c.Columns = append(c.Columns, summary)
		}
	}
	return c, density
}

func spreadOf(values []float64) float64 {
	if len(values) < 2 {
		return 0
	}
	return stat.StdDev(values, nil)
}

func pairedError(rows, best []Score) float64 {
	var differences []float64
	for _, row := range rows {
		if at := slices.IndexFunc(best, func(s Score) bool { return s.Fold == row.Fold }); at >= 0 {
			differences = append(differences, row.Value-best[at].Value)
		}
	}
	return spreadOf(differences) / math.Sqrt(float64(max(len(differences), 1)))
}

// CoarseToFine orders values of K so that the curve's shape shows early: the
// ends first, and then always the middle of the widest gap.
func CoarseToFine(ks []int) []int {
	ks = slices.Compact(slices.Sorted(slices.Values(ks)))
	if len(ks) <= 2 {
		return ks
	}
	order := []int{ks[0], ks[len(ks)-1]}
	for gaps := [][]int{ks[1 : len(ks)-1]}; len(gaps) > 0; gaps = gaps[1:] {
		if gap := gaps[0]; len(gap) > 0 {
			middle := (len(gap) - 1) / 2
			order, gaps = append(order, gap[middle]), append(gaps, gap[:middle], gap[middle+1:])
		}
	}
	return order
}
