package heldout

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/dense/start"
	"piham/model"
)

// A Score is one metric of one column, beside that of a guess that knows no communities.
type Score struct {
	Column   string // "" for the log density of all values
	Metric   model.Metric
	Value    float64
	Baseline float64
	Chance   float64 // of an accuracy: 1 / categories; otherwise 0
}

var errEmptyFold = errors.New("a fold holds no value, since the data are so few; " +
	"use fewer folds, or choose K yourself")

// Score scores the mean of the predictions of a model: each column by its own
// metrics, and last all values together by their log density, in which each layer has that weight. It uses up p.
func (f *Fold) Score(p Predictions, weights []float64) ([]Score, error) {
	// The baseline of the log density gives every value its column's training distribution.
	plain, err := model.New(plainData(f.Training), 1, model.DefaultOptions())
	if err != nil {
		return nil, err
	}
	usual := f.Predict(plain.At(start.PriorMean(plain))).LogDensity

	var scores []Score
	overall, values := Score{Metric: model.LogDensity}, 0.0
	for column, cases := range f.Columns() {
		weight := 1.0
		if column < len(f.Layers) {
			weight = weights[column]
		} else if !f.Training.Attributes[column-len(f.Layers)].HasSay() {
			weight = 0
		}
		for i, c := range cases {
			overall.Value += weight * c.Weight * (p.LogDensity[column][i] - math.Log(float64(p.Count)))
			overall.Baseline += weight * c.Weight * usual[column][i]
			values += weight * c.Weight
		}
		floats.Scale(1/float64(p.Count), p.Means[column])
		scores = append(scores, f.scoreColumn(column, cases, p.Means[column])...)
	}
	scores = slices.DeleteFunc(scores, func(s Score) bool {
		return math.IsNaN(s.Value+s.Baseline) || math.IsInf(s.Value+s.Baseline, 0)
	})
	if values == 0 {
		return nil, errEmptyFold
	}
	overall.Value, overall.Baseline = overall.Value/values, overall.Baseline/values
	return append(scores, overall), nil
}

// plainData returns the data without controls, and with ties in place of strengths.
func plainData(data *model.Dataset) *model.Dataset {
	plain := *data
	plain.Layers, plain.Attributes = slices.Clone(data.Layers), slices.Clone(data.Attributes)
	for i := range plain.Layers {
		l := &plain.Layers[i]
		if l.Control = false; l.Distribution == model.Strength {
			l.Distribution, l.Values = model.Bernoulli, slices.Clone(l.Values)
			for e, value := range l.Values {
				l.Values[e] = math.Ceil(min(value, 1))
			}
		}
	}
	for i := range plain.Attributes {
		plain.Attributes[i].Control = false
	}
	return &plain
}

func (f *Fold) scoreColumn(column int, cases []Case, means []float64) []Score {
	if column < len(f.Layers) {
		l, sum := &f.Training.Layers[column], 0.0
		for e, value := range l.Values {
			if l.Listed.From[e] != l.Listed.To[e] {
				sum += value
			}
		}
		usual := sum / f.Training.ObservedPairs(column)
		scores := []Score{scoreNumbers(l.Name, l.Distribution.Metric(), cases, means, usual)}
		if l.Distribution.Metric() == model.MAE { // it says little where nearly all counts are 0
			scores = append(scores, scoreNumbers(l.Name, model.AUC, cases, means, 0))
		}
		return scores
	}
	a := &f.Training.Attributes[column-len(f.Layers)]
	seen := slices.DeleteFunc(slices.Clone(a.Values), math.IsNaN)
	if a.Distribution == model.Categorical {
		return []Score{scoreCategories(a, cases, means, seen)}
	}
	return []Score{scoreNumbers(a.Name, a.Distribution.Metric(), cases, means, floats.Sum(seen)/float64(len(seen)))}
}
