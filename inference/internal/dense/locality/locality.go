package locality

import (
	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
	"piham/model"
)

// CachedParameters is about the most parameters whose rows stay in a core's own cache.
const CachedParameters = 100_000

// A Numbering gives each node a new number. A nil one keeps the old.
type Numbering []int32

// ByCommunity numbers the nodes community by community, so that most ties join
// rows that lie near each other in memory. A small network keeps its numbers.
func ByCommunity(l *model.Layout, theta []float64) Numbering {
	if l.Globals <= CachedParameters || l.K == 1 {
		return nil
	}
	place, next := make(Numbering, l.Nodes), make([]int32, l.K+1)
	for node := range place {
		community := floats.MaxIdx(l.Logits(theta, model.Out, node))
		place[node] = int32(community)
		next[community+1]++
	}
	for community := range l.K {
		next[community+1] += next[community]
	}
	for node, community := range place {
		place[node] = next[community]
		next[community]++
	}
	return place
}

// Model returns the model under the new numbers.
func (n Numbering) Model(m *model.Model) *model.Model {
	if n == nil {
		return m
	}
	return m.Renumbered(n)
}

// Apply returns theta under the new numbers.
func (n Numbering) Apply(l *model.Layout, theta []float64) []float64 {
	if n == nil {
		return theta
	}
	moved := kernel.Floats(len(theta))
	for node, place := range n {
		copy(moved[int(place)*l.NodeSize:][:l.NodeSize], theta[node*l.NodeSize:])
	}
	copy(moved[l.Globals:], theta[l.Globals:])
	return moved
}

// Inverse returns the numbering that undoes this one.
func (n Numbering) Inverse() Numbering {
	if n == nil {
		return nil
	}
	back := make(Numbering, len(n))
	for node, place := range n {
		back[place] = int32(node)
	}
	return back
}

// Valid reports whether the numbering is nil, or a permutation of that many nodes.
func (n Numbering) Valid(nodes int) bool {
	taken := make([]bool, len(n))
	for _, place := range n {
		if place < 0 || int(place) >= len(n) || taken[place] {
			return false
		}
		taken[place] = true
	}
	return n == nil || len(n) == nodes
}
