package sparse

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"

	"piham/inference/internal/exposure"
)

// A Record is a chain as it stands, in plain columns that can be stored.
type Record struct {
	// Sweeps counts those that are done, and Planned the draws that the chain is to have.
	Sweeps, Planned int
	// Best is the highest [Chain.LogDensity] so far.
	Best float64
	// Start is the partition that the chain began with.
	Start int

	// The state. Sizes holds that of the row in each slot, or 0 where the slot's spell began earlier.
	Sizes, Communities []int16
	Weights            []float32 // of the rows with several communities
	Activities         []float32
	Calm               []int16
	Clear              bool
	Parameters         Parameters

	// What the chain has seen.
	Draws        int
	FirstTallies []int32  // by node, and one more
	TallyKeys    []int16  // first, end and community of each
	TallyCounts  []uint16 // present, alone and leading
	TallySums    []float32
	Changes      []int32 // slot, from, to and count of each
	MeanActivity []float32
	Globals      Moments
	Traces       []float32
}

// Record returns a copy of the chain as it stands.
func (c *Chain) Record() *Record {
	r := &Record{
		Sweeps: c.sweeps, Planned: c.length.Draws, Best: c.best, Start: c.start,
		Activities: slices.Clone(c.activity), Parameters: c.copied(), Sizes: make([]int16, len(c.rows)),
	}
	for slot, own := range c.rows {
		if !own.fresh {
			continue
		}
		r.Sizes[slot], r.Communities = own.size, append(r.Communities, own.communities[:own.size]...)
		if own.size > 1 {
			r.Weights = append(r.Weights, own.weights[:own.size]...)
		}
	}
	if !c.Done() {
		r.Calm, r.Clear = slices.Clone(c.calm), c.clear
	}
	if c.tallies != nil {
		r.setTallies(c.tallies)
	}
	return r
}

// Finish returns the record of a chain that is not to go on. If it was stopped before its first draw, its state is one.
func (c *Chain) Finish() *Record {
	if c.tallies == nil || c.tallies.globals.Count == 0 {
		c.tally(true)
	}
	if math.IsInf(c.best, -1) {
		c.best = c.drawColumns() + c.drawPrior()
	}
	return c.Record()
}

func (r *Record) setTallies(t *tallies) {
	count := 0
	for _, own := range t.byNode {
		count += len(own)
	}
	r.Draws, r.MeanActivity, r.Traces = t.draws, slices.Clone(t.activity), slices.Clone(t.traces)
	r.Globals = t.globals.clone()
	r.FirstTallies, r.TallyKeys = make([]int32, 1, len(t.byNode)+1), make([]int16, 0, 3*count)
	r.TallyCounts, r.TallySums = make([]uint16, 0, 3*count), make([]float32, 0, 2*count)
	for _, own := range t.byNode {
		for _, x := range own {
			r.TallyKeys = append(r.TallyKeys, x.first, x.end, x.community)
			r.TallyCounts = append(r.TallyCounts, x.present, x.alone, x.leading)
			r.TallySums = append(r.TallySums, x.sum, x.squares)
		}
		r.FirstTallies = append(r.FirstTallies, int32(len(r.TallySums)/2))
	}
	for _, ch := range slices.SortedFunc(maps.Keys(t.changes), compareChanges) {
		r.Changes = append(r.Changes, ch.slot, int32(ch.from), int32(ch.to), t.changes[ch])
	}
}

func compareChanges(a, b change) int {
	return cmp.Or(cmp.Compare(a.slot, b.slot), cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
}

func (r *Record) tally(at int32) tally {
	keys, counts, sums := r.TallyKeys[3*at:], r.TallyCounts[3*at:], r.TallySums[2*at:]
	return tally{keys[0], keys[1], keys[2], counts[0], counts[1], counts[2], sums[0], sums[1]}
}

func (r *Record) eachChange(visit func(ch change, draws int32)) {
	for ch := range slices.Chunk(r.Changes, 4) {
		visit(change{ch[0], int16(ch[1]), int16(ch[2])}, ch[3])
	}
}

// ErrOtherModel says that a record is not of a model's chains.
var ErrOtherModel = errors.New("a chain belongs to another fit")

// owns reports whether a record has the shape of the model's.
func (m *Model) owns(r *Record) bool {
	p := &r.Parameters
	return len(r.Sizes) == len(m.slots)-1 && len(r.Activities) == m.nodes*m.groups && r.Start < len(m.starts) &&
		len(p.Layers) == len(m.layers) && len(p.Attributes) == len(m.attributes) &&
		len(p.Prior.Sizes) > 0 && len(p.Prior.Sizes[0]) == m.k &&
		(r.Draws == 0 || len(r.FirstTallies) == m.nodes+1)
}

// Restore returns chain number index as it stood when it gave that record.
func (m *Model) Restore(r *Record, index int, seed uint64, length Length, threads int) (*Chain, error) {
	if !m.owns(r) || r.Start != StartOf(index, len(m.starts)) {
		return nil, ErrOtherModel
	}
	c := m.newChain(index, seed, threads)
	c.length, c.sweeps, c.best, c.Parameters = length, r.Sweeps, r.Best, r.Parameters.copied()
	c.length.Draws = max(length.Draws, r.Planned)
	copy(c.activity, r.Activities)
	r.readRows(c.rows)
	copy(c.calm, r.Calm)
	c.clear = r.Clear
	c.publishAll()
	if r.Draws == 0 {
		return c, nil
	}
	t := newTallies(m.nodes, m.k)
	t.draws, t.activity, t.traces, t.globals = r.Draws, slices.Clone(r.MeanActivity), slices.Clone(r.Traces), r.Globals.clone()
	for node := range t.byNode {
		for at := r.FirstTallies[node]; at < r.FirstTallies[node+1]; at++ {
			t.byNode[node] = append(t.byNode[node], r.tally(at))
		}
	}
	r.eachChange(func(ch change, draws int32) { t.changes[ch] = draws })
	c.tallies = t
	return c, nil
}

func (r *Record) readRows(rows []row) {
	communities, weights := r.Communities, r.Weights
	for slot, size := range r.Sizes {
		own := &rows[slot]
		if size == 0 {
			*own = rows[slot-1]
			own.fresh = false
			continue
		}
		*own = row{size: size, fresh: true, weights: [mostCommunities]float32{1}}
		communities = communities[copy(own.communities[:size], communities):]
		if size > 1 {
			weights = weights[copy(own.weights[:size], weights):]
		}
	}
}

func cloneAll[T ~[]float64](lists []T) []T {
	lists = slices.Clone(lists)
	for i := range lists {
		lists[i] = slices.Clone(lists[i])
	}
	return lists
}

func (p Parameters) copied() Parameters {
	p.Layers, p.Attributes, p.Shapes = slices.Clone(p.Layers), slices.Clone(p.Attributes), slices.Clone(p.Shapes)
	for i, l := range p.Layers {
		p.Layers[i] = LayerParameters{
			W: slices.Clone(l.W), Scale: l.Scale, Shapes: slices.Clone(l.Shapes), Means: slices.Clone(l.Means),
			Factors: exposure.Factors(cloneAll(l.Factors)),
		}
	}
	for i, a := range p.Attributes {
		p.Attributes[i].H = slices.Clone(a.H)
	}
	p.Prior.Sizes, p.Prior.Counts = cloneAll(p.Prior.Sizes), cloneAll(p.Prior.Counts)
	return p
}

func (m Moments) clone() Moments {
	return Moments{m.Count, slices.Clone(m.Means), slices.Clone(m.Squares), slices.Clone(m.RawMeans), slices.Clone(m.RawSquares)}
}
