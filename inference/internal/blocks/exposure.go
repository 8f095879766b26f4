package blocks

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/exposure"
	"piham/model"
)

// A meanExposure multiplies the rate of each pair of nodes. It is the mean of the layers'
// exposures, by their sizes and over both directions. As in [exposure.Layer], nodes are
// added up in pools, which others read, and the pairs for which that is wrong are listed.
type meanExposure struct {
	members, readers sparse    // by pool
	reads            sparse    // by node: the transpose of readers
	self             []float64 // by node: what the pools give its pair with itself
	listed           sparse

	// pattern returns the levels of the controls that a pair of the data's nodes has, and
	// factors their mean effects. Both are nil without controls.
	pattern func(from, to int32) int
	factors []float64
}

// A pooling is one side's way to read the other. Layers that pool the nodes alike share one.
type pooling struct {
	own, other *exposure.Side
	reads      []map[int32]float64 // by class and pool
}

// A cell is an entry of a sparse matrix that is being put together.
type cell struct {
	row, to int32
	weight  float32
}

func sparseOf(rows int, cells []cell) sparse {
	return newSparse(rows, func(add func(row, to int32, weight float64)) {
		for _, c := range cells {
			add(c.row, c.to, float64(c.weight))
		}
	})
}

func (n *Network) setExposure(data *model.Dataset, r *reports) {
	x, controls, nodes := &n.exposure, exposure.Controls(data), len(data.Nodes)
	ones := slices.Repeat([]float64{1}, nodes)
	var poolings []*pooling
	var listed []cell
	for i, index := range r.layers {
		share, source, at := r.sizes[i]/floats.Sum(r.sizes), data, index
		if share < 1.0/mostKinds {
			source, at = withoutFolds(data, index), 0
		}
		layer := exposure.Of(source, at, controls)
		factors := layer.Neutral()
		if layer.Controls != nil {
			factors = layer.Estimate(nodes, data.TiesOf(index).Strengths())
		}
		coefficients := layer.Coefficients(factors)
		if layer.Controls != nil {
			// The factors are scaled to a mean of 1, so that the layer keeps its share.
			share *= floats.Sum(layer.Sum(model.Out, layer.Coefficients(layer.Neutral()), ones))
			share /= floats.Sum(layer.Sum(model.Out, coefficients, ones))
			if x.pattern == nil {
				x.pattern, x.factors = layer.Pattern, make([]float64, layer.Patterns())
			}
			floats.AddScaled(x.factors, share, layer.OfPatterns(factors))
		}
		sides := layer.Sides[:1]
		if layer.Oriented {
			sides = layer.Sides[:]
		}
		if data.Layers[index].Directed {
			share /= 2
		}
		floats.Scale(share, coefficients)
		for side := range sides {
			poolings = addPooling(poolings, &layer.Sides[side], &layer.Sides[1-side], coefficients, nodes)
		}
		for _, gap := range layer.Gaps {
			if from, to := n.places[gap.From], n.places[gap.To]; from != Stray && to != Stray {
				weight := float32(coefficients[gap.Term])
				listed = append(listed, cell{from, to, weight}, cell{to, from, weight})
			}
		}
	}
	n.setPools(poolings, listed)
}

// withoutFolds returns a data set of one layer, in which what folds hide counts as untied. Every layer
// has folds of its own, so those of many thin layers, such as slices of time, cost much and even out.
func withoutFolds(data *model.Dataset, index int) *model.Dataset {
	l := &data.Layers[index]
	return &model.Dataset{Nodes: data.Nodes, Modes: data.Modes, Layers: []model.Layer{{
		Distribution: l.Distribution, Directed: l.Directed, Listed: l.Listed, Values: l.Values,
		UnlistedMissing: l.UnlistedMissing, Unobserved: l.Unobserved, Unasked: l.Unasked,
	}}}
}

