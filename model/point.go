package model

import (
	"math"
	"math/rand/v2"
	"sync"

	"piham/internal/base/kernel"
)

// A Point is the model at one parameter vector. It is safe for concurrent reading.
type Point struct {
	model       *Model
	stride      int
	memberships [2][]float64
	activity    [2][]float64 // exp(a) and exp(b); nil without activity
	layers      []layerPoint
	effects     [][]float64
	scales      []float64 // by attribute
}

type layerPoint struct {
	g     []float64
	scale float64
	y     func() []float64 // G v for each node, computed on first use
}

// At returns the model at theta. It keeps no reference to theta.
func (m *Model) At(theta []float64) *Point {
	l := &m.layout
	s := kernel.Stride(l.K)
	p := &Point{model: m, stride: s}
	for side := range Side(l.Sides) {
		u := make([]float64, l.Nodes*s)
		for node := range l.Nodes {
			raw := theta[l.Membership(side, node):][:l.SideSize]
			copy(u[node*s:], raw[:l.K])
			if m.hasActivity() {
				p.activity[side] = append(p.activity[side], math.Exp(raw[l.K]))
			}
		}
		kernel.Softmax(u, l.K, s)
		p.memberships[side] = u
	}
	p.memberships[In], p.activity[In] = p.memberships[l.Sides-1], p.activity[l.Sides-1]
	for layer := range m.layers {
		g := make([]float64, s*s)
		m.affinities(g, s, layer, theta)
		p.layers = append(p.layers, layerPoint{g: g, scale: m.layers[layer].scaleAt(theta), y: sync.OnceValue(func() []float64 {
			y, gT := make([]float64, l.Nodes*s), make([]float64, s*s)
			transpose(gT, g, s)
			kernel.MulRows(y, p.memberships[In], gT, s)
			return y
		})})
	}
	for attribute := range m.attributes {
		effects := make([]float64, m.attributes[attribute].width*s)
		m.effects(effects, s, attribute, theta)
		p.effects, p.scales = append(p.effects, effects), append(p.scales, m.attributes[attribute].scaleAt(theta))
	}
	return p
}

// Membership returns a node's K memberships, which sum to 1. Do not change them.
func (p *Point) Membership(side Side, node int) []float64 {
	k := p.model.layout.K
	return p.memberships[side][node*p.stride:][:k:k]
}

// factor returns the activity by which a node scales its rates in a layer: 1 where there is none.
func (p *Point) factor(layer int, side Side, node int) float64 {
	if !p.model.layers[layer].active {
		return 1
	}
	return p.activity[side][node]
}

// Tie returns what the point predicts for a pair. An undirected layer takes
// the mean of both orientations.
func (p *Point) Tie(layer, from, to int) Forecast {
	c, y := &p.model.layers[layer], p.layers[layer].y()
	oriented := func(from, to int) float64 {
		mean := kernel.Dot(p.memberships[Out][from*p.stride:][:p.stride], y[to*p.stride:][:p.stride])
		return mean * p.factor(layer, Out, from) * p.factor(layer, In, to)
	}
	mean := oriented(from, to)
	if p.model.layout.Sides == 2 && !p.model.data.Layers[layer].Directed {
		mean = (mean + oriented(to, from)) / 2
	}
	return Forecast{c, mean, p.layers[layer].scale}
}

// Attribute returns what the point predicts for a node's attribute, unless that is categorical.
func (p *Point) Attribute(attribute, node int) Forecast {
	return Forecast{&p.model.attributes[attribute], p.mix(attribute, node, 0), p.scales[attribute]}
}

// Categories writes the probability of each category of a node's attribute.
func (p *Point) Categories(dst []float64, attribute, node int) {
	for category := range p.model.attributes[attribute].width {
		dst[category] = p.mix(attribute, node, category)
	}
}

func (p *Point) mix(attribute, node, category int) float64 {
	effects := p.effects[attribute][category*p.stride:][:p.model.layout.K]
	return (kernel.Dot(p.Membership(Out, node), effects) + kernel.Dot(p.Membership(In, node), effects)) / 2
}

// A Forecast is the distribution of one value, in the data's units.
type Forecast struct {
	column      *column
	mean, scale float64 // on the model's scale
}

// Mean returns the expected value; for a binary value, its probability.
func (f Forecast) Mean() float64 {
	c := f.column
	switch {
	case c.family == binaryRate:
		return chanceOfTie(f.mean)
	case c.logarithmic:
		return c.original(f.mean) * math.Exp(f.spread()/2)
	}
	return c.original(f.mean)
}

// spread is the variance in the data's units, or in those of their logarithms.
func (f Forecast) spread() float64 {
	return f.column.unit * f.column.unit * f.column.variance(f.mean, f.scale)
}

// Variance returns the variance.
func (f Forecast) Variance() float64 {
	switch mean := f.Mean(); {
	case f.column.family == binaryRate:
		return mean * (1 - mean)
	case f.column.logarithmic:
		return mean * mean * math.Expm1(f.spread())
	}
	return f.spread()
}

// LogDensity returns the log-density of a value.
func (f Forecast) LogDensity(value float64) float64 {
	c := f.column
	density := c.logDensity(c.standard(value), constant(f.mean), constant(f.scale)).Real
	if c.link != identityLink {
		return density
	}
	return density + c.logJacobian(value)
}

// Draw draws a value.
func (f Forecast) Draw(rng *rand.Rand) float64 {
	if f.column.family == binaryRate {
		return indicator(rng.Float64() < f.Mean())
	}
	return f.column.original(f.column.draw(rng, f.mean, f.scale))
}
