package inference

import (
	"slices"
	"testing"
)

func TestTheTreeTakesTheSizesOfAFit(t *testing.T) {
	// Blocks of 4, 3, 2 and 1 nodes. The last joins the first, and then the third the second.
	h := &Hierarchy{
		Trees: []Tree{{Blocks: []int32{0, 0, 0, 0, 1, 1, 1, 2, 2, 3}, Into: []int32{0, 1, 0}, From: []int32{3, 2, 1}}},
		Levels: []Level{
			{K: 2, Sizes: []int{5, 5}},
			{K: 3, Sizes: []int{5, 3, 2}, Parent: []int{0, 1, 1}},
			{K: 4, Sizes: []int{4, 3, 2, 1}, Parent: []int{0, 1, 2, 0}},
		},
	}
	// The fit numbers them otherwise, moves the first node to the third block, and makes the fifth a stray.
	var homes []Home
	for _, community := range []int{0, 2, 2, 2, 1, 1, 1, 0, 0, 2} {
		homes = append(homes, Home{Community: community, PlacedBy: ByTies})
	}
	homes[4].PlacedBy = ByNothing
	for depth, want := range [][]int{{4, 5}, {4, 2, 3}, {3, 2, 3, 1}} {
		if got := h.SizedBy(homes, 3).Levels[depth].Sizes; !slices.Equal(got, want) {
			t.Errorf("level %d has the sizes %v, want %v", depth, got, want)
		}
	}
	if h.Levels[1].Sizes[0] != 5 || h.SizedBy(homes, 5) != h {
		t.Error("the search's own sizes were changed")
	}
}
