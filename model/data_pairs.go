package model

import (
	"slices"
	"sort"
)

// Pairs lists distinct pairs of nodes, sorted by From and then by To. In an
// undirected layer each pair stands once, with From <= To.
type Pairs struct {
	From, To []int32
}

// Len returns the number of pairs.
func (p Pairs) Len() int { return len(p.From) }

// find returns the index of a pair, and whether it is there.
func (p Pairs) find(from, to int) (int, bool) {
	e := sort.Search(p.Len(), func(e int) bool {
		source := int(p.From[e])
		return source > from || source == from && int(p.To[e]) >= to
	})
	return e, p.holdsAt(e, int32(from), int32(to))
}

// holdsAt reports whether the pair stands at an index, which may be the end.
func (p Pairs) holdsAt(e int, from, to int32) bool {
	return e < p.Len() && p.From[e] == from && p.To[e] == to
}

func (p *Pairs) add(from, to int32) {
	p.From = append(p.From, from)
	p.To = append(p.To, to)
}

// count counts the pairs, with or without those of a node with itself.
func (p Pairs) count(selfPairs bool) (pairs float64) {
	for e, from := range p.From {
		pairs += indicator(selfPairs || from != p.To[e])
	}
	return pairs
}

// filter returns the pairs that pass a test, with their values if they have any.
func (p Pairs) filter(values []float64, keep func(from, to int) bool) (kept Pairs, keptValues []float64) {
	for e, from := range p.From {
		if !keep(int(from), int(p.To[e])) {
			continue
		}
		kept.add(from, p.To[e])
		if values != nil {
			keptValues = append(keptValues, values[e])
		}
	}
	return kept, keptValues
}

// A packedPair is an ordered pair in one number, which sorts as Pairs do.
type packedPair uint64

func pack(from, to int) packedPair { return packedPair(from)<<32 | packedPair(to) }

func (p packedPair) ends() (from, to int) { return int(p >> 32), int(uint32(p)) }

// distinctPairs lists each of the pairs once. It reorders them.
func distinctPairs(packed []packedPair) Pairs {
	slices.Sort(packed)
	packed = slices.Compact(packed)
	pairs := Pairs{make([]int32, len(packed)), make([]int32, len(packed))}
	for e, pair := range packed {
		from, to := pair.ends()
		pairs.From[e], pairs.To[e] = int32(from), int32(to)
	}
	return pairs
}
