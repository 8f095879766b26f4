package pairing

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/assign"
	"piham/model"
)

// matchModes gives each community of the second mode the number of the one in
// the first to which it is most tied, beyond what their sizes would give. Only W
// joins the two modes' numbers, unless a column describes nodes of both.
func matchModes(m *model.Model, theta []float64) {
	data, l := m.Data(), m.Layout()
	var ofSecond []int // the attributes whose H must follow
	for attribute := range data.Attributes {
		first, second := data.Describes(attribute, 0), data.Describes(attribute, 1)
		if first && second && data.Attributes[attribute].HasSay() {
			return
		}
		if second {
			ofSecond = append(ofSecond, attribute)
		}
	}
	if m.FeatureWeight() > 0 && featuresSpanModes(data) {
		return
	}
	order := assign.Best(excessTies(m, m.At(theta)), l.K, l.K)
	for node := data.Modes.First; node < l.Nodes; node++ {
		reorder(l.Logits(theta, model.Out, node), order, 1)
	}
	renumberColumns(m, theta, order)
	for _, attribute := range ofSecond {
		width := max(len(data.Attributes[attribute].Categories), 1)
		reorder(theta[l.Effect(attribute, 0, 0):], order, width)
	}
}

func featuresSpanModes(data *model.Dataset) bool {
	nodes := data.Features.Entries.From
	return data.Modes.CanTie(int(nodes[0]), int(nodes[len(nodes)-1]))
}

// excessTies returns, at k×K + l, how many more ties the model expects between
// community k of the first mode and l of the second than if each kept its total
// but chose at random: the terms of Barber's modularity (Phys. Rev. E 76, 2007).
// Layers of measurements count only where there are no ties, and then as they stand.
func excessTies(m *model.Model, point *model.Point) []float64 {
	data, k := m.Data(), m.Layout().K
	sizes := [2][]float64{make([]float64, k), make([]float64, k)}
	for node := range data.Nodes {
		floats.AddScaled(sizes[data.Modes.Of(node)], point.Activity(model.Out, node), point.Membership(model.Out, node))
	}
	isTies := func(l model.Layer) bool { return l.CountsTies() && l.HasSay() }
	anyTies := slices.ContainsFunc(data.Layers, isTies)
	expected := make([]float64, k*k)
	for layer, l := range data.Layers {
		if isTies(l) != anyTies {
			continue
		}
		for cell := range expected {
			expected[cell] += m.Weight(layer) * point.Affinity(layer, cell/k, cell%k)
		}
	}
	if !anyTies {
		return expected
	}
	rows, columns := make([]float64, k), make([]float64, k)
	for cell := range expected {
		expected[cell] *= sizes[0][cell/k] * sizes[1][cell%k]
		rows[cell/k] += expected[cell]
		columns[cell%k] += expected[cell]
	}
	total := max(floats.Sum(rows), math.SmallestNonzeroFloat64)
	for cell := range expected {
		expected[cell] -= rows[cell/k] * columns[cell%k] / total
	}
	return expected
}
