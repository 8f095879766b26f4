package sparse

import (
	"cmp"
	"slices"
	"sort"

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

func (n *network) setViews() {
	for index, l := range n.layers {
		source := &n.data.Layers[l.index]
		for side := range model.Side(2) {
			v := view{layer: index, side: side, position: -1}
			switch {
			case side == model.In && !l.exposure.Oriented:
				continue
			case n.sided && source.Directed:
				v.position = int(side)
			case n.slices > 0 && source.Slice != nil:
				v.position = source.Slice.Index
			}
			n.views = append(n.views, v)
		}
	}
	slices.SortStableFunc(n.views, func(a, b view) int { return cmp.Compare(a.position, b.position) })
	for index, v := range n.views {
		l := &n.layers[v.layer]
		if l.views[v.side] = index; !l.exposure.Oriented {
			l.views[model.In] = index
		}
	}
	for index, v := range n.views {
		n.views[index].opposite = n.layers[v.layer].views[1-v.side]
	}
}

// setGroups gives a node an activity for each layer and side. The slices of one kind of tie share theirs, and so do thin layers.
func (n *network) setGroups() {
	type key struct {
		layer           int    // or -1 where it is shared
		slicesOf        string // the kind of tie
		side            model.Side
		heard, oriented bool
	}
	groups := map[key]int{}
	for index := range n.views {
		v := &n.views[index]
		l := &n.layers[v.layer]
		source := &n.data.Layers[l.index]
		if v.group = -1; !l.column.Active() {
			continue
		}
		own := key{layer: v.layer, side: v.side, heard: l.heard, oriented: l.exposure.Oriented}
		switch {
		case !l.kind.isRate():
		case n.slices > 0 && source.Slice != nil:
			own.layer, own.slicesOf = -1, source.Slice.Of
		case 2*source.Listed.Len() < thinLayer*n.nodes:
			own.layer = -1
		}
		if _, known := groups[own]; !known {
			groups[own] = len(groups)
			if l.heard {
				n.heardGroups[n.modeOf(v)] = append(n.heardGroups[n.modeOf(v)], groups[own])
			}
		}
		v.group = groups[own]
	}
	n.groups = len(groups)
}

// modeOf returns that of a view's nodes.
func (n *network) modeOf(v *view) int {
	if n.data.Modes == nil {
		return 0
	}
	return int(v.side)
}

// eachParticipant visits, view after view, the nodes that take part in it. In a slice
// of time, those are the nodes with a listed pair in any of its layers: the others are absent.
func (n *network) eachParticipant(strays []bool, visit func(view int, node int32)) {
	var present []int32
	for index, v := range n.views {
		first, end := n.data.Ends(v.side)
		if n.slices == 0 || v.position < 0 {
			for node := first; node < end; node++ {
				if !strays[node] {
					visit(index, int32(node))
				}
			}
			continue
		}
		if index == 0 || n.views[index-1].position != v.position {
			present = n.presentIn(index)
		}
		for _, node := range present {
			if int(node) >= first && int(node) < end && !strays[node] {
				visit(index, node)
			}
		}
	}
}

// presentIn lists the nodes of the slice that begins with that view.
func (n *network) presentIn(first int) (present []int32) {
	seen := make([]bool, n.nodes)
	for _, v := range n.views[first:] {
		if v.position != n.views[first].position {
			break
		}
		listed := n.data.Layers[n.layers[v.layer].index].Listed
		for e, from := range listed.From {
			seen[from], seen[listed.To[e]] = true, true
		}
	}
	for node, is := range seen {
		if is {
			present = append(present, int32(node))
		}
	}
	return present
}

func (n *network) setNodeLayers(strays []bool) {
	next := make([]int32, n.nodes+1)
	n.eachParticipant(strays, func(_ int, node int32) { next[node+1]++ })
	for node := range n.nodes {
		next[node+1] += next[node]
	}
	n.nodeLayers = make([]nodeLayer, next[n.nodes]+1)
	n.eachParticipant(strays, func(view int, node int32) {
		n.nodeLayers[next[node]] = nodeLayer{node: node, view: int32(view)}
		n.views[view].members = append(n.views[view].members, next[node])
		next[node]++
	})

	// Views without a position belong to a node's first slot.
	at := int32(0)
	for node := range n.nodes {
		n.firstSlots = append(n.firstSlots, int32(len(n.slots)))
		n.slots = append(n.slots, slot{position: -1, firstNodeLayer: at})
		for ; at < next[node]; at++ {
			last, position := &n.slots[len(n.slots)-1], int32(n.views[n.nodeLayers[at].view].position)
			if last.position < 0 {
				last.position = position
			} else if position != last.position {
				n.slots = append(n.slots, slot{position: position, firstNodeLayer: at})
			}
			n.nodeLayers[at].slot = int32(len(n.slots) - 1)
		}
	}
	n.firstSlots = append(n.firstSlots, int32(len(n.slots)))
	n.slots = append(n.slots, slot{firstNodeLayer: at})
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

// lookUp returns, by side and node, its node-layer in a layer, or -1. It reuses the workspace.
func (n *network) lookUp(work [2][]int32, l *layer) [2][]int32 {
	for side := range work {
		work[side] = slices.Grow(work[side][:0], n.nodes)[:n.nodes]
		for node := range work[side] {
			work[side][node] = -1
		}
		for _, member := range n.views[l.views[side]].members {
			work[side][n.nodeLayers[member].node] = member
		}
	}
	return work
}

// offsets returns where each node-layer's items begin in a list that is sorted by node-layer.
func (n *network) offsets(each func(count func(owner int32))) []int32 {
	next := make([]int32, len(n.nodeLayers)+1)
	each(func(owner int32) { next[owner+1]++ })
	for owner := range n.nodeLayers {
		next[owner+1] += next[owner]
	}
	return next[:len(n.nodeLayers)]
}

func (n *network) setStubs() {
	eachPair := func(visit func(l *layer, source, target int32, value float64)) {
		var at [2][]int32
		for index := range n.layers {
			l := &n.layers[index]
			at = n.lookUp(at, l)
			l.eachValue(n.data, func(from, to int32, value float64) {
				if source, target := at[model.Out][from], at[model.In][to]; source >= 0 && target >= 0 {
					visit(l, source, target, value)
				}
			})
		}
	}
	next := n.offsets(func(count func(int32)) {
		eachPair(func(_ *layer, source, target int32, _ float64) {
			count(source)
			count(target)
		})
	})
	for owner, first := range next {
		n.nodeLayers[owner].firstStub = first
	}
	stubs := next[len(next)-1]
	n.partners, n.twins, n.values = make([]int32, stubs), make([]int32, stubs), make([]float32, stubs)
	if slices.ContainsFunc(n.layers, func(l layer) bool { return l.exposure.Controls != nil }) {
		n.patterns = make([]int32, stubs)
	}
	eachPair(func(l *layer, source, target int32, value float64) {
		a, b := next[source], next[target]
		next[source]++
		next[target]++
		n.partners[a], n.twins[a], n.values[a] = target, b, float32(value)
		n.partners[b], n.twins[b], n.values[b] = source, a, float32(value)
		if n.patterns != nil {
			n.patterns[a] = int32(l.exposure.Pattern(n.nodeLayers[source].node, n.nodeLayers[target].node))
			n.patterns[b] = n.patterns[a]
		}
	})
}

func (n *network) setGaps() {
	eachGap := func(visit func(owner int32, g gap)) {
		var at [2][]int32
		for index := range n.layers {
			l := &n.layers[index]
			if l.kind == pairwise {
				continue // its stubs list every observed pair
			}
			at = n.lookUp(at, l)
			both := func(from, to, term int32) {
				source, target := at[model.Out][from], at[model.In][to]
				if source < 0 || target < 0 || term == 0 {
					return
				}
				if visit(source, gap{target, term}); source != target {
					visit(target, gap{source, term})
				}
			}
			for node := range int32(n.nodes) {
				both(node, node, l.exposure.Self(node))
			}
			for _, g := range l.exposure.Gaps {
				both(g.From, g.To, g.Term)
			}
		}
	}
	next := n.offsets(func(count func(int32)) { eachGap(func(owner int32, _ gap) { count(owner) }) })
	for owner, first := range next {
		n.nodeLayers[owner].firstGap = first
	}
	n.gaps = make([]gap, next[len(next)-1])
	eachGap(func(owner int32, g gap) {
		n.gaps[next[owner]] = g
		next[owner]++
	})
}

func (n *network) stubsOf(owner int32) (first, end int32) {
	return n.nodeLayers[owner].firstStub, n.nodeLayers[owner+1].firstStub
}

func (n *network) hasStubs(node int32) bool {
	first, end := n.nodeLayersOf(node)
	return n.nodeLayers[first].firstStub < n.nodeLayers[end].firstStub
}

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
		if value > 0 {
			ties++
		}
	}
	return ties
}

// setShares weighs a node's slots by their ties, or equally if it has none.
func (n *network) setShares() {
	const least = 1e-6
	for node := range int32(n.nodes) {
		slots, total := n.slots[n.firstSlots[node]:n.firstSlots[node+1]+1], float32(0)
		for s := range slots[1:] {
			slots[s].share = least
			for owner := slots[s].firstNodeLayer; owner < slots[s+1].firstNodeLayer; owner++ {
				slots[s].share += float32(n.layerOf(owner).power * n.tiesOf(owner))
			}
			total += slots[s].share
		}
		for s := range slots[1:] {
			slots[s].share /= total
		}
	}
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
