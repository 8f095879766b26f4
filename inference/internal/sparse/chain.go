package sparse

import (
	"math"
	"slices"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
)

// A Length is that of a chain, in sweeps. Each sweep after the warm-up gives a draw.
type Length struct {
	Warmup, Draws int
	// MostSweeps lets a chain go on beyond Draws, if that would make its draws worth enough.
	MostSweeps int
}

// A Chain is one Markov chain. Its digits depend on its model, its seed, its number and its
// length, and not on its threads or on whether it was saved and restored. Close it after use.
type Chain struct {
	*Model
	seed    uint64
	start   int
	length  Length
	anchor  []int16 // by node
	sweeps  int
	rng     *random // for all that is not a visit
	team    *parallel.Team
	workers []*visitor
	pieces  []piece

	// The state.
	rows     []row     // by slot; of an anchor, its free row
	activity []float32 // by node and group
	calm     []int16   // by node: see noteCalm
	clear    bool      // nearly all nodes are calm, and calm is fixed
	Parameters

	// What follows from the state, or is drawn anew with the parameters.
	homes        []int16   // by node-layer: the one community that others see, or mixed
	activities   []float32 // by node-layer
	partnerHomes []int16   // by stub: a copy of its partner's home, so that a pass over the ties reads memory in order
	counts       []float32 // by stub: its value, or the hidden count of a binary tie
	table        []float32 // W, at (view × K + the partner's community) × K + the own
	totals       []viewTotals
	pooledRates  []float64 // those of all the totals
	exposures    []layerExposure
	profiles     *profiles
	logPrior     logPrior
	// freeW holds, by layer, the W that is reported where a narrow prior binds the one that the rows see; otherwise nil.
	freeW [][]float64
	// cellTies holds, by layer, those in each cell of W.
	cellTies [][]float64
	// reach is, by mode and community, the ties expected of a pure member of activity 1; nil where no layer is a rate.
	reach [2][]float64

	logDensity, best float64
	tallies          *tallies
	work             workspace
}

// NewChain starts chain number index, from 0.
func (m *Model) NewChain(index int, seed uint64, length Length, threads int) *Chain {
	c := m.newChain(index, seed, threads)
	c.length = length
	c.settle()
	return c
}

func (m *Model) newChain(index int, seed uint64, threads int) *Chain {
	c := &Chain{
		Model: m, start: StartOf(index, len(m.starts)), rng: newRandom(), team: parallel.NewTeam(threads),
		best: math.Inf(-1),
	}
	c.rng.seed(seed, uint64(index))
	c.seed, c.anchor = c.rng.Uint64(), m.anchors[c.start]
	c.rows, c.calm = make([]row, len(m.slots)-1), make([]int16, m.nodes)
	c.activity = slices.Repeat([]float32{1}, m.nodes*m.groups)
	c.homes, c.activities = make([]int16, len(m.nodeLayers)), kernel.Make[float32](len(m.nodeLayers))
	c.partnerHomes = make([]int16, len(m.partners))
	c.counts, c.table = slices.Clone(m.values), make([]float32, len(m.views)*m.k*m.k)
	c.exposures, c.cellTies = make([]layerExposure, len(m.layers)), make([][]float64, len(m.layers))
	c.freeW = make([][]float64, len(m.layers))
	c.makeTotals()
	for range c.team.Threads() {
		c.workers = append(c.workers, newVisitor(c))
	}
	return c
}

// Close ends the chain's threads.
func (c *Chain) Close() { c.team.Close() }

// settle puts every node in its starting block, and fits the parameters and the activities to those.
// That depends on the partition alone, so chains with the same anchors give them the same activities.
func (c *Chain) settle() {
	c.rng.seed()
	for node, block := range c.starts[c.start].Blocks {
		if block < 0 {
			block = int32(c.rng.below(c.k))
		}
		first, end := c.firstSlots[node], c.firstSlots[node+1]
		for slot := first; slot < end; slot++ {
			c.rows[slot] = pure(int16(block))
		}
		c.rows[first].fresh = true
	}
	c.Parameters = c.firstParameters()
	c.publishAll()
	for range settlingRounds {
		c.drawColumns()
		c.drawShapes()
		c.fitActivities()
	}
	c.Prior = c.firstPrior()
}

// Sweeps counts those that are done.
func (c *Chain) Sweeps() int { return c.sweeps }

// Done reports whether the chain has reached its length.
func (c *Chain) Done() bool { return c.sweeps >= c.length.Warmup+c.length.Draws }

