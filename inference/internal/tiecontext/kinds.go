package tiecontext

import (
	"slices"

	"piham/model"
)

// mostMarked is how many kinds of tie get features of their own; the rest count only
// among a pair's other ties. Without a limit, learning would take the cube of their number.
const mostMarked = 64

// kinds groups the layers: the slices of time of one layer are one kind, and share a regression.
type kinds struct {
	of     []int // by layer
	count  int
	marked []int // by kind: its place among those with features of their own, or -1
}

// newKinds marks the kinds that have the most listed pairs.
func newKinds(data *model.Dataset) kinds {
	var k kinds
	var sizes []int
	sliced := map[string]int{}
	for i := range data.Layers {
		layer, kind := &data.Layers[i], len(sizes)
		if layer.Slice != nil {
			if _, met := sliced[layer.Slice.Of]; !met {
				sliced[layer.Slice.Of] = kind
			}
			kind = sliced[layer.Slice.Of]
		}
		if kind == len(sizes) {
			sizes = append(sizes, 0)
		}
		k.of = append(k.of, kind)
		sizes[kind] += layer.Listed.Len()
	}
	k.count, k.marked = len(sizes), slices.Repeat([]int{-1}, len(sizes))
	largest := make([]int, k.count)
	for kind := range largest {
		largest[kind] = kind
	}
	slices.SortStableFunc(largest, func(a, b int) int { return sizes[b] - sizes[a] })
	for place, kind := range slices.Sorted(slices.Values(largest[:min(k.count, mostMarked)])) {
		k.marked[kind] = place
	}
	return k
}
