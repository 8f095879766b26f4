package blocks

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
)

// settle moves nodes between blocks for as long as the evidence rises, for at most that
// many sweeps. No block is emptied. Nodes whose block led by strong evidence are not judged again.
func (t *tally) settle(sweeps int) *tally {
	for range sweeps {
		next, moved := newJudge(t).sweep()
		if moved == 0 {
			break
		}
		next.finish()
		gain := next.evidence - t.evidence
		if gain > 0 {
			t = next
		}
		if gain < littleGain*math.Abs(t.evidence-t.network.baseline) {
			break
		}
	}
	return t
}

// A judge scores every block as a home for one node: the log-probability of the node's ties,
// marks and traits there, given all other nodes. It keeps the rates of the tally for a whole
// sweep. So a node's scores are a weighted sum of a few rows of one table, with a column for each block.
type judge struct {
	*tally
	next *tally // its partition and traits follow the moves

	table  []float64
	stride int
	// These are the first rows of the table's parts.
	sizeRows          int32   // by mode: the log of the sizes
	poolRows          int32   // by pool: the ties that a node of unit activity is expected to have to it
	tieRows, rateRows int32   // by a partner's block: the score of a tie, and the rate
	markRows          []int32 // the same for each mark: its mean
	traitRows         []int32 // by category: the log of its chance

	within []ratePrior // by block

	// What follows is about the node that is being judged.
	rows, zeros  []int32
	factors      []float64
	scores, logs []float64
	tied, listed *counter
	marked       []float64
}

func newJudge(t *tally) *judge {
	k := t.K
	j := &judge{
		tally: t, next: t.clone(), stride: kernel.Stride(k), scores: kernel.Floats(kernel.Stride(k)),
		logs: make([]float64, k), tied: newCounter(k), listed: newCounter(k), marked: make([]float64, k),
	}
	rows := 0
	reserve := func(count int) int32 {
		rows += count
		return int32(rows - count)
	}
	j.sizeRows, j.poolRows, j.tieRows, j.rateRows = reserve(len(t.sizes)), reserve(len(t.pools)/k), reserve(k), reserve(k)
	j.markRows, j.traitRows = make([]int32, len(t.marks)), make([]int32, len(t.traits))
	for i, m := range t.marks {
		if m.precision > 0 {
			j.markRows[i] = reserve(k)
		}
	}
	for i, trait := range t.traits {
		j.traitRows[i] = reserve(len(trait.frequency))
	}
	j.table = kernel.Floats(rows * j.stride)
	j.fillTies()
	j.fillMarks()
	j.fillTraits()
	return j
}

func (j *judge) row(first int32, index int) []float64 {
	return j.table[(int(first)+index)*j.stride:][:j.K]
}

func (j *judge) fillTies() {
	for _, share := range j.share {
		j.within = append(j.within, j.prior.within(share))
	}
	for s := range j.K {
		rates := j.row(j.rateRows, s)
		for r := range rates {
			rates[r] = j.meanRate(s, r, 0, 0)
		}
		kernel.Log(j.row(j.tieRows, s), rates)
	}
	for at, activity := range j.pools {
		if activity > 0 {
			kernel.Axpy(j.row(j.poolRows, at/j.K), activity, j.row(j.rateRows, at%j.K))
		}
	}
	for mode, sizes := range j.sizes {
		for r, size := range sizes {
			j.row(j.sizeRows, mode)[r] = math.Log(size + 1)
		}
	}
}

func (j *judge) fillMarks() {
	for i := range j.marks {
		if m := &j.marks[i]; m.precision > 0 {
			for s := range j.K {
				means, scores := j.row(j.markRows[i], s), j.row(j.tieRows, s)
				for r := range means {
					means[r] = m.mirror * j.meanMark(m, s, r, 0, 0)
					scores[r] -= means[r] * means[r] / 2
				}
			}
		}
	}
}

func (j *judge) fillTraits() {
	for i := range j.traits {
		for category := range j.traits[i].frequency {
			chances := j.row(j.traitRows[i], category)
			for r := range chances {
				chances[r] = j.traits[i].chance(r, int32(category), 0, 0)
			}
			kernel.Log(chances, chances)
		}
	}
}

// meanRate is the posterior mean of ω for two blocks, without some of their ties and expected ties.
func (j *judge) meanRate(r, s int, ties, expected float64) float64 {
	cell := r*j.K + s
	if r == s {
		return j.within[r].mean(j.ties[cell]/2-ties, j.expected[cell]/2-expected)
	}
	return j.prior.mean(j.ties[cell]-ties, j.expected[cell]-expected)
}

// meanMark is the posterior mean of a mark for two blocks, without some of their ties and those ties' marks.
func (t *tally) meanMark(m *markTally, r, s int, ties, marks float64) float64 {
	cell := r*t.K + s
	switch {
	case r != s:
		return (m.sums[cell] - marks + m.precision*m.between) / (max(t.ties[cell]-ties, 0) + m.precision)
	case m.mirror < 0:
		return 0 // within a block, ties run both ways alike
	}
	return (m.sums[cell]/2 - marks + m.precision*m.within) / (max(t.ties[cell]/2-ties, 0) + m.precision)
}

// chance is the posterior mean of a category's probability in a block, without some of the counts.
func (t *traitTally) chance(block int, category int32, count, total float64) float64 {
	prior := t.concentration * t.frequency[category]
	return (max(t.row(block)[category]-count, 0) + prior) / (max(t.totals[block]-total, 0) + t.concentration)
}

