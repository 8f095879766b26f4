package inference

import (
	"cmp"
	"fmt"
	"slices"

	"piham/internal/base/align"
)

// Like returns the same problem, whose results number their communities as an earlier fit did
// wherever they persist. earlier holds each node's community in that fit, or a negative number if it had none.
func (p *Problem) Like(earlier []int32) (*Problem, error) {
	if nodes := len(p.data.Nodes); len(earlier) != nodes {
		return nil, fmt.Errorf("the earlier communities are those of %d nodes, not of %d", len(earlier), nodes)
	}
	other := p.From(p.hierarchy)
	other.earlier = &earlier
	return other, nil
}

// numbering returns the order in which a result lists the communities: order[c] becomes number c.
// mains holds each node's main community, and sizes each community's size. A community that
// persists from an earlier fit keeps its number, if that is below K; the others follow by size.
func (p *Problem) numbering(mains []int, sizes []float64) (order []int) {
	k := len(sizes)
	bySize := make([]int, k)
	for c := range bySize {
		bySize[c] = c
	}
	slices.SortStableFunc(bySize, func(a, b int) int { return cmp.Compare(sizes[b], sizes[a]) })
	if p.earlier == nil {
		return bySize
	}
	continues := align.Continues(*p.earlier, max(int(slices.Max(*p.earlier)), 0)+1, mains, k)
	order = slices.Repeat([]int{-1}, k)
	var others []int
	for _, c := range bySize {
		if number := continues[c]; number >= 0 && number < k {
			order[number] = c
		} else {
			others = append(others, c)
		}
	}
	for number, c := range order {
		if c < 0 {
			order[number], others = others[0], others[1:]
		}
	}
	return order
}
