package affiliation

import (
	"slices"

	"piham/model"
)

// rounds is how often the rates are estimated and the nodes judged. The first
// round counts the members that the shares missed as outsiders, and the next two
// put that right. Many more would let neighbouring communities grow into each
// other, until they were no longer the fit's.
const rounds = 3

// Refine judges every node by its ties, starting from the cover that the shares
// give: classification EM (Celeux and Govaert, CSDA 14, 1992) on one mixture of
// members and outsiders for each community. It takes time in proportion to the
// ties and to the communities that a node belongs to, not to K.
//
// A community need not be one of ties among its members: they may avoid each
// other, or share only attributes. Where the ties do not confirm most of the
// nodes that start in a community, it keeps those nodes.
func Refine(data *model.Dataset, start Cover, k int) Cover {
	g := newGraph(data)
	modes := []*mode{{end: len(start)}}
	if data.Modes != nil {
		modes = []*mode{{end: data.Modes.First}, {first: data.Modes.First, end: len(start)}}
	}
	cover := start
	for round := range rounds {
		next := make(Cover, len(cover))
		for _, m := range modes {
			m.judge(next, g, cover, k)
			if round == 0 {
				m.findCohesive(next, start, k)
			}
			m.restoreOthers(next, start)
		}
		cover = next
	}
	for _, own := range cover {
		slices.SortFunc(own, strongestFirst)
	}
	return cover
}

// A mode is the nodes from first to end, which are of one kind and so have rates of their own.
type mode struct {
	first, end int
	cohesive   []bool // by community: whether ties tell its members
}

// judge writes to next the communities of which each node is more likely a member than not.
func (m *mode) judge(next Cover, g *graph, cover Cover, k int) {
	into := newTieCounter(g, cover, k)
	r := estimateRates(into, m.first, m.end, k)
	for node := m.first; node < m.end; node++ {
		into.count(node)
		for _, c := range into.touched {
			member, rival := r.communities[c].member, r.communities[c].rival
			// A hub has few of its ties in any one community, yet may have more there than a member has.
			asManyAsAMember := into.value[c] >= member
			if member > rival && (asManyAsAMember || r.logOdds(c, into.value[c], g.degree[node]) > 0) {
				next[node] = append(next[node], Membership{Community: c, Strength: into.value[c] / member})
			}
		}
	}
}

// findCohesive marks the communities in which the ties confirm most of the nodes
// that have their largest share there.
func (m *mode) findCohesive(judged, start Cover, k int) {
	balance := make([]int, k)
	for node := m.first; node < m.end; node++ {
		if len(start[node]) == 0 {
			continue
		}
		main := start[node][0].Community
		if judged.Has(node, main) {
			balance[main]++
		} else {
			balance[main]--
		}
	}
	for _, confirmed := range balance {
		m.cohesive = append(m.cohesive, confirmed > 0)
	}
}

// restoreOthers gives the communities that are not cohesive their first members back.
func (m *mode) restoreOthers(judged, start Cover) {
	for node := m.first; node < m.end; node++ {
		judged[node] = slices.DeleteFunc(judged[node], func(own Membership) bool { return !m.cohesive[own.Community] })
		for _, own := range start[node] {
			if !m.cohesive[own.Community] {
				judged[node] = append(judged[node], own)
			}
		}
	}
}