func addPooling(poolings []*pooling, own, other *exposure.Side, coefficients []float64, nodes int) []*pooling {
	same := func(a, b *exposure.Side) bool {
		for node := int32(0); len(a.Joins) > 1 && len(b.Joins) > 1 && int(node) < nodes; node++ {
			if a.Class(node) != b.Class(node) {
				return false
			}
		}
		return slices.EqualFunc(a.Joins, b.Joins, slices.Equal)
	}
	at := slices.IndexFunc(poolings, func(p *pooling) bool { return same(p.own, own) && same(p.other, other) })
	if at < 0 {
		at, poolings = len(poolings), append(poolings, &pooling{own, other, make([]map[int32]float64, len(own.Reads))})
	}
	for class, reads := range own.Reads {
		sums := &poolings[at].reads[class]
		if *sums == nil {
			*sums = map[int32]float64{}
		}
		for _, read := range reads {
			(*sums)[read.Pool] += coefficients[read.Term]
		}
	}
	return poolings
}

// setPools lists the pairs of small pools, such as households, since each pool costs a sweep a row of K numbers.
func (n *Network) setPools(poolings []*pooling, listed []cell) {
	x := &n.exposure
	x.members, x.readers, x.self = emptySparse(0, 0), emptySparse(0, 0), make([]float64, n.nodes)
	for _, p := range poolings {
		members, readers := n.poolsOf(p)
		for pool := range members.rows() {
			own, ones := members.row(pool)
			others, coefficients := readers.row(pool)
			for e, reader := range others {
				if len(own) <= smallPool {
					for _, member := range own {
						if member != reader {
							listed = append(listed, cell{reader, member, coefficients[e]})
						}
					}
				} else if _, found := slices.BinarySearch(own, reader); found {
					x.self[reader] += float64(coefficients[e])
				}
			}
			if len(own) > smallPool {
				x.members.appendEntries(own, ones)
				x.readers.appendEntries(others, coefficients)
			}
		}
	}
	x.reads, x.listed = x.readers.transposed(n.nodes), sparseOf(n.nodes, listed)
}

// poolsOf returns, by pool, its members and those who read it, both in order.
func (n *Network) poolsOf(p *pooling) (members, readers sparse) {
	members = newSparse(p.other.Pools, func(add func(row, to int32, weight float64)) {
		for node, place := range n.places {
			for _, pool := range p.other.Joins[p.other.Class(int32(node))] {
				if place != Stray {
					add(pool, place, 1)
				}
			}
		}
	})
	reads := make([][]cell, len(p.reads)) // maps are slow to go through
	for class, sums := range p.reads {
		for pool, coefficient := range sums {
			reads[class] = append(reads[class], cell{row: pool, weight: float32(coefficient)})
		}
	}
	readers = newSparse(p.other.Pools, func(add func(row, to int32, weight float64)) {
		for node, place := range n.places {
			for _, read := range reads[p.own.Class(int32(node))] {
				if place != Stray {
					add(read.row, place, float64(read.weight))
				}
			}
		}
	})
	return members, readers
}

// reach returns, for each node, the sum over all other nodes of their value times the pair's exposure.
func (x *meanExposure) reach(values []float64) []float64 {
	reach := x.reads.times(x.members.times(values))
	floats.Add(reach, x.listed.times(values))
	for node, self := range x.self {
		reach[node] -= self * values[node]
	}
	return reach
}

// expect sets the ties that each two blocks would have at ω = 1, and the activity of each pool by block.
func (t *tally) expect() {
	x, activity, k := &t.network.exposure, t.network.activity, t.K
	t.expected, t.pools = make([]float64, k*k), make([]float64, x.members.rows()*k)
	readers := make([]float64, k)
	sum := func(byBlock []float64, m *sparse, row int, factor float64) {
		nodes, weight := m.row(row)
		for e, node := range nodes {
			byBlock[t.Blocks[node]] += factor * float64(weight[e]) * activity[node]
		}
	}
	for pool := range x.members.rows() {
		members := t.pools[pool*k:][:k]
		sum(members, &x.members, pool, 1)
		clear(readers)
		sum(readers, &x.readers, pool, 1)
		for r, reader := range readers {
			if reader != 0 {
				floats.AddScaled(t.expected[r*k:][:k], reader, members)
			}
		}
	}
	for node, r := range t.Blocks {
		expected := t.expected[int(r)*k:][:k]
		sum(expected, &x.listed, node, activity[node])
		expected[r] -= x.self[node] * activity[node] * activity[node]
	}
	for cell, expected := range t.expected {
		t.expected[cell] = max(expected, 0) // against rounding
	}
}
