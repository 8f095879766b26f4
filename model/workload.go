package model

import "piham/internal/base/kernel"

// A Workload estimates what a model takes, on one thread of a recent processor.
type Workload struct {
	Parameters int
	NodeSize   int     // parameters of each node
	Entries    float64 // pairs that the log-posterior visits one by one from lists
	AllPairs   []int   // the layers whose cost follows all pairs of nodes
	Seconds    float64 // of one log-posterior with its gradient
	Nominal    float64 // the same on a fixed processor: for choices that must not depend on the machine
	Bytes      float64 // of an Evaluator
}

// onDuals is what one entry takes on dual numbers. Like all the times in this
// file, it is in nanoseconds and was fitted to benchmarks.
const onDuals = 70

// Measure returns the workload of the model that [New] would give, without
// building it or reading the ties.
func Measure(data *Dataset, k int, options Options) Workload {
	m := outline(data, k, options)
	w := Workload{Parameters: m.layout.Size, NodeSize: m.layout.NodeSize}
	nodes, stride := float64(m.layout.Nodes), float64(kernel.Stride(k))
	inKernels := nodes * float64(m.layout.Sides) * (8 + 2*stride)
	inGo := nodes * float64(len(m.attributes)) * onDuals / 2
	for layer, c := range m.layers {
		generic := indicator(c.shortcut == nil)
		if m.AllPairs(layer) {
			w.AllPairs = append(w.AllPairs, layer)
			inKernels += nodes * nodes * (0.3 + 0.2*float64(k))
			inGo += nodes * nodes * onDuals * generic
		}
		entries := m.entries(layer)
		w.Entries += entries
		inKernels += (entries+nodes)*(1+0.3*stride) + nodes*(2*stride+0.1*stride*stride)
		inGo += entries * onDuals * generic
	}
	w.Bytes = 8 * nodes * stride * (m.matrices() + 2*indicator(len(w.AllPairs) > 0))
	if m.hasFeatures() {
		entries := float64(data.Features.Entries.Len())
		w.Entries += entries
		w.Bytes += 8 * (entries + 2*float64(len(data.Features.Names))*stride)
		inKernels += entries*(4+0.8*stride) + nodes*(50+4*stride)
	}
	w.Seconds = (inKernels*kernel.Slowdown() + inGo) / 1e9
	w.Nominal = (inKernels + inGo) / 1e9
	return w
}

// outline returns a model with its layout, but without priors or standardisation.
func outline(data *Dataset, k int, options Options) *Model {
	m := Model{options: options}.on(data)
	for _, layer := range m.ties {
		m.layers = append(m.layers, layerKind(layer, options))
	}
	for _, a := range data.Attributes {
		c := attributeKind(&a, options)
		c.priorMean = make([]float64, max(len(a.Categories), 1))
		m.attributes = append(m.attributes, c)
	}
	if data.Features != nil {
		m.featureWeight = data.Features.Weight.Or(fullFeatureWeight)
	}
	m.layOut(k)
	return m
}

// entries returns about how many entries a layer's lists hold.
func (m *Model) entries(layer int) float64 {
	l := m.ties[layer]
	pairs := float64(l.Listed.Len() + l.Unobserved.Len())
	if !l.UnlistedMissing && m.backgroundOf(layer) == noBackground {
		pairs = l.ObservedPairs(m.layout.Nodes)
	}
	if !l.Directed && m.layout.Sides == 2 {
		return 2 * pairs
	}
	return pairs
}

// matrices counts an Evaluator's matrices with a row per node, but for those of the sum over every pair.
func (m *Model) matrices() float64 {
	bySide := 2.0 // the rows and their gradient
	if m.hasActivity() {
		bySide += 1 + indicator(m.needsPlainGradient())
	}
	bySide += indicator(m.hasFeatures())
	return bySide*float64(m.layout.Sides) + 2*indicator(len(m.layers) > 0)
}
