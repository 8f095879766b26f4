package model

import (
	"slices"

	"piham/internal/base/kernel"
)

// A list holds entries that share a term and a weight, tile by tile.
type list struct {
	term   term
	weight float64
	Pairs
	y     []float64 // on the model's scale; none for a zeroTerm
	tiles []int     // where each tile begins
}

func (l *list) push(from, to int32, y float64) {
	l.add(from, to)
	if l.term != zeroTerm {
		l.y = append(l.y, y)
	}
}

func (l *list) value(entry int) float64 {
	if l.term == zeroTerm {
		return 0
	}
	return l.y[entry]
}

// sortBy orders the entries stably by a key below keys, and returns where each
// key begins. It is a counting sort, and leaves the old arrays as they were.
func (l *list) sortBy(keys int, key func(entry int) int) []int {
	starts := make([]int, keys+1)
	sorted, last := true, 0
	for e := range l.From {
		k := key(e)
		starts[k+1]++
		sorted = sorted && k >= last
		last = k
	}
	for k := range keys {
		starts[k+1] += starts[k]
	}
	if sorted {
		return starts
	}
	next := slices.Clone(starts)
	pairs := Pairs{kernel.Make[int32](l.Len()), kernel.Make[int32](l.Len())}
	y := kernel.Floats(len(l.y))
	for e := range l.From {
		k := key(e)
		at := next[k]
		next[k]++
		pairs.From[at], pairs.To[at] = l.From[e], l.To[e]
		if len(y) > 0 {
			y[at] = l.y[e]
		}
	}
	l.Pairs, l.y = pairs, y
	return starts
}

// A lister turns a layer's pairs into ordered entries. An undirected pair
// counts in both orientations; where the model is symmetric, one entry of
// double weight stands for the two.
type lister struct {
	undirected, symmetric bool
	single, double        list
}

func (m *Model) newLister(l *Layer, t term, weight float64) *lister {
	return &lister{
		undirected: !l.Directed,
		symmetric:  m.layout.symmetric,
		single:     list{term: t, weight: weight},
		double:     list{term: t, weight: 2 * weight},
	}
}

// reserve allocates for that many pairs with values.
func (l *lister) reserve(pairs int) {
	dst := &l.single
	if l.undirected && l.symmetric {
		dst = &l.double
	} else if l.undirected {
		pairs *= 2
	}
	dst.From = kernel.Make[int32](pairs)[:0]
	dst.To = kernel.Make[int32](pairs)[:0]
	dst.y = kernel.Floats(pairs)[:0]
}

// add lists a pair, and returns its whole weight.
func (l *lister) add(from, to int32, y float64) float64 {
	switch {
	case !l.undirected || from == to:
		l.single.push(from, to, y)
		return l.single.weight
	case l.symmetric:
		l.double.push(from, to, y)
	default:
		l.single.push(from, to, y)
		l.single.push(to, from, y)
	}
	return l.double.weight
}

func (l *lister) lists() []list {
	return slices.DeleteFunc([]list{l.single, l.double}, func(l list) bool { return l.Len() == 0 })
}
