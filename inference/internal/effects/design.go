package effects

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"piham/model"
)

// A design is one layer's terms and pairs.
type design struct {
	*study
	layer int
	slots []slot // the layer itself, and then those that are terms
	terms []term
	// stages holds the ends of the runs of terms: the circumstances, the returned tie, and the
	// other layers. Each run is estimated beside those before it, and without those after.
	stages [3]int

	ties             []pair  // both ways round if they have no direction
	sent, received   []int32 // by node
	sources, targets []int32 // the nodes that send and that receive; no pair of others says anything

	// marked holds the pairs that any slot lists, the lower node first, and listed the same in order.
	marked map[pair]marks
	listed []pair
}

// A pair is two nodes, or two blocks, in one number.
type pair uint64

func pairOf(from, to int32) pair { return pair(from)<<32 | pair(to) }

func (p pair) ends() (from, to int32) { return int32(p >> 32), int32(p & math.MaxUint32) }

// marks says what the slots list for a pair of nodes. Each slot has two bits in each
// field: for the pair from its lower node to its higher one, and for the other way.
type marks struct {
	tied uint64
	// excepted marks pairs that are observed in a layer whose unlisted pairs are missing, and otherwise unobserved ones.
	excepted uint64
}

const mostSlots = 32

// A slot is a layer's place in the marks.
type slot struct {
	index    int
	layer    *model.Layer
	coverage model.Coverage
}

func (s *slot) bit(from, to int32) uint64 {
	if from > to && s.layer.Directed {
		return 2 << (2 * s.index)
	}
	return 1 << (2 * s.index)
}

// tie returns 1 if a pair is tied, 0 if it is not, and NaN if it was not observed.
func (s *slot) tie(from, to int32, known marks) float64 {
	bit, c := s.bit(from, to), &s.coverage
	if !s.layer.Directed && from > to {
		from, to = to, from
	}
	switch {
	case known.tied&bit != 0:
		return 1
	case known.excepted&bit != 0 != s.layer.UnlistedMissing,
		c.Groups > 1 && c.Hidden[int(c.Sources[from])*c.Groups+int(c.Targets[to])]:
		return math.NaN()
	}
	return 0
}

func (s *study) newDesign(layer int, rng *rand.Rand) *design {
	d := &design{study: s, layer: layer, marked: map[pair]marks{}}
	d.findTies(rng)
	d.terms = attributeTerms(s.attributes[:min(len(s.attributes), mostAttributes)])
	own := d.addSlot(layer)
	var returned, ofLayers []term
	if own.layer.Directed {
		back := func(from, to int32, known marks) float64 { return own.tie(to, from, known) }
		returned = withNuisance(term{name: "reciprocity", kind: Reciprocity, value: back}, own.layer, own.coverage)
	}
	for _, index := range s.otherLayers(layer) {
		other := d.addSlot(index)
		t := term{name: other.layer.Name, kind: OtherLayer, value: other.tie}
		if other.layer.Directed && !own.layer.Directed {
			t.value = other.eitherWay
		}
		if terms := withNuisance(t, other.layer, other.coverage); isGiven(other.layer) {
			d.terms = append(d.terms, terms...)
		} else {
			ofLayers = append(ofLayers, terms...)
		}
	}
	d.stages = [3]int{len(d.terms), len(d.terms) + len(returned), len(d.terms) + len(returned) + len(ofLayers)}
	d.terms = slices.Concat(d.terms, returned, ofLayers)
	d.listed = slices.Sorted(maps.Keys(d.marked))
	return d
}

// eitherWay is tie for a pair without direction.
func (s *slot) eitherWay(a, b int32, known marks) float64 {
	forth, back := s.tie(a, b, known), s.tie(b, a, known)
	if forth == 1 || back == 1 {
		return 1
	}
	return forth + back
}

