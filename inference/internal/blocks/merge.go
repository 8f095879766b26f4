package blocks

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"piham/internal/base/kernel"
)

// greedyJoins joins, one at a time, the two blocks that the evidence favours
// most, until k are left. It returns the joins, and after each the gain so far.
//
// Gains change little as other blocks join, so they wait in a heap and only the
// one on top is computed afresh.
func (t *tally) greedyJoins(k int, withinComponents bool) (joins []Join, gains []float64) {
	t = t.clone()
	var queue joinQueue
	for _, j := range t.likelyJoins(withinComponents) {
		queue = append(queue, scoredJoin{j, t.joinGain(j), 0})
	}
	heap.Init(&queue)

	now := make([]int, t.K) // the block that each has become part of
	for block := range now {
		now[block] = block
	}
	total := 0.0
	for left := t.K; left > k && len(queue) > 0; {
		top := heap.Pop(&queue).(scoredJoin)
		j := Join{Into: now[top.Into], From: now[top.From]}
		if j.Into == j.From {
			continue
		}
		if top.after < len(joins) {
			heap.Push(&queue, scoredJoin{j, t.joinGain(j), len(joins)})
			continue
		}
		t.join(j)
		for block := range now {
			if now[block] == j.From {
				now[block] = j.Into
			}
		}
		total += top.gain + t.partitionPrior(left-1) - t.partitionPrior(left)
		joins, gains = append(joins, j), append(gains, total)
		left--
	}
	return joins, gains
}

// likelyJoins pairs each block with the few whose ties and traits are spread most
// like its own, and with the next in size, which serves blocks that touch no other.
func (t *tally) likelyJoins(withinComponents bool) []Join {
	k := t.K
	overlap := t.overlaps()
	var joins []Join
	component := make([]int, k)
	if withinComponents {
		for block, node := range t.firstNodes() {
			component[block] = int(t.network.components[node])
		}
	}
	pair := func(a, b int) {
		if component[a] == component[b] {
			joins = append(joins, Join{Into: min(a, b), From: max(a, b)})
		}
	}
	for r := range k {
		row := overlap[r*k:][:k]
		row[r] = -1
		for range min(likelyPartners, k-1) {
			s := slices.Index(row, slices.Max(row))
			row[s] = -1
			pair(r, s)
		}
	}
	sizes, bySize := t.Sizes(), make([]int, k)
	for block := range bySize {
		bySize[block] = block
	}
	slices.SortStableFunc(bySize, func(a, b int) int { return cmp.Or(component[a]-component[b], sizes[a]-sizes[b]) })
	for rank := 1; rank < k; rank++ {
		pair(bySize[rank-1], bySize[rank])
	}
	slices.SortFunc(joins, func(a, b Join) int { return (a.Into-b.Into)*k + a.From - b.From })
	return slices.Compact(joins)
}

// overlaps returns, at r*K + s, the Bhattacharyya coefficient of two blocks'
// rows of counts: 1 if they are spread alike, and 0 if they share nothing.
func (t *tally) overlaps() []float64 {
	k, stride := t.K, kernel.Stride(t.K)
	products := make([]float64, stride*stride)
	add := func(table []float64) {
		columns := len(table) / k
		roots := make([]float64, columns*stride)
		for at, count := range table {
			roots[at%columns*stride+at/columns] = math.Sqrt(count)
		}
		kernel.Gram(products, roots, roots, stride)
	}
	add(t.ties)
	for _, m := range t.marks {
		if m.precision > 0 {
			// The ties count as two kinds, by how their marks lean.
			for _, sign := range []float64{1, -1} {
				leaning := make([]float64, k*k)
				for cell, sum := range m.sums {
					leaning[cell] = max(t.ties[cell]+sign*sum, 0)
				}
				add(leaning)
			}
		}
	}
	for i := range t.traits {
		add(t.traits[i].table)
	}
	overlaps := make([]float64, k*k)
	for r := range k {
		for s := range k {
			overlaps[r*k+s] = cosine(products, stride, r, s)
		}
	}
	return overlaps
}

// cosine normalises an entry of a matrix of inner products. It is 0 for a vector of no length.
func cosine(products []float64, stride, r, s int) float64 {
	lengths := products[r*stride+r] * products[s*stride+s]
	if lengths <= 0 {
		return 0
	}
	return products[r*stride+s] / math.Sqrt(lengths)
}

type scoredJoin struct {
	Join
	gain  float64
	after int // how many joins had been made when the gain was computed
}

// A joinQueue is a heap with the largest gain on top.
type joinQueue []scoredJoin

func (q joinQueue) Len() int           { return len(q) }
func (q joinQueue) Less(a, b int) bool { return q[a].gain > q[b].gain }
func (q joinQueue) Swap(a, b int)      { q[a], q[b] = q[b], q[a] }
func (q *joinQueue) Push(x any)        { *q = append(*q, x.(scoredJoin)) }

func (q *joinQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
