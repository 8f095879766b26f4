package model

import (
	"slices"
	"sync"

	"piham/internal/base/kernel"
)

// Renumbered returns the same model with each node i renumbered as place[i],
// which must be a permutation. On a large network the log-posterior is quicker
// to evaluate when tied nodes have near numbers.
func (m *Model) Renumbered(place []int32) *Model {
	data := &Dataset{
		Nodes:  moved(m.data.Nodes, place),
		Layers: slices.Clone(m.data.Layers), Attributes: slices.Clone(m.data.Attributes),
	}
	for i := range data.Layers {
		l := &data.Layers[i]
		l.Listed, l.Values = l.Listed.renumbered(l.Values, place, l.Directed)
		l.Unobserved, _ = l.Unobserved.renumbered(nil, place, l.Directed)
		if b := l.heldOut; b != nil {
			l.heldOut = &blocks{row: moved(b.row, place), column: moved(b.column, place), fold: b.fold, folds: b.folds}
		}
	}
	for i := range data.Attributes {
		data.Attributes[i].Values = moved(data.Attributes[i].Values, place)
	}
	other := *m
	other.data = data
	other.plan = sync.OnceValue(other.makePlan)
	return &other
}

func moved[T any](byNode []T, place []int32) []T {
	result := make([]T, len(byNode))
	for node, x := range byNode {
		result[place[node]] = x
	}
	return result
}

// renumbered returns the pairs under their new numbers, sorted, with their values if they have any.
func (p Pairs) renumbered(values []float64, place []int32, directed bool) (Pairs, []float64) {
	if p.Len() == 0 {
		return p, values
	}
	ends := func(e int) (from, to int32) {
		if from, to = place[p.From[e]], place[p.To[e]]; !directed && from > to {
			return to, from
		}
		return from, to
	}
	next := make([]int, len(place)+1)
	for e := range p.From {
		from, _ := ends(e)
		next[from+1]++
	}
	for node := range place {
		next[node+1] += next[node]
	}
	q, newValues := Pairs{kernel.Make[int32](p.Len()), kernel.Make[int32](p.Len())}, kernel.Floats(len(values))
	for e := range p.From {
		from, to := ends(e)
		q.From[next[from]], q.To[next[from]] = from, to
		if len(values) > 0 {
			newValues[next[from]] = values[e]
		}
		next[from]++
	}
	q.sortTargets(newValues, next[:len(place)])
	return q, newValues
}

// sortTargets sorts the pairs of each source, given where those end.
func (p Pairs) sortTargets(values []float64, ends []int) {
	var keys []uint64 // the target, and then the pair's place among its source's
	var unsorted []float64
	first := 0
	for _, end := range ends {
		keys = keys[:0]
		for at, to := range p.To[first:end] {
			keys = append(keys, uint64(to)<<32|uint64(at))
		}
		slices.Sort(keys)
		for at, key := range keys {
			p.To[first+at] = int32(key >> 32)
		}
		if len(values) > 0 {
			unsorted = append(unsorted[:0], values[first:end]...)
			for at, key := range keys {
				values[first+at] = unsorted[uint32(key)]
			}
		}
		first = end
	}
}
