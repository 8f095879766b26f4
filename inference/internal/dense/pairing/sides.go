package pairing

import (
	"slices"

	"piham/internal/base/assign"
	"piham/internal/base/kernel"
	"piham/model"
)

// Match numbers the incoming communities after the outgoing ones, or the second
// mode's after the first's, wherever the model leaves that open. Every numbering
// is then equally probable, and any other would show ties within a group as ties
// between two. The nodes of theta must be in the data's order.
func Match(m *model.Model, theta []float64) {
	switch {
	case m.Data().Modes != nil:
		matchModes(m, theta)
	case sidesAreFree(m):
		matchSides(m, theta)
	}
}

// sidesAreFree reports whether only W joins the outgoing communities to the
// incoming ones. Attributes, features, undirected layers and the prior can join them too.
func sidesAreFree(m *model.Model) bool {
	data := m.Data()
	undirected := func(l model.Layer) bool { return !l.Directed }
	joined := m.SideCorrelation() != 0 || m.FeatureWeight() > 0 || len(data.Attributes) > 0
	return !joined && !slices.ContainsFunc(data.Layers, undirected)
}

// matchSides gives each incoming community the number of the outgoing one with which it shares most members.
func matchSides(m *model.Model, theta []float64) {
	l := m.Layout()
	shared, point := make([]float64, l.K*l.K), m.At(theta)
	for node := range l.Nodes {
		for k, u := range point.Membership(model.Out, node) {
			kernel.Axpy(shared[k*l.K:][:l.K], u, point.Membership(model.In, node))
		}
	}
	renumberIncoming(m, theta, assign.Best(shared, l.K, l.K))
}

// renumberIncoming gives the number k to the incoming community order[k], in V
// and in the columns of W. No directed layer can tell the difference.
func renumberIncoming(m *model.Model, theta []float64, order []int) {
	l := m.Layout()
	for node := range l.Nodes {
		reorder(l.Logits(theta, model.In, node), order, 1)
	}
	renumberColumns(m, theta, order)
}

func renumberColumns(m *model.Model, theta []float64, order []int) {
	l := m.Layout()
	for layer := range m.Data().Layers {
		for from := range l.K {
			reorder(theta[l.Affinity(layer, from, 0):], order, 1)
		}
	}
}

// reorder moves item order[k] to place k, where an item is width numbers.
func reorder(items []float64, order []int, width int) {
	var workspace [64]float64 // on the stack, for the usual K
	old := append(workspace[:0], items[:len(order)*width]...)
	for k, was := range order {
		copy(items[k*width:][:width], old[was*width:])
	}
}
