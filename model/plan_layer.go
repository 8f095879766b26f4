package model

import (
	"math"
	"slices"
)

const (
	maxBands = 64
	tileWork = 1 << 14 // a tile has about this many entries or more
	longRow  = 32      // above this K an entry is so much work that tiles can have fewer
)

// A layerPlan writes a layer's log-likelihood as a background, which takes
// every shown pair for a 0, and lists of entries that correct it.
//
// It cuts the nodes into bands, and so the pairs into bands × bands tiles.
// Tiles that share no band write to different rows, and can be summed at once
// (the schedule of Gemulla, Nijkamp, Haas and Sismanis, KDD 2011).
type layerPlan struct {
	lists      []list
	background background
	weight     float64 // of each ordered pair in the background
	zero       float64 // a 0 of the data, on the model's scale
	heldOut    *mask
	shown      float64     // ordered pairs in the background
	targets    [][]float64 // for everyPair: by the source's label, 1 for each target that is shown
	observed   float64     // ordered pairs, at their weights

	bands, bandSize int
}

// backgroundOf chooses how a layer's unlisted zeros are summed.
func (m *Model) backgroundOf(layer int) background {
	l, shortcut := m.ties[layer], m.layers[layer].shortcut
	switch {
	case l.UnlistedMissing:
		return noBackground
	case shortcut == nil:
		return everyPair
	case shortcut.background == quadratic && 2*float64(l.Listed.Len()) > l.ObservedPairs(m.layout.Nodes):
		// Listing the few zeros is cheaper, and exact even where 0 lies far from the other values.
		return noBackground
	}
	return shortcut.background
}

// AllPairs reports whether a layer's cost follows all pairs of nodes, not its listed ones.
func (m *Model) AllPairs(layer int) bool { return m.backgroundOf(layer) == everyPair }

// planLayer also returns the part of the layer's log-likelihood that no parameter changes.
func (m *Model) planLayer(layer int) (p layerPlan, constant float64) {
	l, c, nodes := m.ties[layer], &m.layers[layer], m.layout.Nodes
	p = layerPlan{
		background: m.backgroundOf(layer),
		weight:     c.weight,
		heldOut:    l.heldOut,
		shown:      l.heldOut.shownPairs(nodes),
		observed:   c.weight * l.observedPairs(nodes, m.options.SelfPairs),
	}
	if !l.Directed {
		p.weight /= 2
	}
	if !l.UnlistedMissing {
		p.zero = c.standard(0)
	}
	p.lists, constant = m.listValues(l, c, &p)
	if p.background != noBackground {
		p.lists = slices.Concat(p.lists, m.listUnknown(l, -p.weight))
	}
	constant -= p.weightOfValues() * math.Log(c.unit)
	if p.background == everyPair {
		p.targets = shownTargets(l.heldOut, nodes)
	}
	p.cutTiles(nodes, m.layout.K)
	return p, constant
}

// listValues lists the observed values that the background does not account
// for, and sums the constants that their terms leave out.
func (m *Model) listValues(l *Layer, c *column, p *layerPlan) (lists []list, constant float64) {
	t := tieTerm
	if p.background == noBackground {
		t = wholeTerm
	}
	values := m.newLister(l, t, p.weight)
	keep := func(from, to int32, value float64) {
		if from == to && !m.options.SelfPairs {
			return
		}
		weight := values.add(from, to, c.standard(value))
		if c.logarithmic {
			constant -= weight * math.Log(value)
		}
		if t == tieTerm && c.shortcut != nil && c.shortcut.constant != nil {
			constant += weight * c.shortcut.constant(value)
		}
	}
	if t == wholeTerm {
		values.reserve(int(l.observedPairs(m.layout.Nodes, m.options.SelfPairs)))
		l.eachObserved(m.layout.Nodes, keep)
	} else {
		values.reserve(l.Listed.Len())
		for e, value := range l.Values {
			keep(l.Listed.From[e], l.Listed.To[e], value)
		}
	}
	return values.lists(), constant
}

// listUnknown lists the pairs that the background counts, though they were not observed.
func (m *Model) listUnknown(l *Layer, weight float64) []list {
	unknown := m.newLister(l, zeroTerm, weight)
	for e, from := range l.Unobserved.From {
		if to := l.Unobserved.To[e]; from != to || m.options.SelfPairs {
			unknown.add(from, to, 0)
		}
	}
	if !m.options.SelfPairs {
		for node := range m.layout.Nodes {
			if !l.heldOut.hides(node, node) {
				unknown.add(int32(node), int32(node), 0)
			}
		}
	}
	return unknown.lists()
}

// weightOfValues sums the weights of all the values in the likelihood.
func (p *layerPlan) weightOfValues() (total float64) {
	if p.background != noBackground {
		total = p.weight * p.shown
	}
	for _, l := range p.lists {
		if l.term != tieTerm {
			total += l.weight * float64(l.Len())
		}
	}
	return total
}

func shownTargets(hidden *mask, nodes int) [][]float64 {
	targets := make([][]float64, hidden.groups())
	for source := range targets {
		targets[source] = make([]float64, nodes)
		for node := range nodes {
			targets[source][node] = indicator(!hidden.hidesBlock(source, hidden.label(In, node)))
		}
	}
	return targets
}

// cutTiles chooses the bands, and sorts the entries by tile and then by source.
func (p *layerPlan) cutTiles(nodes, k int) {
	work := 0.0
	for _, l := range p.lists {
		work += float64(l.Len())
	}
	if p.background == everyPair {
		work += p.shown / 4 // a pair in a dense sweep costs about a quarter of an entry
	}
	if k > longRow {
		work *= 2 * float64(k) / longRow
	}
	p.bands = 1
	for p.bands < maxBands && float64(4*p.bands*p.bands*tileWork) <= work {
		p.bands *= 2
	}
	p.bandSize = (nodes + p.bands - 1) / p.bands
	for i := range p.lists {
		l := &p.lists[i]
		l.sortBy(nodes, func(e int) int { return int(l.From[e]) })
		l.tiles = l.sortBy(p.bands*p.bands, func(e int) int {
			return int(l.From[e])/p.bandSize*p.bands + int(l.To[e])/p.bandSize
		})
	}
}

// band returns the nodes of a band.
func (p *layerPlan) band(index, nodes int) (first, end int) {
	return min(index*p.bandSize, nodes), min((index+1)*p.bandSize, nodes)
}
