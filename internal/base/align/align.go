package align

import (
	"gonum.org/v1/gonum/floats"

	"piham/internal/base/assign"
	"piham/internal/base/kernel"
)

// A Match says which community of another fit stands for each community of a pivot.
type Match struct {
	Sides [][]int // for each side by itself
	Both  []int   // for the sides together
}

// Products sums a[c] × b[d] over the nodes of one side, at c*k + d.
func Products(a, b []float64, k int) []float64 {
	// Batches of padded rows suit the kernel.
	const batch = 256
	stride := kernel.Stride(k)
	left, right := make([]float64, batch*stride), make([]float64, batch*stride)
	padded := make([]float64, stride*stride)
	nodes := len(a) / k
	for first := 0; first < nodes; first += batch {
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
// are given side by side, at node*k + community. The squares themselves do not
// depend on the match, so that is the assignment with the greatest sum of
// products: the pivotal reordering of Marin, Mengersen and Robert (2005).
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
