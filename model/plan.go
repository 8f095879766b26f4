package model

import (
	"math"
	"slices"

	"piham/internal/base/kernel"
)

// Sums run over fixed chunks and tiles, and their parts are added in order, so
// that the digits do not depend on the number of threads.
const (
	chunkSize = 512 // nodes in a chunk, and entries in a batch
	maxBands  = 64
	tileWork  = 1 << 14 // a tile has about this many entries or more
)

var allZero [chunkSize]int32

var ones, minusOnes, counting = func() (ones, minusOnes [chunkSize]float64, counting [chunkSize]int32) {
	for i := range chunkSize {
		ones[i], minusOnes[i], counting[i] = 1, -1, int32(i)
	}
	return
}()

// A plan is the data, arranged for the sums of the log-posterior.
type plan struct {
	layers     []layerPlan
	attributes []attributePlan
	constant   float64 // the part of the log-posterior that no parameter changes
}

// A layerPlan cuts the nodes into bands, and so the pairs into bands × bands
// tiles. Tiles that share no band can be summed at once.
type layerPlan struct {
	lists      []list
	background background
	weight     float64 // of each ordered pair in the background
	zero       float64 // a 0 of the data, on the model's scale
	heldOut    *blocks
	shown      float64     // ordered pairs in the background
	masks      [][]float64 // for everyPair: by row label, which columns are shown
	observed   float64     // ordered pairs, at their weights

	bands, bandSize int
}

// A list holds entries that share a term and a weight, tile by tile.
type list struct {
	term   term
	weight float64
	Pairs
	y     []float64
	tiles []int // where each tile begins
}

// An attributePlan holds the observed cells, chunk by chunk.
type attributePlan struct {
	node, category []int32 // node counts from its chunk's first
	y              []float64
	chunks         []int // where each chunk begins
}

func (m *Model) chunks() int { return (m.layout.Nodes + chunkSize - 1) / chunkSize }

func (m *Model) makePlan() *plan {
	p := &plan{constant: m.priorConstant()}
	for i := range m.layers {
		layer, constant := m.planLayer(&m.data.Layers[i], &m.layers[i])
		p.layers = append(p.layers, layer)
		p.constant += constant
	}
	for i := range m.attributes {
		c, a := &m.attributes[i], attributePlan{}
		for node, value := range m.data.Attributes[i].Values {
			if node%chunkSize == 0 {
				a.chunks = append(a.chunks, len(a.y))
			}
			if math.IsNaN(value) {
				continue
			}
			a.node, a.y = append(a.node, int32(node%chunkSize)), append(a.y, c.standard(value))
			a.category = append(a.category, int32(c.category(value)))
			p.constant += c.logJacobian(value)
		}
		a.chunks = append(a.chunks, len(a.y))
		p.attributes = append(p.attributes, a)
	}
	return p
}

// backgroundOf chooses how a layer's unlisted zeros are summed.
func (m *Model) backgroundOf(l *Layer, c *column) background {
	switch {
	case l.UnlistedMissing:
		return noBackground
	case c.shortcut == nil:
		return everyPair
	case c.shortcut.background == quadratic && 2*float64(l.Listed.Len()) > l.ObservedPairs(m.layout.Nodes):
		// Listing the few zeros is cheaper, and exact even where 0 lies far from the other values.
		return noBackground
	}
	return c.shortcut.background
}

// AllPairs reports whether a layer's cost follows all pairs of nodes, not its listed ones.
func (m *Model) AllPairs(layer int) bool {
	return m.backgroundOf(&m.data.Layers[layer], &m.layers[layer]) == everyPair
}

func (m *Model) planLayer(l *Layer, c *column) (p layerPlan, constant float64) {
	n := m.layout.Nodes
	p = layerPlan{background: m.backgroundOf(l, c), weight: c.weight, heldOut: l.heldOut, shown: l.heldOut.shownPairs(n)}
	if !l.Directed {
		p.weight /= 2
	}
	if !l.UnlistedMissing {
		p.zero = c.standard(0)
	}
	observed := l.observedPairs(n, m.options.SelfPairs)
	p.observed = c.weight * observed

	known, unknown := m.newLister(l, wholeTerm, p.weight), m.newLister(l, zeroTerm, -p.weight)
	keep := func(from, to int32, value float64) {
		if from != to || m.options.SelfPairs {
			weight := known.add(from, to, c.standard(value))
			if c.logarithmic {
				constant -= weight * math.Log(value)
			}
			if p.background != noBackground && c.shortcut != nil && c.shortcut.constant != nil {
				constant += weight * c.shortcut.constant(value)
			}
		}
	}
	if p.background == noBackground {
		known.reserve(int(observed))
		l.eachObserved(n, keep)
	} else {
		known.term = tieTerm
		known.reserve(l.Listed.Len())
		for e, value := range l.Values {
			keep(l.Listed.From[e], l.Listed.To[e], value)
		}
		m.listUnknown(l, unknown)
	}
	p.lists = slices.Concat(known.lists(), unknown.lists())
	constant -= p.weightOfValues() * math.Log(c.unit)
	p.cutTiles(n)
	return p, constant
}

