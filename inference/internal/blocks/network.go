package blocks

import (
	"math"

	"piham/model"
)

// A Network is a data set as the search sees it: every layer a symmetric
// matrix of counts, and every attribute a table of counts.
type Network struct {
	nodes  int
	modes  *model.Modes
	layers []layer
	traits []trait

	baseline float64 // the evidence of a single block
}

// NewNetwork prepares a valid data set. Features count with the given weight.
func NewNetwork(data *model.Dataset, featureWeight float64) *Network {
	n := &Network{nodes: len(data.Nodes), modes: data.Modes}
	n.addLayers(data)
	for i := range data.Attributes {
		n.addTrait(attributeTrait(&data.Attributes[i]))
	}
	if data.Features != nil {
		n.addTrait(featureTrait(data.Features, n.nodes, featureWeight))
	}
	n.baseline = n.tally(n.whole().Partition).evidence
	return n
}

// whole is the partition into one block.
func (n *Network) whole() Candidate {
	return Candidate{Partition: Partition{K: 1, Blocks: make([]int32, n.nodes)}}
}

// addLayers leaves out derived layers where there are others. They vary
// smoothly with the nodes' places, so they would support any number of blocks.
func (n *Network) addLayers(data *model.Dataset) {
	for _, derived := range []bool{false, true} {
		for i := range data.Layers {
			if source := &data.Layers[i]; source.Derived == derived {
				n.layers = append(n.layers, n.countsOf(source)...)
			}
		}
		if len(n.layers) > 0 {
			break
		}
	}
	share := n.distinctShare()
	for i := range n.layers {
		n.layers[i].scale(share)
	}
}

// distinctShare is the number of tied pairs over the number of ties. Layers
// often repeat each other, as follows and mentions do, and a pair that is tied
// in all of them should count about once. Layers that are tied on the same
// pairs only by chance are not charged for it.
func (n *Network) distinctShare() float64 {
	if len(n.layers) < 2 {
		return 1
	}
	var ties, distinct float64
	partners := newCounter(n.nodes)
	for node := range n.nodes {
		for i := range n.layers {
			for _, e := range n.layers[i].ties.row(node) {
				partners.add(e.to, 1)
				ties++
			}
		}
		distinct += float64(len(partners.used))
		partners.clear()
	}
	pairs, untied := n.orderedPairs(), 1.0
	for i := range n.layers {
		untied *= 1 - float64(len(n.layers[i].ties.entries))/pairs
	}
	return min(distinct/(pairs*(1-untied)), 1)
}

func (n *Network) orderedPairs() float64 {
	if n.modes == nil {
		return float64(n.nodes) * float64(n.nodes-1)
	}
	return 2 * float64(n.modes.First) * float64(n.nodes-n.modes.First)
}

func (n *Network) addTrait(t trait) {
	if len(t.frequency) > 1 && t.weight > 0 {
		n.traits = append(n.traits, t)
	}
}

// Nodes returns the number of nodes.
func (n *Network) Nodes() int { return n.nodes }

// Size counts the nodes and the stored values: what one pass over the network costs.
func (n *Network) Size() int {
	size := n.nodes
	for i := range n.layers {
		size += len(n.layers[i].ties.entries) + len(n.layers[i].gaps.entries)
	}
	for i := range n.traits {
		size += len(n.traits[i].counts.entries)
	}
	return size
}

// modeCount is 1 or 2.
func (n *Network) modeCount() int {
	if n.modes == nil {
		return 1
	}
	return 2
}

// partnerMode returns the mode whose nodes can be tied to those of the given one.
func (n *Network) partnerMode(mode int) int { return n.modeCount() - 1 - mode }

// mostBlocks bounds the blocks of a proposal, so that their tables stay small.
func (n *Network) mostBlocks() int {
	const cells, least, most = 4e6, 128, 1200
	room := int(math.Sqrt(cells / float64(max(len(n.layers), 1))))
	return min(max(room, least), most, n.nodes)
}
