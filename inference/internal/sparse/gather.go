package sparse

import (
	"math"
	"slices"
)

// A visitor visits nodes, one at a time, for one thread. It reads the chain and changes nothing there.
//
// What a node's likelihood needs is linear in its row: the rate toward each partner, the
// ties expected in each view, the chance of each feature. Those are the visit's cells. A
// column holds their values for a pure member of one community, and is worked out when a
// move first needs it. Any row's cells are then a mixture of at most four columns.
type visitor struct {
	*Chain
	rng  *random
	node int32

	parts      []part
	firstParts []int32   // by slot of the node, and one more
	amounts    []float32 // by cell: the ties to that partner
	entries    []entry
	floats     []float64 // for Gaussian parts

	columns  []float32
	columnAt []int32 // by community: 1 + where its column begins; 0 if it has none
	computed []int16

	// The neighbours' communities, from which moves propose.
	around []float32 // by community
	near   []int16
	total  float32

	mixedStubs []int32   // of the part being gathered
	sums       []float32 // at 1 + the community: the ties to its pure members
	mass       []float64 // by community
	filled     []int16   // the places in use in either

	// By group: the node's ties and its expected ones, both to the likelihood's power, and that power.
	degrees, expected, powers []float64
	rateGroups, sayGroups     []int32
	firstFeature              int32 // cell
	ties                      float64

	history, proposal, anchored []spell
}

// A part is one node-layer of the visited node.
type part struct {
	owner      int32
	kind       kind
	heard      bool
	group      int32
	first, end int32 // its partners' cells; a rate's expected ties are in the cell end
	floats     int32
	power      float64
}

// An entry adds weight × table[at + community] to a cell.
type entry struct {
	cell, at int32
	weight   float32
}

func newVisitor(c *Chain) *visitor {
	return &visitor{
		Chain: c, rng: newRandom(),
		columnAt: make([]int32, c.k), around: make([]float32, c.k), sums: make([]float32, 1+c.k), mass: make([]float64, c.k),
		degrees: make([]float64, c.groups), expected: make([]float64, c.groups), powers: make([]float64, c.groups),
	}
}

// gather reads all that a node's moves need or, without partners, only what its activities need.
func (v *visitor) gather(node int32, partners bool) {
	v.forget()
	v.node = node
	for slot := v.firstSlots[node]; slot < v.firstSlots[node+1]; slot++ {
		v.firstParts = append(v.firstParts, int32(len(v.parts)))
		for owner := v.slots[slot].firstNodeLayer; owner < v.slots[slot+1].firstNodeLayer; owner++ {
			v.gatherPart(owner, partners)
		}
	}
	v.firstParts = append(v.firstParts, int32(len(v.parts)))
	v.firstFeature = int32(len(v.amounts))
	if v.features != nil && partners {
		v.amounts = append(v.amounts, v.features.amountsOf(int(node))...)
	}
	rows := v.rows[v.firstSlots[node]:v.firstSlots[node+1]]
	for first := 0; first < len(rows); first = spellEnd(rows, first) {
		v.history = append(v.history, spell{rows[first], first})
	}
}

// forget clears what the last visit left.
func (v *visitor) forget() {
	for _, community := range v.computed {
		v.columnAt[community] = 0
	}
	for _, community := range v.near {
		v.around[community] = 0
	}
	for _, group := range v.rateGroups {
		v.degrees[group], v.powers[group] = 0, 0
	}
	v.parts, v.firstParts, v.amounts, v.entries = v.parts[:0], v.firstParts[:0], v.amounts[:0], v.entries[:0]
	v.floats, v.columns, v.computed, v.near = v.floats[:0], v.columns[:0], v.computed[:0], v.near[:0]
	v.rateGroups, v.sayGroups, v.history, v.total, v.ties = v.rateGroups[:0], v.sayGroups[:0], v.history[:0], 0, 0
}

func (v *visitor) gatherPart(owner int32, partners bool) {
	view := &v.views[v.nodeLayers[owner].view]
	l := &v.layers[view.layer]
	p := part{
		owner: owner, kind: l.kind, heard: l.heard, group: int32(view.group), power: l.power,
		first: int32(len(v.amounts)), floats: int32(len(v.floats)),
	}
	switch {
	case l.kind.isRate():
		v.gatherRates(&p, partners && l.heard)
	case !partners:
		return
	case l.kind == pairwise:
		v.gatherPairs(&p)
	case l.heard:
		v.floats = append(v.floats, make([]float64, v.k+v.k*v.k)...)
		v.sumGaussian(owner, v.floats[p.floats:][:v.k], v.floats[int(p.floats)+v.k:])
		v.noteHighValues(&p)
	}
	v.parts = append(v.parts, p)
}

func (v *visitor) gatherRates(p *part, partners bool) {
	first, end := v.stubsOf(p.owner)
	var degree float32
	if partners {
		degree = v.gatherPartners(p, first, end)
		v.ties += p.power * float64(degree)
	} else {
		for _, count := range v.counts[first:end] {
			degree += count
		}
	}
	if v.powers[p.group] == 0 {
		if v.rateGroups = append(v.rateGroups, p.group); p.heard {
			v.sayGroups = append(v.sayGroups, p.group)
		}
	}
	v.degrees[p.group] += p.power * float64(degree)
	v.powers[p.group] = p.power
	p.end = int32(len(v.amounts))
	v.amounts = append(v.amounts, 0)
	v.gatherGaps(p)
}

