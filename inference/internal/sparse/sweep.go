package sparse

import "math"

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
		for first := index*span + batch*runNodes; first < (index+1)*span; first += sweepBatches * runNodes {
			for node := first; node < min(first+runNodes, c.nodes); node++ {
				if c.isDue(node, batch) {
					v.visit(int32(node), &c.pieces[index])
				}
			}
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

// fitActivities sets each activity of a rate to its conditional mean, given the others as they
// were. The first time it sets their prior's shape instead, by the method of moments.
func (c *Chain) fitActivities(first bool) {
	v := c.workers[0]
	excess, squares := make([]float64, c.groups), make([]float64, c.groups)
	for node := range int32(c.nodes) {
		v.gather(node, false)
		v.expect(v.seenHistory())
		for _, group := range v.rateGroups {
			ties, expected, shape := v.degrees[group], v.expected[group], c.Shapes[group]
			excess[group] += (ties-expected)*(ties-expected) - expected*v.powers[group]
			squares[group] += expected * expected
			if !first {
				c.activity[int(node)*c.groups+int(group)] = float32((shape + ties) / (shape + expected))
			}
		}
	}
	if !first {
		c.publishAll()
		return
	}
	const leastVariance, mostVariance = 0.02, 2 // of the activities, to begin with
	for group := range c.Shapes {
		if squares[group] > 0 {
			c.Shapes[group] = 1 / min(max(excess[group]/squares[group], leastVariance), mostVariance)
		}
	}
}

// drawShapes draws the shape of each group of activities' gamma prior, whose mean is 1.
func (c *Chain) drawShapes() {
	c.work.values = zeroed(c.work.values, 2*c.groups)
	nodes, sums := c.work.values[:c.groups], c.work.values[c.groups:] // Σ log(a) - a
	for node := range int32(c.nodes) {
		if c.idle[node] {
			continue
		}
		for group := range c.groups {
			// An activity is still 1 if the node takes part in none of the group's layers.
			if a := float64(c.activity[int(node)*c.groups+group]); a != 1 {
				sums[group] += quickLog(a) - a
				nodes[group]++
			}
		}
	}
	for group, shape := range c.Shapes {
		count := nodes[group]
		if count == 0 {
			continue
		}
		mean := sums[group] / count
		c.Shapes[group] = math.Exp(c.rng.slice(math.Log(shape), 4/math.Sqrt(count), func(logShape float64) float64 {
			shape := math.Exp(logShape)
			return count*(shape*(logShape+mean)-logGamma(shape)) + logNormal(logShape, 0, activityLogSD)
		}))
	}
}
