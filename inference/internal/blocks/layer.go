package blocks

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/model"
)

// A layer holds symmetric counts y that the search treats as Poisson, with the
// mean activity[i] × activity[j] × ω[block of i][block of j].
type layer struct {
	ties     sparse    // each pair stands in both its rows
	activity []float64 // such that ω = 1 gives every node its degree

	// complete is 1 if pairs count as observed unless listed in gaps, and 0 if
	// the reverse. A pair is observed complete + its entry in gaps times.
	complete float64
	gaps     sparse
}

// countsOf turns a layer of any distribution into layers of counts.
func (n *Network) countsOf(source *model.Layer) []layer {
	var layers []layer
	for _, part := range partsOf(source, n.nodes) {
		l := layer{ties: symmetrised(n.nodes, source.Listed, part.values, source.Directed)}
		weight := source.Weight.Or(1)
		if len(l.ties.entries) == 0 || weight == 0 {
			continue
		}
		l.setGaps(source, n.nodes)
		l.fitActivity(n)
		l.scale(weight / l.dispersion(n, part.signed))
		layers = append(layers, l)
	}
	return layers
}

// A part gives each listed pair of a layer a count of 0 or more.
type part struct {
	values []float64
	signed bool // one of the two halves of real values
}

// partsOf damps counts and positive weights by log(1 + y/median), so that a few
// heavy ties do not decide. Other real values become two parts: how far they
// lie above their centre, and how far below.
func partsOf(source *model.Layer, nodes int) []part {
	values := slices.Clone(source.Values)
	if len(values) == 0 {
		return nil
	}
	if source.Distribution == model.Bernoulli {
		return []part{{values: values}}
	}
	dense := 2*float64(len(values)) > source.ObservedPairs(nodes)
	if source.Distribution.Metric() != model.RMSE || !dense && floats.Min(values) >= 0 {
		unit := positiveMedian(values)
		for e, value := range values {
			values[e] = math.Log1p(value / unit)
		}
		return []part{{values: values}}
	}
	if !source.Distribution.Admits(0) {
		for e, value := range values {
			values[e] = math.Log(value)
		}
	}
	if dense {
		floats.AddConst(-stat.Mean(values, nil), values)
	}
	unit := floats.Norm(values, math.Inf(1)) + math.SmallestNonzeroFloat64
	above, below := values, make([]float64, len(values))
	for e, value := range values {
		above[e], below[e] = max(value, 0)/unit, max(-value, 0)/unit
	}
	return []part{{above, true}, {below, true}}
}

func positiveMedian(values []float64) float64 {
	positive := slices.DeleteFunc(slices.Clone(values), func(value float64) bool { return value <= 0 })
	if len(positive) == 0 {
		return 1
	}
	slices.Sort(positive)
	return positive[len(positive)/2]
}

// symmetrised lists each pair of different nodes with a positive value in both
// its rows. A pair that is tied both ways takes the sum of its values.
func symmetrised(nodes int, pairs model.Pairs, values []float64, directed bool) sparse {
	const negligible = 1e-12
	m := newSparse(nodes, func(add func(row, to int32, weight float64)) {
		for e, from := range pairs.From {
			if to := pairs.To[e]; from != to && values[e] > negligible {
				add(from, to, values[e])
				add(to, from, values[e])
			}
		}
	})
	if !directed {
		return m
	}
	merged := sparse{starts: make([]int, nodes+1), entries: m.entries[:0]}
	partners := newCounter(nodes)
	for node := range nodes {
		for _, e := range m.row(node) {
			partners.add(e.to, float64(e.weight))
		}
		for _, to := range partners.used {
			merged.entries = append(merged.entries, entry{to, float32(partners.sums[to])})
		}
		merged.starts[node+1] = len(merged.entries)
		partners.clear()
	}
	return merged
}

// setGaps records which pairs were observed. One direction is half a pair.
func (l *layer) setGaps(source *model.Layer, nodes int) {
	pairs, change := source.Unobserved, -1.0
	l.complete = 1
	if source.UnlistedMissing {
		pairs, change = source.Listed, 1
		l.complete = 0
	}
	if source.Directed {
		change /= 2
	}
	l.gaps = symmetrised(nodes, pairs, slices.Repeat([]float64{1}, pairs.Len()), source.Directed)
	l.gaps.scale(change)
}

// reach returns, for each node, the sum of values over the partners with which it was observed.
func (l *layer) reach(n *Network, values []float64) []float64 {
	var totals [2]float64
	for node, value := range values {
		totals[n.modes.Of(node)] += value
	}
	reach := make([]float64, n.nodes)
	for node := range reach {
		reach[node] = l.complete * totals[n.partnerMode(n.modes.Of(node))]
		if n.modes == nil {
			reach[node] -= l.complete * values[node]
		}
		for _, gap := range l.gaps.row(node) {
			reach[node] += float64(gap.weight) * values[gap.to]
		}
	}
	return reach
}

// fitActivity solves degree = activity × reach(activity) by proportional
// fitting, each step damped by a square root since the matrix is symmetric.
func (l *layer) fitActivity(n *Network) {
	const rounds = 12
	degrees := l.ties.rowSums()
	l.activity = slices.Clone(degrees)
	floats.Scale(1/math.Sqrt(floats.Sum(degrees)), l.activity)
	for range rounds {
		for node, reach := range l.reach(n, l.activity) {
			if reach > 0 {
				l.activity[node] = math.Sqrt(l.activity[node] * degrees[node] / reach)
			}
		}
	}
}

// dispersion is the variance of the counts over their mean, about what the
// activities alone predict. Dividing by it gives counts that vary as Poisson
// ones do, whatever their unit: Wedderburn's quasi-likelihood (1974). It is
// below 1 for dense binary ties, and above 1 where ties come in bursts. The two
// halves of real values exclude each other, so they are taken about zero.
func (l *layer) dispersion(n *Network, signed bool) float64 {
	var total, squares, products float64
	for node, activity := range l.activity {
		for _, e := range l.ties.row(node) {
			y := float64(e.weight)
			total += y
			squares += y * y
			products += y * activity * l.activity[e.to]
		}
	}
	aboutZero := squares / total
	if signed {
		return aboutZero
	}
	squared := slices.Clone(l.activity)
	floats.Mul(squared, l.activity)
	aboutMean := (squares - 2*products + floats.Dot(squared, l.reach(n, squared))) / total
	const leastShare = 0.01 // keeps a complete graph from having no variance at all
	return min(max(aboutMean, leastShare*aboutZero), aboutZero)
}

// scale multiplies the counts and their means.
func (l *layer) scale(factor float64) {
	l.ties.scale(factor)
	floats.Scale(math.Sqrt(factor), l.activity)
}
