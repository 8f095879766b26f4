package sparse

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// An attribute is one of the data's, with its values on the model's scale.
type attribute struct {
	column   *model.Column
	values   []float64 // by node; NaN if blank
	heard    bool
	weight   float64
	gaussian bool
	// frequencies holds those of the categories; nil for a number.
	frequencies []float64
}

// AttributeParameters are those of one attribute.
type AttributeParameters struct {
	H []float64 // on the scale of the mean, at community × categories + category
	// Scale is σ or a dispersion or, for categories, the concentration of H's Dirichlet prior.
	Scale float64
}

func newAttribute(data *model.Dataset, index int) attribute {
	source := &data.Attributes[index]
	a := attribute{
		column: data.AttributeColumn(index), values: slices.Clone(source.Values), heard: source.HasSay(), weight: 1,
		gaussian: kindOf(source.Distribution) == gaussian,
	}
	if a.heard {
		a.weight = a.column.Weight()
	}
	if source.Distribution == model.Categorical {
		a.frequencies = slices.Repeat([]float64{0.5}, len(source.Categories))
	}
	for node, value := range a.values {
		switch {
		case math.IsNaN(value):
		case a.frequencies != nil:
			a.frequencies[int(value)]++
		default:
			a.values[node] = a.column.Standard(value)
		}
	}
	normalised(a.frequencies)
	return a
}

func (a *attribute) firstParameters(k int) AttributeParameters {
	if a.frequencies != nil {
		return AttributeParameters{H: slices.Repeat(a.frequencies, k), Scale: usualConcentration}
	}
	raw, _ := a.column.Prior()
	return AttributeParameters{H: slices.Repeat([]float64{a.column.Link(raw)}, k), Scale: 1}
}

// logLikelihood is that of a node's value if it has that row, times the attribute's weight.
func (a *attribute) logLikelihood(p *AttributeParameters, node int, r *row) float64 {
	switch y := a.values[node]; {
	case math.IsNaN(y):
		return 0
	case a.frequencies != nil:
		return a.weight * quickLog(r.mix(p.H[int(y):], len(a.frequencies)))
	case a.gaussian:
		return a.weight * logNormal(y, r.mix(p.H, 1), p.Scale)
	default:
		return a.weight * a.column.LogDensity(y, r.mix(p.H, 1), p.Scale)
	}
}

// drawAttribute draws an attribute's parameters, and returns its weighted log-likelihood before that.
func (c *Chain) drawAttribute(index int) (logLikelihood float64) {
	a, p, r := &c.attributes[index], &c.Attributes[index], &c.work.terms
	if a.frequencies != nil {
		return c.drawCategories(a, p)
	}
	r.reset(a.column, a.gaussian, c.k)
	for node, y := range a.values {
		if math.IsNaN(y) || c.idle[node] {
			continue
		}
		c.eachSeenSpell(node, func(own *row, part float64) {
			r.observe(y, a.weight*part)
			for x, community := range own.communities[:own.size] {
				r.load(int(community), p.H[community], own.weights[x])
			}
		})
	}
	logLikelihood = r.logLikelihood(p.Scale)
	for community, old := range p.H {
		p.H[community] = r.drawCell(c.rng, community, old, p.Scale)
	}
	p.Scale = r.drawScale(c.rng, p.Scale)
	return logLikelihood
}

// drawCategories allots each value to one of its node's communities, and then draws H from its Dirichlet
// posterior. The prior's concentration is learnt, so an attribute that ignores the communities moves no node.
func (c *Chain) drawCategories(a *attribute, p *AttributeParameters) (logLikelihood float64) {
	width := len(a.frequencies)
	c.work.values = zeroed(c.work.values, len(p.H))
	counts := c.work.values
	for node, y := range a.values {
		if math.IsNaN(y) || c.idle[node] {
			continue
		}
		c.eachSeenSpell(node, func(own *row, part float64) {
			chance := own.mix(p.H[int(y):], width)
			logLikelihood += a.weight * part * quickLog(chance)
			rest, cell := c.rng.uniform()*chance, 0
			for x := 0; x < int(own.size) && rest > 0; x++ {
				cell = int(own.communities[x])*width + int(y)
				rest -= float64(own.weights[x]) * p.H[cell]
			}
			counts[cell] += a.weight * part
		})
	}
	if c.drawsPriors() {
		p.Scale = a.drawConcentration(c.rng, p.Scale, counts)
	}
	for cell, count := range counts {
		p.H[cell] = c.rng.gamma(p.Scale*a.frequencies[cell%width] + count)
	}
	for own := range slices.Chunk(p.H, width) {
		normalised(own)
	}
	return logLikelihood
}

// drawConcentration integrates H out, given the count of each category in each community.
func (a *attribute) drawConcentration(rng *random, old float64, counts []float64) float64 {
	return math.Exp(rng.slice(math.Log(old), 2, func(logConcentration float64) float64 {
		concentration := math.Exp(logConcentration)
		sum := logNormal(logConcentration, math.Log(usualConcentration), concentrationLogSD)
		for own := range slices.Chunk(counts, len(a.frequencies)) {
			sum += logGamma(concentration) - logGamma(concentration+floats.Sum(own))
			for category, count := range own {
				if prior := concentration * a.frequencies[category]; count > 0 {
					sum += logGamma(prior+count) - logGamma(prior)
				}
			}
		}
		return sum
	}))
}
