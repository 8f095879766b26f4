package network

import (
	"cmp"
	"math"
	"slices"

	"piham/loaders/internal/formats"
	"piham/loaders/internal/ties"
	"piham/model"
)

// A Layer is one kind of tie as the files list it.
type Layer struct {
	Name  string
	Alias string // its name in the ties, where a table of layers gave it another
	File  string
	Slice *model.Slice

	Arcs  ties.List // ties with a direction, or with none declared
	Edges ties.List // ties that are declared undirected

	Undirected      bool // unless chosen otherwise, whatever its ties declare
	UnlistedMissing bool // unless chosen otherwise
	Optional        bool // off unless chosen
	Wide            bool // it is one column of several, so its zeros only fill the rows
	Derived         bool // it was computed from the nodes

	declared bool // a header or a declaration names it, not just rows
	events   bool // each row is an event

	views    map[bool]*View                   // directed, and not
	verdicts map[model.Distribution]*ties.Tie // the first value that each rules out
	reversed *Layer
}

// Kind returns the layer's name or, for a slice of time, that of the layer that it was cut from.
func (l *Layer) Kind() string {
	if l.Slice != nil {
		return l.Slice.Of
	}
	return l.Name
}

// list returns the list for a tie of that direction.
func (l *Layer) list(direction formats.Direction) *ties.List {
	if direction == formats.Undirected {
		return &l.Edges
	}
	if direction == formats.UsuallyUndirected {
		l.Undirected = true
	}
	return &l.Arcs
}

func (l *Layer) rows() int { return l.Arcs.Len() + l.Edges.Len() }

func (l *Layer) renumber(sources, targets []int32) {
	l.Arcs.Renumber(sources, targets)
	l.Edges.Renumber(sources, targets)
}

// Directed returns the direction that applies without a choice. Rows of NA do not count.
func (l *Layer) Directed() bool {
	observed := func(value float64) bool { return !math.IsNaN(value) }
	hasArcs := l.Arcs.Len() > 0 && (l.Arcs.Values == nil || slices.ContainsFunc(l.Arcs.Values, observed))
	return !l.Undirected && (hasArcs || l.Edges.Len() == 0)
}

// RuledOut returns the first listed value that the distribution does not admit, or nil.
func (l *Layer) RuledOut(d model.Distribution) *ties.Tie {
	verdict, known := l.verdicts[d]
	if known || d == model.Gaussian { // every value that was read is finite
		return verdict
	}
	verdict = cmp.Or(firstRuledOut(&l.Arcs, d), firstRuledOut(&l.Edges, d))
	if l.verdicts == nil {
		l.verdicts = map[model.Distribution]*ties.Tie{}
	}
	l.verdicts[d] = verdict
	return verdict
}

func firstRuledOut(list *ties.List, d model.Distribution) *ties.Tie {
	admitted := [2]float64{1, 1} // the last two, which spare most calls
	for i, value := range list.Values {
		if value == admitted[0] || value == admitted[1] || math.IsNaN(value) {
			continue
		}
		if !d.Admits(value) {
			tie := list.At(i)
			return &tie
		}
		admitted = [2]float64{value, admitted[0]}
	}
	return nil
}

// Natural returns the distribution that suits the values. Rows of 1 that repeat
// are counts, unless they are no events and so few repeat that they look like slips.
func (l *Layer) Natural(v *View) model.Distribution {
	slips := !l.events && repeatsAreFew(v.Repeated, v.Profile.N)
	switch {
	case l.RuledOut(model.Bernoulli) == nil && (v.Largest <= 1 || slips):
		return model.Bernoulli
	case l.RuledOut(model.Poisson) == nil:
		return model.Poisson
	}
	return model.Gaussian
}

func repeatsAreFew(repeated, pairs int) bool { return 20*repeated <= pairs }
