package model

import (
	"slices"

	"piham/internal/base/kernel"
)

// A layerPass is the state of the sum over one layer. With x and z the two
// sides' rows and y_j = G z_j, the mean of the pair (i, j) is x_i · y_j.
type layerPass struct {
	*layerPlan
	column *column
	view   *view
	scale  float64

	g, gT  []float64 // G and its transpose
	y, byY []float64
	// columns and byColumns are y and byY transposed, for the sum over every pair.
	columns, byColumns []float64

	// pull is, by side and fold label, the gradient that the background gives
	// to a row r: the first row of its moment, plus r times the rest.
	pull []float64

	round int
	tiles [][2]float64 // by band: the sum and its derivative by the scale
}

// allocate makes room for the largest layer, and returns the size of a chunk's part.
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
	p.pull, p.tiles = make([]float64, size), make([][2]float64, maxBands)
	return size
}

// selectLayer points the pass at a layer, and computes y. It returns the moments of the rows.
func (e *Evaluator) selectLayer(layer int) []float64 {
	p := &e.layer
	p.layerPlan, p.column = &e.plan.layers[layer], &e.model.layers[layer]
	p.view, p.scale = e.viewOf(p.column), p.column.scaleAt(e.theta)
	e.model.affinities(p.g, e.stride, layer, e.theta)
	transpose(p.gT, p.g, e.stride)
	return e.sumChunks(e.jobs.beginLayer, p.momentsSize(e.stride))
}

func transpose(dst, square []float64, size int) {
	for a := range size {
		for b := range size {
			dst[a*size+b] = square[b*size+a]
		}
	}
}

// sumLayer returns a layer's log-likelihood, and adds to the gradients.
func (e *Evaluator) sumLayer(layer int) float64 {
	p := &e.layer
	moments := e.selectLayer(layer)
	total, byScale := p.sumBackground(moments, e.stride)
	for p.round = 0; p.round < p.bands; p.round++ {
		e.team.Run(p.bands, e.jobs.tile)
		for _, tile := range p.tiles[:p.bands] {
			total, byScale = total+tile[0], byScale+tile[1]
		}
	}
	byG := e.sumChunks(e.jobs.endLayer, e.stride*e.stride)
	for from := range e.layout.K {
		for to := range e.layout.K {
			at := e.layout.Affinity(layer, from, to)
			e.gradient[at] += byG[from*e.stride+to] * p.column.link.slope(p.g[from*e.stride+to])
		}
	}
	e.addByScale(p.column, byScale)
	return total
}

func (e *Evaluator) beginLayerChunk(chunk, worker int) {
	p := &e.layer
	y := e.of(p.y, chunk)
	clear(y)
	clear(e.of(p.byY, chunk))
	kernel.MulRows(y, e.of(p.view.rows[In], chunk), p.gT, e.stride)
	first, end := e.span(chunk)
	switch p.background {
	case linear, quadratic:
		part := e.part(chunk, p.momentsSize(e.stride))
		e.addMoments(part, Out, e.of(p.view.rows[Out], chunk), p.labels(Out, first, end), worker)
		e.addMoments(part, In, y, p.labels(In, first, end), worker)
	case everyPair:
		for k := range e.layout.K {
			column := p.columns[k*e.layout.Nodes:][first:end]
			for j := range column {
				column[j] = y[j*e.stride+k]
			}
			clear(p.byColumns[k*e.layout.Nodes:][first:end])
		}
	}
}

