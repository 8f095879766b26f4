package describe

import (
	"piham/inference"
	"piham/model"
)

// A Partition puts each node in its main community.
type Partition struct {
	Community []int32   // by node
	Share     []float32 // by node: the share of its ties and attributes that this accounts for
	Sizes     []int     // by community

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
		p.Sizes[home.Community]++
	}
	return p
}

// Order lists the nodes by community, and within one from its core to its fringe.
// It sorts by counting, with the shares rounded to a few hundred grades.
func (p *Partition) Order() []int32 {
	const grades = 256
	bucket := func(node int) int {
		return int(p.Community[node])*grades + bin(float64(1-p.Share[node]), 1, grades)
	}
	next := make([]int32, len(p.Sizes)*grades+1)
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
