package describe

import (
	"cmp"
	"slices"

	"piham/model"
)

// A Network indexes the ties of a data set by node, at four bytes a tie. It is
// safe for concurrent use.
type Network struct {
	layers  []indexedLayer
	degrees []int
}

type indexedLayer struct {
	model.TieView
	layer    *model.Layer
	index    int
	start    []int32 // by node: where its entries of incoming begin
	incoming []int32 // the ties, as places in Listed, by target
}

// A Link is one tie, seen from one of its ends.
type Link struct {
	Layer, Other int
	Value        float64
	Out, In      bool // both in an undirected layer
}

// A Neighbour is a node with all the ties that join it to another.
type Neighbour struct {
	Node  int
	Links []Link // by layer
}

// NewNetwork indexes the ties. It leaves out measures (see [model.TieView]) where there are other layers.
func NewNetwork(data *model.Dataset) *Network {
	n := &Network{}
	n.degrees, _ = Degrees(data)
	for _, layer := range data.TieLayers() {
		n.layers = append(n.layers, indexLayer(data, layer))
	}
	return n
}

// indexLayer sorts a layer's ties by target, by counting. They are already listed by source.
func indexLayer(data *model.Dataset, layer int) indexedLayer {
	nodes := len(data.Nodes)
	l := indexedLayer{TieView: data.TiesOf(layer), layer: &data.Layers[layer], index: layer, start: make([]int32, nodes+1)}
	l.Each(func(_, to int32) { l.start[to+1]++ })
	for node := range nodes {
		l.start[node+1] += l.start[node]
	}
	l.incoming = make([]int32, l.start[nodes])
	next := slices.Clone(l.start)
	for pair, to := range l.layer.Listed.To {
		if l.Holds(pair) {
			l.incoming[next[to]] = int32(pair)
			next[to]++
		}
	}
	return l
}

// Degree counts a node's ties, in both directions and all layers.
func (n *Network) Degree(node int) int { return n.degrees[node] }

func (n *Network) links(node int, visit func(Link)) {
	for _, l := range n.layers {
		listed, values, undirected := l.layer.Listed, l.layer.Values, !l.layer.Directed
		first, _ := slices.BinarySearch(listed.From, int32(node))
		for pair := first; pair < listed.Len() && int(listed.From[pair]) == node; pair++ {
			if l.Holds(pair) {
				visit(Link{Layer: l.index, Other: int(listed.To[pair]), Value: values[pair], Out: true, In: undirected})
			}
		}
		for _, pair := range l.incoming[l.start[node]:l.start[node+1]] {
			visit(Link{Layer: l.index, Other: int(listed.From[pair]), Value: values[pair], Out: undirected, In: true})
		}
	}
}

// Neighbours lists the nodes tied to a node, those with the most ties to it first.
func (n *Network) Neighbours(node int) []Neighbour {
	links := make([]Link, 0, n.Degree(node))
	n.links(node, func(link Link) { links = append(links, link) })
	slices.SortStableFunc(links, func(a, b Link) int { return cmp.Compare(a.Other, b.Other) })
	var neighbours []Neighbour
	for first, end := 0, 0; first < len(links); first = end {
		for end < len(links) && links[end].Other == links[first].Other {
			end++
		}
		neighbours = append(neighbours, Neighbour{Node: links[first].Other, Links: links[first:end]})
	}
	slices.SortStableFunc(neighbours, func(a, b Neighbour) int { return cmp.Compare(len(b.Links), len(a.Links)) })
	return neighbours
}

// TiesByCommunity counts the ties that a node sends to each community's members,
// and those that it receives from them. An undirected tie is in both counts.
func (n *Network) TiesByCommunity(node int, p *Partition) (sent, received []int) {
	sent, received = make([]int, len(p.Sizes)), make([]int, len(p.Sizes))
	n.links(node, func(link Link) {
		if link.Out {
			sent[p.Community[link.Other]]++
		}
		if link.In {
			received[p.Community[link.Other]]++
		}
	})
	return sent, received
}
