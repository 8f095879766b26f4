package model

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
)

// The Gaussian prior alone expects communities of one size. So it spreads the
// members of a large community over small ones, where they fit noise. With
// [Options.LearnSizes] the prior is multiplied by
//
//	Π_k (S_k / mean S)^S_k,   S_k = Σ_i u_ik + extraMembers.
//
// For nodes that lie wholly in one community, that replaces each one's chance
// 1/K by the community's share of the nodes, as a block model does. The factor
// is 1 where all sizes are equal, and is not normalised. Each side counts half.

// extraMembers are counted in every community, as a Dirichlet prior on the sizes
// would. Without them, a small network gains by leaving a community empty.
const extraMembers = 10

// A cohort is the nodes of one side, or of one mode. Each has sizes of its own,
// since its communities can be renumbered apart from the other's.
type cohort struct {
	side    Side
	members []float64 // by node: 1 or 0
	nodes   int
}

func (m *Model) newCohorts() []cohort {
	nodes := m.layout.Nodes
	between := func(side Side, first, end int) cohort {
		c := cohort{side: side, members: make([]float64, nodes), nodes: end - first}
		floats.AddConst(1, c.members[first:end])
		return c
	}
	if modes := m.data.Modes; modes != nil {
		return []cohort{between(Out, 0, modes.First), between(Out, modes.First, nodes)}
	}
	var cohorts []cohort
	for side := range Side(m.layout.Sides) {
		cohorts = append(cohorts, between(side, 0, nodes))
	}
	return cohorts
}

// countSizes leaves a chunk's share of each cohort's sizes in its part.
func (e *Evaluator) countSizes(chunk int) {
	first, _ := e.span(chunk)
	part := e.part(chunk, len(e.sizes))
	for i, c := range e.model.cohorts {
		addWeightedRows(part[i*e.stride:][:e.stride], e.of(e.plain.rows[c.side], chunk), c.members[first:], e.stride)
	}
}

// sumSizes keeps the sizes, sets the gradient by them, and returns the logarithm of the factor.
func (e *Evaluator) sumSizes(sizes []float64) (total float64) {
	k, weight := e.layout.K, 1/float64(e.layout.Sides)
	for i, c := range e.model.cohorts {
		mean := float64(c.nodes)/float64(k) + extraMembers
		for at := i * e.stride; at < i*e.stride+k; at++ {
			e.sizes[at] = sizes[at] + extraMembers
			e.bySizes[at] = weight * math.Log(e.sizes[at]/mean)
			total += e.sizes[at] * e.bySizes[at]
		}
	}
	return total
}

// addSizeGradient adds the factor's gradient to that by a chunk's memberships on one side.
func (e *Evaluator) addSizeGradient(byU []float64, side Side, chunk int) {
	first, end := e.span(chunk)
	n := end - first
	for i, c := range e.model.cohorts {
		if c.side == side {
			kernel.PairGather(byU, e.bySizes[i*e.stride:], c.members[first:end], counting[:n], allZero[:n], e.stride)
		}
	}
}

// addSizes adds the second derivative of S log S to the whole Hessian. That of the softmax is in each node's block.
func (c *curvature) addSizes(h hessianSum) {
	sizeByNodes, unit := make([]float64, c.layout.Globals), make([]float64, c.layout.K)
	for i, cohort := range c.model.cohorts {
		for community, size := range c.row(c.sizes, i) {
			clear(sizeByNodes)
			clear(unit)
			unit[community] = 1
			for node, member := range cohort.members {
				own := sizeByNodes[c.layout.Membership(cohort.side, node):]
				c.jacobian(false, cohort.side, node).add(own, member, unit)
			}
			h.addOuter(1/(float64(c.layout.Sides)*size), sizeByNodes)
		}
	}
}
