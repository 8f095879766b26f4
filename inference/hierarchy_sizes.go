package inference

import (
	"slices"

	"piham/internal/base/assign"
)

// SizedBy returns the hierarchy with the sizes of a fit at one of its levels, so that
// the tree and the fit agree. Coarser levels join that fit's communities. Finer
// ones split them as the search did, and a node that the fit has moved goes to the
// largest part of its new community. For a fit at any other K it returns h.
func (h *Hierarchy) SizedBy(homes []Home, k int) *Hierarchy {
	own := slices.IndexFunc(h.Levels, func(level Level) bool { return level.K == k })
	if own < 0 || len(h.Trees) == 0 {
		return h
	}
	searched := func(depth int) []int32 { return largestFirst(h.Trees[0].cut(h.Levels[depth].K)).Blocks }
	sized := *h
	sized.Levels = slices.Clone(h.Levels)
	communities := matchHomes(homes, searched(own), k)
	for depth := own; depth < len(h.Levels); depth++ {
		level := &sized.Levels[depth]
		if depth > own {
			level.split(communities, searched(depth))
		}
		level.Sizes = make([]int, level.K)
		for _, community := range communities {
			if community >= 0 {
				level.Sizes[community]++
			}
		}
	}
	for depth := own; depth > 0; depth-- {
		level, coarser := &sized.Levels[depth], &sized.Levels[depth-1]
		coarser.Sizes = make([]int, coarser.K)
		for community, size := range level.Sizes {
			coarser.Sizes[level.Parent[community]] += size
		}
	}
	return &sized
}

// matchHomes returns each node's main community in the numbering of the partition that is most like it; -1 for a stray.
func matchHomes(homes []Home, partition []int32, k int) []int32 {
	shared := make([]float64, k*k)
	for node, home := range homes {
		if home.PlacedBy != ByNothing && partition[node] >= 0 {
			shared[home.Community*k+int(partition[node])]++
		}
	}
	match, communities := assign.Best(shared, k, k), make([]int32, len(homes))
	for node, home := range homes {
		communities[node] = int32(match[home.Community])
		if home.PlacedBy == ByNothing {
			communities[node] = -1
		}
	}
	return communities
}

// split moves each node from its community in the level before to one of that community's parts in this level.
func (l *Level) split(communities, partition []int32) {
	largestPart := map[int]int32{}
	for part, parent := range slices.Backward(l.Parent) {
		largestPart[parent] = int32(part)
	}
	for node, community := range communities {
		switch part := partition[node]; {
		case community < 0:
		case part >= 0 && l.Parent[part] == int(community):
			communities[node] = part
		default:
			communities[node] = largestPart[int(community)]
		}
	}
}