func (d *design) findTies(rng *rand.Rand) {
	nodes, rows := len(d.data.Nodes), d.rowsPerTie(d.layer)
	leftOut := make([]bool, nodes)
	if all := rows * d.study.ties[d.layer]; all > mostTies {
		for node := range leftOut {
			leftOut[node] = rng.Float64() > math.Sqrt(mostTies/float64(all))
		}
	}
	d.sent, d.received = make([]int32, nodes), make([]int32, nodes)
	d.views[d.layer].Each(func(from, to int32) {
		for row := 0; row < rows && !leftOut[from] && !leftOut[to]; row++ {
			d.ties = append(d.ties, pairOf(from, to))
			d.sent[from]++
			d.received[to]++
			from, to = to, from
		}
	})
	for node := range int32(nodes) {
		if d.sent[node] > 0 {
			d.sources = append(d.sources, node)
		}
		if d.received[node] > 0 {
			d.targets = append(d.targets, node)
		}
	}
}

// canTie reports whether a pair's rate is above 0 given the activities.
func (d *design) canTie(from, to int32) bool {
	return from != to && d.sent[from] > 0 && d.received[to] > 0
}

// addSlot marks what a layer lists.
func (d *design) addSlot(layer int) slot {
	s := slot{len(d.slots), &d.data.Layers[layer], d.data.Coverage(layer)}
	d.slots = append(d.slots, s)
	mark := func(from, to int32, tied bool) {
		if !d.canTie(from, to) && !d.canTie(to, from) {
			return
		}
		key := pairOf(min(from, to), max(from, to))
		known := d.marked[key]
		if tied {
			known.tied |= s.bit(from, to)
		} else {
			known.excepted |= s.bit(from, to)
		}
		d.marked[key] = known
	}
	for e, from := range s.layer.Listed.From {
		if tied := d.views[layer].Holds(e); tied || s.layer.UnlistedMissing {
			mark(from, s.layer.Listed.To[e], tied)
		}
	}
	for e, from := range s.layer.Unobserved.From {
		mark(from, s.layer.Unobserved.To[e], false)
	}
	return s
}

// regression lists the observed pairs that can be tied, given the activities and
// the blocks. Of those that no layer lists it takes all, or a sample if they are many.
func (d *design) regression(ctx context.Context, blocks []int32, rng *rand.Rand) *regression {
	cells, sources, targets := map[pair]int32{}, numbered(d.sources, len(blocks)), numbered(d.targets, len(blocks))
	for _, tie := range d.ties {
		from, to := tie.ends()
		if _, seen := cells[pairOf(blocks[from], blocks[to])]; !seen {
			cells[pairOf(blocks[from], blocks[to])] = int32(len(cells))
		}
	}
	draws, all := d.pairsPerTie*len(d.ties), len(d.sources)*len(d.targets)
	r := newRegression(len(d.terms), min(all, draws+2*len(d.listed)), [factors]int{len(cells), len(d.sources), len(d.targets)})
	r.rowsPerTie = float64(d.rowsPerTie(d.layer))

	add := func(from, to int32, known marks, weight float64, partner bool) bool {
		if !d.canTie(from, to) {
			return false
		}
		cell, hasTies := cells[pairOf(blocks[from], blocks[to])]
		tie := d.slots[0].tie(from, to, known)
		if !hasTies || math.IsNaN(tie) {
			return false
		}
		x := r.add([factors]int32{cell, sources[from], targets[to]}, tie == 1, weight, partner)
		for t := range d.terms {
			x[t] = float32(d.terms[t].value(from, to, known))
		}
		return true
	}
	addBoth := func(a, b int32, known marks) { add(b, a, known, 1, add(a, b, known, 1, false)) }
	isListed := func(a, b int32) bool {
		_, listed := d.marked[pairOf(min(a, b), max(a, b))]
		return listed
	}

	for _, p := range d.listed {
		a, b := p.ends()
		addBoth(a, b, d.marked[p])
	}
	r.exact = math.MaxInt
	switch {
	case d.slots[0].layer.UnlistedMissing:
	case all <= draws+2*len(d.listed):
		for _, from := range d.sources {
			for _, to := range d.targets {
				if (from < to || !d.canTie(to, from)) && !isListed(from, to) {
					addBoth(from, to, marks{})
				}
			}
		}
	default:
		r.exact = len(r.rates)
		d.drawPairs(ctx, blocks, rng, func(from, to int32, weight float64) {
			if !isListed(from, to) {
				add(from, to, marks{}, weight, false)
			}
		})
	}
	return r
}

// numbered returns, by node, its place in a list.
func numbered(list []int32, nodes int) []int32 {
	places := make([]int32, nodes)
	for place, node := range list {
		places[node] = int32(place)
	}
	return places
}
