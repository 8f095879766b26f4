package sparse

import (
	"math"

	"piham/model"
)

// temper makes a pair count once. Counts that vary more than a Poisson's, returned
// ties, and layers that repeat each other all tell less than independent values would.
// So each layer's likelihood is raised to 1 / (φ D), as in a quasi-likelihood (Wedderburn,
// Biometrika 61, 1974). φ is its dispersion, and D the variance of a pair's summed
// residuals over the sum of their variances. Both are taken under the block model of the
// first start, to which the chain has been settled. Predictions leave out D, since a pair's
// other reports are just what foretells a hidden one.
//
// No sum here needs the zeros: as y - μ has the mean 0, Σ μ (y' - μ') is 0 on average,
// and so the sum of products of residuals Σ (y - μ)(y' - μ') is about Σ y (y' - μ').
func (m *Model) temper(settled *Chain, purpose Purpose) {
	draw := settled.Draw()
	weights := make([]float64, len(m.layers)) // make each layer's residuals comparable
	var rates, measures []int
	for index := range m.layers {
		switch l := &m.layers[index]; {
		case l.kind == counts:
			weights[index] = 1 / m.dispersion(draw, index)
			l.power *= weights[index]
		case l.column.Active():
			weights[index] = 1
		default:
			weights[index] = 1 / draw.Layers[index].Scale
		}
		switch l := &m.layers[index]; {
		case !l.heard || m.data.Layers[l.index].Derived || purpose == Predicting:
		case l.column.Active():
			rates = append(rates, index)
		default:
			measures = append(measures, index)
		}
	}
	for _, class := range [][]int{rates, measures} {
		dependence := m.dependence(draw, class, weights)
		for _, index := range class {
			m.layers[index].power /= dependence
		}
	}
	m.setShares()
}

// eachSampled visits evenly spaced stubs of a layer's sources.
func (m *Model) eachSampled(index, step int, visit func(source, target int32, value float64)) {
	seen := 0
	for _, owner := range m.views[m.layers[index].views[model.Out]].members {
		first, end := m.stubsOf(owner)
		for stub := int(first) + (step-seen%step)%step; stub < int(end); stub += step {
			visit(owner, m.partners[stub], float64(m.values[stub]))
		}
		seen += int(end - first)
	}
}

// dispersion returns the variance of a layer's counts over their mean. Only ranks may vary less than a Poisson's.
func (m *Model) dispersion(draw *Draw, index int) float64 {
	const leastOfRanks = 1.0 / 12 // the variance of a uniform rank
	var squares, total float64
	m.eachSampled(index, 1+m.data.Layers[m.layers[index].index].Listed.Len()/(10*sampledTies), func(source, target int32, y float64) {
		squares += y * (y - draw.mean(index, m.nodeLayers[source].node, m.nodeLayers[target].node))
		total += y
	})
	switch {
	case total == 0:
		return 1
	case m.layers[index].ranks:
		return max(squares/total, leastOfRanks)
	}
	return max(squares/total, 1)
}

// dependence returns D for some layers together, from a sample of their listed pairs.
func (m *Model) dependence(draw *Draw, class []int, weights []float64) float64 {
	const mostLookups = 20 * sampledTies
	inClass, listed, views := make([]bool, len(m.layers)), 0, 0
	for _, index := range class {
		source := &m.data.Layers[m.layers[index].index]
		inClass[index], listed = true, listed+source.Listed.Len()
		if views++; source.Directed {
			views++
		}
	}
	if views < 2 {
		return 1
	}
	var together, apart float64
	for _, index := range class {
		share := 1.0
		if !m.layers[index].exposure.Oriented {
			share = 0.5 // its pairs are met from both ends
		}
		m.eachSampled(index, 1+listed/min(sampledTies, mostLookups/views), func(source, target int32, y float64) {
			own, all := m.residuals(draw, source, m.nodeLayers[target].node, inClass, weights)
			together += share * weights[index] * y * all
			apart += share * weights[index] * y * own
		})
	}
	if !(apart > 0) {
		return 1
	}
	return min(max(together/apart, 1), float64(views))
}

// residuals returns the weighted residual of a node-layer's pair with another
// node, and the sum of that pair's residuals in all the chosen layers, both ways.
func (m *Model) residuals(draw *Draw, source, other int32, chosen []bool, weights []float64) (own, all float64) {
	node := m.nodeLayers[source].node
	for owner, end := m.nodeLayersOf(node); owner < end; owner++ {
		v := &m.views[m.nodeLayers[owner].view]
		l, from, to := &m.layers[v.layer], node, other
		if v.side == model.In {
			from, to = to, from
		}
		if !chosen[v.layer] || !m.takesPart(other, v.opposite) {
			continue
		}
		if _, observed := m.data.Value(l.index, int(from), int(to)); !observed {
			continue
		}
		mean := draw.mean(v.layer, from, to)
		if l.kind == binary {
			mean = -math.Expm1(-mean)
		}
		residual := weights[v.layer] * (m.valueOf(owner, other) - mean)
		if all += residual; owner == source {
			own = residual
		}
	}
	return own, all
}
