package blocks

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A Tree joins the blocks of a partition, two at a time, until one is left.
type Tree struct {
	Leaves Partition
	Joins  []Join
	// Evidence is that of the cut into k blocks, at k-1.
	Evidence []float64
	// Distinct is the number of blocks left once all that are parts of one community have been joined.
	Distinct int
	// Communities is the number of those that is worth most.
	Communities int

	unevenness float64 // of the ties between the distinct groups
}

// Tree first joins the parts of each community, and then whole communities, always the two whose
// join costs the least evidence. Components stay apart until they have their number of communities.
func (n *Network) Tree(p Partition) Tree {
	tree := Tree{Leaves: n.inner(p)}
	if p.K > 1 {
		tree.Leaves = n.byMode(tree.Leaves.splitBy(n.components, MostBlocks))
	}
	leaves := n.tally(tree.Leaves)
	tree.Joins = leaves.alikeJoins()
	distinct := leaves.joined(tree.Joins)
	distinct.fitRatePrior(fineStep)
	tree.Distinct, tree.unevenness = distinct.K, distinct.unevenness()
	tree.grow(leaves, true)
	tree.Communities = tree.worthiest(leaves.modularityAlong(tree.Joins))
	if len(tree.Joins) < leaves.K-1 {
		tree.Joins = tree.Joins[:leaves.K-tree.Communities]
		tree.grow(leaves, false)
	}
	tree.Leaves = n.outer(tree.Leaves)
	return tree
}

// Favours reports whether a partition, or any cut of its tree, has more evidence than a single block, unless it is one.
func (n *Network) Favours(p Partition) bool {
	if n.tally(n.inner(p)).evidence > n.baseline {
		return true
	}
	evidence := n.Tree(p).Evidence
	return len(evidence) < 2 || slices.Max(evidence[1:]) > 0
}

// grow adds joins for as long as there are any, and sets the evidence of all cuts so far.
func (t *Tree) grow(leaves *tally, withinComponents bool) {
	for cut := leaves.joined(t.Joins); cut.K > 1; {
		joins, _ := cut.greedyJoins(cut.K*3/4, withinComponents) // the priors are fitted anew as the blocks grow
		if len(joins) == 0 {
			break
		}
		leaf := t.leavesOf(cut.Partition)
		for _, join := range joins {
			t.Joins = append(t.Joins, Join{Into: leaf[join.Into], From: leaf[join.From]})
		}
		cut = cut.joined(joins)
	}
	t.Evidence = leaves.evidenceAlong(t.Joins)
}

// worth is what k blocks with that evidence are worth, once each has paid with strong evidence.
//
// Where all are tied to each other alike, they are all the structure that there is, and the most evidence wins.
// Where some are neighbours and others strangers, the network is more of a continuum, in which any
// cut gains a little. There the evidence must keep up with 1 + log k, as that of k separate groups does.
func worth(k int, evidence, unevenness float64) float64 {
	return (evidence - StrongEvidence*float64(k)) / math.Pow(1+math.Log(float64(k)), unevenness)
}

// worthiest returns the number of communities that is worth most. Where ties gather in groups at all,
// it passes over cuts that lose much of the best modularity: those part nodes that are closely tied.
func (t *Tree) worthiest(modularity []float64) int {
	most := slices.Max(modularity)
	// That there are communities at all is for the leaves' evidence to say.
	best := min(max(t.Leaves.K-len(t.Joins), 2), t.Distinct)
	for k := best + 1; k <= t.Distinct; k++ {
		if most > leastModularity && modularity[k-1] < keptModularity*most && k > slices.Index(modularity, most) {
			continue
		}
		if worth(k, t.Evidence[k-1], t.unevenness) > worth(best, t.Evidence[best-1], t.unevenness) {
			best = k
		}
	}
	return best
}

// unevenness is near 0 where all blocks are tied to each other at one rate, and
// near 1 where those rates differ widely. It is v / (1 + v) for their relative variance v.
func (t *tally) unevenness() float64 { return 1 / (1 + t.prior.shape) }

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

// evidenceAlong returns the evidence of the cut into k blocks at k-1, as far as the joins go.
func (t *tally) evidenceAlong(joins []Join) []float64 {
	evidence, first := make([]float64, t.K), t.firstNodes()
	evidence[t.K-1] = t.evidence - t.network.baseline
	for len(joins) > 0 {
		// Among many blocks one join hardly changes the priors, and fitting them costs K².
		batch, sums := slices.Clone(joins[:min(1+t.K/8, len(joins))]), t.clone()
		for i, join := range batch {
			k := t.K - i
			batch[i] = Join{Into: int(t.Blocks[first[join.Into]]), From: int(t.Blocks[first[join.From]])}
			evidence[k-2] = evidence[k-1] + sums.joinGain(batch[i]) + t.partitionPrior(k-1) - t.partitionPrior(k)
			sums.join(batch[i])
		}
		t, joins = t.joined(batch), joins[len(batch):]
		evidence[t.K-1] = t.evidence - t.network.baseline
	}
	evidence[0] = 0 // but for rounding
	return evidence
}

// modularityAlong returns the modularity of the cut into k blocks at k-1, as far as the joins go.
func (t *tally) modularityAlong(joins []Join) []float64 {
	modularity, total := make([]float64, t.K), floats.Sum(t.ties)+math.SmallestNonzeroFloat32
	t = t.clone()
	excess := func(r, s int) float64 { return (t.ties[r*t.K+s] - t.expected[r*t.K+s]) / total }
	for r := range t.K {
		modularity[t.K-1] += excess(r, r)
	}
	for i, join := range joins {
		modularity[t.K-i-2] = modularity[t.K-i-1] + 2*excess(join.Into, join.From)
		t.join(join)
	}
	return modularity
}

// Levels returns the numbers of blocks that are on offer, rising: the leaves, the
// distinct groups, the communities, and coarser cuts until one can be taken in at a glance.
//
// The next coarser cut is the one at which the evidence bends most: where the joins after it
// cost most, as a multiple of those before. Among few communities it is offered only if it
// is sharp, and the sharper the more evenly they are tied: there it is their sizes that bend the evidence.
func (t *Tree) Levels() []int {
	levels := []int{t.Leaves.K, t.Distinct, t.Communities}
	for above := t.Communities; above > 2; {
		next, sharpest := 0, math.Inf(-1)
		most := above - 1
		if above > glance {
			most = above / 2
		}
		for k := max(above/glance, 2); k <= most; k++ {
			before := (t.Evidence[above-1] - t.Evidence[k-1]) / math.Log(float64(above)/float64(k))
			after := (t.Evidence[k-1] - t.Evidence[k-2]) / math.Log(float64(k)/float64(k-1))
			if bend := after / max(before, StrongEvidence); bend > sharpest {
				next, sharpest = k, bend
			}
		}
		if above <= glance && sharpest*t.unevenness < 1 {
			break
		}
		levels, above = append(levels, next), next
	}
	slices.Sort(levels)
	return slices.Compact(levels)
}
