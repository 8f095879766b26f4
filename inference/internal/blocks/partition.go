package blocks

import "slices"

// A Partition puts each node in one of K blocks, none of them empty, or calls it a [Stray].
type Partition struct {
	K      int
	Blocks []int32 // by node
}

// NewPartition numbers the labels that occur, in the order of their
// first nodes, and leaves strays as they are. It takes over the slice.
func NewPartition(labels []int32) Partition {
	numbers := slices.Repeat([]int32{-1}, int(slices.Max(labels))+1)
	k := int32(0)
	for node, label := range labels {
		if label == Stray {
			continue
		}
		if numbers[label] < 0 {
			numbers[label] = k
			k++
		}
		labels[node] = numbers[label]
	}
	return Partition{K: int(k), Blocks: labels}
}

// Sizes counts the nodes of each block.
func (p Partition) Sizes() []int {
	sizes := make([]int, p.K)
	for _, block := range p.Blocks {
		if block != Stray {
			sizes[block]++
		}
	}
	return sizes
}

// firstNodes returns a node of each block, in a partition without strays.
func (p Partition) firstNodes() []int {
	first := make([]int, p.K)
	for node, block := range slices.Backward(p.Blocks) {
		first[block] = node
	}
	return first
}

// members lists the nodes of each block, in a partition without strays.
func (p Partition) members() [][]int32 {
	members := make([][]int32, p.K)
	for block, size := range p.Sizes() {
		members[block] = make([]int32, 0, size)
	}
	for node, block := range p.Blocks {
		members[block] = append(members[block], int32(node))
	}
	return members
}

// A Join puts all of block From into block Into.
type Join struct {
	Into, From int
}

// Joined returns the partition after a series of joins.
func (p Partition) Joined(joins []Join) Partition {
	final := make([]int32, p.K)
	for block := range final {
		final[block] = int32(block)
	}
	for _, join := range slices.Backward(joins) {
		final[join.From] = final[join.Into]
	}
	labels := slices.Clone(p.Blocks)
	for node, block := range p.Blocks {
		if block != Stray {
			labels[node] = final[block]
		}
	}
	return NewPartition(labels)
}

// splitBy parts each block by the nodes' pieces. Only the largest parts, up to
// most blocks in all, stand alone; the rest stay with their block's largest.
func (p Partition) splitBy(pieces []int32, most int) Partition {
	type part struct {
		block, size int
	}
	var parts []part
	partOf := make([]int32, len(p.Blocks))
	largest := make([]int, p.K)
	sizes, numbers := newCounter(int(slices.Max(pieces))+1), make([]int32, slices.Max(pieces)+1)
	for block, members := range p.members() {
		for _, node := range members {
			sizes.add(pieces[node], 1)
		}
		largest[block] = len(parts)
		for _, piece := range sizes.used {
			numbers[piece] = int32(len(parts))
			parts = append(parts, part{block, int(sizes.sums[piece])})
			if parts[len(parts)-1].size > parts[largest[block]].size {
				largest[block] = len(parts) - 1
			}
		}
		for _, node := range members {
			partOf[node] = numbers[pieces[node]]
		}
		sizes.clear()
	}

	var others []int
	for i, part := range parts {
		if i != largest[part.block] {
			others = append(others, i)
		}
	}
	slices.SortStableFunc(others, func(a, b int) int { return parts[b].size - parts[a].size })
	var joins []Join
	for _, i := range others[min(max(most-p.K, 0), len(others)):] {
		joins = append(joins, Join{Into: largest[parts[i].block], From: i})
	}
	return Partition{K: len(parts), Blocks: partOf}.Joined(joins)
}
