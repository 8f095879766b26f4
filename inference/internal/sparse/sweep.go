package sparse

import "piham/internal/base/kernel"

// A piece holds the outcome of some visits until their batch is over.
type piece struct {
	visits   []visit
	rows     []row     // of the visits that changed them, in order
	activity []float32 // by visit and group
}

type visit struct {
	node    int32
	changed bool
}

// moveNodes is the sweep itself.
func (c *Chain) moveNodes() {
	c.setLogPrior()
	if c.nodes <= mostInSequence {
		c.pieces = append(c.pieces, make([]piece, max(1-len(c.pieces), 0))...)
		c.workers[0].rng.seed(c.seed, uint64(c.sweeps), 1)
		for node := range c.nodes {
			if !c.idle[node] {
				c.workers[0].visit(int32(node), &c.pieces[0])
				c.commit(c.pieces[:1])
			}
		}
		return
	}
	// A batch takes short runs of nodes from everywhere. Longer ones would suit the
	// cache better, but neighbours often have neighbouring numbers.
	const span, runNodes = sweepBatches * pieceNodes, 8
	pieces, batch := (c.nodes+span-1)/span, 0
	c.pieces = append(c.pieces, make([]piece, pieces-len(c.pieces))...)
	job := func(index, worker int) {
		v := c.workers[worker]
		v.rng.seed(c.seed, uint64(c.sweeps), uint64(1+batch+sweepBatches*index))
		v.due = v.due[:0]
		for first := index*span + batch*runNodes; first < (index+1)*span; first += sweepBatches * runNodes {
			for node := first; node < min(first+runNodes, c.nodes); node++ {
				if c.isDue(node, batch) {
					v.due = append(v.due, int32(node))
				}
			}
		}
		if c.outgrowsCache() {
			c.prefetch(v.due)
		}
		for _, node := range v.due {
			v.visit(node, &c.pieces[index])
		}
	}
	for batch = range sweepBatches {
		c.team.Run(pieces, job)
		c.commit(c.pieces)
	}
	if !c.clear && c.sweeps < c.length.Warmup {
		calm := 0
		for node, visits := range c.calm {
			calm += int(indicator(visits == calmVisits || c.idle[node]))
		}
		c.clear = float64(calm) >= clearShare*float64(c.nodes)
	}
}

// prefetch asks for the first of all that the visits to some nodes will read.
func (c *Chain) prefetch(nodes []int32) {
	kernel.Prefetch(c.firstSlots, nodes)
	for _, node := range nodes {
		kernel.Prefetch(c.slots, c.firstSlots[node:node+1])
		kernel.Prefetch(c.rows, c.firstSlots[node:node+1])
	}
	for _, node := range nodes {
		owner := []int32{c.slots[c.firstSlots[node]].firstNodeLayer}
		kernel.Prefetch(c.nodeLayers, owner)
		kernel.Prefetch(c.activities, owner)
		kernel.Prefetch(c.homes, owner)
	}
	for _, node := range nodes {
		first, end := c.nodeLayersOf(node)
		stubs := []int32{c.nodeLayers[first].firstStub, c.nodeLayers[end].firstStub - 1}
		kernel.Prefetch(c.counts, stubs)
		kernel.Prefetch(c.partnerHomes, stubs)
		kernel.Prefetch(c.gaps, []int32{c.nodeLayers[first].firstGap})
	}
}

// isDue reports whether this sweep visits a node. Which nodes are calm is
// settled once, in the warm-up: if it followed the state, it would favour pure rows.
func (c *Chain) isDue(node, batch int) bool {
	return (!c.clear || c.calm[node] < calmVisits || (c.sweeps+batch)%calmPeriod == 0) && !c.idle[node]
}

// noteCalm counts the visits in a row that have left a node pure and unchanged.
func (c *Chain) noteCalm(v visit) {
	if v.changed || c.rows[c.firstSlots[v.node]].size > 1 {
		c.calm[v.node] = 0
	} else {
		c.calm[v.node] = min(c.calm[v.node]+1, calmVisits)
	}
}

// commit makes the outcomes of visits the state, and empties the pieces.
func (c *Chain) commit(pieces []piece) {
	for index := range pieces {
		p := &pieces[index]
		rows := p.rows
		for i, v := range p.visits {
			copy(c.activity[int(v.node)*c.groups:], p.activity[i*c.groups:][:c.groups])
			if !c.clear {
				c.noteCalm(v)
			}
			if !v.changed {
				c.republish(v.node, nil)
				continue
			}
			slots := c.firstSlots[v.node+1] - c.firstSlots[v.node]
			c.republish(v.node, rows[:slots])
			rows = rows[slots:]
		}
		p.visits, p.rows, p.activity = p.visits[:0], p.rows[:0], p.activity[:0]
	}
	c.flush()
}

// republish shows the others a node's new activities, and gives it new rows unless those are nil.
func (c *Chain) republish(node int32, rows []row) {
	var spare row
	first, end := c.nodeLayersOf(node)
	if rows == nil || c.anchor[node] != nowhere {
		copy(c.rows[c.firstSlots[node]:], rows)
		for owner := first; owner < end; owner++ {
			before := c.activities[owner]
			if c.publish(owner); c.activities[owner] != before {
				c.shift(owner, c.seen(owner, &spare), float64(c.activities[owner])-float64(before))
			}
		}
		return
	}
	c.shiftFeatures(int(node), -1)
	for owner := first; owner < end; owner++ {
		c.shift(owner, c.seen(owner, &spare), -float64(c.activities[owner]))
	}
	copy(c.rows[c.firstSlots[node]:], rows)
	for owner := first; owner < end; owner++ {
		c.publish(owner)
		c.shift(owner, c.seen(owner, &spare), float64(c.activities[owner]))
	}
	c.shiftFeatures(int(node), 1)
}
