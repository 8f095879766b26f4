package scripts

import (
	"slices"
	"testing"

	"piham/inference"
)

func TestFurtherKs(t *testing.T) {
	for name, c := range map[string]struct {
		scored                   []int
		best, recommended, nodes int
		want                     []int
	}{
		"the best is inside":          {[]int{1, 2, 3, 4}, 3, 2, 100, nil},
		"the best is the largest":     {[]int{8, 9, 10}, 10, 9, 100, []int{13, 17}},
		"few nodes are left":          {[]int{8, 9, 10}, 10, 10, 12, []int{12}},
		"every node has its own":      {[]int{8, 9, 10}, 10, 10, 10, nil},
		"gaps beside the recommended": {[]int{10, 13, 17, 22, 28}, 22, 17, 100, []int{15, 19}},
		"gaps that are small enough":  {[]int{60, 64, 68, 90}, 68, 64, 100, nil},
		"nothing could be scored":     {[]int{1, 2, 3}, 0, 0, 100, nil},
	} {
		got := furtherKs(c.scored, inference.Selection{Best: c.best, Recommended: c.recommended}, c.nodes)
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
