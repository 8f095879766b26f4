package model

import (
	"math"
	"slices"
)

// Value returns the value of a pair in a layer, and whether it was observed.
func (d *Dataset) Value(layer, from, to int) (value float64, observed bool) {
	if !d.Modes.CanTie(from, to) {
		return 0, false
	}
	return d.Layers[layer].Value(from, to)
}

// ObservedPairs counts a layer's pairs of two different nodes whose value is known, zeros included.
func (d *Dataset) ObservedPairs(layer int) float64 {
	return d.modelled(layer).ObservedPairs(len(d.Nodes))
}

// Ends returns the range of the nodes that can be a pair's source (Out) or its
// target (In): all of them, or with two modes the first mode and the second.
func (d *Dataset) Ends(side Side) (first, end int) {
	switch {
	case d.Modes == nil:
		return 0, len(d.Nodes)
	case side == Out:
		return 0, d.Modes.First
	}
	return d.Modes.First, len(d.Nodes)
}

// Describes reports whether an attribute applies to the nodes of a mode, 0 or 1.
// With two modes it does if any of them has a value; with one it always does.
func (d *Dataset) Describes(attribute, mode int) bool {
	first, end := d.Ends(Side(mode))
	observed := func(value float64) bool { return !math.IsNaN(value) }
	return d.Modes == nil || slices.ContainsFunc(d.Attributes[attribute].Values[first:end], observed)
}

// modelled returns a layer as the likelihood sees it. Between two modes that
// is a directed layer from the first mode to the second, with all other pairs
// masked; so nothing that sums a layer needs to know of modes.
func (d *Dataset) modelled(layer int) *Layer {
	l := d.Layers[layer].withUnaskedMasked()
	if d.Modes == nil {
		return l
	}
	oriented := *l
	oriented.Directed = true
	oriented.heldOut = oriented.heldOut.and(modesMask(len(d.Nodes), d.Modes))
	return &oriented
}

// withUnaskedMasked returns the layer with the pairs that nobody was asked about in its mask.
func (l *Layer) withUnaskedMasked() *Layer {
	if l.Unasked == nil {
		return l
	}
	masked := *l
	masked.heldOut, masked.Unasked = l.heldOut.and(unaskedMask(l.Unasked, l.Directed)), nil
	return &masked
}

// A Coverage says which of a layer's pairs were observed, apart from those that
// it lists as unobserved or missing. Folds, two modes and nodes that were not asked
// all hide whole blocks of pairs: every node has a group as a source and one as a target.
type Coverage struct {
	Groups           int
	Sources, Targets []int32 // by node; nil if there is one group
	Hidden           []bool  // by the source's group × Groups + the target's
}

// Coverage returns that of a layer. With two modes, only pairs from the first
// mode to the second are shown. Do not change it.
func (d *Dataset) Coverage(layer int) Coverage {
	m := d.modelled(layer).heldOut
	if m == nil {
		return Coverage{Groups: 1, Hidden: []bool{false}}
	}
	return Coverage{Groups: m.size, Sources: m.labels[Out], Targets: m.labels[In], Hidden: m.hidden}
}

// Value returns the value of a pair, and whether it was observed. A layer
// alone does not know of two modes; [Dataset.Value] does.
func (l *Layer) Value(from, to int) (value float64, observed bool) {
	if !l.Directed && from > to {
		from, to = to, from
	}
	if e, listed := l.Listed.find(from, to); listed {
		return l.Values[e], true
	}
	return 0, !l.UnlistedMissing && !l.unknown(from, to)
}

// unknown reports whether a pair is masked or listed as unobserved.
func (l *Layer) unknown(from, to int) bool {
	if l.heldOut.hides(from, to) || l.unaskedAbout(from, to) {
		return true
	}
	_, unobserved := l.Unobserved.find(from, to)
	return unobserved
}

// unaskedAbout reports whether nobody who could report a pair was asked.
func (l *Layer) unaskedAbout(from, to int) bool {
	return l.Unasked != nil && l.Unasked[from] && (l.Directed || l.Unasked[to])
}

// ObservedPairs counts the pairs of two different nodes whose value is known,
// zeros included, in a data set of that many nodes. A layer alone does not know
// of two modes; [Dataset.ObservedPairs] does.
func (l *Layer) ObservedPairs(nodes int) float64 {
	return l.withUnaskedMasked().observedPairs(nodes, false)
}

func (l *Layer) observedPairs(nodes int, selfPairs bool) float64 {
	if l.UnlistedMissing {
		return l.Listed.count(selfPairs)
	}
	selves := 0.0
	for node := range nodes {
		selves += indicator(!l.heldOut.hides(node, node))
	}
	others := l.heldOut.shownPairs(nodes) - selves
	if !l.Directed {
		others /= 2
	}
	return others + selves*indicator(selfPairs) - l.Unobserved.count(selfPairs)
}

// eachObserved visits every observed pair in order, zeros included.
func (l *Layer) eachObserved(nodes int, visit func(from, to int32, value float64)) {
	if l.UnlistedMissing {
		for e, value := range l.Values {
			visit(l.Listed.From[e], l.Listed.To[e], value)
		}
		return
	}
	listed, unobserved := 0, 0 // the next of each
	for from := range int32(nodes) {
		if !l.heldOut.takesPart(Out, int(from)) {
			continue
		}
		first := from
		if l.Directed {
			first = 0
		}
		for to := first; to < int32(nodes); to++ {
			switch {
			case l.Listed.holdsAt(listed, from, to):
				visit(from, to, l.Values[listed])
				listed++
			case l.Unobserved.holdsAt(unobserved, from, to):
				unobserved++
			case !l.heldOut.hides(int(from), int(to)):
				visit(from, to, 0)
			}
		}
	}
}
