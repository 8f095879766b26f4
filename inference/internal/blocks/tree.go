package blocks

import (
	"math"
	"slices"
)

// A Tree joins the blocks of a partition, two at a time, until one is left.
type Tree struct {
	Leaves Partition
	Joins  []Join
	// Evidence is that of the cut into k blocks, at k-1.
	Evidence []float64
	// Distinct is the number of blocks left once all that are parts of one community have been joined.
	Distinct int
	// Communities is the number of those that earn their place: see worthwhile.
	Communities int

	unevenness float64 // of the ties between the leaves
}

// Tree first joins the parts of each community, and then whole communities,
// always the two whose join costs the least evidence.
func (n *Network) Tree(p Partition) Tree {
	tree := Tree{Leaves: n.inner(p)}
	if p.K > 1 {
		tree.Leaves = n.byMode(tree.Leaves)
	}
	sums := n.tally(tree.Leaves)
	tree.Joins = sums.alikeJoins()
	tree.Distinct = tree.Leaves.K - len(tree.Joins)
	for k := tree.Distinct; k > 1; k = tree.Leaves.K - len(tree.Joins) {
		// The priors are fitted anew as the blocks grow.
		cut := sums.joined(tree.Joins)
		joins, _ := cut.greedyJoins(k * 3 / 4)
		leaves := tree.leavesOf(cut.Partition)
		for _, join := range joins {
			tree.Joins = append(tree.Joins, Join{Into: leaves[join.Into], From: leaves[join.From]})
		}
	}
	tree.unevenness = sums.unevenness()
	tree.Evidence = sums.evidenceAlong(tree.Joins)
	tree.Communities = tree.worthwhile()
	tree.Leaves = n.outer(tree.Leaves)
	return tree
}

// worthwhile returns the number of communities whose evidence most exceeds the prices of their splits.
//
// Where all blocks are tied to each other alike, they are all the structure that
// there is, and strong evidence pays for a split. Where some are neighbours and
// others strangers, the network is more of a continuum, in which any cut gains a
// little. There a split of n nodes must gain √n: the standard error of a sum
// with a term of about one nat for each node.
func (t *Tree) worthwhile() int {
	sizes := t.Leaves.Sizes()
	prices := make([]float64, t.Leaves.K+1) // by the number of blocks after the split
	for i, join := range t.Joins {
		sizes[join.Into] += sizes[join.From]
		prices[t.Leaves.K-i] = max(StrongEvidence, t.unevenness*math.Sqrt(float64(sizes[join.Into])))
	}
	// That there are communities at all is for the leaves' evidence to say.
	best, owed := min(2, t.Distinct), 0.0
	for k := 3; k <= t.Distinct; k++ {
		owed += prices[k]
		if t.Evidence[k-1]-t.Evidence[best-1] > owed {
			best, owed = k, 0
		}
	}
	return best
}

// unevenness is near 0 where all blocks are tied to each other at one rate, and
// near 1 where those rates differ widely. It is v / (1 + v) for their relative variance v.
func (t *tally) unevenness() float64 {
	return 1 / (1 + t.prior.shape)
}

// Cut returns the partition into k blocks, for a k up to that of the leaves.
func (t *Tree) Cut(k int) Partition { return t.Leaves.Joined(t.Joins[:t.Leaves.K-k]) }

// leavesOf returns, for each block of the coarsest cut so far, the leaf that the others were joined into.
func (t *Tree) leavesOf(cut Partition) []int {
	gone := make([]bool, t.Leaves.K)
	for _, join := range t.Joins {
		gone[join.From] = true
	}
	leaves := make([]int, cut.K)
	for node, leaf := range t.Leaves.Blocks {
		if !gone[leaf] {
			leaves[cut.Blocks[node]] = int(leaf)
		}
	}
	return leaves
}

// evidenceAlong returns the evidence before and after each join, last first.
func (t *tally) evidenceAlong(joins []Join) []float64 {
	evidence := []float64{t.evidence - t.network.baseline}
	first := make([]int, t.K) // a node of each block
	for node, block := range t.Blocks {
		first[block] = node
	}
	for len(joins) > 0 {
		// Among many blocks one join hardly changes the priors, and fitting them costs K².
		batch, sums := slices.Clone(joins[:min(1+t.K/16, len(joins))]), t.clone()
		for i, join := range batch {
			batch[i] = Join{Into: int(t.Blocks[first[join.Into]]), From: int(t.Blocks[first[join.From]])}
			gain := sums.joinGain(batch[i]) + t.partitionPrior(t.K-i-1) - t.partitionPrior(t.K-i)
			evidence = append(evidence, evidence[len(evidence)-1]+gain)
			sums.join(batch[i])
		}
		t, joins = t.joined(batch), joins[len(batch):]
		evidence[len(evidence)-1] = t.evidence - t.network.baseline
	}
	slices.Reverse(evidence)
	evidence[0] = 0 // but for rounding
	return evidence
}

// Levels returns the numbers of blocks that the data single out, rising: the
// communities, the leaves, and each coarser cut at which the evidence bends.
// It bends where the next join costs twice as much as any before it, and a
// visible share of the whole. Communities that are all tied to each other alike
// have no coarser level, however their sizes bend the evidence.
func (t *Tree) Levels() []int {
	const bend, visible, even = 2, 0.02, 0.1
	levels := []int{t.Leaves.K, t.Communities}
	dearest := 0.0
	for k := t.Communities; k > 1 && t.unevenness > even; k-- {
		cost := t.Evidence[k-1] - t.Evidence[k-2]
		if cost > bend*dearest && cost > visible*t.Evidence[t.Communities-1] && t.Evidence[k-1] > 0 {
			levels = append(levels, k)
		}
		dearest = max(dearest, cost)
	}
	slices.Sort(levels)
	return slices.Compact(levels)
}
