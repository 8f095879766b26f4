package inference

import (
	"math"
	"slices"

	"piham/inference/internal/blocks"
)

// SizedBy returns the hierarchy with the sizes of a fit at one of its levels, so that
// the tree and the fit agree. Coarser levels join that fit's communities, and finer
// ones split them in the search's proportions. For a fit at any other K it returns h.
func (h *Hierarchy) SizedBy(homes []Home, k int) *Hierarchy {
	own := slices.IndexFunc(h.Levels, func(level Level) bool { return level.K == k })
	if own < 0 || len(h.Trees) == 0 {
		return h
	}
	sized := *h
	sized.Levels = slices.Clone(h.Levels)
	levels := sized.Levels
	levels[own].Sizes = matchedSizes(homes, largestFirst(h.Trees[0].cut(k)).Blocks, k)
	for depth := own; depth > 0; depth-- {
		coarser := make([]int, levels[depth-1].K)
		for community, size := range levels[depth].Sizes {
			coarser[levels[depth].Parent[community]] += size
		}
		levels[depth-1].Sizes = coarser
	}
	for depth := own + 1; depth < len(levels); depth++ {
		levels[depth].Sizes = h.Levels[depth].scaled(h.Levels[depth-1].Sizes, levels[depth-1].Sizes)
	}
	return &sized
}

// matchedSizes gives each block of a partition the size of the fit's community that is most like it.
func matchedSizes(homes []Home, partition []int32, k int) []int {
	mains := slices.Repeat([]int32{blocks.Stray}, len(homes))
	for node, home := range homes {
		if home.PlacedBy != ByNothing {
			mains[node] = int32(home.Community)
		}
	}
	match, sizes := matchBlocks(mains, partition, k), make([]int, k)
	for community, size := range (blocks.Partition{K: k, Blocks: mains}).Sizes() {
		sizes[match[community]] = size
	}
	return sizes
}

// scaled returns the level's sizes once those of its parents have changed. It rounds running totals, so the parts add up.
func (l Level) scaled(before, after []int) []int {
	sizes, passed := make([]int, l.K), make([]int, len(before))
	for community, parent := range l.Parent {
		total := func() int { return int(math.Round(float64(passed[parent]*after[parent]) / float64(before[parent]))) }
		start := total()
		passed[parent] += l.Sizes[community]
		sizes[community] = total() - start
	}
	return sizes
}
