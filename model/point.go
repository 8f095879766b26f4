package model

import (
	"math"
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
	p := &Point{model: m, stride: kernel.Stride(m.layout.K)}
	for side := range Side(m.layout.Sides) {
		p.setSide(side, theta)
	}
	last := m.layout.Sides - 1
	p.memberships[In], p.activity[In] = p.memberships[last], p.activity[last]
	for layer := range m.layers {
		p.layers = append(p.layers, p.newLayer(layer, theta))
	}
	for attribute, c := range m.attributes {
		effects := make([]float64, c.width*p.stride)
		m.effects(effects, p.stride, attribute, theta)
		p.effects = append(p.effects, effects)
		p.scales = append(p.scales, c.scaleAt(theta))
	}
	return p
}

func (p *Point) setSide(side Side, theta []float64) {
	l := &p.model.layout
	p.memberships[side] = make([]float64, l.Nodes*p.stride)
	kernel.SoftmaxOf(p.memberships[side], theta[l.Membership(side, 0):], l.K, l.NodeSize)
	if !p.model.hasActivity() {
		return
	}
	p.activity[side] = make([]float64, l.Nodes)
	for node := range l.Nodes {
		p.activity[side][node] = math.Exp(theta[l.Membership(side, node)+l.K])
	}
}

func (p *Point) newLayer(layer int, theta []float64) layerPoint {
	g := make([]float64, p.stride*p.stride)
	p.model.affinities(g, p.stride, layer, theta)
	y := sync.OnceValue(func() []float64 {
		gT := make([]float64, len(g))
		transpose(gT, g, p.stride)
		y := make([]float64, len(p.memberships[In]))
		kernel.MulRows(y, p.memberships[In], gT, p.stride)
		return y
	})
	return layerPoint{g: g, scale: p.model.layers[layer].scaleAt(theta), y: y}
}

// Membership returns a node's K memberships, which sum to 1. Do not change them.
func (p *Point) Membership(side Side, node int) []float64 {
	k := p.model.layout.K
	return p.memberships[side][node*p.stride:][:k:k]
}

// Activity returns the factor by which a node scales its rates in the binary
// and count layers: 1 for a usual node, and in a model without activity.
func (p *Point) Activity(side Side, node int) float64 {
	if p.activity[side] == nil {
		return 1
	}
	return p.activity[side][node]
}

// Affinity returns, in the data's units, what is expected in a layer of two
// nodes of usual activity that lie wholly in the two communities.
func (p *Point) Affinity(layer, from, to int) float64 {
	return p.model.layers[layer].inDataUnits(p.layers[layer].g[from*p.stride+to])
}

// Effect returns, in the data's units, what is expected of an attribute wholly
// within a community: a category's probability, or at category 0 a number.
func (p *Point) Effect(attribute, community, category int) float64 {
	return p.model.attributes[attribute].inDataUnits(p.effects[attribute][category*p.stride+community])
}

// factor returns the activity that a layer takes from a node.
func (p *Point) factor(layer int, side Side, node int) float64 {
	if !p.model.layers[layer].active {
		return 1
	}
	return p.activity[side][node]
}

// Tie returns what the point predicts for a pair. An undirected layer takes
// the mean of both orientations. With two modes, the pair is one node of each,
// in either order.
func (p *Point) Tie(layer, from, to int) Forecast {
	m := p.model
	if m.data.Modes.Of(from) == 1 {
		from, to = to, from
	}
	mean := p.orientedMean(layer, from, to)
	if m.layout.Sides == 2 && !m.ties[layer].Directed {
		mean = (mean + p.orientedMean(layer, to, from)) / 2
	}
	return Forecast{&m.layers[layer], mean, p.layers[layer].scale}
}

func (p *Point) orientedMean(layer, from, to int) float64 {
	u := p.memberships[Out][from*p.stride:][:p.stride]
	y := p.layers[layer].y()[to*p.stride:]
	return kernel.Dot(u, y) * p.factor(layer, Out, from) * p.factor(layer, In, to)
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

// mix averages one category's effects over both sides' memberships.
func (p *Point) mix(attribute, node, category int) float64 {
	effects := p.effects[attribute][category*p.stride:][:p.model.layout.K]
	return (kernel.Dot(p.Membership(Out, node), effects) + kernel.Dot(p.Membership(In, node), effects)) / 2
}
