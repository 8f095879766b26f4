package guess

import (
	"slices"

	"piham/internal/base/natural"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// Sides says for each node whether it is ever a source, and ever a target.
type Sides []uint8

// The bits of Sides.
const (
	AsSource uint8 = 1 << iota
	AsTarget
)

// Count returns the numbers of sources, of targets, and of nodes that are both.
func (s Sides) Count() (sources, targets, both int) {
	var by [4]int
	for _, side := range s {
		by[side]++
	}
	both = by[AsSource|AsTarget]
	return by[AsSource] + both, by[AsTarget] + both, both
}

// TwoModes reports whether no source is ever a target, and that cannot be chance.
//
// If each of m different ties got its orientation by a coin, all of a connected
// part would agree in two ways out of all, so the chance is 2^(parts − m), and
// there are no more parts than sources, or than targets. It must be below 1 in
// 1,000. Separate stars, such as egos and their alters, are no two modes either:
// each side must have nodes with several partners.
func TwoModes(sides Sides, lists []*ties.List) bool {
	const bits, several = 10, 2
	if _, _, both := sides.Count(); both > 0 {
		return false
	}
	bySource := surplus(lists, len(sides), bits, false)
	byTarget := surplus(lists, len(sides), bits, true)
	return max(bySource, byTarget) >= bits && min(bySource, byTarget) >= several
}

// surplus counts the different ties beyond the first of each source, or of each target, until there are enough.
func surplus(lists []*ties.List, nodes, enough int, ofTargets bool) int {
	first := slices.Repeat([]int32{-1}, nodes)
	further := map[[2]int32]bool{}
	for _, list := range lists {
		own, partners := list.From, list.To
		if ofTargets {
			own, partners = partners, own
		}
		for i, node := range own {
			if first[node] < 0 {
				first[node] = partners[i]
			} else if first[node] != partners[i] {
				further[[2]int32{node, partners[i]}] = true
			}
			if len(further) == enough {
				return enough
			}
		}
	}
	return len(further)
}

// NumberedApart reports whether sources and targets may be two modes whose ids
// clash: each side counts up from 0 or 1, and one goes much further than the other.
func NumberedApart(sides Sides, ids []string) bool {
	var highest [2]int
	for node, side := range sides {
		number, whole := text.WholeNumber(ids[node])
		if !whole {
			return false
		}
		for end, bit := range []uint8{AsSource, AsTarget} {
			if side&bit != 0 {
				highest[end] = max(highest[end], number)
			}
		}
	}
	sources, targets, both := sides.Count()
	filled := 10*sources >= 9*highest[0] && 10*targets >= 9*highest[1]
	return filled && both >= 3 && 2*max(highest[0], highest[1]) >= 3*min(highest[0], highest[1])
}

// GraphModes finds two modes in the attribute that networkx, igraph or piham
// itself writes for them. It returns that field's name and values, the first mode's first.
func GraphModes(g *formats.Graph) (second []bool, field string, values []string) {
	const tooFew = 5 // edges, which may all join two types by chance
	for _, field := range []string{"bipartite", "mode", "type"} {
		cells := g.Values(field)
		values := natural.Sorted(names.SetOf(cells).Names)
		crosses := func(e formats.Edge) bool { return cells[e.From] != cells[e.To] }
		if len(values) != 2 || !allOf(g.Edges, crosses) || field == "type" && len(g.Edges) < tooFew {
			continue
		}
		// Words such as person and event have no order, so the sources come first if they are all alike.
		fromSecond := func(e formats.Edge) bool { return cells[e.From] == values[1] }
		if !text.IsValue(values[0]) && allOf(g.Edges, fromSecond) {
			slices.Reverse(values)
		}
		for _, cell := range cells {
			second = append(second, cell == values[1])
		}
		return second, field, values
	}
	return nil, "", nil
}
