package inference

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/dense/laplace"
	"piham/internal/marginal"
	"piham/model"
)

// A global is one entry of W or H.
type global struct {
	layer, attribute int // one of them is -1
	cell             int // its place in its table of Result.Affinities or Result.Effects
	parameter        int
	// Of a categorical attribute: its community's row of H, and its place in that.
	row, categories, category int
}

// listGlobals lists every cell of W and H. Each table is walked along its
// diagonals, so that neighbours in the list share neither a row nor a column
// and are correlated little.
func listGlobals(m *model.Model) (all []global) {
	layout, data := m.Layout(), m.Data()
	k := layout.K
	for layer := range data.Layers {
		for shift := range k {
			for from := range k {
				to := (from + shift) % k
				all = append(all, global{
					layer: layer, attribute: -1, cell: from*k + to, parameter: layout.Affinity(layer, from, to),
				})
			}
		}
	}
	for attribute := range data.Attributes {
		categories := len(data.Attributes[attribute].Categories)
		width := max(categories, 1)
		for shift := range width {
			for c := range k {
				category := (c + shift) % width
				all = append(all, global{
					layer: -1, attribute: attribute, cell: c*width + category,
					parameter: layout.Effect(attribute, c, category),
					row:       layout.Effect(attribute, c, 0), categories: categories, category: category,
				})
			}
		}
	}
	return all
}

func (g global) in(r *Result) *Estimate {
	if g.layer >= 0 {
		return &r.Affinities[g.layer][g.cell]
	}
	return &r.Effects[g.attribute][g.cell]
}

// score returns the entry on the scale on which it is nearest to Gaussian: the
// raw parameter, or the logit of a category's probability.
func (g global) score(theta []float64) float64 {
	if g.categories < 2 {
		return theta[g.parameter]
	}
	return logitOfShare(theta[g.row:][:g.categories], g.category)
}

// logitOfShare returns the logit of softmax(raw)[c].
func logitOfShare(raw []float64, c int) float64 {
	others := 0.0
	for d, x := range raw {
		if d != c {
			others += math.Exp(x - raw[c])
		}
	}
	const limit = 700 // where exp leaves the range of a float64
	return max(-limit, min(-math.Log(others), limit))
}

// slopeOfLogit writes the gradient of logitOfShare.
func slopeOfLogit(dst, raw []float64, c int) {
	copy(dst, raw)
	dst[c] = math.Inf(-1)
	total := floats.LogSumExp(dst)
	for d, x := range dst {
		dst[d] = -math.Exp(x - total)
	}
	dst[c] = 1
}

// slope returns the gradient of a category's score.
func (g global) slope(theta []float64) laplace.Contrast {
	weights := make([]float64, g.categories)
	slopeOfLogit(weights, theta[g.row:][:g.categories], g.category)
	return laplace.Contrast{Start: g.row, Weights: weights, Parameter: g.parameter}
}

// value maps a score to the data's units. It rises with the score.
func (g global) value(m *model.Model, score float64) float64 {
	var value [1]float64
	switch {
	case g.layer >= 0:
		value[0] = m.AffinityValue(g.layer, score)
	case g.categories >= 2:
		value[0] = marginal.Logistic(score)
	default:
		m.EffectValues(value[:], g.attribute, []float64{score})
	}
	return value[0]
}

// setGlobals fills in W and H at the optimum, without intervals.
func (r *Result) setGlobals(m *model.Model) {
	data := m.Data()
	for range data.Layers {
		r.Affinities = append(r.Affinities, make([]Estimate, r.K*r.K))
	}
	for _, attribute := range data.Attributes {
		r.Effects = append(r.Effects, make([]Estimate, r.K*max(len(attribute.Categories), 1)))
	}
	for _, g := range listGlobals(m) {
		none := math.NaN()
		value := g.value(m, g.score(r.Optimum))
		*g.in(r) = Estimate{Value: value, Low: none, High: none, Mu: r.Optimum[g.parameter], SD: none}
	}
}

// globalContrasts lists what setGlobalIntervals needs the variance of: each
// global parameter once, and then each category's score. A category's parameter
// is taken less its row's mean, of which the data say nothing.
func globalContrasts(m *model.Model, theta []float64) (all []laplace.Contrast) {
	layout, globals := m.Layout(), listGlobals(m)
	listed := make([]bool, layout.Size-layout.Globals)
	add := func(g global) {
		if listed[g.parameter-layout.Globals] {
			return
		}
		c := laplace.Contrast{Start: g.parameter, Weights: []float64{1}, Parameter: g.parameter}
		if g.categories >= 2 {
			c.Start, c.Weights = g.row, slices.Repeat([]float64{-1 / float64(g.categories)}, g.categories)
			c.Weights[g.category]++
		}
		listed[g.parameter-layout.Globals] = true
		all = append(all, c)
	}
	for _, g := range globals {
		add(g)
	}
	for parameter := layout.Globals; parameter < layout.Size; parameter++ {
		add(global{parameter: parameter})
	}
	for _, g := range globals {
		if g.categories >= 2 {
			all = append(all, g.slope(theta))
		}
	}
	return all
}

// setGlobalIntervals takes the variances of globalContrasts.
func (r *Result) setGlobalIntervals(m *model.Model, contrasts []laplace.Contrast, variances []float64) {
	raw := m.Layout().Size - m.Layout().Globals
	for i, c := range contrasts[:raw] {
		r.Variance[c.Parameter] = variances[i]
		if len(c.Weights) > 1 {
			_, sd := m.Prior(c.Parameter)
			r.Variance[c.Parameter] += sd * sd / float64(len(c.Weights))
		}
	}
	scores := variances[raw:]
	for _, g := range listGlobals(m) {
		estimate := g.in(r)
		estimate.SD = math.Sqrt(r.Variance[g.parameter])
		score, reach := g.score(r.Optimum), marginal.Reach*estimate.SD
		if g.categories >= 2 {
			reach, scores = marginal.Reach*math.Sqrt(scores[0]), scores[1:]
		}
		estimate.Low, estimate.High = g.value(m, score-reach), g.value(m, score+reach)
	}
}
