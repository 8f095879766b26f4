package sparse

import (
	"slices"

	"piham/inference/internal/exposure"
)

// Parameters are what all nodes share. The fields are exported to be stored.
type Parameters struct {
	Layers     []LayerParameters
	Attributes []AttributeParameters
	// Shapes holds that of each group of activities' gamma prior.
	Shapes []float64
	Prior  RowPrior
}

// LayerParameters are those of one layer.
type LayerParameters struct {
	W     []float64 // on the scale of the mean, at from × K + to
	Scale float64
	// Shapes and Means are those of a rate's gamma prior, between communities and within.
	Shapes, Means []float64
	Factors       exposure.Factors
}

// A layerExposure follows from a layer's factors.
type layerExposure struct{ ofTerms, ofPatterns []float64 }

func (c *Chain) firstParameters() Parameters {
	p := Parameters{Shapes: slices.Repeat([]float64{1}, c.groups)}
	for _, l := range c.layers {
		raw, _ := l.column.Prior()
		mean := l.column.Link(raw) - l.offset
		if l.kind.isRate() {
			mean = l.meanRate(c.data)
		}
		p.Layers = append(p.Layers, LayerParameters{
			W: slices.Repeat([]float64{mean}, c.k*c.k), Scale: 1,
			Shapes: []float64{usualShape, usualShape}, Means: []float64{mean, mean}, Factors: l.exposure.Neutral(),
		})
	}
	for _, a := range c.attributes {
		p.Attributes = append(p.Attributes, a.firstParameters(c.k))
	}
	return p
}

// drawColumns draws the parameters of every column, and returns their log-likelihood before that.
func (c *Chain) drawColumns() (logLikelihood float64) {
	c.sumViews()
	for index := range c.layers {
		c.setExposure(index)
	}
	c.sumTies()
	for index := range c.layers {
		l := &c.layers[index]
		var own float64
		switch l.kind {
		case gaussian:
			own = c.drawGaussian(index)
		case pairwise:
			own = c.drawPairwise(index)
		default:
			own = c.drawRates(index)
		}
		if l.heard {
			logLikelihood += l.power * own
		}
		c.setTable(index)
	}
	c.setReach()
	for index := range c.attributes {
		if own := c.drawAttribute(index); c.attributes[index].heard {
			logLikelihood += own
		}
	}
	return logLikelihood + c.countFeatures()
}

func (c *Chain) setExposure(index int) {
	e, factors := c.layers[index].exposure, c.Layers[index].Factors
	if c.exposures[index].ofTerms == nil || len(factors) > 0 {
		c.exposures[index] = layerExposure{e.Coefficients(factors), e.OfPatterns(factors)}
	}
}
