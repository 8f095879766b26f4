package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// A Model is a data set with a number of communities and priors. It is safe
// for concurrent use.
type Model struct {
	data    *Dataset
	options Options
	layout  Layout

	layers, attributes []column
	activitySD         [2]float64 // by side

	plan func() *plan // built on first use
}

// New returns the model of the data with k communities. The priors and the
// standardisation come from the observed values alone.
func New(data *Dataset, k int, options Options) (*Model, error) {
	if err := errors.Join(data.Validate(), options.Validate()); err != nil {
		return nil, err
	}
	if n := len(data.Nodes); k < 1 || k > n {
		return nil, fmt.Errorf("%d communities do not suit %d nodes; choose a K from 1 to %d", k, n, n)
	}
	m := &Model{data: data, options: options}
	for i := range data.Layers {
		m.layers = append(m.layers, layerColumn(&data.Layers[i], len(data.Nodes), options))
	}
	for i := range data.Attributes {
		m.attributes = append(m.attributes, attributeColumn(&data.Attributes[i], options))
	}
	m.layOut(k)
	if m.hasActivity() {
		m.activitySD = m.activityPrior()
	}
	m.plan = sync.OnceValue(m.makePlan)
	return m, nil
}

// WithData returns the same model, priors and standardisation included, on
// other data of the same shape.
func (m *Model) WithData(data *Dataset) (*Model, error) {
	if err := data.Validate(); err != nil {
		return nil, err
	}
	sameLayers := slices.EqualFunc(data.Layers, m.data.Layers, func(a, b Layer) bool {
		return a.Distribution == b.Distribution && a.Directed == b.Directed
	})
	sameAttributes := slices.EqualFunc(data.Attributes, m.data.Attributes, func(a, b Attribute) bool {
		return a.Distribution == b.Distribution && len(a.Categories) == len(b.Categories)
	})
	if len(data.Nodes) != len(m.data.Nodes) || !sameLayers || !sameAttributes {
		return nil, errors.New("the data differ from the model's in their nodes, layers or attributes")
	}
	other := *m
	other.data = data
	other.plan = sync.OnceValue(other.makePlan)
	return &other, nil
}

// Data returns the data set.
func (m *Model) Data() *Dataset { return m.data }

// Layout says where each parameter stands.
func (m *Model) Layout() *Layout { return &m.layout }

// Weight returns the factor on a layer's log-likelihood: 1, unless [Options.TemperDerived] applies.
func (m *Model) Weight(layer int) float64 { return m.layers[layer].weight }

func (m *Model) hasActivity() bool { return m.layout.SideSize > m.layout.K }

func (m *Model) layOut(k int) {
	l := Layout{Nodes: len(m.data.Nodes), K: k, Sides: 1, SideSize: k}
	for i, c := range m.layers {
		if m.data.Layers[i].Directed {
			l.Sides = 2
		}
		if c.active {
			l.SideSize = k + 1
		}
	}
	l.NodeSize = l.Sides * l.SideSize
	l.Globals = l.Nodes * l.NodeSize
	l.Size = l.Globals
	place := func(c *column, size int) span {
		c.span = span{start: l.Size, size: size, width: len(c.priorMean)}
		l.Size += size
		if c.estimatesScale {
			c.scale = l.Size
			l.Size++
		}
		return c.span
	}
	cells := k * k
	if l.Sides == 1 {
		cells = k * (k + 1) / 2
	}
	for i := range m.layers {
		l.layers = append(l.layers, place(&m.layers[i], cells))
	}
	for i := range m.attributes {
		l.attributes = append(l.attributes, place(&m.attributes[i], k*len(m.attributes[i].priorMean)))
	}
	m.layout = l
}

// AffinityValue maps an entry of W to the data's units: what is expected of
// two nodes of usual activity that lie wholly in the two communities. For a
// log-normal layer it is the median. It rises with raw.
func (m *Model) AffinityValue(layer int, raw float64) float64 {
	return m.layers[layer].inDataUnits(raw)
}

// EffectValues maps one community's row of H (one entry, or one per category)
// to the data's units.
func (m *Model) EffectValues(dst []float64, attribute int, raw []float64) {
	if c := &m.attributes[attribute]; c.link == softmaxLink {
		softmax(dst, raw[:c.width])
	} else {
		dst[0] = c.inDataUnits(raw[0])
	}
}

// affinities writes G = g(W) of a layer, as rows of that stride.
func (m *Model) affinities(dst []float64, stride, layer int, theta []float64) {
	for from := range m.layout.K {
		for to := range m.layout.K {
			dst[from*stride+to] = m.layers[layer].link.at(theta[m.layout.Affinity(layer, from, to)])
		}
	}
}

// effects writes g(H) of an attribute, as one row of that stride per category.
func (m *Model) effects(dst []float64, stride, attribute int, theta []float64) {
	c := &m.attributes[attribute]
	for k := range m.layout.K {
		raw := theta[m.layout.Effect(attribute, k, 0):][:c.width]
		if c.link != softmaxLink {
			dst[k] = c.link.at(raw[0])
			continue
		}
		total := floats.LogSumExp(raw)
		for category, h := range raw {
			dst[category*stride+k] = math.Exp(h - total)
		}
	}
}
