package blocks

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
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

func (n *Network) setMarks(r *reports) {
	for _, mirror := range []float64{1, -1} {
		axes := n.principalAxes(r, mirror)
		if len(axes) == 0 {
			continue
		}
		marks := make([]mark, len(axes))
		for i := range marks {
			marks[i] = mark{sparse{n.ties.starts, n.ties.to, make([]float32, len(n.ties.to))}, mirror}
		}
		n.eachMix(r, mirror, func(tie int, mix []float64) {
			for i, axis := range axes {
				marks[i].weight[tie] = float32(floats.Dot(axis, mix))
			}
		})
		for _, m := range marks {
			m.standardise(n.ties.weight)
			n.marks = append(n.marks, m)
		}
	}
}

// eachMix visits every tie with the share that each kind has in its reports, less the usual
// share. For a mirror of -1 it is the share that runs out, less the share that runs in.
func (n *Network) eachMix(r *reports, mirror float64, visit func(tie int, mix []float64)) {
	kinds := len(r.weights)
	usual := make([]float64, kinds)
	if mirror == 1 {
		n.eachShare(r, mirror, func(_ int, shares []float64) { floats.AddScaled(usual, 1/float64(len(n.ties.to)), shares) })
	}
	n.eachShare(r, mirror, func(tie int, shares []float64) {
		for kind := range shares {
			shares[kind] -= usual[kind]
		}
		visit(tie, shares)
	})
}

func (n *Network) eachShare(r *reports, mirror float64, visit func(tie int, shares []float64)) {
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
			visit(n.ties.starts[node]+place, row[:kinds])
		}
	}
}

// principalAxes returns the directions in which the ties' mixes vary most.
func (n *Network) principalAxes(r *reports, mirror float64) (axes [][]float64) {
	const rounding = 1e-9
	kinds := len(r.weights)
	if mirror == 1 && kinds < 2 || mirror == -1 && !r.directed {
		return nil
	}
	products := make([]float64, kinds*kinds)
	n.eachMix(r, mirror, func(_ int, mix []float64) {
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
	for axis := kinds - 1; axis >= max(kinds-mostAxes, 0) && variances[axis] > rounding*float64(len(n.ties.to)); axis-- {
		axes = append(axes, mat.Col(nil, axis, &vectors))
	}
	return axes
}

// standardise takes out what the two ends of a tie explain each on its own, as the activities do
// for the ties: that a node mostly retweets, or is mostly named, is no sign of a community.
//
// The unit is Σx² / Σ|x|. Unlike the standard deviation it does not shrink with a
// mark's rarity, so the few ties of a thin layer do not become outliers.
func (m *mark) standardise(counts []float32) {
	var sizes, squares float64
	for _, x := range m.weight {
		sizes += math.Abs(float64(x))
		squares += float64(x * x)
	}
	sums, effects, mirror := m.rowSums(), make([]float32, m.rows()), float32(m.mirror)
	for range rounds { // of backfitting
		for node := range effects {
			partners, _ := m.row(node)
			theirs := float32(0)
			for _, partner := range partners {
				theirs += effects[partner]
			}
			effects[node] = (float32(sums[node]) - mirror*theirs) / float32(len(partners))
		}
	}
	for node, own := range effects {
		for e := m.starts[node]; e < m.starts[node+1]; e++ {
			residual := m.weight[e] - (own + mirror*effects[m.to[e]])
			m.weight[e] = residual * float32(math.Sqrt(float64(counts[e]))*sizes/squares)
		}
	}
}
