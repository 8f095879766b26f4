package affiliation

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A Membership is one community of a node.
type Membership struct {
	Community int
	Strength  float64 // 1 for the community's average member
}

// A Cover lists the communities of every node.
type Cover [][]Membership

// Has reports whether a node belongs to a community.
func (c Cover) Has(node, community int) bool {
	return slices.ContainsFunc(c[node], func(m Membership) bool { return m.Community == community })
}

func strongestFirst(a, b Membership) int {
	return cmp.Or(cmp.Compare(b.Strength, a.Strength), a.Community-b.Community)
}

// FromShares rounds each node's shares, which sharesOf writes, to a set of communities.
func FromShares(nodes, k int, sharesOf func(dst []float64, node int)) Cover {
	cover, shares := make(Cover, nodes), make([]float64, k)
	total, members := make([]float64, k), make([]float64, k)
	for node := range cover {
		sharesOf(shares, node)
		cover[node] = nearestMix(shares)
		for _, m := range cover[node] {
			total[m.Community] += m.Strength
			members[m.Community]++
		}
	}
	for _, own := range cover {
		for at, m := range own {
			own[at].Strength *= members[m.Community] / total[m.Community]
		}
	}
	return cover
}

// nearestMix returns, largest share first, the communities whose even mix is at
// the smallest angle to the shares: the set S that maximises Σ_S share / √|S|.
// Shares that spread over most of the communities say that the fit does not know
// the node, and give none. It overwrites the shares.
func nearestMix(shares []float64) []Membership {
	var mix []Membership
	sum, closeness := 0.0, 0.0
	for len(mix) <= max(2, len(shares)/2) {
		next := floats.MaxIdx(shares)
		sum += shares[next]
		withNext := sum / math.Sqrt(float64(len(mix)+1))
		if withNext <= closeness {
			return mix
		}
		mix = append(mix, Membership{Community: next, Strength: shares[next]})
		shares[next], closeness = 0, withNext
	}
	return nil
}
