package heldout

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// Predictions are sums, over some points of the model, of what each predicts for a fold's cases.
type Predictions struct {
	Count      int         // of the points
	Means      [][]float64 // by column and case; for a category, its probabilities in a row
	LogDensity [][]float64 // the logarithm of the sum of densities
}

// Add adds other predictions for the same fold.
func (p *Predictions) Add(other Predictions) {
	p.Count += other.Count
	for column, means := range other.Means {
		floats.Add(p.Means[column], means)
		for i, density := range other.LogDensity[column] {
			p.LogDensity[column][i] = LogAdd(p.LogDensity[column][i], density)
		}
	}
}

// A Point is an optimum or a draw of any model, as far as it predicts.
type Point interface {
	Tie(layer, from, to int) model.Forecast
	Attribute(attribute, node int) model.Forecast
	Categories(dst []float64, attribute, node int)
	Membership(side model.Side, node int) []float64
}

// Predict returns what one point predicts.
func (f *Fold) Predict(point Point) Predictions {
	p := Predictions{Count: 1}
	for column, cases := range f.Columns() {
		attribute, width := column-len(f.Layers), 0
		if attribute >= 0 {
			width = len(f.Training.Attributes[attribute].Categories)
		}
		mean, density := make([]float64, len(cases)*max(width, 1)), make([]float64, len(cases))
		for i, c := range cases {
			var forecast model.Forecast
			switch {
			case width > 0:
				point.Categories(mean[i*width:], attribute, int(c.From))
				density[i] = Bounded(math.Log(mean[i*width+int(c.Value)]))
				continue
			case attribute >= 0:
				forecast = point.Attribute(attribute, int(c.From))
			default:
				forecast = point.Tie(column, int(c.From), int(c.To))
			}
			mean[i], density[i] = forecast.Mean(), Bounded(forecast.LogDensity(c.Value))
		}
		p.Means = append(p.Means, mean)
		p.LogDensity = append(p.LogDensity, density)
	}
	return p
}

// LogAdd returns log(exp(a) + exp(b)).
func LogAdd(a, b float64) float64 { return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b))) }

// Bounded keeps one impossible value from making a score infinite.
func Bounded(logDensity float64) float64 {
	const least = -1e6
	if !(logDensity > least) {
		return least
	}
	return logDensity
}
