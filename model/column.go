package model

import (
	"math"
	"slices"
)

// An estimated σ or dispersion is scaleFloor + exp(s). Without the floor the
// posterior of tiny data has no maximum.
const scaleFloor = 0.05

// derivedValues is how many pairs a node's row of a tempered layer is worth.
const derivedValues = 8

// A column is what the model fixes about one layer or attribute before fitting.
type column struct {
	*family
	span

	shift, unit    float64   // the model sees (value - shift) / unit
	priorMean      []float64 // of W or H; one per category
	priorSD        float64
	weight         float64 // of its log-likelihood
	active         bool    // its rates take the nodes' activity
	estimatesScale bool
}

// layerKind returns what a layer's column is whatever its values.
func layerKind(l *Layer, o Options) column {
	c := column{family: families[l.Distribution], priorSD: o.AffinitySD, unit: 1}
	if l.Distribution == Bernoulli && o.BinaryRate {
		c.family = binaryRate
	}
	c.active = o.Activity && c.link == expLink
	c.estimatesScale = c.scaled && (c.link != identityLink || o.EstimateSigma)
	return c
}

func layerColumn(l *Layer, nodes int, o Options) column {
	c := layerKind(l, o)
	c.weight = l.Weight.Or(1)
	if l.Derived && o.TemperDerived {
		c.weight = l.Weight.Or(min(derivedValues/float64(nodes), 1))
	}
	values := l.Values
	if !o.SelfPairs && l.Listed.count(false) < float64(l.Listed.Len()) {
		_, values = l.Listed.filter(l.Values, func(from, to int) bool { return from != to })
	}
	zeros := l.observedPairs(nodes, o.SelfPairs) - float64(len(values))
	c.centre(values, zeros, o)
	return c
}

// attributeKind returns what an attribute's column is whatever its values.
func attributeKind(a *Attribute, o Options) column {
	c := column{family: families[a.Distribution], priorSD: o.AffinitySD, unit: 1, weight: a.Weight.Or(1)}
	// An attribute's σ stays 1: with one value per node, an estimate shrinks
	// until the communities serve that attribute alone.
	c.estimatesScale = c.scaled && c.link != identityLink
	return c
}

func attributeColumn(a *Attribute, o Options) column {
	c := attributeKind(a, o)
	values := slices.DeleteFunc(slices.Clone(a.Values), math.IsNaN)
	if c.link == softmaxLink {
		c.centreCategories(values, len(a.Categories), o)
		return c
	}
	c.centre(values, 0, o)
	if c.link == identityLink && o.Standardise {
		c.priorSD = min(c.priorSD, 1)
	}
	return c
}

// centre sets the standardisation and the prior mean from the observed values:
// those given, and that many zeros.
func (c *column) centre(values []float64, zeros float64, o Options) {
	count := float64(len(values)) + zeros
	sum := 0.0
	for _, value := range values {
		sum += c.standard(value)
	}
	mean := sum / max(count, 1)
	c.priorMean = []float64{0}
	switch {
	case c.link == identityLink && o.Standardise:
		squares := zeros * mean * mean
		for _, value := range values {
			deviation := c.standard(value) - mean
			squares += deviation * deviation
		}
		c.shift = mean
		if sd := math.Sqrt(squares / max(count, 1)); sd > 1e-12*math.Abs(mean) {
			c.unit = sd
		}
	case !o.CentrePriors:
	case c.link == identityLink:
		c.priorMean[0] = mean
	default:
		// Half a count for each outcome keeps the mean off the ends of its range.
		mean = (sum + 0.5) / (count + 1)
		if c.family == binaryRate {
			mean = -math.Log1p(-mean)
		}
		c.priorMean[0] = c.link.inverse(mean)
	}
}

// centreCategories sets each category's prior mean to its log frequency, with half a count added.
func (c *column) centreCategories(values []float64, categories int, o Options) {
	c.priorMean = make([]float64, categories)
	if !o.CentrePriors {
		return
	}
	counts := make([]float64, categories)
	for _, category := range values {
		counts[int(category)]++
	}
	total := float64(len(values)) + 0.5*float64(categories)
	for category, count := range counts {
		c.priorMean[category] = c.link.inverse((count + 0.5) / total)
	}
}

// standard maps a value of the data to the scale that the model sees.
func (c *column) standard(value float64) float64 {
	if c.logarithmic {
		value = math.Log(value)
	}
	return (value - c.shift) / c.unit
}

// original undoes standard.
func (c *column) original(y float64) float64 {
	if c.logarithmic {
		return math.Exp(c.shift + c.unit*y)
	}
	return c.shift + c.unit*y
}

// logJacobian turns a density on the model's scale into one in the data's units.
func (c *column) logJacobian(value float64) float64 {
	if c.logarithmic {
		return -math.Log(c.unit * value)
	}
	return -math.Log(c.unit)
}

// inDataUnits maps an entry of g(W) or g(H) to the data's units.
func (c *column) inDataUnits(g float64) float64 {
	if c.family == binaryRate {
		return chanceOfTie(g)
	}
	return c.original(g)
}

// scaleAt returns the column's σ or dispersion.
func (c *column) scaleAt(theta []float64) float64 {
	if !c.estimatesScale {
		return 1
	}
	return scaleFloor + math.Exp(theta[c.scale])
}

// category returns the column of H that a value draws on.
func (c *column) category(value float64) int {
	if c.link == softmaxLink {
		return int(value)
	}
	return 0
}
