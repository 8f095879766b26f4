package sparse

import (
	"slices"
	"sort"

	"piham/internal/base/kernel"
	"piham/model"
)

// A network lists, node after node, all that a visit to a node reads. Each list of
// things that point into another ends with one more, which marks where the last one's end.
type network struct {
	data   *model.Dataset
	nodes  int
	layers []layer
	views  []view
	// groups counts a node's activities.
	groups int
	// heardGroups lists, by mode, those of the layers that have a say.
	heardGroups [2][]int
	// slices counts those of time; 0 without. sided says that a node has a slot for each side.
	slices int
	sided  bool

	hasPairwise bool

	firstSlots []int32 // by node
	slots      []slot
	nodeLayers []nodeLayer

	// By stub, which is one end of a listed pair.
	partners []int32 // the node-layer at the other end
	twins    []int32 // the stub at the other end
	values   []float32
	patterns []int32 // of the controls; nil without any

	gaps []gap
}

// A view is a layer as its sources see it, or its targets.
type view struct {
	layer    int
	side     model.Side
	opposite int
	// position orders the views: -1 for all of them, or else the side or the slice that decides the slot.
	position int
	group    int     // of its activity; -1 without
	members  []int32 // its node-layers
}

type slot struct {
	position       int32
	firstNodeLayer int32
	share          float32 // of the node's ties
}

type nodeLayer struct {
	node, view, slot    int32
	firstStub, firstGap int32
}

// A gap corrects the exposure to one partner, which may be the node itself.
type gap struct{ partner, term int32 }

func newNetwork(data *model.Dataset, strays []bool) network {
	n := network{data: data, nodes: len(data.Nodes), layers: newLayers(data)}
	for _, l := range n.layers {
		source := &data.Layers[l.index]
		if source.Slice != nil {
			n.slices = max(n.slices, source.Slice.Index+1)
		}
		n.hasPairwise = n.hasPairwise || l.kind == pairwise
		n.sided = n.sided || source.Directed && l.heard
	}
	if n.slices < 2 {
		n.slices = 0
	}
	n.sided = n.sided && n.slices == 0
	n.setViews()
	n.setGroups()
	n.setNodeLayers(strays)
	n.setStubs()
	n.setGaps()
	n.setShares()
	return n
}

// nodeLayersOf returns the range of a node's node-layers.
func (n *network) nodeLayersOf(node int32) (first, end int32) {
	return n.slots[n.firstSlots[node]].firstNodeLayer, n.slots[n.firstSlots[node+1]].firstNodeLayer
}

// slotAt returns the slot that holds for a node in a view: in a slice from which it is absent, the one before.
func (n *network) slotAt(node int32, position int) int32 {
	first, end := n.firstSlots[node], n.firstSlots[node+1]
	later := n.slots[first+1 : end]
	return first + int32(sort.Search(len(later), func(i int) bool { return int(later[i].position) > position }))
}

func (n *network) stubsOf(owner int32) (first, end int32) {
	return n.nodeLayers[owner].firstStub, n.nodeLayers[owner+1].firstStub
}

// partnersOf lists those of all a node's stubs.
func (n *network) partnersOf(node int32) []int32 {
	first, end := n.nodeLayersOf(node)
	return n.partners[n.nodeLayers[first].firstStub:n.nodeLayers[end].firstStub]
}

// outgrowsCache reports whether reading something of each partner of a node waits for memory.
func (n *network) outgrowsCache() bool { return n.nodes > kernel.CachedNodes }

func (n *network) gapsOf(owner int32) []gap {
	return n.gaps[n.nodeLayers[owner].firstGap:n.nodeLayers[owner+1].firstGap]
}

func (n *network) layerOf(owner int32) *layer {
	return &n.layers[n.views[n.nodeLayers[owner].view].layer]
}

// tiesOf counts a node-layer's ties, if its layer has a say.
func (n *network) tiesOf(owner int32) (ties float64) {
	first, end := n.stubsOf(owner)
	switch l := n.layerOf(owner); {
	case !l.heard:
		return 0
	case l.kind.isRate():
		return float64(end - first)
	}
	for _, value := range n.values[first:end] {
		if value != 0 {
			ties++
		}
	}
	return ties
}

// takesPart reports whether a node has a node-layer in a view.
func (n *network) takesPart(node int32, view int) bool {
	first, end := n.nodeLayersOf(node)
	_, found := slices.BinarySearchFunc(n.nodeLayers[first:end], view, func(nl nodeLayer, view int) int {
		return int(nl.view) - view
	})
	return found
}

// valueOf returns that of a node-layer's stub to a node, or 0. Stubs are sorted by partner, as listed pairs are.
func (n *network) valueOf(owner, node int32) float64 {
	first, end := n.stubsOf(owner)
	at, found := slices.BinarySearchFunc(n.partners[first:end], node, func(partner, node int32) int {
		return int(n.nodeLayers[partner].node - node)
	})
	if !found {
		return 0
	}
	return float64(n.values[int(first)+at])
}
