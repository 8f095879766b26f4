package blocks

import (
	"piham/model"
)

// A Network is a data set as the search sees it. It asks of each pair of nodes
// whether it is tied at all, and then, given that, in which layers and which way.
// So a pair counts once, however often it is reported.
//
// Its own nodes are those of the data without the strays. Partitions that are
// passed in or out hold all the data's nodes.
type Network struct {
	// OnlyFragments says that the ties form nothing but separate pairs and triads.
	OnlyFragments bool

	places     []int32 // by node of the data: its number here, or Stray
	nodes      int
	components []int32 // by node: the number of its component
	modes      *model.Modes

	// ties holds each tied pair in both its rows. The search treats them as Poisson counts with
	// the mean exposure[i][j] × activity[i] × activity[j] × ω[block of i][block of j].
	ties     sparse
	activity []float64 // such that ω = 1 gives every node its degree
	exposure meanExposure
	guide    sparse // the ties as splits are proposed from them
	marks    []mark

	traits     []trait // those that count in the evidence: at first only the features
	attributes []trait // those that do not yet

	baseline, tiesBaseline float64 // the evidence of a single block, and the ties' part of it
}

// NewNetwork prepares a valid data set. Features count with the given weight.
func NewNetwork(data *model.Dataset, featureWeight float64) *Network {
	n, layers := &Network{}, searchedLayers(data)
	n.leaveOutStrays(data, layers)
	if data.Modes != nil {
		n.modes = &model.Modes{}
		for _, place := range n.places[:data.Modes.First] {
			n.modes.First = max(n.modes.First, int(place)+1)
		}
	}
	reports := n.newReports(data, layers)
	n.setExposure(data, reports)
	n.setTies(reports)
	n.setMarks(data, reports)
	n.guide = n.beyondControls()
	for i := range data.Attributes {
		if attribute := &data.Attributes[i]; attribute.HasSay() {
			n.attributes = appendTrait(n.attributes, n.attributeTrait(attribute))
		}
	}
	if data.Features != nil && featureWeight > 0 {
		n.traits = appendTrait(nil, n.featureTrait(data.Features, featureWeight))
	}
	n.tiesBaseline = n.tally(n.whole()).fitRatePrior(coarseStep)
	n.baseline = n.tally(n.whole()).evidence
	return n
}

// searchedLayers lists the layers that have a say and any tie. It leaves out derived layers where
// there are others: they vary smoothly with the nodes' places, so they would support any number of blocks.
func searchedLayers(data *model.Dataset) []int {
	var given, derived []int
	for i := range data.Layers {
		switch layer := &data.Layers[i]; {
		case !layer.HasSay() || layer.Ties() == 0:
		case layer.Derived:
			derived = append(derived, i)
		default:
			given = append(given, i)
		}
	}
	if given == nil {
		return derived
	}
	return given
}

// appendTrait leaves out a trait in which all nodes are alike.
func appendTrait(traits []trait, t trait) []trait {
	if len(t.frequency) > 1 {
		return append(traits, t)
	}
	return traits
}

// whole is the partition into one block.
func (n *Network) whole() Partition { return Partition{K: 1, Blocks: make([]int32, n.nodes)} }

// size counts the nodes and the stored values: what one pass over the network costs.
func (n *Network) size() int {
	size := n.nodes + len(n.ties.to) + len(n.exposure.listed.to)
	for i := range n.traits {
		size += len(n.traits[i].counts.to)
	}
	return size
}

func (n *Network) large() bool { return len(n.ties.to) > largeNetwork }

// modeCount is 1 or 2.
func (n *Network) modeCount() int {
	if n.modes == nil {
		return 1
	}
	return 2
}

// partnerMode returns the mode whose nodes can be tied to those of the given one.
func (n *Network) partnerMode(mode int) int { return n.modeCount() - 1 - mode }
