package sparse

import "piham/internal/base/kernel"

// A visitor visits nodes, one at a time, for one thread. It reads the chain and changes nothing there.
//
// What a node's likelihood needs is linear in its row. Those values are the visit's cells, in this order:
//
//   - the ties expected in each group of activities, summed up to each border between slots;
//   - the rate toward each partner in the binary and count layers, slot after slot;
//   - the mean of each pair in the pairwise layers;
//   - the chance of each of the node's features.
//
// A column holds the cells of a pure member of one community, and is worked out when
// a move first needs it. Any row's cells are then a mixture of at most four columns.
type visitor struct {
	*Chain
	rng  *random
	node int32

	amounts      []float32 // by cell: the ties to that partner, times the likelihood's power; or the value, or the feature's amount
	firstRates   []int32   // by slot of the node, and one more: its first cell of a rate
	firstFeature int32
	// A column is the sum of entries that read the chain's table, and of some that read its pooled rates.
	entries, pooled []entry

	parts      []part
	firstParts []int32   // by slot of the node, and one more
	floats     []float64 // for Gaussian parts

	columns  []float32
	columnAt []int32 // by community: 1 + where its column begins; 0 if it has none
	computed []int16

	// The neighbours' communities, from which moves propose.
	around []float32 // by community
	near   []int16
	total  float32

	mixedStubs []int32   // of the node-layer being gathered
	sums       []float32 // at 1 + the community: the ties to its pure members
	mass       []float64 // by community
	filled     []int16   // the places in use in either

	// By group: the node's ties and its expected ones, both times the likelihood's power.
	degrees, expected []float64
	hasGroup          []bool
	// The node's groups of rates, and those of them that have a say.
	rateGroups, heardRates []int32
	ties                   float64

	due                         []int32 // the nodes that it is about to visit
	history, proposal, anchored []spell
}

// A part is a node-layer of the visited node in a Gaussian or pairwise layer.
type part struct {
	owner      int32
	layer      *layer
	first, end int32 // its cells, or where its floats begin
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
		degrees: make([]float64, c.groups), expected: make([]float64, c.groups), hasGroup: make([]bool, c.groups),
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
		v.degrees[group], v.hasGroup[group] = 0, false
	}
	v.firstRates, v.entries, v.pooled = v.firstRates[:0], v.entries[:0], v.pooled[:0]
	v.parts, v.firstParts, v.floats = v.parts[:0], v.firstParts[:0], v.floats[:0]
	v.columns, v.computed, v.near = v.columns[:0], v.computed[:0], v.near[:0]
	v.rateGroups, v.heardRates, v.history, v.total, v.ties = v.rateGroups[:0], v.heardRates[:0], v.history[:0], 0, 0
}

func (v *visitor) slotCount() int { return len(v.firstRates) - 1 }

// expectedCell returns the cell that holds the ties expected in a group, in all slots before a border.
func (v *visitor) expectedCell(border int, group int32) int32 { return int32(border*v.groups) + group }

// mixtureOf returns a row's cells, as a mixture of v.columns.
func (v *visitor) mixtureOf(r *row) kernel.Mixture {
	m := kernel.Mixture{Weights: r.weights}
	for x, community := range r.communities[:r.size] {
		if v.columnAt[community] == 0 {
			v.computeColumn(community)
		}
		m.Columns[x] = v.columnAt[community] - 1
	}
	return m
}

func (v *visitor) computeColumn(community int16) {
	at := len(v.columns)
	v.columnAt[community], v.computed = int32(at)+1, append(v.computed, community)
	v.columns = append(v.columns, make([]float32, len(v.amounts))...)
	cells, table, rates := v.columns[at:], v.table[community:], v.pooledRates[community:]
	for _, e := range v.entries {
		cells[e.cell] += e.weight * table[e.at]
	}
	for _, e := range v.pooled {
		cells[e.cell] += e.weight * float32(rates[e.at])
	}
	for cell := 2 * v.groups; cell < int(v.firstRates[0]); cell++ {
		cells[cell] += cells[cell-v.groups]
	}
	if int(v.firstFeature) < len(cells) {
		v.featureChances(cells[v.firstFeature:], community)
	}
}