// tile sums the pairs from one band to the band that this round gives it.
func (e *Evaluator) tile(band, worker int) {
	p, s := &e.layer, &e.scratch[worker]
	other := (band + p.round) % p.bands
	x, byX := p.view.rows[Out], p.view.gradient[Out]
	var total, byScale float64
	for i := range p.lists {
		l := &p.lists[i]
		at, end := l.tiles[band*p.bands+other], l.tiles[band*p.bands+other+1]
		if l.term == zeroTerm && p.background == linear && end-at > 2*p.bandSize {
			total += e.sumLinear(l, at, end, other, s)
			continue
		}
		for ; at < end; at += chunkSize {
			n := min(chunkSize, end-at)
			from, to := l.From[at:at+n], l.To[at:at+n]
			b := batch{slope: s.slope[:n], mean: s.mean[:n], zero: p.zero, scale: p.scale}
			if l.term != zeroTerm {
				b.y = l.y[at : at+n]
			}
			kernel.PairDots(b.mean, x, p.y, from, to, e.stride)
			sum, slope := p.column.sum(l.term, b)
			total, byScale = total+l.weight*sum, byScale+l.weight*slope
			weigh(b.slope, l.weight)
			kernel.PairSpread(byX, p.byY, x, p.y, b.slope, from, to, e.stride)
		}
	}
	if p.background == everyPair {
		sum, slope := e.sumEveryPair(band, other, s)
		total, byScale = total+p.weight*sum, byScale+p.weight*slope
	}
	p.tiles[band] = [2]float64{total, byScale}
}

// sumLinear sums entries whose term is minus their mean, without finding the
// means: a sum that is linear in y is y times its own gradient.
func (e *Evaluator) sumLinear(l *list, at, end, targetBand int, s *scratch) float64 {
	p, first := &e.layer, targetBand*e.layer.bandSize
	y, byY := p.y[first*e.stride:min(first+p.bandSize, e.layout.Nodes)*e.stride], p.byY[first*e.stride:]
	before := kernel.Dot(y, byY)
	kernel.Scale(s.slope, l.weight, minusOnes[:])
	for ; at < end; at += chunkSize {
		n := min(chunkSize, end-at)
		kernel.PairSpread(p.view.gradient[Out], p.byY, p.view.rows[Out], p.y, s.slope, l.From[at:at+n], l.To[at:at+n], e.stride)
	}
	return kernel.Dot(y, byY) - before
}

func weigh(x []float64, weight float64) {
	if weight != 1 {
		kernel.Scale(x, weight, x)
	}
}

// sumEveryPair sums f(0) over a tile.
func (e *Evaluator) sumEveryPair(band, other int, s *scratch) (total, byScale float64) {
	p, nodes := &e.layer, e.layout.Nodes
	for at, end := other*p.bandSize, min((other+1)*p.bandSize, nodes); at < end; at += chunkSize {
		n := min(chunkSize, end-at)
		b := batch{slope: s.slope[:n], mean: s.mean[:n], zero: p.zero, scale: p.scale}
		for i := band * p.bandSize; i < min((band+1)*p.bandSize, nodes); i++ {
			x := e.row(p.view.rows[Out], i)
			kernel.Combine(b.mean, x, p.columns[at:], nodes)
			sum, slope := p.column.sumZeros(b, p.masks[p.label(Out, i)][at:at+n])
			total, byScale = total+sum, byScale+slope
			weigh(b.slope, p.weight)
			kernel.Distribute(e.row(p.view.gradient[Out], i), p.byColumns[at:], x, p.columns[at:], b.slope, nodes)
		}
	}
	return total, byScale
}

// endLayerChunk adds the background's gradient, and carries that by y back to z and G.
func (e *Evaluator) endLayerChunk(chunk, worker int) {
	p := &e.layer
	first, end := e.span(chunk)
	byY := e.of(p.byY, chunk)
	switch p.background {
	case linear, quadratic:
		e.addPull(e.of(p.view.gradient[Out], chunk), Out, e.of(p.view.rows[Out], chunk), p.labels(Out, first, end), worker)
		e.addPull(byY, In, e.of(p.y, chunk), p.labels(In, first, end), worker)
	case everyPair:
		for k := range e.layout.K {
			for j, slope := range p.byColumns[k*e.layout.Nodes:][first:end] {
				byY[j*e.stride+k] += slope
			}
		}
	}
	kernel.MulRows(e.of(p.view.gradient[In], chunk), byY, p.g, e.stride)
	kernel.Gram(e.part(chunk, e.stride*e.stride), byY, e.of(p.view.rows[In], chunk), e.stride)
}
