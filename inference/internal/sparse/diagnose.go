package sparse

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/internal/marginal"
)

// A Subject is a kind of quantity that the diagnostics follow.
type Subject int

// The subjects.
const (
	Mixing Subject = iota // the part of the nodes that are in several communities
	Sizes
	Affinities
	Effects
)

// A Diagnosis is that of one quantity.
type Diagnosis struct {
	Subject Subject
	marginal.Convergence
}

// Diagnose judges the records by what is smooth: the part of the nodes that are mixed, the communities'
// sizes, H, and the cells of W that hold a good number of ties. It is empty if they are too short to judge.
//
// Chains with different anchors sample different distributions, and would never agree. So
// each group of chains with the same anchors is first centred on its own mean.
func (m *Model) Diagnose(records []*Record) (all []Diagnosis) {
	const fewestDraws = 8
	sizes := min(m.k, tracedEach)
	width, length := m.traceWidth(), math.MaxInt
	groups := make([]int, len(records))
	for i, r := range records {
		length = min(length, len(r.Traces)/width)
		groups[i] = slices.IndexFunc(m.anchors, func(own []int16) bool { return slices.Equal(own, m.anchors[r.Start]) })
	}
	if length < fewestDraws {
		return nil
	}
	for quantity := range width {
		chains := make([][]float64, len(records))
		for i, r := range records {
			for draw := range length { // a longer chain is thinned
				chains[i] = append(chains[i], float64(r.Traces[draw*(len(r.Traces)/width)/length*width+quantity]))
			}
		}
		mean := centreGroups(chains, groups)
		// A count that stays within a node or a hundredth is a rare event, and needs no judging.
		subject, negligible := Effects, 0.0
		switch {
		case quantity == 0:
			subject, negligible = Mixing, 0.01+1/float64(m.nodes)
		case quantity <= sizes:
			subject, negligible = Sizes, 1+0.01*mean
		case m.traced[quantity-1-sizes] < len(m.data.Layers)*m.k*m.k:
			subject = Affinities
		}
		if stat.StdDev(slices.Concat(chains...), nil) > negligible {
			all = append(all, Diagnosis{subject, marginal.Judge(chains)})
		}
	}
	return all
}

// mixedPart returns the part of the nodes that are clearly mixed in a draw, on average.
func (m *Model) mixedPart(records []*Record) (part float64) {
	for _, r := range records {
		for draw := range slices.Chunk(r.Traces, m.traceWidth()) {
			part += float64(draw[0]) / float64(r.Globals.Count*len(records))
		}
	}
	return part
}

// traceWidth counts the quantities in one draw of a trace: see [Chain.tallyGlobals].
func (m *Model) traceWidth() int { return 1 + min(m.k, tracedEach) + len(m.traced) }

// centreGroups takes off each chain the mean of its group, and returns the mean of all.
func centreGroups(chains [][]float64, groups []int) (overall float64) {
	means, counts := make([]float64, slices.Max(groups)+1), make([]float64, slices.Max(groups)+1)
	for i, chain := range chains {
		means[groups[i]] += stat.Mean(chain, nil)
		counts[groups[i]]++
	}
	for i, chain := range chains {
		floats.AddConst(-means[groups[i]]/counts[groups[i]], chain)
	}
	return floats.Sum(means) / float64(len(chains))
}
