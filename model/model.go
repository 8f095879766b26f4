package model

import (
	"errors"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// A Model is a data set with a number of communities and priors. It is safe
// for concurrent use.
type Model struct {
	data    *Dataset
	ties    []*Layer // the data's layers as the likelihood sees them
	options Options
	layout  Layout

	layers, attributes []column
	activitySD         [2]float64 // by side
	sideCorrelation    float64
	cohorts            []cohort // none unless the prior learns the sizes
	featureWeight      float64  // 0 where there are none

	plan func() *plan // built on first use
}

// New returns the model of the data with k communities. The priors and the
// standardisation come from the observed values alone. Beside the faults that
// [Dataset.Validate] finds, it reports a [*KError] or a [*PriorError].
func New(data *Dataset, k int, options Options) (*Model, error) {
	if err := errors.Join(data.Validate(), options.Validate(), data.SuitsDense()); err != nil {
		return nil, err
	}
	nodes := len(data.Nodes)
	if k < 1 || k > nodes {
		return nil, &KError{K: k, Nodes: nodes}
	}
	m := Model{options: options}.on(data)
	for _, layer := range m.ties {
		m.layers = append(m.layers, layerColumn(layer, nodes, options))
	}
	for i := range data.Attributes {
		m.attributes = append(m.attributes, attributeColumn(&data.Attributes[i], options))
	}
	m.featureWeight = data.FeatureWeight()
	m.layOut(k)
	if m.hasActivity() {
		m.activitySD = m.activityPrior()
	}
	if options.JoinSides && m.layout.Sides == 2 {
		m.sideCorrelation = m.estimateSideCorrelation()
	}
	if options.LearnSizes {
		m.cohorts = m.newCohorts()
	}
	return m, nil
}

// SuitsDense returns a [*PresetError] if a column needs the default model.
func (d *Dataset) SuitsDense() error {
	for _, layer := range d.Layers {
		switch {
		case layer.Control:
			return &PresetError{Column: layer.Name, Needs: "a control"}
		case layer.Distribution == Strength:
			return &PresetError{Column: layer.Name, Needs: "of the distribution strength"}
		}
	}
	for _, attribute := range d.Attributes {
		if attribute.Control {
			return &PresetError{Column: attribute.Name, Needs: "a control"}
		}
	}
	return nil
}

// on returns a copy of the model that looks at these data.
func (m Model) on(data *Dataset) *Model {
	m.data = data
	m.ties = make([]*Layer, len(data.Layers))
	for layer := range m.ties {
		m.ties[layer] = data.modelled(layer)
	}
	m.plan = sync.OnceValue((&m).makePlan)
	return &m
}

// WithData returns the same model, priors and standardisation included, on
// other data of the same shape.
func (m *Model) WithData(data *Dataset) (*Model, error) {
	if err := data.Validate(); err != nil {
		return nil, err
	}
	if !sameShape(data, m.data) {
		return nil, errors.New("the data differ from the model's in their nodes, layers or attributes")
	}
	return m.on(data), nil
}

func sameShape(a, b *Dataset) bool {
	sameLayers := slices.EqualFunc(a.Layers, b.Layers, func(a, b Layer) bool {
		return a.Distribution == b.Distribution && a.Directed == b.Directed
	})
	sameAttributes := slices.EqualFunc(a.Attributes, b.Attributes, func(a, b Attribute) bool {
		return a.Distribution == b.Distribution && len(a.Categories) == len(b.Categories)
	})
	sameNodes := len(a.Nodes) == len(b.Nodes) && (a.Modes == nil) == (b.Modes == nil)
	return sameNodes && sameLayers && sameAttributes
}

// Data returns the data set.
func (m *Model) Data() *Dataset { return m.data }

// Layout says where each parameter stands.
func (m *Model) Layout() *Layout { return &m.layout }

// Weight returns the factor on a layer's log-likelihood: the one given with the
// layer, or else 1 unless [Options.TemperDerived] applies.
func (m *Model) Weight(layer int) float64 { return m.layers[layer].weight }

// FeatureWeight returns what [Dataset.FeatureWeight] did for the model's data.
func (m *Model) FeatureWeight() float64 { return m.featureWeight }

func (m *Model) hasFeatures() bool {
	return m.featureWeight > 0 && m.data.Features != nil && m.data.Features.Entries.Len() > 0
}

func (m *Model) hasActivity() bool { return m.layout.SideSize > m.layout.K }

// AffinityValue maps an entry of W to the data's units: what is expected of
// two nodes of usual activity that lie wholly in the two communities. For a
// log-normal layer it is the median. It rises with raw.
func (m *Model) AffinityValue(layer int, raw float64) float64 {
	c := &m.layers[layer]
	return c.inDataUnits(c.link.at(raw))
}

// EffectValues maps one community's row of H (one entry, or one per category)
// to the data's units.
func (m *Model) EffectValues(dst []float64, attribute int, raw []float64) {
	c := &m.attributes[attribute]
	if c.link == softmaxLink {
		softmax(dst, raw[:c.width])
	} else {
		dst[0] = c.inDataUnits(c.link.at(raw[0]))
	}
}

// affinities writes G = g(W) of a layer, as rows of that stride.
func (m *Model) affinities(dst []float64, stride, layer int, theta []float64) {
	link := m.layers[layer].link
	for from := range m.layout.K {
		for to := range m.layout.K {
			dst[from*stride+to] = link.at(theta[m.layout.Affinity(layer, from, to)])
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
