package describe

import (
	"slices"

	"piham/inference"
	"piham/model"
)

// NoCommunity is the main community of a stray: a node that nothing places.
const NoCommunity = -1

// A Partition puts each node in its main community.
type Partition struct {
	Community []int32   // by node; for a stray, the likeliest
	Share     []float32 // by node: the share of its ties and attributes that this accounts for
	Sizes     []int     // by community: the nodes whose main one it is, without the strays
	Strays    int

	Homes []inference.Home // by node: the same, with how sure it is and the node's activity
	Blend *inference.Blend // all of a node's shares
}

// MainCommunities finds every node's main community, by [inference.Homes].
func MainCommunities(data *model.Dataset, result *inference.Result) *Partition {
	p := &Partition{
		Homes: inference.Homes(data, result), Blend: inference.NewBlend(data, result), Sizes: make([]int, result.K),
	}
	for _, home := range p.Homes {
		p.Community = append(p.Community, int32(home.Community))
		p.Share = append(p.Share, float32(home.Share))
		if home.PlacedBy == inference.ByNothing {
			p.Strays++
		} else {
			p.Sizes[home.Community]++
		}
	}
	return p
}

// IsStray reports whether nothing places a node.
func (p *Partition) IsStray(node int) bool {
	return p.Strays > 0 && p.Homes[node].PlacedBy == inference.ByNothing
}

// Main returns a node's main community, or [NoCommunity].
func (p *Partition) Main(node int) int {
	if p.IsStray(node) {
		return NoCommunity
	}
	return int(p.Community[node])
}

// Order lists the nodes by community, within one from its core to its fringe, and last the strays.
// It sorts by counting, with the shares rounded to a few hundred grades.
func (p *Partition) Order() []int32 {
	const grades = 256
	bucket := func(node int) int {
		if p.IsStray(node) {
			return len(p.Sizes) * grades
		}
		return int(p.Community[node])*grades + bin(float64(1-p.Share[node]), 1, grades)
	}
	next := make([]int32, len(p.Sizes)*grades+2)
	for node := range p.Community {
		next[bucket(node)+1]++
	}
	for b := 1; b < len(next); b++ {
		next[b] += next[b-1]
	}
	order := make([]int32, len(p.Community))
	for node := range p.Community {
		b := bucket(node)
		order[next[b]] = int32(node)
		next[b]++
	}
	return order
}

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
