package network

import (
	"math"
	"slices"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/ties"
	"piham/model"
)

// A View is a layer's pairs under one direction.
type View struct {
	*ties.Merged
	Profile               guess.Profile // of the values other than 0, off the diagonal
	SelfPairs, Unobserved int
	Zeros, SelfZeros      int // all that are listed, and those on the diagonal
	Largest               float64
	Reciprocity           ties.Reciprocity // if every tie was listed with a direction
}

// View merges the layer's rows, the first time that it is asked for a direction.
func (l *Layer) View(nodes int, directed bool) *View {
	if known := l.views[directed]; known != nil {
		return known
	}
	rows := l.allRows(nodes, directed)
	v := &View{Merged: l.merge(rows, nodes, directed)}
	v.count()
	if directed && l.Edges.Len() == 0 {
		v.Reciprocity = v.Merged.Reciprocity(nodes)
	}
	if l.views == nil {
		l.views = map[bool]*View{}
	}
	l.views[directed] = v
	return v
}

// merge adds up both orientations of an undirected pair if the rows are a log:
// they have times, or they have no weights and often repeat. A log that lists
// every one of many pairs equally often each way lists each event twice.
func (l *Layer) merge(rows *ties.List, nodes int, directed bool) *ties.Merged {
	const many = 10
	m := ties.Merge(rows, nodes, directed)
	pairs := len(m.Values)
	log := l.events || rows.Values == nil && !repeatsAreFew(m.Repeated, pairs) && m.Conflicts > 0
	mirrored := m.Conflicts == 0 && m.BothWays >= many && 10*m.BothWays >= 9*pairs
	if log && !mirrored {
		m.AddOrientations()
	}
	return m
}

// allRows returns all the ties. In a directed layer, an undirected tie runs both ways.
func (l *Layer) allRows(nodes int, directed bool) *ties.List {
	switch {
	case l.Edges.Len() == 0:
		return &l.Arcs
	case l.Arcs.Len() == 0 && !directed:
		return &l.Edges
	}
	var all ties.List
	all.Extend(&l.Arcs)
	if !directed {
		all.Extend(&l.Edges)
		return &all
	}
	edges := l.merge(&l.Edges, nodes, false)
	for e, value := range edges.Values {
		from, to := edges.From[e], edges.To[e]
		all.Add(ties.Tie{From: from, To: to, Value: value, At: diag.In(l.File)})
		if from != to {
			all.Add(ties.Tie{From: to, To: from, Value: value, At: diag.In(l.File)})
		}
	}
	return &all
}

func (v *View) count() {
	for e, value := range v.Values {
		switch {
		case value == 0:
			v.Zeros++
			if v.From[e] == v.To[e] {
				v.SelfZeros++
			}
		case math.IsNaN(value):
			v.Unobserved++
		case v.From[e] == v.To[e]:
			v.SelfPairs++
		}
		if value > v.Largest {
			v.Largest = value
		}
	}
	v.Profile = guess.NewProfile(v.TieValues)
}

// TieValues yields, in runs, the values other than 0 that are off the diagonal.
func (v *View) TieValues(yield func(run []float64) bool) {
	first := 0
	for e, value := range v.Values {
		if value == 0 || math.IsNaN(value) || v.From[e] == v.To[e] {
			if e > first && !yield(v.Values[first:e]) {
				return
			}
			first = e + 1
		}
	}
	yield(v.Values[first:])
}

// Fill gives a layer its pairs, as its distribution and its meaning of an
// unlisted pair need them. Where nothing is to be left out or changed, it shares their memory.
func (v *View) Fill(layer *model.Layer) {
	clamp := layer.Distribution == model.Bernoulli && v.Largest > 1
	listed := len(v.Values) - v.Unobserved
	if !layer.UnlistedMissing {
		listed -= v.Zeros
	}
	if listed == len(v.Values) {
		layer.Listed = model.Pairs{From: slices.Clip(v.From), To: slices.Clip(v.To)}
		layer.Values = slices.Clip(v.Values)
		if clamp {
			layer.Values = make([]float64, listed)
			for e, value := range v.Values {
				layer.Values[e] = min(value, 1)
			}
		}
		return
	}
	layer.Listed = model.Pairs{From: make([]int32, 0, listed), To: make([]int32, 0, listed)}
	layer.Values = make([]float64, 0, listed)
	for e, value := range v.Values {
		pairs := &layer.Listed
		switch unobserved := math.IsNaN(value); {
		case unobserved && layer.UnlistedMissing, value == 0 && !layer.UnlistedMissing:
			continue
		case unobserved:
			pairs = &layer.Unobserved
		case clamp:
			layer.Values = append(layer.Values, min(value, 1))
		default:
			layer.Values = append(layer.Values, value)
		}
		pairs.From = append(pairs.From, v.From[e])
		pairs.To = append(pairs.To, v.To[e])
	}
}
