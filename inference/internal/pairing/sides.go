package pairing

import (
	"slices"

	"piham/internal/base/assign"
	"piham/internal/base/kernel"
	"piham/model"
)

// SidesAreFree reports whether only W joins the outgoing communities to the
// incoming ones. Attributes and undirected layers join them too.
func SidesAreFree(data *model.Dataset) bool {
	undirected := func(l model.Layer) bool { return !l.Directed }
	return len(data.Attributes) == 0 && !slices.ContainsFunc(data.Layers, undirected)
}

// MatchSides gives each incoming community the number of the outgoing one with
// which it shares most members. Where the sides are free, every numbering of V
// and of W's columns is equally probable, and any other would show ties within
// a group as ties between two.
func MatchSides(m *model.Model, theta []float64) {
	l := m.Layout()
	if !SidesAreFree(m.Data()) {
		return
	}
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
	old := make([]float64, l.K)
	renumber := func(at int) {
		copy(old, theta[at:])
		for k, was := range order {
			theta[at+k] = old[was]
		}
	}
	for node := range l.Nodes {
		renumber(l.Membership(model.In, node))
	}
	for layer := range m.Data().Layers {
		for from := range l.K {
			renumber(l.Affinity(layer, from, 0))
		}
	}
}
