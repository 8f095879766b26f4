package blocks

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A tally holds all that the evidence needs to know about a partition. Its square tables sum
// over ordered pairs of nodes, at r*K + s for the blocks r and s. So their diagonals count each pair twice.
type tally struct {
	Partition
	network *Network

	sizes, activity [][]float64 // by mode and block
	share           []float64   // of all activity, by block
	ties, expected  []float64
	pools           []float64 // the activity in each pool of the exposure, at pool*K + block
	prior           ratePrior
	marks           []markTally
	traits          []traitTally

	// evidence is the logarithm of the probability of the data and the partition, up to a constant.
	evidence     float64
	tiesEvidence float64 // the ties' part of it, beyond that of a single block
	// leads holds how far each node's block was ahead of the next best when it was last judged.
	leads []float32

	work []float64 // for joinGain
}

type markTally struct {
	*mark
	sums            []float64
	within, between float64 // the prior's mean for ties within a block, and between two
	gain            float64 // its part of the evidence
	precision       float64 // the prior's; 0 if the blocks do not differ in this mark
}

type traitTally struct {
	*trait
	table         []float64 // at block*categories + category
	totals        []float64 // by block
	gain          float64   // its part of the evidence
	concentration float64   // of the Dirichlet prior about the overall frequencies
	work          [2][]float64
}

func (n *Network) tally(p Partition) *tally {
	t := &tally{Partition: p, network: n, ties: n.ties.blockSums(p), leads: make([]float32, n.nodes)}
	for i := range n.marks {
		t.marks = append(t.marks, markTally{mark: &n.marks[i], sums: n.marks[i].blockSums(p)})
	}
	for i := range n.traits {
		t.traits = append(t.traits, tallyTrait(&n.traits[i], p))
	}
	t.finish()
	return t
}

func tallyTrait(source *trait, p Partition) traitTally {
	t := traitTally{trait: source, table: make([]float64, p.K*len(source.frequency)), totals: make([]float64, p.K)}
	for node, block := range p.Blocks {
		t.add(node, int(block), 1)
	}
	return t
}

// finish works out all that follows from the partition and the sums of ties, marks and traits.
func (t *tally) finish() {
	n := t.network
	t.sizes, t.activity, t.share = nil, nil, make([]float64, t.K)
	for range n.modeCount() {
		t.sizes, t.activity = append(t.sizes, make([]float64, t.K)), append(t.activity, make([]float64, t.K))
	}
	for node, block := range t.Blocks {
		mode := n.modes.Of(node)
		t.sizes[mode][block]++
		t.activity[mode][block] += n.activity[node]
		t.share[block] += n.activity[node]
	}
	if total := floats.Sum(t.share); total > 0 {
		floats.Scale(1/total, t.share)
	}
	t.expect()
	t.fitPriors()
}

func (t *traitTally) row(block int) []float64 {
	return t.table[block*len(t.frequency):][:len(t.frequency)]
}

// add puts a node's counts into a block, or with a sign of -1 takes them out.
func (t *traitTally) add(node, block int, sign float64) {
	row := t.row(block)
	categories, counts := t.counts.row(node)
	for e, category := range categories {
		row[category] += sign * float64(counts[e])
		t.totals[block] += sign * float64(counts[e])
	}
}

// clone returns a tally whose sums can be changed.
func (t *tally) clone() *tally {
	c := *t
	c.Blocks, c.share, c.ties, c.expected = slices.Clone(t.Blocks), slices.Clone(t.share), slices.Clone(t.ties), slices.Clone(t.expected)
	c.sizes, c.marks, c.traits = slices.Clone(t.sizes), slices.Clone(t.marks), slices.Clone(t.traits)
	for mode := range c.sizes {
		c.sizes[mode] = slices.Clone(c.sizes[mode])
	}
	for i := range c.marks {
		c.marks[i].sums = slices.Clone(c.marks[i].sums)
	}
	for i := range c.traits {
		c.traits[i].table, c.traits[i].totals = slices.Clone(c.traits[i].table), slices.Clone(c.traits[i].totals)
	}
	return &c
}

// join adds one block's sums to another's, and leaves it empty. The nodes keep their blocks.
func (t *tally) join(j Join) {
	move := func(byBlock []float64) {
		byBlock[j.Into] += byBlock[j.From]
		byBlock[j.From] = 0
	}
	moveRow := func(into, from []float64) {
		floats.Add(into, from)
		clear(from)
	}
	moveBoth := func(table []float64) {
		moveRow(table[j.Into*t.K:][:t.K], table[j.From*t.K:][:t.K])
		for r := range t.K {
			move(table[r*t.K:])
		}
	}
	for _, sizes := range t.sizes {
		move(sizes)
	}
	move(t.share)
	moveBoth(t.ties)
	moveBoth(t.expected)
	for i := range t.marks {
		moveBoth(t.marks[i].sums)
	}
	for i := range t.traits {
		move(t.traits[i].totals)
		moveRow(t.traits[i].row(j.Into), t.traits[i].row(j.From))
	}
}

// joined returns the tally after a series of joins, without reading the ties again.
func (t *tally) joined(joins []Join) *tally {
	next := &tally{Partition: t.Joined(joins), network: t.network, leads: t.leads}
	k, into := next.K, make([]int, t.K)
	for node, block := range t.Blocks {
		into[block] = int(next.Blocks[node])
	}
	collapse := func(table []float64) []float64 {
		small := make([]float64, k*k)
		for r := range t.K {
			row := small[into[r]*k:][:k]
			for s, sum := range table[r*t.K:][:t.K] {
				row[into[s]] += sum
			}
		}
		return small
	}
	next.ties = collapse(t.ties)
	for _, m := range t.marks {
		next.marks = append(next.marks, markTally{mark: m.mark, sums: collapse(m.sums)})
	}
	for _, old := range t.traits {
		sums := traitTally{trait: old.trait, table: make([]float64, k*len(old.frequency)), totals: make([]float64, k)}
		for r := range t.K {
			floats.Add(sums.row(into[r]), old.row(r))
			sums.totals[into[r]] += old.totals[r]
		}
		next.traits = append(next.traits, sums)
	}
	next.finish()
	return next
}
