package inference

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/heldout"
	"piham/inference/internal/tiecontext"
	"piham/internal/base/gauge"
	"piham/model"
)

// A point is an optimum of a dense preset, or a draw of the default model.
type point = heldout.Point

// A Predictor answers questions about what was not observed. It is safe for concurrent use.
type Predictor struct {
	data    *model.Dataset
	points  []point
	context *tiecontext.Regression // nil if the settings leave it out
	threads int
}

// Predictor prepares predictions from the restarts. With [Settings.Context] it
// first refits the model on folds of the data, which takes about as long as a
// few restarts do.
func (p *Problem) Predictor(ctx context.Context, restarts []Restart, threads int) (*Predictor, error) {
	own := 0.0 // the part of the work that is not the context's
	switch {
	case p.settings.Sparse && p.settings.Context:
		own = 0.2
	case p.settings.Sparse:
		own = 1
	}
	points, err := p.points(gauge.Part(ctx, own), restarts, threads)
	if err != nil {
		return nil, err
	}
	predictor := &Predictor{data: p.data, points: points, threads: max(threads, 1)}
	if p.settings.Context {
		predictor.context, err = p.learnContext(gauge.Part(ctx, 1-own), threads)
	}
	return predictor, err
}

// points returns what a fit with those restarts predicts from: draws, or the best restart and then the other good ones.
func (p *Problem) points(ctx context.Context, restarts []Restart, threads int) (points []point, err error) {
	if p.settings.Sparse {
		return p.sparsePoints(ctx, restarts, gauged(ctx, threads))
	}
	bestFirst := slices.SortedFunc(slices.Values(restarts), func(a, b Restart) int {
		return cmp.Or(cmp.Compare(b.LogPosterior, a.LogPosterior), a.Index-b.Index)
	})
	var chosen average
	for _, restart := range bestFirst {
		if chosen.admit(p, restart) != leftOut {
			points = append(points, p.model.At(restart.Theta))
		}
	}
	if len(points) == 0 {
		return nil, errAllDiverged
	}
	return points, nil
}

// gauged returns a control whose reports go to the context's gauge.
func gauged(ctx context.Context, threads int) Control {
	follow := gauge.Follow(ctx)
	return Control{Threads: threads, Report: func(p Progress) { follow(p.Done) }}
}

// mean returns the mean over the points of something that they forecast for a pair.
func (p *Predictor) mean(layer, from, to int, of func(model.Forecast) float64) (mean float64) {
	for _, point := range p.points {
		mean += of(point.Tie(layer, from, to))
	}
	return mean / float64(len(p.points))
}

// chance returns the model's probability that a pair in a binary or count layer is above 0.
func (p *Predictor) chance(layer, from, to int) float64 {
	if p.data.Layers[layer].Distribution.Metric() == model.AUC {
		return p.mean(layer, from, to, model.Forecast.Mean)
	}
	return p.mean(layer, from, to, func(f model.Forecast) float64 { return -math.Expm1(f.LogDensity(0)) })
}

// adjustment is the factor by which its context changes the chance that a pair is above 0.
func (p *Predictor) adjustment(layer, from, to int, chance float64) float64 {
	return p.context.Chance(layer, from, to, chance) / max(chance, tiecontext.LeastChance)
}

// Expected returns the expected value of a pair; in a binary or strength layer, the probability of a tie.
// Two nodes of the same one of two modes are no pair, and give NaN.
func (p *Predictor) Expected(layer, from, to int) float64 {
	if !p.data.Modes.CanTie(from, to) {
		return math.NaN()
	}
	mean := p.mean(layer, from, to, model.Forecast.Mean)
	switch {
	case !p.context.Covers(layer, from, to):
		return mean
	case p.data.Layers[layer].Distribution.Metric() == model.AUC:
		return p.context.Chance(layer, from, to, mean)
	}
	return mean * p.adjustment(layer, from, to, p.chance(layer, from, to))
}

// surprise returns minus the log-density of a value other than 0.
func (p *Predictor) surprise(layer, from, to int, value float64) float64 {
	density := math.Inf(-1)
	for _, point := range p.points {
		density = heldout.LogAdd(density, heldout.Bounded(point.Tie(layer, from, to).LogDensity(value)))
	}
	density -= math.Log(float64(len(p.points)))
	if p.context.Covers(layer, from, to) {
		density += math.Log(p.adjustment(layer, from, to, p.chance(layer, from, to)))
	}
	return -density
}

// A Cell is the prediction for one node's attribute.
type Cell struct {
	Attribute, Node int
	Value           float64 // the mean; or the likeliest category's index; or 0 or 1 for a Bernoulli
	Probability     float64 // of that category or outcome; otherwise NaN
	SD              float64 // of a number; otherwise NaN
}

// Cell predicts one node's attribute, blank or not.
func (p *Predictor) Cell(attribute, node int) Cell {
	a, share := &p.data.Attributes[attribute], 1/float64(len(p.points))
	cell := Cell{Attribute: attribute, Node: node, Probability: math.NaN(), SD: math.NaN()}
	chances := make([]float64, len(a.Categories))
	if a.Distribution == model.Categorical {
		one := make([]float64, len(chances))
		for _, point := range p.points {
			point.Categories(one, attribute, node)
			floats.AddScaled(chances, share, one)
		}
	} else {
		for _, point := range p.points {
			cell.Value += share * point.Attribute(attribute, node).Mean()
		}
		if a.Distribution != model.Bernoulli {
			variance := 0.0
			for _, point := range p.points {
				f := point.Attribute(attribute, node)
				variance += share * (f.Variance() + (f.Mean()-cell.Value)*(f.Mean()-cell.Value))
			}
			cell.SD = math.Sqrt(variance)
			return cell
		}
		chances = []float64{1 - cell.Value, cell.Value}
	}
	cell.Value, cell.Probability = float64(floats.MaxIdx(chances)), floats.Max(chances)
	return cell
}

// Blanks predicts every blank cell, by node and then by attribute. With two
// modes, it leaves out an attribute for the mode that it does not describe.
func (p *Predictor) Blanks() []Cell {
	applies := make([][2]bool, len(p.data.Attributes))
	for attribute := range applies {
		applies[attribute] = [2]bool{p.data.Describes(attribute, 0), p.data.Describes(attribute, 1)}
	}
	var cells []Cell
	for node := range p.data.Nodes {
		for attribute, a := range p.data.Attributes {
			if math.IsNaN(a.Values[node]) && applies[attribute][p.data.Modes.Of(node)] {
				cells = append(cells, p.Cell(attribute, node))
			}
		}
	}
	return cells
}
