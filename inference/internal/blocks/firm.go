package blocks

// Firm returns the number of communities that can be relied on, given the trees
// of two searches that were independent of each other.
//
// Where those find the same communities, that is all of them. In a continuum
// they do not: each cuts it in other places, and the next seed would too. There
// the finest splits are left out, until the share of the evidence that goes with
// them is that of the communities that were not found again, beyond one in ten.
// Communities that are all tied to each other alike are no continuum, and stay.
func (t *Tree) Firm(a, b *Tree) int {
	const forgiven = 0.1
	k := t.Communities
	lost := 1 - foundAgain(a.Cut(min(k, a.Leaves.K)), b.Cut(min(k, b.Leaves.K)))
	if lost <= forgiven {
		return k
	}
	enough := (1 - t.unevenness*(lost-forgiven)) * t.Evidence[k-1]
	for k > 2 && t.Evidence[k-2] >= enough {
		k--
	}
	return k
}

// foundAgain returns the share of the blocks that have a twin in the other partition: each holds most of the other.
func foundAgain(a, b Partition) float64 {
	shared := make([]int, a.K*b.K)
	for node, block := range a.Blocks {
		if block != Stray {
			shared[int(block)*b.K+int(b.Blocks[node])]++
		}
	}
	sizesA, sizesB, twins := a.Sizes(), b.Sizes(), 0
	for cell, nodes := range shared {
		if 2*nodes > max(sizesA[cell/b.K], sizesB[cell%b.K]) {
			twins++
		}
	}
	return float64(twins) / float64(max(a.K, b.K))
}
