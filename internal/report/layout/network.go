package layout

import (
	"cmp"
	"slices"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/model"
)

// A network is what the forces need to know of a fit. Its bodies are the nodes
// that ties or memberships place.
type network struct {
	k      int
	placed []int32 // by body: its node
	loose  []int32 // the strays, and the nodes with no tie and no clear community

	mass    []float64 // by body; 1 on average
	belongs []belonging
	ties    springs
}

// A belonging is a body's strongest communities, the main one first, with weights that sum to 1.
type belonging [3]struct {
	community int32
	weight    float32
}

// springs lists each body's ties, so that a tie stands once at either end.
type springs struct {
	start     []int // by body: where its entries begin; one more marks the end
	other     []int32
	stiffness []float32
}

// The stiffness of all the ties of an average node together. Ties between
// communities are softer, or they would pull a well-mixed network into one ball.
const (
	stiffnessWithin  = 0.7
	stiffnessBetween = 0.25
)

func newNetwork(data *model.Dataset, result *inference.Result) *network {
	degrees, ends := describe.Degrees(data)

	n := &network{k: result.K}
	partition := describe.MainCommunities(data, result)
	shares := make([]float64, result.K)
	for node, degree := range degrees {
		partition.Blend.Shares(shares, node)
		belongs := strongest(shares)
		if partition.IsStray(node) || degree == 0 && !isClear(shares[belongs[0].community], result.K) {
			n.loose = append(n.loose, int32(node))
			continue
		}
		n.placed = append(n.placed, int32(node))
		n.belongs = append(n.belongs, belongs)
	}

	n.gatherFragments(data, partition)
	meanDegree := max(float64(ends)/float64(max(len(n.placed), 1)), 1)
	for _, node := range n.placed {
		n.mass = append(n.mass, NodeArea(float64(degrees[node])/meanDegree))
	}
	n.ties = n.newSprings(data, partition, degrees, meanDegree)
	return n
}

// gatherFragments orders the loose nodes so that those of one fragment stand side by side on the rim.
func (n *network) gatherFragments(data *model.Dataset, partition *describe.Partition) {
	const longestPath = 2      // in a fragment
	first := map[int32]int32{} // by loose node: the lowest one that it is known to reach
	for _, node := range n.loose {
		first[node] = node
	}
	for pass := 0; pass < longestPath && partition.Strays > 0; pass++ {
		describe.EachTie(data, describe.AllLayers, func(from, to int32) {
			if partition.IsStray(int(from)) && partition.IsStray(int(to)) {
				lowest := min(first[from], first[to])
				first[from], first[to] = lowest, lowest
			}
		})
	}
	slices.SortStableFunc(n.loose, func(a, b int32) int { return cmp.Compare(first[a], first[b]) })
}

// NodeArea returns the area that the layout gives to a node with that many times
// the mean number of ties, where an average node has 1. Marks of these areas seldom overlap.
func NodeArea(relativeDegree float64) float64 {
	const largest = 8
	return min((1+2*relativeDegree)/3, largest)
}

// isClear reports whether a share is more than halfway from an even split to certainty.
func isClear(share float64, k int) bool { return share > (1+1/float64(k))/2 }

// strongest weights a node's largest shares by their squares. An even split
// stays even, while the small shares that every node has move it little.
func strongest(shares []float64) belonging {
	var best belonging
	for c, share := range shares {
		entry := best[0]
		entry.community, entry.weight = int32(c), float32(share*share)
		for rank := range best {
			if entry.weight > best[rank].weight {
				best[rank], entry = entry, best[rank]
			}
		}
	}
	total := best[0].weight + best[1].weight + best[2].weight
	for rank := range best {
		best[rank].weight /= total
	}
	return best
}

// sharedWith returns the weight that two bodies have in the same communities, from 0 to 1.
func (b *belonging) sharedWith(other *belonging) float64 {
	shared := float32(0)
	for _, mine := range b {
		for _, theirs := range other {
			if mine.community == theirs.community {
				shared += min(mine.weight, theirs.weight)
			}
		}
	}
	return float64(shared)
}

func (n *network) newSprings(
	data *model.Dataset, partition *describe.Partition, degrees []int, meanDegree float64,
) springs {
	s := springs{start: make([]int, len(n.placed)+1)}
	bodyOf := make([]int32, len(degrees))
	for body, node := range n.placed {
		bodyOf[node] = int32(body)
		s.start[body+1] = s.start[body] + degrees[node]
	}
	s.other = make([]int32, s.start[len(n.placed)])
	s.stiffness = make([]float32, len(s.other))

	filled := make([]int, len(n.placed))
	attach := func(body, other int32, stiffness float64) {
		at := s.start[body] + filled[body]
		s.other[at], s.stiffness[at] = other, float32(stiffness)
		filled[body]++
	}
	describe.EachTie(data, describe.AllLayers, func(from, to int32) {
		if partition.IsStray(int(from)) || partition.IsStray(int(to)) {
			return // it leaves the other end, if that is a body, a spring without stiffness
		}
		a, b := bodyOf[from], bodyOf[to]
		shared := n.belongs[a].sharedWith(&n.belongs[b])
		stiffness := (shared*stiffnessWithin + (1-shared)*stiffnessBetween) / meanDegree
		attach(a, b, stiffness)
		attach(b, a, stiffness)
	})
	return s
}
