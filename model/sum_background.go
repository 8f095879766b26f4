package model

import "piham/internal/base/kernel"

// Where f(0) is a polynomial in the mean, its sum over all pairs follows from
// moments of the rows, and no zero is ever visited:
//
//	Σ x_i·y_j = (Σ x_i)·(Σ y_j)        Σ (x_i·y_j)² = ⟨Σ x_i x_i', Σ y_j y_j'⟩
//
// The first is the device of Ball, Karrer and Newman (Phys. Rev. E 84, 2011).
// A mask hides whole blocks, so the moments are kept by side and label: first
// all the sums of rows, then all the sums of their outer products.

func (p *layerPlan) momentsSize(stride int) int {
	switch p.background {
	case linear:
		return 2 * p.heldOut.groups() * stride
	case quadratic:
		return 2 * p.heldOut.groups() * (stride + stride*stride)
	}
	return 0
}

// firsts returns a side's first moments, a row per label.
func (p *layerPlan) firsts(moments []float64, side Side, stride int) []float64 {
	size := p.heldOut.groups() * stride
	return moments[int(side)*size:][:size]
}

// first returns the first moment of a side's rows with one label.
func (p *layerPlan) first(moments []float64, side Side, label, stride int) []float64 {
	return p.firsts(moments, side, stride)[label*stride:][:stride]
}

// second returns the second moment of a side's rows with one label.
func (p *layerPlan) second(moments []float64, side Side, label, stride int) []float64 {
	groups, square := p.heldOut.groups(), stride*stride
	return moments[2*groups*stride+(int(side)*groups+label)*square:][:square]
}

// addMoments adds a chunk of a side's matrix to the moments.
func (e *Evaluator) addMoments(moments []float64, side Side, matrix []float64, chunk, worker int) {
	p := &e.layer
	first, end := e.span(chunk)
	rows, labels := e.of(matrix, chunk), p.heldOut.labelsOf(side, first, end)
	n := end - first
	kernel.PairGather(p.firsts(moments, side, e.stride), rows, ones[:n], labels, counting[:n], e.stride)
	if p.background != quadratic {
		return
	}
	for label := range p.heldOut.groups() {
		own := e.only(label, rows, labels, worker)
		kernel.Gram(p.second(moments, side, label, e.stride), own, rows, e.stride)
	}
}

// only returns the rows, with those of other labels set to 0.
func (e *Evaluator) only(label int, rows []float64, labels []int32, worker int) []float64 {
	if e.layer.heldOut == nil {
		return rows
	}
	kept := e.scratch[worker].rows[:len(rows)]
	clear(kept)
	for i, l := range labels {
		if int(l) == label {
			copy(e.row(kept, i), e.row(rows, i))
		}
	}
	return kept
}

// sumBackground returns the sum of f(0) over the shown pairs, and sets its gradient by the moments.
func (p *layerPass) sumBackground(moments []float64, stride int) (total partialSum) {
	if len(moments) == 0 {
		return total
	}
	// f(0) = constant + slope × mean + second × mean² / 2
	slope, second := -p.weight, 0.0
	if p.background == quadratic {
		second = -p.weight / (p.scale * p.scale)
		slope = -second * p.zero
	}
	clear(p.byMoments[:len(moments)])
	var means, squares float64
	for source := range p.heldOut.groups() {
		for target := range p.heldOut.groups() {
			if p.heldOut.hidesBlock(source, target) {
				continue
			}
			x, y := p.first(moments, Out, source, stride), p.first(moments, In, target, stride)
			means += kernel.Dot(x, y)
			kernel.Axpy(p.first(p.byMoments, Out, source, stride), slope, y)
			kernel.Axpy(p.first(p.byMoments, In, target, stride), slope, x)
			if p.background == quadratic {
				xx, yy := p.second(moments, Out, source, stride), p.second(moments, In, target, stride)
				squares += kernel.Dot(xx, yy)
				kernel.Axpy(p.second(p.byMoments, Out, source, stride), second, yy)
				kernel.Axpy(p.second(p.byMoments, In, target, stride), second, xx)
			}
		}
	}
	if p.background == linear {
		return partialSum{value: -p.weight * means}
	}
	residuals := squares - 2*p.zero*means + p.zero*p.zero*p.shown
	sum, bySigma := gaussianSum(residuals, p.shown, p.scale)
	total.add(p.weight, sum, bySigma)
	return total
}

// addBackgroundGradient adds the background's gradient by a chunk of a side's matrix.
func (e *Evaluator) addBackgroundGradient(gradient []float64, side Side, matrix []float64, chunk, worker int) {
	p := &e.layer
	first, end := e.span(chunk)
	dst, labels := e.of(gradient, chunk), p.heldOut.labelsOf(side, first, end)
	n := end - first
	kernel.PairGather(dst, p.firsts(p.byMoments, side, e.stride), ones[:n], counting[:n], labels, e.stride)
	if p.background != quadratic {
		return
	}
	for label := range p.heldOut.groups() {
		own := e.only(label, e.of(matrix, chunk), labels, worker)
		kernel.MulRows(dst, own, p.second(p.byMoments, side, label, e.stride), e.stride)
	}
}
