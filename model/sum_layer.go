package model

import (
	"slices"

	"piham/internal/base/kernel"
)

// A layerPass is the state of the sum over one layer. With x and z the two
// sides' rows and y_j = G z_j, the mean of the pair (i, j) is x_i · y_j. So an
// entry costs K, and only the N products G z_j cost K².
type layerPass struct {
	*layerPlan
	column *column
	view   *view
	scale  float64

	g, gT  []float64 // G and its transpose
	y, byY []float64 // byY is the gradient by y
	// columns and byColumns are y and byY transposed, for the sum over every pair.
	columns, byColumns []float64

	// byMoments is laid out as the moments are. By side and label, it is the gradient
	// that the background gives to a row r: its first part, plus r times its second.
	byMoments []float64

	round int
	tiles []partialSum // by band
}

// A partialSum is part of a log-likelihood, with its derivative by the scale.
type partialSum struct {
	value, byScale float64
}

func (s *partialSum) add(weight, value, byScale float64) {
	s.value += weight * value
	s.byScale += weight * byScale
}

// allocate sizes the workspace for the largest layer, and returns the size of a chunk's part.
func (p *layerPass) allocate(e *Evaluator) int {
	layers := e.plan.layers
	if len(layers) == 0 {
		return 0
	}
	square := e.stride * e.stride
	p.g, p.gT = make([]float64, square), make([]float64, square)
	p.y, p.byY = e.newMatrix(), e.newMatrix()
	if slices.ContainsFunc(layers, func(l layerPlan) bool { return l.background == everyPair }) {
		p.columns, p.byColumns = e.newMatrix(), e.newMatrix()
	}
	size := square
	for i := range layers {
		size = max(size, layers[i].momentsSize(e.stride))
	}
	p.byMoments = make([]float64, size)
	p.tiles = make([]partialSum, maxBands)
	return size
}

// sumLayer returns a layer's log-likelihood, and adds to the gradients.
func (e *Evaluator) sumLayer(layer int) float64 {
	p := &e.layer
	moments := e.selectLayer(layer)
	total := p.sumBackground(moments, e.stride)
	for round := range p.bands {
		p.round = round
		e.team.Run(p.bands, e.jobs.tile)
		for _, tile := range p.tiles[:p.bands] {
			total.add(1, tile.value, tile.byScale)
		}
	}
	byG := e.sumChunks(e.jobs.endLayer, e.stride*e.stride)
	for from := range e.layout.K {
		for to := range e.layout.K {
			cell := from*e.stride + to
			e.gradient[e.layout.Affinity(layer, from, to)] += byG[cell] * p.column.link.slope(p.g[cell])
		}
	}
	e.addByScale(p.column, total.byScale)
	return total.value
}

// selectLayer points the pass at a layer, and computes y. It returns the moments of the rows.
func (e *Evaluator) selectLayer(layer int) []float64 {
	p := &e.layer
	p.layerPlan = &e.plan.layers[layer]
	p.column = &e.model.layers[layer]
	p.view = e.viewOf(p.column)
	p.scale = p.column.scaleAt(e.theta)
	e.model.affinities(p.g, e.stride, layer, e.theta)
	transpose(p.gT, p.g, e.stride)
	return e.sumChunks(e.jobs.beginLayer, p.momentsSize(e.stride))
}

// beginLayerChunk computes a chunk's y, and what the background needs of it.
func (e *Evaluator) beginLayerChunk(chunk, worker int) {
	p := &e.layer
	y := e.of(p.y, chunk)
	clear(y)
	clear(e.of(p.byY, chunk))
	kernel.MulRows(y, e.of(p.view.rows[In], chunk), p.gT, e.stride)
	switch p.background {
	case linear, quadratic:
		moments := e.part(chunk, p.momentsSize(e.stride))
		e.addMoments(moments, Out, p.view.rows[Out], chunk, worker)
		e.addMoments(moments, In, p.y, chunk, worker)
	case everyPair:
		e.fillColumns(chunk)
	}
}

// tile sums the pairs from one band to the band that this round gives it.
func (e *Evaluator) tile(sources, worker int) {
	p, s := &e.layer, &e.scratch[worker]
	targets := (sources + p.round) % p.bands
	var total partialSum
	for i := range p.lists {
		l := &p.lists[i]
		tile := sources*p.bands + targets
		first, end := l.tiles[tile], l.tiles[tile+1]
		if l.term == zeroTerm && p.background == linear && end-first > 2*p.bandSize {
			total.value += e.sumLinear(l, first, end, targets, s)
		} else {
			e.sumEntries(&total, l, first, end, s)
		}
	}
	if p.background == everyPair {
		zeros := e.sumEveryPair(sources, targets, s)
		total.add(p.weight, zeros.value, zeros.byScale)
	}
	p.tiles[sources] = total
}

// sumEntries adds a run of a list to the total, batch by batch: the means, then
// their terms and slopes, then the slopes spread to both ends' rows.
func (e *Evaluator) sumEntries(total *partialSum, l *list, first, end int, s *scratch) {
	p := &e.layer
	x, byX := p.view.rows[Out], p.view.gradient[Out]
	for at := first; at < end; at += chunkSize {
		n := min(chunkSize, end-at)
		from, to := l.From[at:at+n], l.To[at:at+n]
		b := batch{slope: s.slope[:n], mean: s.mean[:n], zero: p.zero, scale: p.scale}
		if l.term != zeroTerm {
			b.y = l.y[at : at+n]
		}
		kernel.PairDots(b.mean, x, p.y, from, to, e.stride)
		sum, byScale := p.column.sum(l.term, b)
		total.add(l.weight, sum, byScale)
		weigh(b.slope, l.weight)
		kernel.PairSpread(byX, p.byY, x, p.y, b.slope, from, to, e.stride)
	}
}

// sumLinear sums entries whose term is minus their mean, without finding the
// means: a sum that is linear in y is y times its own gradient.
func (e *Evaluator) sumLinear(l *list, first, end, targets int, s *scratch) float64 {
	p := &e.layer
	x, byX := p.view.rows[Out], p.view.gradient[Out]
	low, high := p.band(targets, e.layout.Nodes)
	y, byY := p.y[low*e.stride:high*e.stride], p.byY[low*e.stride:]
	before := kernel.Dot(y, byY)
	kernel.Scale(s.slope, l.weight, minusOnes[:])
	for at := first; at < end; at += chunkSize {
		n := min(chunkSize, end-at)
		kernel.PairSpread(byX, p.byY, x, p.y, s.slope, l.From[at:at+n], l.To[at:at+n], e.stride)
	}
	return kernel.Dot(y, byY) - before
}

// endLayerChunk adds the background's gradient, and carries that by y back to
// z and, in the chunk's part, to G.
func (e *Evaluator) endLayerChunk(chunk, worker int) {
	p := &e.layer
	switch p.background {
	case linear, quadratic:
		e.addBackgroundGradient(p.view.gradient[Out], Out, p.view.rows[Out], chunk, worker)
		e.addBackgroundGradient(p.byY, In, p.y, chunk, worker)
	case everyPair:
		e.drainColumns(chunk)
	}
	byY := e.of(p.byY, chunk)
	kernel.MulRows(e.of(p.view.gradient[In], chunk), byY, p.g, e.stride)
	kernel.Gram(e.part(chunk, e.stride*e.stride), byY, e.of(p.view.rows[In], chunk), e.stride)
}