// sweep puts each node in turn in its likeliest block. The tally that it returns is yet to be finished.
func (j *judge) sweep() (next *tally, moved int) {
	sizes := j.Sizes()
	for node, home := range j.Blocks {
		if j.leads[node] > StrongEvidence {
			continue
		}
		j.network.ties.prefetch(node+2, j.next.Blocks)
		scores := j.score(node)
		best, first, second := int(home), scores[home], math.Inf(-1)
		scores[home] = second
		for block, score := range scores {
			if score > second {
				second = score
				if score > first {
					best, first, second = block, score, first
				}
			}
		}
		j.leads[node] = float32(first - second)
		if best != int(home) && sizes[home] > 1 {
			sizes[home]--
			sizes[best]++
			j.next.move(node, best)
			j.leads[node] = 0
			moved++
		}
	}
	return j.next, moved
}

// move puts a node in another block, and brings the sums of ties, marks and traits up to date.
func (t *tally) move(node, block int) {
	k, home := t.K, int(t.Blocks[node])
	shift := func(table []float64, m *sparse, mirror float64) {
		to, weight := m.row(node)
		for e, partner := range to {
			s, value := int(t.Blocks[partner]), float64(weight[e])
			table[home*k+s] -= value
			table[block*k+s] += value
			table[s*k+home] -= mirror * value
			table[s*k+block] += mirror * value
		}
	}
	shift(t.ties, &t.network.ties, 1)
	for _, m := range t.marks {
		shift(m.sums, &m.sparse, m.mirror)
	}
	for i := range t.traits {
		t.traits[i].add(node, home, -1)
		t.traits[i].add(node, block, 1)
	}
	t.Blocks[node] = int32(block)
}

// score returns the log-probability of each block for a node that has not yet
// moved. Its own block is judged without it, or no node would leave a small one.
func (j *judge) score(node int) []float64 {
	n, home, mode := j.network, int(j.Blocks[node]), j.network.modes.Of(node)
	j.rows, j.factors = j.rows[:0], j.factors[:0]
	j.add(j.sizeRows+int32(mode), 1)
	pools, coefficients := n.exposure.reads.row(node)
	for e, pool := range pools {
		j.add(j.poolRows+pool, -n.activity[node]*float64(coefficients[e]))
	}
	to, weight := n.exposure.listed.row(node)
	for e, partner := range to {
		j.listed.add(j.next.Blocks[partner], float64(weight[e])*n.activity[partner])
	}
	for _, s := range j.listed.used {
		j.add(j.rateRows+s, -n.activity[node]*j.listed.sums[s])
	}
	j.tied.addRow(&n.ties, node, j.next.Blocks)

	// Each term gives what the home block's score changes by without the node.
	change := math.Log(j.sizes[mode][home]) - j.row(j.sizeRows, mode)[home]
	change += j.addTies(node) + j.addMarks(node) + j.addTraits(node)
	j.tied.clear()
	j.listed.clear()

	clear(j.scores)
	if len(j.zeros) < len(j.rows) {
		j.zeros = make([]int32, 2*len(j.rows))
	}
	kernel.PairGather(j.scores, j.table, j.factors, j.zeros[:len(j.rows)], j.rows, j.stride)
	j.scores[home] += change
	return j.scores[:j.K]
}

// add adds a multiple of one of the table's rows to the scores.
func (j *judge) add(row int32, factor float64) {
	j.rows, j.factors = append(j.rows, row), append(j.factors, factor)
}

func (j *judge) addTies(node int) (change float64) {
	n, home := j.network, int(j.Blocks[node])
	pools, coefficients := n.exposure.reads.row(node)
	rates, logs := j.row(j.rateRows, home), j.logs[:len(j.tied.used)]
	for i, s := range j.tied.used {
		j.add(j.tieRows+s, j.tied.sums[s])
		reach := j.listed.sums[s]
		for e, pool := range pools {
			reach += float64(coefficients[e]) * j.pools[int(pool)*j.K+int(s)]
		}
		logs[i] = j.meanRate(home, int(s), j.tied.sums[s], n.activity[node]*reach) / rates[s]
	}
	kernel.Log(logs, logs)
	for i, s := range j.tied.used {
		change += j.tied.sums[s] * logs[i]
	}
	return change
}

func (j *judge) addMarks(node int) (change float64) {
	home := int(j.Blocks[node])
	for i := range j.marks {
		m := &j.marks[i]
		if m.precision == 0 {
			continue
		}
		to, weight := m.row(node)
		for e, partner := range to {
			j.marked[j.next.Blocks[partner]] += float64(weight[e])
		}
		means := j.row(j.markRows[i], home)
		for _, s := range j.tied.used {
			ties, marks := j.tied.sums[s], j.marked[s]
			j.marked[s] = 0
			j.add(j.markRows[i]+s, marks)
			with, without := m.mirror*means[s], j.meanMark(m, home, int(s), ties, marks)
			change += (without - with) * (marks - ties*(without+with)/2)
		}
	}
	return change
}

func (j *judge) addTraits(node int) (change float64) {
	home := int(j.Blocks[node])
	for i := range j.traits {
		t := &j.traits[i]
		categories, counts := t.counts.row(node)
		total := float64(len(counts))
		j.logs = slices.Grow(j.logs[:0], len(counts))
		logs := j.logs[:len(counts)]
		for e, category := range categories {
			j.add(j.traitRows[i]+category, t.weight)
			logs[e] = t.chance(home, category, 1, total) / t.chance(home, category, 0, 0)
		}
		kernel.Log(logs, logs)
		change += t.weight * floats.Sum(logs)
	}
	return change
}
