package model

import (
	"slices"

	"piham/internal/base/kernel"
)

// Renumbered returns the same model with each node i renumbered as place[i],
// which must be a permutation. On a large network the log-posterior is quicker
// to evaluate when tied nodes have near numbers. Its data hold only what the
// log-posterior needs; two modes become the two ends of directed layers.
func (m *Model) Renumbered(place []int32) *Model {
	data := &Dataset{Nodes: moved(m.data.Nodes, place), Attributes: slices.Clone(m.data.Attributes)}
	for _, l := range m.ties {
		data.Layers = append(data.Layers, renumberedLayer(*l, place))
	}
	for i, a := range data.Attributes {
		data.Attributes[i].Values = moved(a.Values, place)
	}
	if m.hasFeatures() {
		features := *m.data.Features
		features.Entries, features.Counts = features.Entries.rowsMoved(features.Counts, place)
		data.Features = &features
	}
	renumbered := m.on(data)
	renumbered.cohorts = slices.Clone(m.cohorts)
	for i, c := range m.cohorts {
		renumbered.cohorts[i].members = moved(c.members, place)
	}
	return renumbered
}

func renumberedLayer(l Layer, place []int32) Layer {
	l.Listed, l.Values = l.Listed.renumbered(l.Values, place, l.Directed)
	l.Unobserved, _ = l.Unobserved.renumbered(nil, place, l.Directed)
	if l.heldOut != nil {
		hidden := *l.heldOut
		for side, labels := range hidden.labels {
			hidden.labels[side] = moved(labels, place)
		}
		l.heldOut = &hidden
	}
	return l
}

func moved[T any](byNode []T, place []int32) []T {
	result := make([]T, len(byNode))
	for node, x := range byNode {
		result[place[node]] = x
	}
	return result
}

// rowsMoved is renumbered for a table whose columns are not nodes.
func (p Pairs) rowsMoved(values []float64, place []int32) (Pairs, []float64) {
	l := list{Pairs: Pairs{make([]int32, p.Len()), p.To}, y: values}
	for e, node := range p.From {
		l.From[e] = place[node]
	}
	l.sortBy(len(place), func(e int) int { return int(l.From[e]) })
	return l.Pairs, l.y
}

// renumbered returns the pairs under their new numbers, sorted, with their values if they have any.
func (p Pairs) renumbered(values []float64, place []int32, directed bool) (Pairs, []float64) {
	if p.Len() == 0 {
		return p, values
	}
	l := list{Pairs: Pairs{kernel.Make[int32](p.Len()), kernel.Make[int32](p.Len())}, y: slices.Clone(values)}
	for e := range p.From {
		from, to := place[p.From[e]], place[p.To[e]]
		if !directed && from > to {
			from, to = to, from
		}
		l.From[e], l.To[e] = from, to
	}
	starts := l.sortBy(len(place), func(e int) int { return int(l.From[e]) })
	l.sortTargets(l.y, starts[1:])
	return l.Pairs, l.y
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
