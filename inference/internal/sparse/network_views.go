package sparse

import (
	"cmp"
	"slices"

	"piham/model"
)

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
