package sparse

import (
	"math"
	"slices"
)

// gather reads all that a node's moves need or, without partners, only what its activities need.
func (v *visitor) gather(node int32, partners bool) {
	v.forget()
	v.node = node
	slots := v.slots[v.firstSlots[node] : v.firstSlots[node+1]+1]
	v.amounts = zeroed(v.amounts, len(slots)*v.groups)
	for slot := range slots[1:] {
		v.firstRates, v.firstParts = append(v.firstRates, int32(len(v.amounts))), append(v.firstParts, int32(len(v.parts)))
		for owner := slots[slot].firstNodeLayer; owner < slots[slot+1].firstNodeLayer; owner++ {
			switch l := v.layerOf(owner); {
			case l.kind.isRate():
				v.gatherRates(owner, l, slot, partners && l.heard)
			case partners && (l.heard || l.kind == pairwise):
				v.parts = append(v.parts, part{owner: owner, layer: l})
			}
		}
	}
	v.firstRates, v.firstParts = append(v.firstRates, int32(len(v.amounts))), append(v.firstParts, int32(len(v.parts)))
	for i := range v.parts {
		v.gatherPart(&v.parts[i])
	}
	v.firstFeature = int32(len(v.amounts))
	if v.features != nil && partners {
		v.amounts = append(v.amounts, v.features.amountsOf(int(node))...)
	}
	rows := v.rows[v.firstSlots[node]:v.firstSlots[node+1]]
	for first := 0; first < len(rows); first = spellEnd(rows, first) {
		v.history = append(v.history, spell{rows[first], first})
	}
}

// gatherRates reads a node-layer of a binary or count layer.
func (v *visitor) gatherRates(owner int32, l *layer, slot int, partners bool) {
	view := v.nodeLayers[owner].view
	group, power := int32(v.views[view].group), float32(l.power)
	first, end := v.stubsOf(owner)
	var degree float32
	for _, count := range v.counts[first:end] {
		degree += count
	}
	if partners {
		v.gatherPartners(view, first, end, power)
		v.ties, v.total = v.ties+float64(power*degree), v.total+degree
	}
	if !v.hasGroup[group] {
		v.hasGroup[group], v.rateGroups = true, append(v.rateGroups, group)
		if l.heard {
			v.heardRates = append(v.heardRates, group)
		}
	}
	v.degrees[group] += float64(power * degree)
	v.gatherExpected(owner, v.expectedCell(slot+1, group), l.power)
}

// gatherPartners gives a cell to the pure partners in each community together, and to each mixed partner.
func (v *visitor) gatherPartners(view, first, end int32, power float32) {
	const fewPartners = 3 // are not worth sorting by community
	partners, homes, counts := v.partners[first:end], v.partnerHomes[first:end], v.counts[first:end]
	if len(partners) <= fewPartners {
		for i, home := range homes {
			if home != mixed {
				v.addPure(view, home, counts[i], power)
			} else {
				v.addMixed(view, partners[i], counts[i], power)
			}
		}
		return
	}
	v.mixedStubs, v.filled = slices.Grow(v.mixedStubs[:0], len(partners)), slices.Grow(v.filled[:0], len(partners))
	mixedStubs, filled, sums := v.mixedStubs[:len(partners)], v.filled[:len(partners)], v.sums
	// This loop has no branch that the data decide, so it runs at the speed of its loads.
	sums[0] = 1
	mixedCount, filledCount := 0, 0
	for i, home := range homes {
		sum := &sums[1+int(home)]
		mixedStubs[mixedCount], filled[filledCount] = int32(i), home
		mixedCount += int(uint16(home) >> 15)
		filledCount += int((math.Float32bits(*sum) - 1) >> 31)
		*sum += counts[i]
	}
	for _, home := range filled[:filledCount] {
		v.addPure(view, home, sums[1+home], power)
		sums[1+home] = 0
	}
	for _, i := range mixedStubs[:mixedCount] {
		v.addMixed(view, partners[i], counts[i], power)
	}
}

