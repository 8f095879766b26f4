package describe

import (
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
