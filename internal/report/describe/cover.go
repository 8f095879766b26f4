package describe

import (
	"slices"

	"piham/inference"
	"piham/model"
)

// A Cover says which communities each node really belongs to: one, several or none.
type Cover struct {
	Of    [][]inference.Member // by node, the strongest first
	Sizes []int                // by community: its rows in members.csv, which is not its size
}

// NewCover finds the members of every community, by [inference.Members].
func NewCover(data *model.Dataset, result *inference.Result) *Cover {
	c := &Cover{Of: inference.Members(data, result), Sizes: make([]int, result.K)}
	for _, own := range c.Of {
		for _, m := range own {
			c.Sizes[m.Community]++
		}
	}
	return c
}

// Has reports whether a node belongs to a community.
func (c *Cover) Has(node, community int) bool {
	return slices.ContainsFunc(c.Of[node], func(m inference.Member) bool { return m.Community == community })
}

// IsMixed reports whether a node belongs to more than one community.
func (c *Cover) IsMixed(node int) bool { return len(c.Of[node]) > 1 }

// AlsoIn lists the communities that a mixed node belongs to beside its main one.
func (c *Cover) AlsoIn(node, main int) (others []int) {
	for _, m := range c.Of[node] {
		if c.IsMixed(node) && m.Community != main {
			others = append(others, m.Community)
		}
	}
	return others
}
