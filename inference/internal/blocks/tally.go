package blocks

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A tally holds all that the evidence needs to know about a partition.
type tally struct {
	Partition
	network *Network
	sizes   [][]float64 // by mode and block
	layers  []layerTally
	traits  []traitTally

	// evidence is the logarithm of the probability of the data and the
	// partition, up to a constant.
	evidence float64
}

// A layerTally sums a layer over ordered pairs of nodes, at r*K + s for the
// blocks r and s. So the diagonal counts each pair twice.
type layerTally struct {
	k        int
	ties     []float64
	expected []float64   // the same sums of the activities' products
	activity [][]float64 // by mode and block
	share    []float64   // of all activity, by block
	prior    ratePrior
	room     []float64 // for joinGain
}

// A traitTally sums a trait by block and category.
type traitTally struct {
	*trait
	table         []float64 // at block*categories + category
	totals        []float64 // by block
	concentration float64   // of the Dirichlet prior about the overall frequencies
}

func (n *Network) tally(p Partition) *tally {
	t := &tally{Partition: p, network: n}
	t.sizes = n.sumByMode(p, func(int) float64 { return 1 })
	for i := range n.layers {
		t.layers = append(t.layers, n.tallyLayer(&n.layers[i], p))
	}
	for i := range n.traits {
		t.traits = append(t.traits, tallyTrait(&n.traits[i], p))
	}
	t.fitPriors()
	return t
}

func (n *Network) sumByMode(p Partition, value func(node int) float64) [][]float64 {
	sums := make([][]float64, n.modeCount())
	for mode := range sums {
		sums[mode] = make([]float64, p.K)
	}
	for node, block := range p.Blocks {
		sums[n.modes.Of(node)][block] += value(node)
	}
	return sums
}

func (n *Network) tallyLayer(l *layer, p Partition) layerTally {
	k := p.K
	t := layerTally{k: k, ties: make([]float64, k*k), expected: make([]float64, k*k), share: make([]float64, k)}
	t.activity = n.sumByMode(p, func(node int) float64 { return l.activity[node] })
	for mode, activity := range t.activity {
		floats.Add(t.share, activity)
		for r := range k {
			floats.AddScaled(t.expected[r*k:][:k], l.complete*activity[r], t.activity[n.partnerMode(mode)])
		}
	}
	floats.Scale(1/floats.Sum(t.share), t.share)

	for node, r := range p.Blocks {
		ties, expected, activity := t.ties[int(r)*k:][:k], t.expected[int(r)*k:][:k], l.activity[node]
		for _, e := range l.ties.row(node) {
			ties[p.Blocks[e.to]] += float64(e.weight)
		}
		for _, gap := range l.gaps.row(node) {
			expected[p.Blocks[gap.to]] += float64(gap.weight) * activity * l.activity[gap.to]
		}
		if n.modes == nil {
			expected[r] -= l.complete * activity * activity // no node is its own partner
		}
	}
	for cell, expected := range t.expected {
		t.expected[cell] = max(expected, 0) // against rounding
	}
	return t
}

func tallyTrait(source *trait, p Partition) traitTally {
	categories := len(source.frequency)
	t := traitTally{trait: source, table: make([]float64, p.K*categories), totals: make([]float64, p.K)}
	for node, block := range p.Blocks {
		row := t.row(int(block))
		for _, e := range source.counts.row(node) {
			row[e.to] += float64(e.weight)
			t.totals[block] += float64(e.weight)
		}
	}
	return t
}

func (t *traitTally) row(block int) []float64 {
	return t.table[block*len(t.frequency):][:len(t.frequency)]
}

// join adds one block's sums to another's, and leaves it empty.
func (t *tally) join(j Join) {
	move := func(byBlock []float64) {
		byBlock[j.Into] += byBlock[j.From]
		byBlock[j.From] = 0
	}
	moveRow := func(into, from []float64) {
		floats.Add(into, from)
		clear(from)
	}
	for _, sizes := range t.sizes {
		move(sizes)
	}
	for i := range t.layers {
		l := &t.layers[i]
		move(l.share)
		for _, table := range [][]float64{l.ties, l.expected} {
			moveRow(table[j.Into*l.k:][:l.k], table[j.From*l.k:][:l.k])
			for r := range l.k {
				move(table[r*l.k:])
			}
		}
	}
	for i := range t.traits {
		move(t.traits[i].totals)
		moveRow(t.traits[i].row(j.Into), t.traits[i].row(j.From))
	}
}

// joinAndDrop joins two blocks and removes the emptied one, so that those after
// it move up by one. The tally's list of blocks by node is out of date from then on.
func (t *tally) joinAndDrop(j Join) {
	t.join(j)
	drop := func(values []float64, width int) []float64 {
		return slices.Delete(values, j.From*width, (j.From+1)*width)
	}
	for mode := range t.sizes {
		t.sizes[mode] = drop(t.sizes[mode], 1)
	}
	for i := range t.layers {
		l := &t.layers[i]
		l.share = drop(l.share, 1)
		l.ties = withoutColumn(drop(l.ties, l.k), l.k, j.From)
		l.expected = withoutColumn(drop(l.expected, l.k), l.k, j.From)
		l.k--
	}
	for i := range t.traits {
		trait := &t.traits[i]
		trait.totals = drop(trait.totals, 1)
		trait.table = drop(trait.table, len(trait.frequency))
	}
	t.K--
}

func withoutColumn(table []float64, width, column int) []float64 {
	kept := table[:0]
	for row := range slices.Chunk(table, width) {
		kept = append(kept, row[:column]...)
		kept = append(kept, row[column+1:]...)
	}
	return kept
}