// tableAt returns where the table has a view's rates toward a partner's community.
func (v *visitor) tableAt(view int32, community int16) int32 {
	return (view*int32(v.k) + int32(community)) * int32(v.k)
}

func (v *visitor) addPure(view int32, home int16, count, power float32) {
	v.entries = append(v.entries, entry{int32(len(v.amounts)), v.tableAt(view, home), 1})
	v.amounts = append(v.amounts, power*count)
	v.note(home, count)
}

func (v *visitor) addMixed(view, partner int32, count, power float32) {
	r, cell := &v.rows[v.nodeLayers[partner].slot], int32(len(v.amounts))
	for x, community := range r.communities[:r.size] {
		v.entries = append(v.entries, entry{cell, v.tableAt(view, community), r.weights[x]})
		v.note(community, r.weights[x]*count)
	}
	v.amounts = append(v.amounts, power*count)
}

// note counts a neighbour's community toward the proposals. The caller adds to the total.
func (v *visitor) note(community int16, weight float32) {
	if v.around[community] == 0 && weight > 0 {
		v.near = append(v.near, community)
	}
	v.around[community] += weight
}

// gatherExpected adds a node-layer's expected ties to a cell: what its pools give, corrected by its gaps.
func (v *visitor) gatherExpected(owner, cell int32, power float64) {
	view := v.nodeLayers[owner].view
	t, coefficients := &v.totals[view], v.exposures[v.views[view].layer].ofTerms
	for _, read := range t.side.Reads[t.side.Class(v.node)] {
		v.pooled = append(v.pooled, entry{cell, t.firstRate + read.Pool*int32(v.k), float32(power * coefficients[read.Term])})
	}
	var spare row
	filled := v.filled[:0]
	for _, g := range v.gapsOf(owner) {
		r, factor := v.seen(g.partner, &spare), coefficients[g.term]*float64(v.activities[g.partner])
		for x, community := range r.communities[:r.size] {
			if v.mass[community] == 0 {
				filled = append(filled, community)
			}
			v.mass[community] += factor * float64(r.weights[x])
		}
	}
	for _, community := range filled {
		v.entries = append(v.entries, entry{cell, v.tableAt(view, community), float32(power * v.mass[community])})
		v.mass[community] = 0
	}
	v.filled = filled
}

func (v *visitor) gatherPart(p *part) {
	if p.layer.kind == pairwise {
		v.gatherPairs(p)
	} else {
		p.first, v.floats = int32(len(v.floats)), append(v.floats, make([]float64, v.k+v.k*v.k)...)
		v.sumGaussian(p.owner, v.floats[p.first:][:v.k], v.floats[int(p.first)+v.k:])
	}
	if p.layer.heard {
		v.noteHighValues(p)
	}
}

// gatherPairs gives a cell to every observed partner.
func (v *visitor) gatherPairs(p *part) {
	view := v.nodeLayers[p.owner].view
	var spare row
	p.first = int32(len(v.amounts))
	for stub, end := v.stubsOf(p.owner); stub < end; stub++ {
		partner, cell := v.partners[stub], int32(len(v.amounts))
		r := v.seen(partner, &spare)
		v.amounts = append(v.amounts, v.values[stub])
		for x, community := range r.communities[:r.size] {
			v.entries = append(v.entries, entry{cell, v.tableAt(view, community), r.weights[x] * v.activities[partner]})
		}
	}
	p.end = int32(len(v.amounts))
}

// noteHighValues counts as neighbours the partners with a value above 0.
func (v *visitor) noteHighValues(p *part) {
	var spare row
	for stub, end := v.stubsOf(p.owner); stub < end; stub++ {
		if v.values[stub] > 0 {
			v.note(v.seen(v.partners[stub], &spare).leader(), float32(p.layer.power))
			v.total += float32(p.layer.power)
			v.ties += p.layer.power
		}
	}
}
