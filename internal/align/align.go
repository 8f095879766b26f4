package align

import (
	"gonum.org/v1/gonum/floats"

	"piham/internal/base/assign"
	"piham/internal/base/kernel"
	"piham/model"
)

// A Match says which community of another fit stands for each community of a pivot.
type Match struct {
	Sides [][]int
	Both  []int
}

// Products sums a[c] × b[d] over the nodes of one side, at c*k + d.
func Products(a, b []float64, k int) []float64 {
	// Batches of padded rows suit the kernel.
	const batch = 256
	stride := kernel.Stride(k)
	left, right, padded := make([]float64, batch*stride), make([]float64, batch*stride), make([]float64, stride*stride)
	for first, nodes := 0, len(a)/k; first < nodes; first += batch {
		rows := min(batch, nodes-first)
		for row := range rows {
			copy(left[row*stride:][:k], a[(first+row)*k:])
			copy(right[row*stride:][:k], b[(first+row)*k:])
		}
		kernel.Gram(padded, left[:rows*stride], right[:rows*stride], stride)
	}
	for c := range k {
		copy(padded[c*k:][:k], padded[c*stride:])
	}
	return padded[:k*k]
}

// Find returns the match with the least squared difference in memberships, which
// are given side by side, at node*k + community.
func Find(pivot, other [][]float64, k int) (match Match) {
	both := make([]float64, k*k)
	for side := range pivot {
		products := Products(pivot[side], other[side], k)
		floats.Add(both, products)
		match.Sides = append(match.Sides, assign.Best(products, k, k))
	}
	match.Both = assign.Best(both, k, k)
	return match
}

// Apply writes the other fit's parameters to dst in the pivot's numbering.
func (match Match) Apply(m *model.Model, dst, theta []float64) {
	layout := m.Layout()
	layout.Permute(dst, theta, match.Both)
	for side, order := range match.Sides {
		for node := range layout.Nodes {
			at := layout.Membership(model.Side(side), node)
			for c, old := range order {
				dst[at+c] = theta[at+old]
			}
		}
	}
	for layer := range m.Data().Layers {
		for from, oldFrom := range match.Sides[0] {
			for to, oldTo := range match.Sides[len(match.Sides)-1] {
				dst[layout.Affinity(layer, from, to)] = theta[layout.Affinity(layer, oldFrom, oldTo)]
			}
		}
	}
}