// gatherPartners gives a cell to the pure partners in each community together, and to each mixed partner. It returns the ties.
func (v *visitor) gatherPartners(p *part, first, end int32) (degree float32) {
	k := int32(v.k)
	base := v.nodeLayers[p.owner].view * k * k
	partners, counts := v.partners[first:end], v.counts[first:end]
	v.mixedStubs, v.filled = slices.Grow(v.mixedStubs[:0], len(partners)), slices.Grow(v.filled[:0], len(partners))
	mixedStubs, filled, sums, homes := v.mixedStubs[:len(partners)], v.filled[:len(partners)], v.sums, v.homes
	// This loop has no branch that the data decide, so it runs at the speed of its loads.
	sums[0] = 1
	mixedCount, filledCount := 0, 0
	for i, partner := range partners {
		home := homes[partner]
		sum := &sums[1+int(home)]
		mixedStubs[mixedCount], filled[filledCount] = int32(i), home
		mixedCount += int(uint16(home) >> 15)
		filledCount += int((math.Float32bits(*sum) - 1) >> 31)
		*sum += counts[i]
	}
	amounts, entries := v.amounts, v.entries
	for _, home := range filled[:filledCount] {
		count := sums[1+home]
		entries = append(entries, entry{int32(len(amounts)), base + int32(home)*k, 1})
		amounts, sums[1+home], degree = append(amounts, count), 0, degree+count
		v.note(home, count)
	}
	for _, i := range mixedStubs[:mixedCount] {
		r, count := &v.rows[v.nodeLayers[partners[i]].slot], counts[i]
		for x, community := range r.communities[:r.size] {
			entries = append(entries, entry{int32(len(amounts)), base + int32(community)*k, r.weights[x]})
			v.note(community, r.weights[x]*count)
		}
		amounts, degree = append(amounts, count), degree+count
	}
	v.amounts, v.entries = amounts, entries
	v.total += degree
	return degree
}

// note counts a neighbour's community toward the proposals. The caller adds to the total.
func (v *visitor) note(community int16, weight float32) {
	if v.around[community] == 0 && weight > 0 {
		v.near = append(v.near, community)
	}
	v.around[community] += weight
}

// gatherGaps sums by community what the pools have wrong for a rate's expected ties.
func (v *visitor) gatherGaps(p *part) {
	view, k := v.nodeLayers[p.owner].view, int32(v.k)
	coefficients, filled := v.exposures[v.views[view].layer].ofTerms, v.filled[:0]
	var spare row
	for _, g := range v.gapsOf(p.owner) {
		r, factor := v.seen(g.partner, &spare), coefficients[g.term]*float64(v.activities[g.partner])
		for x, community := range r.communities[:r.size] {
			if v.mass[community] == 0 {
				filled = append(filled, community)
			}
			v.mass[community] += factor * float64(r.weights[x])
		}
	}
	for _, community := range filled {
		v.entries = append(v.entries, entry{p.end, (view*k + int32(community)) * k, float32(v.mass[community])})
		v.mass[community] = 0
	}
	v.filled = filled
}

// gatherPairs gives a cell to every observed partner.
func (v *visitor) gatherPairs(p *part) {
	k := int32(v.k)
	base := v.nodeLayers[p.owner].view * k * k
	var spare row
	for stub, end := v.stubsOf(p.owner); stub < end; stub++ {
		partner, cell := v.partners[stub], int32(len(v.amounts))
		r := v.seen(partner, &spare)
		v.amounts = append(v.amounts, v.values[stub])
		for x, community := range r.communities[:r.size] {
			v.entries = append(v.entries, entry{cell, base + int32(community)*k, r.weights[x] * v.activities[partner]})
		}
	}
	if p.end = int32(len(v.amounts)); p.heard {
		v.noteHighValues(p)
	}
}

// noteHighValues counts as neighbours the partners with a value above 0.
func (v *visitor) noteHighValues(p *part) {
	var spare row
	for stub, end := v.stubsOf(p.owner); stub < end; stub++ {
		if v.values[stub] > 0 {
			v.note(v.seen(v.partners[stub], &spare).leader(), float32(p.power))
			v.total += float32(p.power)
			v.ties += p.power
		}
	}
}

// column returns where a community's column begins in v.columns.
func (v *visitor) column(community int16) int32 {
	if at := v.columnAt[community]; at != 0 {
		return at - 1
	}
	return v.computeColumn(community)
}

func (v *visitor) computeColumn(community int16) int32 {
	at := int32(len(v.columns))
	v.columnAt[community], v.computed = at+1, append(v.computed, community)
	v.columns = append(v.columns, make([]float32, len(v.amounts))...)
	cells, table := v.columns[at:], v.table[community:]
	for _, e := range v.entries {
		cells[e.cell] += e.weight * table[e.at]
	}
	for i := range v.parts {
		p := &v.parts[i]
		if !p.kind.isRate() {
			continue
		}
		view := int(v.nodeLayers[p.owner].view)
		side, rates, expected := v.sideOf(view), v.totals[view].rates[community:], float64(cells[p.end])
		coefficients := v.exposures[v.views[view].layer].ofTerms
		for _, read := range side.Reads[side.Class(v.node)] {
			expected += coefficients[read.Term] * rates[int(read.Pool)*v.k]
		}
		cells[p.end] = float32(max(expected, 0))
	}
	if int(v.firstFeature) < len(cells) {
		v.featureChances(cells[v.firstFeature:], community)
	}
	return at
}
