package model

import "piham/internal/base/kernel"

// A Workload estimates what a model takes, on one thread of a recent processor.
type Workload struct {
	Parameters int
	NodeSize   int     // parameters of each node
	Entries    float64 // pairs that the log-posterior visits one by one from lists
	AllPairs   []int   // the layers whose cost follows all pairs of nodes
	Seconds    float64 // of one log-posterior with its gradient
	Bytes      float64 // of an Evaluator
}

// Measure returns the workload of the model that [New] would give, without
// building it or reading the ties.
func Measure(data *Dataset, k int, options Options) Workload {
	m := &Model{data: data, options: options}
	for i := range data.Layers {
		m.layers = append(m.layers, layerKind(&data.Layers[i], options))
	}
	for _, a := range data.Attributes {
		c := attributeKind(&a, options)
		c.priorMean = make([]float64, max(len(a.Categories), 1))
		m.attributes = append(m.attributes, c)
	}
	m.layOut(k)

	// Times are in nanoseconds.
	const onDuals = 70
	nodes, stride := float64(m.layout.Nodes), float64(kernel.Stride(k))
	rows, perEntry := nodes*float64(m.layout.Sides), 1+0.3*stride
	w := Workload{Parameters: m.layout.Size, NodeSize: m.layout.NodeSize}
	vector := rows * (8 + 2*stride)
	scalar := nodes * float64(len(m.attributes)) * onDuals / 2
	matrices := 2*indicator(len(m.layers) > 0) + 2*float64(m.layout.Sides)
	if m.hasActivity() {
		matrices += float64(m.layout.Sides) * (1 + indicator(m.needsPlainGradient()))
	}
	for i := range m.layers {
		l, c := &data.Layers[i], &m.layers[i]
		entries := float64(l.Listed.Len() + l.Unobserved.Len())
		switch m.backgroundOf(l, c) {
		case everyPair:
			w.AllPairs = append(w.AllPairs, i)
			vector += nodes * nodes * (0.3 + 0.2*float64(k))
			scalar += nodes * nodes * onDuals * indicator(c.shortcut == nil)
		case noBackground:
			if !l.UnlistedMissing {
				entries = l.ObservedPairs(m.layout.Nodes)
			}
		}
		if !l.Directed && m.layout.Sides == 2 {
			entries *= 2
		}
		w.Entries += entries
		vector += (entries+nodes)*perEntry + nodes*(2*stride+0.1*stride*stride)
		scalar += entries * onDuals * indicator(c.shortcut == nil)
	}
	w.Bytes = 8 * nodes * stride * (matrices + 2*indicator(len(w.AllPairs) > 0))
	w.Seconds = (vector*kernel.Slowdown() + scalar) / 1e9
	return w
}
