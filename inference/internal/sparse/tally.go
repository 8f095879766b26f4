package sparse

import "slices"

// A tally counts the draws in which some of a node's slots had a community in their row. Only
// communities that occur have one, so the memory follows the nonzero shares and not the draws.
type tally struct {
	// The slots, counted within the node. If the node's slots had different rows in a draw,
	// each spell has its tallies, and their blend has some too, with both numbers 0.
	first, end int16
	community  int16
	// The draws in which it was in the row, in which it was alone there, and in which it had the largest share.
	present, alone, leading uint16
	// Of its share, where it was not alone.
	sum, squares float32
}

// A change is one of a node's main community, from the slot before to this one.
type change struct {
	slot     int32
	from, to int16
}

// tallies hold what a chain has seen since its warm-up.
type tallies struct {
	draws    int
	byNode   [][]tally
	changes  map[change]int32
	activity []float32 // by node, summed over the draws
	globals  Moments
	traces   []float32 // by draw of the parameters, and quantity

	sizes   []float64 // of the latest draw
	blend   []float32 // by community
	blended []int16
}

func newTallies(nodes, k int) *tallies {
	const usual = 2 // tallies of a node
	t := &tallies{
		byNode: make([][]tally, nodes), changes: map[change]int32{}, activity: make([]float32, nodes),
		sizes: make([]float64, k), blend: make([]float32, k),
	}
	store := make([]tally, usual*nodes)
	for node := range t.byNode {
		t.byNode[node] = store[usual*node:][:0:usual]
	}
	return t
}

func (t *tallies) add(node, first, end int, community int16, share float32, alone, leading bool) {
	own := t.byNode[node]
	at := 0
	for at < len(own) && (own[at].community != community || int(own[at].first) != first || int(own[at].end) != end) {
		at++
	}
	if at == len(own) {
		own = append(own, tally{first: int16(first), end: int16(end), community: community})
		t.byNode[node] = own
	}
	found := &own[at]
	found.present++
	if leading {
		found.leading++
	}
	if alone {
		found.alone++
	} else {
		found.sum += share
		found.squares += share * share
	}
}

// shares turns a row's weights into shares: each counts by the ties that a pure member of its community has.
func (c *Chain) shares(node int, r row) row {
	if reach := c.reach[c.data.Modes.Of(node)]; r.size > 1 && reach != nil {
		total := r.mix(reach, 1)
		for x := 0; x < int(r.size) && total > 0; x++ {
			r.weights[x] *= float32(reach[r.communities[x]] / total)
		}
	}
	return r
}

// tally adds the state as a draw. The parameters count only if they are new.
func (c *Chain) tally(parameters bool) {
	if c.tallies == nil {
		c.tallies = newTallies(c.nodes, c.k)
	}
	t := c.tallies
	t.draws++
	clear(t.sizes)
	mixedNodes := 0
	for node := range c.nodes {
		if c.idle[node] {
			continue
		}
		t.activity[node] += c.meanActivity(node)
		rows := c.rows[c.firstSlots[node]:c.firstSlots[node+1]]
		r := c.shares(node, rows[0])
		leader := r.leader()
		if r.size > 1 && r.weightOf(leader) < tracedShare {
			mixedNodes++
		}
		if spellEnd(rows, 0) < len(rows) {
			c.tallySpells(node, rows)
			continue
		}
		for x, community := range r.communities[:r.size] {
			t.add(node, 0, len(rows), community, r.weights[x], r.size == 1, community == leader)
			t.sizes[community] += float64(r.weights[x])
		}
	}
	if parameters {
		c.tallyGlobals(float64(mixedNodes) / float64(c.nodes))
	}
}

// tallySpells tallies a node whose slots have different rows.
func (c *Chain) tallySpells(node int, rows []row) {
	t, slots := c.tallies, c.slots[c.firstSlots[node]:]
	var before int16
	for first := 0; first < len(rows); first = spellEnd(rows, first) {
		end := spellEnd(rows, first)
		r, part := c.shares(node, rows[first]), float32(0)
		for _, s := range slots[first:end] {
			part += s.share
		}
		leader := r.leader()
		for x, community := range r.communities[:r.size] {
			t.add(node, first, end, community, r.weights[x], r.size == 1, community == leader)
			if !slices.Contains(t.blended, community) {
				t.blended = append(t.blended, community)
			}
			t.blend[community] += part * r.weights[x]
		}
		if first > 0 && leader != before && c.slices > 0 {
			t.changes[change{c.firstSlots[node] + int32(first), before, leader}]++
		}
		before = leader
	}
	leader := t.blended[0]
	for _, community := range t.blended {
		if t.blend[community] > t.blend[leader] {
			leader = community
		}
	}
	for _, community := range t.blended {
		t.add(node, 0, 0, community, t.blend[community], len(t.blended) == 1, community == leader)
		t.sizes[community] += float64(t.blend[community])
		t.blend[community] = 0
	}
	t.blended = t.blended[:0]
}

// meanActivity averages a node's activities in the layers that have a say; 1 if it has none.
func (c *Chain) meanActivity(node int) float32 {
	var sum, count float32
	for _, group := range c.heardGroups[c.data.Modes.Of(node)] {
		sum += c.activity[node*c.groups+group]
		count++
	}
	if count == 0 {
		return 1
	}
	return sum / count
}
