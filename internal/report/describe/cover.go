package describe

import (
	"slices"

	"piham/inference"
	"piham/model"
)

// A Cover says which communities each node really belongs to: one, several or none.
type Cover struct {
	Of        [][]inference.Member // by node, the strongest first
	Sizes     []int                // by community: its members
	Bridges   int                  // nodes in more than one community
	Outsiders int                  // nodes in none
}

// NewCover finds the members of every community, by [inference.Members].
func NewCover(data *model.Dataset, result *inference.Result) *Cover {
	c := &Cover{Of: inference.Members(data, result), Sizes: make([]int, result.K)}
	for _, own := range c.Of {
		for _, m := range own {
			c.Sizes[m.Community]++
		}
		switch {
		case len(own) == 0:
			c.Outsiders++
		case len(own) > 1:
			c.Bridges++
		}
	}
	return c
}

// Has reports whether a node belongs to a community.
func (c *Cover) Has(node, community int) bool {
	return slices.ContainsFunc(c.Of[node], func(m inference.Member) bool { return m.Community == community })
}
