package blocks

import (
	"slices"

	"piham/model"
)

// Stray is the block of a node that is in none: it has no ties, or lies in a fragment.
const Stray = -1

// components are the sets of nodes that have a path between them, found by union and find.
type components struct {
	parent      []int32
	nodes, ties []int // by root
}

func newComponents(data *model.Dataset, layers []int) *components {
	size := len(data.Nodes)
	c := &components{parent: make([]int32, size), nodes: slices.Repeat([]int{1}, size), ties: make([]int, size)}
	for node := range c.parent {
		c.parent[node] = int32(node)
	}
	for _, layer := range layers {
		data.TiesOf(layer).Each(c.tie)
	}
	return c
}

func (c *components) root(node int32) int32 {
	for c.parent[node] != node {
		c.parent[node] = c.parent[c.parent[node]]
		node = c.parent[node]
	}
	return node
}

func (c *components) tie(from, to int32) {
	a, b := c.root(from), c.root(to)
	if c.nodes[a] < c.nodes[b] {
		a, b = b, a
	}
	if a != b {
		c.parent[b] = a
		c.nodes[a] += c.nodes[b]
		c.ties[a] += c.ties[b]
	}
	c.ties[a]++
}

// leaveOutStrays numbers the nodes that are no strays from 0, and gives the others [Stray].
//
// A component is a fragment if it is a mere pair or triad, or if its ties are fewer than the
// square root of the largest one's, which is the resolution limit of Fortunato and Barthélemy (2007).
// Where there are only fragments, they all stay. Where there are no ties, all nodes do.
func (n *Network) leaveOutStrays(data *model.Dataset, layers []int) {
	c := newComponents(data, layers)
	most, largest := slices.Max(c.ties), slices.Max(c.nodes)
	n.places = slices.Repeat([]int32{Stray}, len(data.Nodes))
	for node := range n.places {
		root := c.root(int32(node))
		large := c.nodes[root] > triad && c.ties[root]*c.ties[root] >= most
		switch {
		case most == 0:
			root = 0
		case !large && c.nodes[root] < largest && (largest > triad || c.ties[root] == 0):
			continue
		}
		n.places[node], n.components = int32(len(n.components)), append(n.components, root)
	}
	n.nodes, n.components = len(n.components), NewPartition(n.components).Blocks
	n.OnlyFragments = most > 0 && largest <= triad && n.nodes > largest
}

// inner returns a partition of the data's nodes as one of the network's own.
// Any of those that it leaves out go to the first block.
func (n *Network) inner(p Partition) Partition {
	labels := make([]int32, n.nodes)
	for node, place := range n.places {
		if place != Stray {
			labels[place] = max(p.Blocks[node], 0)
		}
	}
	return NewPartition(labels)
}

// outer returns a partition of the network's own nodes as one of the data's, with the strays.
func (n *Network) outer(p Partition) Partition {
	labels := slices.Clone(n.places)
	for node, place := range n.places {
		if place != Stray {
			labels[node] = p.Blocks[place]
		}
	}
	return Partition{K: p.K, Blocks: labels}
}