// LogDensity returns the joint log-density of the data and the rows, given the other parameters, when those were last drawn.
func (c *Chain) LogDensity() float64 { return c.logDensity }

// Saveable reports whether [Chain.Record] now holds all that the chain needs to go on.
func (c *Chain) Saveable() bool { return c.sweeps%(c.period()*priorPeriod) == 0 }

// period is how many sweeps share one draw of the parameters.
func (c *Chain) period() int {
	return periodOf(float64(len(c.layers)*c.k*c.k), float64(len(c.partners)), float64(c.nodes))
}

// drawsPriors reports whether this draw of the parameters includes those of their priors.
func (c *Chain) drawsPriors() bool { return c.Saveable() }

// drawsCounts reports whether it includes the hidden counts and the log-density. In a large network nearly all those counts are 1.
func (c *Chain) drawsCounts() bool { return c.Saveable() || c.nodes <= mostInSequence }

// Sweep moves every node, and after the warm-up tallies the draw.
func (c *Chain) Sweep() {
	drawn := c.sweeps%c.period() == 0
	if drawn {
		c.rng.seed(c.seed, uint64(c.sweeps))
		logDensity := c.drawColumns()
		if c.drawsPriors() {
			c.drawShapes()
		}
		if logDensity += c.drawPrior(); c.drawsCounts() {
			c.logDensity, c.best = logDensity, max(c.best, logDensity)
		}
	}
	c.moveNodes()
	if c.sweeps++; c.sweeps > c.length.Warmup && c.length.Draws > 0 {
		c.tally(drawn)
	}
	if c.Done() {
		c.lengthen()
	}
}

// Progress returns the part of its present length that the chain has run.
func (c *Chain) Progress() float64 {
	return float64(c.sweeps) / float64(c.length.Warmup+c.length.Draws)
}

// lengthen doubles the draws if they are worth too little, unless even the most would be.
func (c *Chain) lengthen() {
	draws, most := c.length.Draws, c.length.MostSweeps
	if c.clear {
		most *= clearGain
	}
	if most -= c.length.Warmup; most <= draws {
		return
	}
	worth := math.Inf(1)
	for _, d := range c.Diagnose([]*Record{{Start: c.start, Traces: c.tallies.traces}}) {
		worth = min(worth, d.Bulk, d.Tail)
	}
	if worth < ampleWorth && worth*float64(most)/float64(draws) > ampleWorth/2 {
		c.length.Draws = min(2*draws, most)
	}
}

// seen returns a node-layer's row as other nodes see it. The spare row holds it if it is pure.
func (c *Chain) seen(owner int32, spare *row) *row {
	if home := c.homes[owner]; home != mixed {
		spare.size, spare.communities[0], spare.weights[0] = 1, home, 1
		return spare
	}
	return &c.rows[c.nodeLayers[owner].slot]
}

// eachSeenSpell visits a node's rows as the attributes and features see them, each with its part of the node's slots.
func (c *Chain) eachSeenSpell(node int, visit func(r *row, part float64)) {
	if anchor := c.anchor[node]; anchor != nowhere {
		c.work.anchorRow = pure(anchor)
		visit(&c.work.anchorRow, 1)
		return
	}
	rows := c.rows[c.firstSlots[node]:c.firstSlots[node+1]]
	for first := 0; first < len(rows); first = spellEnd(rows, first) {
		visit(&rows[first], float64(spellEnd(rows, first)-first)/float64(len(rows)))
	}
}

// spellEnd returns where the spell that begins at first ends.
func spellEnd(rows []row, first int) (end int) {
	end = first + 1
	for end < len(rows) && !rows[end].fresh {
		end++
	}
	return end
}

func (c *Chain) publishAll() {
	for owner := range int32(len(c.nodeLayers) - 1) {
		c.publish(owner)
	}
}

// publish shows a node-layer's row and activity to the others.
func (c *Chain) publish(owner int32) {
	nl := &c.nodeLayers[owner]
	home := c.anchor[nl.node]
	if home == nowhere {
		home = c.rows[nl.slot].home()
	}
	if home != c.homes[owner] {
		c.homes[owner] = home
		first, end := c.stubsOf(owner)
		for _, twin := range c.twins[first:end] {
			c.partnerHomes[twin] = home
		}
	}
	c.activities[owner] = 1
	if group := c.views[nl.view].group; group >= 0 {
		c.activities[owner] = c.activity[int(nl.node)*c.groups+group]
	}
}
