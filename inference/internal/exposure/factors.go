package exposure

import (
	"math"
	"slices"

	"piham/model"
)

// Factors multiply a layer's rates, by control and level. That of a reference level is 1.
type Factors [][]float64

// Neutral returns factors that are all 1.
func (l *Layer) Neutral() Factors {
	var f Factors
	for _, c := range l.Controls {
		f = append(f, slices.Repeat([]float64{1}, len(c.Levels)))
	}
	return f
}

// OfPatterns returns the exposure of an observed pair of each pattern.
func (l *Layer) OfPatterns(f Factors) []float64 {
	products := slices.Repeat([]float64{1}, l.patterns)
	for pattern := range products {
		for control, factors := range f {
			products[pattern] *= factors[l.Level(pattern, control)]
		}
	}
	return products
}

// Coefficients returns the value of each term.
func (l *Layer) Coefficients(f Factors) []float64 {
	products, coefficients := l.OfPatterns(f), make([]float64, len(l.terms))
	for term, sum := range l.terms {
		for _, p := range sum {
			coefficients[term] += float64(p.sign) * products[p.pattern]
		}
	}
	return coefficients
}

// Update sets each control's factors in turn, given the others. ties holds the ties of
// each pattern, and rates the rates without any factor, summed over what each term multiplies.
// A level's factor is gamma(its ties + ½) over the ties expected of it without the factor, where
// gamma draws from the gamma distribution of that shape, or takes its mean; the ½ is Jeffreys's prior.
// The references then return to 1, and Update returns what the rates must be multiplied by for that.
func (l *Layer) Update(f Factors, ties, rates []float64, gamma func(shape float64) float64) float64 {
	const negligible = 1e-9 // a level that no observed pair has keeps its factor
	byPattern := make([]float64, l.patterns)
	for term, sum := range l.terms {
		for _, p := range sum {
			byPattern[p.pattern] += float64(p.sign) * rates[term]
		}
	}
	for control, factors := range f {
		observed, expected := make([]float64, len(factors)), make([]float64, len(factors))
		for pattern, product := range l.OfPatterns(f) {
			level := l.Level(pattern, control)
			observed[level] += ties[pattern]
			expected[level] += max(byPattern[pattern], 0) * product / factors[level]
		}
		for level := range factors {
			if expected[level] > negligible {
				factors[level] = max(gamma(observed[level]+0.5)/expected[level], negligible)
			}
		}
	}
	scale := 1.0
	for _, factors := range f {
		reference := factors[0]
		scale *= reference
		for level := range factors {
			factors[level] /= reference
		}
	}
	return scale
}

// Sum returns for each node on one side Σ exposure × value over its partners.
func (l *Layer) Sum(side model.Side, coefficients, values []float64) []float64 {
	sums := make([]float64, len(values))
	l.eachTerm(side, values, func(node, term int32, sum float64) { sums[node] += coefficients[term] * sum })
	return sums
}

// eachTerm visits, for each node on one side, the sums of its partners' values that a term multiplies.
func (l *Layer) eachTerm(side model.Side, values []float64, visit func(node, term int32, sum float64)) {
	own, other := &l.Sides[side], &l.Sides[1-side]
	pools := make([]float64, other.Pools)
	for node, value := range values {
		for _, pool := range other.Joins[other.Class(int32(node))] {
			pools[pool] += value
		}
	}
	for node := range int32(len(values)) {
		for _, read := range own.Reads[own.Class(node)] {
			visit(node, read.Term, pools[read.Pool])
		}
		visit(node, l.Self(node), values[node])
	}
	for _, gap := range l.Gaps {
		if side == model.Out || !l.Oriented {
			visit(gap.From, gap.Term, values[gap.To])
		}
		if side == model.In || !l.Oriented {
			visit(gap.To, gap.Term, values[gap.From])
		}
	}
}

// Estimate fits the factors together with the nodes' activities alone, by proportional
// fitting. counts holds what each of the layer's listed pairs counts.
func (l *Layer) Estimate(nodes int, counts []float64) Factors {
	const rounds = 20
	f := l.Neutral()
	if l.Controls == nil {
		return f
	}
	degrees, ties := [2][]float64{make([]float64, nodes), make([]float64, nodes)}, make([]float64, l.patterns)
	for e, from := range l.layer.Listed.From {
		to := l.layer.Listed.To[e]
		if from == to {
			continue
		}
		degrees[model.Out][from] += counts[e]
		degrees[model.In][to] += counts[e]
		ties[l.Pattern(from, to)] += counts[e]
		if !l.Oriented { // the sums run over both orientations
			degrees[model.Out][to] += counts[e]
			degrees[model.In][from] += counts[e]
			ties[l.Pattern(from, to)] += counts[e]
		}
	}
	activity := [2][]float64{make([]float64, nodes), slices.Clone(degrees[model.In])}
	for range rounds {
		for side := range model.Side(2) {
			for node, reach := range l.Sum(side, l.Coefficients(f), activity[1-side]) {
				activity[side][node] = degrees[side][node] / math.Max(reach, math.SmallestNonzeroFloat32)
			}
		}
		rates := make([]float64, len(l.terms))
		l.eachTerm(model.Out, activity[model.In], func(node, term int32, sum float64) {
			rates[term] += activity[model.Out][node] * sum
		})
		l.Update(f, ties, rates, func(ties float64) float64 { return ties })
	}
	return f
}
