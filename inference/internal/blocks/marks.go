package blocks

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"piham/model"
)

// A mark is a number on every tie that says in which layers it is reported, or which way it runs.
// The marks are the principal components of the channels' shares in the ties, so layers that
// repeat each other become one mark, and friends and foes the two ends of another.
//
// Given the ties, the search treats marks as Gaussian, with a mean for each two
// blocks (Aicher, Jacobs and Clauset 2015). A mark's variance is at most its tie's count.
type mark struct {
	sparse         // with the rows and columns of the ties
	mirror float64 // what a value is multiplied by as the other end sees it: -1 for a direction, else 1
}

// rounding is a variance that only rounding errors give.
const rounding = 1e-9

func (n *Network) setMarks(data *model.Dataset, r *reports) {
	var mirrors []float64
	if len(r.weights) > 1 {
		mirrors = append(mirrors, 1)
	}
	if r.directed {
		mirrors = append(mirrors, -1)
	}
	if mirrors == nil {
		return
	}
	strata, counts := n.strata(data, r), n.ties
	if slices.Contains(strata, partlyHidden) {
		counts.weight = slices.Clone(counts.weight)
		for tie, stratum := range strata {
			if stratum == partlyHidden {
				counts.weight[tie] = 0
			}
		}
	}
	for _, mirror := range mirrors {
		eachMix := n.mixes(r, strata, mirror)
		axes := principalAxes(len(r.weights), eachMix)
		marks := make([]mark, len(axes))
		for i := range marks {
			marks[i] = mark{sparse{n.ties.starts, n.ties.to, make([]float32, len(n.ties.to))}, mirror}
		}
		eachMix(func(tie int, mix []float64) {
			for i, axis := range axes {
				marks[i].weight[tie] = float32(floats.Dot(axis, mix))
			}
		})
		for _, m := range marks {
			if m.standardise(&counts) {
				n.marks = append(n.marks, m)
			}
		}
	}
}

// mixes returns a function that visits every fully observed tie with its mix: the share that each
// kind has in its reports, less the usual share in its stratum. For a mirror of -1 it is the share
// that runs out, less the share that runs in. A share of few reports is noisy, so it counts by the root of their number.
func (n *Network) mixes(r *reports, strata []int32, mirror float64) func(visit func(tie int, mix []float64)) {
	kinds := len(r.weights)
	usual, sizes := make([]float64, kinds*max(len(n.exposure.factors), 1)), make([]float64, max(len(n.exposure.factors), 1))
	if mirror > 0 {
		n.eachShare(r, mirror, func(tie int, shares []float64, total float64) {
			if stratum := int(strata[tie]); stratum != partlyHidden {
				sizes[stratum] += total
				for kind, share := range shares {
					usual[stratum*kinds+kind] += (share - usual[stratum*kinds+kind]) * total / sizes[stratum]
				}
			}
		})
	}
	return func(visit func(tie int, mix []float64)) {
		n.eachShare(r, mirror, func(tie int, shares []float64, total float64) {
			if stratum := int(strata[tie]); stratum != partlyHidden {
				for kind, share := range shares {
					shares[kind] = (share - usual[stratum*kinds+kind]) * math.Sqrt(total)
				}
				visit(tie, shares)
			}
		})
	}
}

// eachShare visits every tie with the kinds' shares in its reports, and the sum of those.
func (n *Network) eachShare(r *reports, mirror float64, visit func(tie int, shares []float64, total float64)) {
	kinds := len(r.weights)
	places := make([]int32, n.nodes) // of the partners in a node's row of ties
	var sums []float64               // by partner: by kind, and then in all
	for node := range n.nodes {
		partners, _ := n.ties.row(node)
		for place, partner := range partners {
			places[partner] = int32(place)
		}
		sums = append(sums[:0], make([]float64, len(partners)*(kinds+1))...)
		for e := r.starts[node]; e < r.starts[node+1]; e++ {
			row, c, count := sums[int(places[r.to[e]])*(kinds+1):], r.channels[e], float64(r.weight[e])
			row[kinds] += count
			if mirror < 0 {
				count *= float64(c.way)
			}
			row[c.kind] += count
		}
		for place := range partners {
			row := sums[place*(kinds+1):]
			for kind := range kinds {
				row[kind] /= row[kinds]
			}
			visit(n.ties.starts[node]+place, row[:kinds], row[kinds])
		}
	}
}

// principalAxes returns the directions in which the ties' mixes vary most.
func principalAxes(kinds int, eachMix func(visit func(tie int, mix []float64))) (axes [][]float64) {
	if kinds == 1 {
		return [][]float64{{1}}
	}
	products, ties := make([]float64, kinds*kinds), 0.0
	eachMix(func(_ int, mix []float64) {
		ties++
		for a, x := range mix {
			row := products[a*kinds:][:kinds]
			for b := a; b < kinds; b++ {
				row[b] += x * mix[b]
			}
		}
	})
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(kinds, products), true) {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	variances := eigen.Values(nil)
	for axis := kinds - 1; axis >= max(kinds-mostAxes, 0) && variances[axis] > rounding*ties; axis-- {
		axes = append(axes, mat.Col(nil, axis, &vectors))
	}
	return axes
}

// standardise first takes out what the two ends of a tie explain each on its own, as the activities
// do for the ties: that a node mostly retweets, or is mostly named, is no sign of a community.
// It reports whether anything is left.
//
// Where the tails are heavier than a Gaussian's, as the few ties of a thin
// layer make them, the variance is raised to that of a Gaussian with such tails.
func (m *mark) standardise(ties *sparse) bool {
	counts, mirror := ties.weight, float32(m.mirror)
	for e, count := range counts {
		m.weight[e] *= float32(math.Sqrt(float64(count)))
	}
	sums, degrees, effects := m.rowSums(), ties.rowSums(), make([]float32, m.rows())
	for range rounds { // of backfitting
		for node := range effects {
			partners, counts := ties.row(node)
			theirs := float32(0)
			for e, partner := range partners {
				theirs += counts[e] * effects[partner]
			}
			effects[node] = float32((sums[node] - float64(mirror*theirs)) / (degrees[node] + rounding))
		}
	}
	var entries, squares, fourths float64
	for node, own := range effects {
		for e := m.starts[node]; e < m.starts[node+1]; e++ {
			if counts[e] > 0 {
				m.weight[e] -= counts[e] * (own + mirror*effects[m.to[e]])
				square := float64(m.weight[e] * m.weight[e] / counts[e])
				entries, squares, fourths = entries+1, squares+square, fourths+square*square
			}
		}
	}
	free := entries - 2*float64(m.rows()) // twice the degrees of freedom
	if free <= 0 || squares <= rounding*entries {
		return false
	}
	const gaussianKurtosis = 3
	unit := float32(math.Sqrt(max(squares, fourths/squares*entries/gaussianKurtosis) / free))
	for e := range m.weight {
		m.weight[e] /= unit
	}
	return true
}
