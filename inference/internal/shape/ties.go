package shape

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Ties describes a graph. What it leaves undefined is 0.
type Ties struct {
	DegreeSpread float64 // the standard deviation of the number of ties that a node has, in and out
	Reciprocity  float64 // the share of ties that are returned
	Clustering   float64 // the share of wedges that are closed, whatever the ties' directions
}

// OfTies describes the ties that read accepts from the places below n, which
// are distinct and sorted by source and then by target. It skips self-loops. Of
// more wedges than the limit, it takes that many at random.
func OfTies(nodes, n int, read func(place int) (from, to int32, ok bool), limit int, rng *rand.Rand) (t Ties) {
	out, in := lists{start: make([]int, nodes+2)}, lists{start: make([]int, nodes+2)}
	out.others = make([]int32, 0, n)
	for place := range n {
		if from, to, ok := read(place); ok && from != to {
			out.others = append(out.others, to)
			out.start[from+1]++
			in.start[to+2]++
		}
	}
	if len(out.others) == 0 {
		return t
	}
	for node := range nodes + 1 {
		out.start[node+1] += out.start[node]
		in.start[node+1] += in.start[node]
	}
	in.others = make([]int32, len(out.others))
	for from := range nodes {
		for _, to := range out.of(from) {
			in.others[in.start[to+1]] = int32(from)
			in.start[to+1]++
		}
	}
	degrees := make([]float64, nodes)
	both := lists{start: make([]int, nodes+1), others: make([]int32, 0, 2*len(out.others))}
	for node := range nodes {
		degrees[node] = float64(len(out.of(node)) + len(in.of(node)))
		both.others = appendUnion(both.others, out.of(node), in.of(node))
		both.start[node+1] = len(both.others)
	}
	return Ties{
		DegreeSpread: stat.PopStdDev(degrees, nil),
		Reciprocity:  2 - float64(len(both.others))/float64(len(out.others)),
		Clustering:   both.clustering(limit, rng),
	}
}

// lists holds a sorted list of other nodes for each node.
type lists struct {
	start  []int
	others []int32
}

func (l lists) of(node int) []int32 { return l.others[l.start[node]:l.start[node+1]] }

func appendUnion(dst, a, b []int32) []int32 {
	for len(a) > 0 && len(b) > 0 {
		next := min(a[0], b[0])
		if dst = append(dst, next); a[0] == next {
			a = a[1:]
		}
		if b[0] == next {
			b = b[1:]
		}
	}
	return append(append(dst, a...), b...)
}

func (l lists) clustering(limit int, rng *rand.Rand) float64 {
	nodes := len(l.start) - 1
	wedgesAt := func(node int) float64 {
		degree := float64(len(l.of(node)))
		return degree * (degree - 1) / 2
	}
	var wedges, tried, closed float64
	for node := range nodes {
		wedges += wedgesAt(node)
	}
	try := func(a, b int32) {
		tried++
		if _, found := slices.BinarySearch(l.of(int(a)), b); found {
			closed++
		}
	}
	quota := rng.Float64()
	for node := range nodes {
		near := l.of(node)
		if wedges <= float64(limit) {
			for i, a := range near {
				for _, b := range near[:i] {
					try(a, b)
				}
			}
			continue
		}
		for quota += wedgesAt(node) * float64(limit) / wedges; quota >= 1; quota-- {
			i := rng.IntN(len(near))
			try(near[i], near[(i+1+rng.IntN(len(near)-1))%len(near)])
		}
	}
	return closed / max(tried, 1)
}
