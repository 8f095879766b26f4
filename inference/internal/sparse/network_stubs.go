package sparse

import (
	"slices"

	"piham/model"
)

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
