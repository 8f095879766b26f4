package model

import "piham/internal/base/kernel"

// Where f(0) is no polynomial in the mean, as in the paper's binary layer, every
// pair must be visited. One source then meets a whole batch of targets, whose
// rows are stored community by community so that the kernels run along them.

// fillColumns transposes a chunk of y, and clears its gradient.
func (e *Evaluator) fillColumns(chunk int) {
	p := &e.layer
	first, end := e.span(chunk)
	y := e.of(p.y, chunk)
	for k := range e.layout.K {
		column := p.columns[k*e.layout.Nodes:][first:end]
		for j := range column {
			column[j] = y[j*e.stride+k]
		}
		clear(p.byColumns[k*e.layout.Nodes:][first:end])
	}
}

// sumEveryPair sums f(0) over the tile between two bands.
func (e *Evaluator) sumEveryPair(sources, targets int, s *scratch) (total partialSum) {
	p, nodes := &e.layer, e.layout.Nodes
	firstSource, endSource := p.band(sources, nodes)
	first, end := p.band(targets, nodes)
	for at := first; at < end; at += chunkSize {
		n := min(chunkSize, end-at)
		b := batch{slope: s.slope[:n], mean: s.mean[:n], zero: p.zero, scale: p.scale}
		for source := firstSource; source < endSource; source++ {
			if !p.heldOut.takesPart(Out, source) {
				continue
			}
			x, byX := e.row(p.view.rows[Out], source), e.row(p.view.gradient[Out], source)
			shown := p.targets[p.heldOut.label(Out, source)][at : at+n]
			kernel.Combine(b.mean, x, p.columns[at:], nodes)
			sum, byScale := p.column.sumZeros(b, shown)
			total.add(1, sum, byScale)
			weigh(b.slope, p.weight)
			kernel.Distribute(byX, p.byColumns[at:], x, p.columns[at:], b.slope, nodes)
		}
	}
	return total
}

// drainColumns adds a chunk of the gradient by the columns to that by y.
func (e *Evaluator) drainColumns(chunk int) {
	p := &e.layer
	first, end := e.span(chunk)
	byY := e.of(p.byY, chunk)
	for k := range e.layout.K {
		for j, slope := range p.byColumns[k*e.layout.Nodes:][first:end] {
			byY[j*e.stride+k] += slope
		}
	}
}
