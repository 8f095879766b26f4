package model

import "math"

// Sums run over fixed chunks and tiles, and their parts are added in order, so
// that the digits do not depend on the number of threads.
const chunkSize = 512 // nodes in a chunk, and entries in a batch

// Constant arguments for the kernels, a batch long.
var (
	allZero   [chunkSize]int32
	counting  = filled(func(i int) int32 { return int32(i) })
	ones      = filled(func(int) float64 { return 1 })
	minusOnes = filled(func(int) float64 { return -1 })
)

func filled[T int32 | float64](at func(i int) T) (batch [chunkSize]T) {
	for i := range batch {
		batch[i] = at(i)
	}
	return batch
}

// A plan is the data, arranged for the sums of the log-posterior.
type plan struct {
	layers     []layerPlan
	attributes []attributePlan
	features   *featurePlan // nil without any
	constant   float64      // the part of the log-posterior that no parameter changes
}

// An attributePlan holds the observed cells, chunk by chunk.
type attributePlan struct {
	node, category []int32 // node counts from its chunk's first
	y              []float64
	chunks         []int // where each chunk begins
}

func (m *Model) chunks() int { return (m.layout.Nodes + chunkSize - 1) / chunkSize }

func (m *Model) makePlan() *plan {
	p := &plan{constant: m.priorConstant()}
	for i := range m.layers {
		layer, constant := m.planLayer(i)
		p.layers = append(p.layers, layer)
		p.constant += constant
	}
	for i, a := range m.data.Attributes {
		p.addAttribute(a.Values, &m.attributes[i])
	}
	if m.hasFeatures() {
		p.features = newFeaturePlan(m.data.Features, m.layout.Nodes)
	}
	return p
}

func (p *plan) addAttribute(values []float64, c *column) {
	var cells attributePlan
	for node, value := range values {
		if node%chunkSize == 0 {
			cells.chunks = append(cells.chunks, len(cells.y))
		}
		if math.IsNaN(value) {
			continue
		}
		cells.node = append(cells.node, int32(node%chunkSize))
		cells.category = append(cells.category, int32(c.category(value)))
		cells.y = append(cells.y, c.standard(value))
		p.constant += c.weight * c.logJacobian(value)
	}
	cells.chunks = append(cells.chunks, len(cells.y))
	p.attributes = append(p.attributes, cells)
}