// listUnknown lists the pairs that the background counts, though they were not observed.
func (m *Model) listUnknown(l *Layer, unknown *lister) {
	for e, from := range l.Unobserved.From {
		if to := l.Unobserved.To[e]; from != to || m.options.SelfPairs {
			unknown.add(from, to, 0)
		}
	}
	if !m.options.SelfPairs {
		for i := range m.layout.Nodes {
			if !l.heldOut.hides(i, i) {
				unknown.add(int32(i), int32(i), 0)
			}
		}
	}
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

// A lister turns a layer's pairs into ordered entries. An undirected pair
// counts in both orientations; where the model is symmetric, one entry of
// double weight stands for the two.
type lister struct {
	term              term
	weight            float64
	mirror, symmetric bool
	single, double    list
}

func (m *Model) newLister(l *Layer, t term, weight float64) *lister {
	return &lister{term: t, weight: weight, mirror: !l.Directed, symmetric: m.layout.Sides == 1}
}

// reserve makes room for that many pairs with values.
func (l *lister) reserve(pairs int) {
	dst := &l.single
	if l.mirror && l.symmetric {
		dst = &l.double
	} else if l.mirror {
		pairs *= 2
	}
	dst.From, dst.To, dst.y = kernel.Make[int32](pairs)[:0], kernel.Make[int32](pairs)[:0], kernel.Floats(pairs)[:0]
}

// add lists a pair, and returns its whole weight.
func (l *lister) add(from, to int32, y float64) float64 {
	push := func(dst *list, from, to int32) {
		dst.add(from, to)
		if l.term != zeroTerm {
			dst.y = append(dst.y, y)
		}
	}
	switch {
	case !l.mirror || from == to:
		push(&l.single, from, to)
		return l.weight
	case l.symmetric:
		push(&l.double, from, to)
	default:
		push(&l.single, from, to)
		push(&l.single, to, from)
	}
	return 2 * l.weight
}

func (l *lister) lists() []list {
	l.single.term, l.single.weight = l.term, l.weight
	l.double.term, l.double.weight = l.term, 2*l.weight
	return slices.DeleteFunc([]list{l.single, l.double}, func(l list) bool { return l.Len() == 0 })
}

func (p *layerPlan) cutTiles(nodes int) {
	work := 0.0
	for _, l := range p.lists {
		work += float64(l.Len())
	}
	if p.background == everyPair {
		work += p.shown / 4
		for row := range p.heldOut.groups() {
			mask := make([]float64, nodes)
			for j := range mask {
				mask[j] = indicator(p.heldOut == nil || !p.heldOut.hidesBlock(row, int(p.heldOut.column[j])))
			}
			p.masks = append(p.masks, mask)
		}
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

// sortBy orders the entries stably by a key below keys, and returns where each key begins.
func (l *list) sortBy(keys int, key func(entry int) int) []int {
	starts, sorted, last := make([]int, keys+1), true, 0
	for e := range l.From {
		k := key(e)
		starts[k+1]++
		sorted, last = sorted && k >= last, k
	}
	for k := range keys {
		starts[k+1] += starts[k]
	}
	if sorted {
		return starts
	}
	next := slices.Clone(starts)
	from, to, y := kernel.Make[int32](l.Len()), kernel.Make[int32](l.Len()), kernel.Floats(len(l.y))
	for e := range l.From {
		at := &next[key(e)]
		from[*at], to[*at] = l.From[e], l.To[e]
		if len(y) > 0 {
			y[*at] = l.y[e]
		}
		*at++
	}
	l.From, l.To, l.y = from, to, y
	return starts
}

// labels returns one side's fold labels for a run of nodes within a chunk.
func (p *layerPlan) labels(side Side, first, end int) []int32 {
	switch {
	case p.heldOut == nil:
		return allZero[:end-first]
	case side == Out:
		return p.heldOut.row[first:end]
	}
	return p.heldOut.column[first:end]
}

func (p *layerPlan) label(side Side, node int) int { return int(p.labels(side, node, node+1)[0]) }

func (l *list) value(entry int) float64 {
	if l.term == zeroTerm {
		return 0
	}
	return l.y[entry]
}
