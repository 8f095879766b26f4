package model

import (
	"math"
	"slices"
)

// mostCorrelation is below 1, so that a node's two sides can still differ where its own ties say so.
const mostCorrelation = 0.95

// SideCorrelation returns the prior correlation between a node's U and its V,
// community by community. It is 0 without [Options.JoinSides], and where U = V.
func (m *Model) SideCorrelation() float64 { return m.sideCorrelation }

// estimateSideCorrelation asks the ties whether nodes that send alike also
// receive alike. It needs no fit and no K.
//
// With M the expected ties beyond what the degrees explain, MM' says which
// nodes send alike and M'M which receive alike. So ⟨MM', M'M⟩ / ⟨MM', MM'⟩ is a
// mean of the squared correlations between the sides' leading patterns, however
// the communities are tied to each other. Both products count a motif of four
// nodes (Milo et al., Science 298, 2002): two nodes with a source and a target
// in common are a bi-parallel, and two with two targets in common a bi-fan.
func (m *Model) estimateSideCorrelation() float64 {
	excess := newDigraph(m.layout.Nodes, m.directedTies()).motifExcess()
	// One standard error is added to the numerator and to the denominator, so that the ratio
	// nears 1, and the sides are joined, where the data cannot tell.
	squared := (max(excess.parallels, 0) + excess.standardError) / (max(excess.fans, 0) + excess.standardError)
	return min(math.Round(100*math.Sqrt(squared))/100, mostCorrelation)
}

// directedTies returns the pairs with a tie in any directed layer.
func (m *Model) directedTies() Pairs {
	var all []packedPair
	for i, l := range m.ties {
		if l.Directed && m.layers[i].weight > 0 {
			all = slices.Grow(all, len(l.Values))
			m.data.TiesOf(i).Each(func(from, to int32) { all = append(all, pack(int(from), int(to))) })
		}
	}
	return distinctPairs(all)
}
