package sparse

import (
	"math"
	"slices"

	"piham/model"
)

// MostK is the most communities that a model can have.
const MostK = math.MaxInt16

// A Model is a data set with K communities and the partitions that its chains start from. It is safe for concurrent use.
type Model struct {
	network
	k          int
	attributes []attribute
	features   *features // nil unless they have a say

	starts  []Start
	anchors [][]int16 // by start and node: the community in which it counts as pure, or nowhere
	// leastShape bounds that of W's prior where anchors alone do not keep the communities apart.
	leastShape float64
	// idle marks the strays of which nothing is known. They are not sampled.
	idle []bool
	// traced lists the cells of W and H that the diagnostics follow, by their place among a draw's globals.
	traced []int
}

// A Start is a partition that chains begin with. Its fields are exported to be stored.
type Start struct {
	Blocks []int32 // by node; -1 for a stray
	// Overlapping says that there are more blocks than distinct groups, so that some communities must overlap.
	Overlapping bool

	free []int32 // the blocks that get no anchors
}

// Equal reports whether two starts are the same.
func (s Start) Equal(other Start) bool {
	return slices.Equal(s.Blocks, other.Blocks) && s.Overlapping == other.Overlapping
}

// A Purpose says what a model's chains are for.
type Purpose int

// The purposes.
const (
	// Describing holds each community in place by anchors, and leaves out the strays.
	Describing Purpose = iota
	// Checking is Describing with the strays, since their ties are data too.
	Checking
	// Predicting has no anchors either, and counts every report of a pair. That frees the communities to explain the most.
	Predicting
)

// New prepares a valid data set. Each start is a partition into at most k blocks that are
// numbered alike. The nodes with the block -1 in the first are the strays.
func New(data *model.Dataset, k int, starts []Start, purpose Purpose) *Model {
	m := &Model{k: k, starts: starts, idle: make([]bool, len(data.Nodes))}
	switch {
	case purpose == Predicting:
		m.leastShape = usualShape
	case starts[0].Overlapping:
		m.leastShape = overlapShape
	}
	strays := make([]bool, len(data.Nodes))
	for node, block := range starts[0].Blocks {
		strays[node] = block < 0 && purpose == Describing
	}
	m.network = newNetwork(data, strays)
	for index := range data.Attributes {
		m.attributes = append(m.attributes, newAttribute(data, index))
	}
	m.features = newFeatures(data)
	for node, stray := range strays {
		m.idle[node] = !m.described(node) && (stray || purpose == Describing && len(m.partnersOf(int32(node))) == 0)
	}
	for i, start := range starts {
		if twin := slices.IndexFunc(starts, start.Equal); twin < i {
			m.anchors = append(m.anchors, m.anchors[twin])
			continue
		}
		anchors, free := slices.Repeat([]int16{nowhere}, m.nodes), make([]bool, k)
		for _, block := range start.free {
			free[block] = true
		}
		if purpose != Predicting {
			m.chooseAnchors(anchors, start.Blocks, free)
		}
		m.anchors = append(m.anchors, anchors)
	}
	settled := m.newChain(0, 0, 1)
	defer settled.Close()
	settled.settle()
	m.temper(settled, purpose)
	m.traced = settled.smoothCells()
	return m
}

// described reports whether a node has a feature or an attribute with a say.
func (m *Model) described(node int) bool {
	known := func(a attribute) bool { return a.heard && !math.IsNaN(a.values[node]) }
	return slices.ContainsFunc(m.attributes, known) || m.features != nil && m.features.total(node) > 0
}

// StartOf returns which of that many starts a chain takes: two of every four the first, and the others one each.
func StartOf(chain, starts int) int { return max(chain%4-1, 0) % starts }
