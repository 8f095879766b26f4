package pairing

import (
	"math"
	"math/rand/v2"
	"slices"

	"piham/model"
)

// A Pairing says which incoming community shares its attributes with each
// outgoing one: entry k is the number that incoming community k had at the
// optimum. Where the attributes say little, the posterior has a peak for each
// pairing, and no trajectory crosses between them. So a chain keeps its position
// in the optimum's numbering, and jumps between pairings. It is nil where
// pairings make no difference, and where the prior joins the sides and so settles it.
type Pairing []int

// First returns the optimum's.
func First(m *model.Model) (p Pairing) {
	layout := m.Layout()
	if layout.Sides == 1 || layout.K == 1 || sidesAreFree(m) || m.SideCorrelation() > 0 {
		return nil
	}
	for k := range layout.K {
		p = append(p, k)
	}
	return p
}

// Apply turns parameters in the optimum's numbering into the model's.
func (p Pairing) Apply(m *model.Model, theta []float64) {
	if !slices.IsSorted(p) {
		renumberIncoming(m, theta, p)
	}
}

// Undo is the inverse of Apply.
func (p Pairing) Undo(m *model.Model, theta []float64) {
	if slices.IsSorted(p) {
		return
	}
	inverse := make([]int, len(p))
	for k, was := range p {
		inverse[was] = k
	}
	renumberIncoming(m, theta, inverse)
}

// Jump is a Metropolis step that swaps two incoming communities. logDensity
// evaluates the chain's position under p as it then stands, and current is its value now.
func (p Pairing) Jump(rng *rand.Rand, current float64, logDensity func() float64) {
	if p == nil {
		return
	}
	a := rng.IntN(len(p))
	b := (a + 1 + rng.IntN(len(p)-1)) % len(p)
	p[a], p[b] = p[b], p[a]
	accepted := math.Log(rng.Float64()) < logDensity()-current
	if !accepted {
		p[a], p[b] = p[b], p[a]
	}
}
