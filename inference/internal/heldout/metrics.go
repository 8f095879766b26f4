package heldout

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// scoreNumbers scores predicted means, beside always predicting the training mean.
func scoreNumbers(name string, metric model.Metric, cases []Case, means []float64, usual float64) Score {
	if metric == model.AUC {
		return Score{Column: name, Metric: metric, Value: AreaUnderCurve(cases, means), Baseline: 0.5}
	}
	power := 1.0
	if metric == model.RMSE {
		power = 2
	}
	var loss, baseline, weight float64
	for i, c := range cases {
		loss += c.Weight * math.Pow(math.Abs(c.Value-means[i]), power)
		baseline += c.Weight * math.Pow(math.Abs(c.Value-usual), power)
		weight += c.Weight
	}
	return Score{
		Column: name, Metric: metric,
		Value: math.Pow(loss/weight, 1/power), Baseline: math.Pow(baseline/weight, 1/power),
	}
}

// scoreCategories scores the likeliest category, beside always predicting the commonest in training.
func scoreCategories(a *model.Attribute, cases []Case, probabilities, seen []float64) Score {
	width := len(a.Categories)
	counts := make([]float64, width)
	for _, category := range seen {
		counts[int(category)]++
	}
	var right, usual float64
	for i, c := range cases {
		if floats.MaxIdx(probabilities[i*width:][:width]) == int(c.Value) {
			right++
		}
		if floats.MaxIdx(counts) == int(c.Value) {
			usual++
		}
	}
	n := float64(len(cases))
	return Score{
		Column: a.Name, Metric: model.Accuracy,
		Value: right / n, Baseline: usual / n, Chance: 1 / float64(width),
	}
}

// AreaUnderCurve is the chance that a value above 0 outranks a 0, with equal scores counting half.
// It is NaN without both.
func AreaUnderCurve(cases []Case, scores []float64) float64 {
	var ones, zeros []float64 // all zeros weigh the same
	for i, c := range cases {
		if c.Value == 0 {
			zeros = append(zeros, scores[i])
		} else {
			ones = append(ones, scores[i])
		}
	}
	slices.Sort(zeros)
	wins := 0.0
	for _, score := range ones {
		below, _ := slices.BinarySearch(zeros, score)
		notAbove, _ := slices.BinarySearchFunc(zeros, score, func(zero, score float64) int {
			return cmp.Or(cmp.Compare(zero, score), -1)
		})
		wins += float64(below+notAbove) / 2
	}
	return wins / float64(len(ones)) / float64(len(zeros))
}
