package model

import "piham/internal/base/kernel"

// Where f(0) is a polynomial in the mean, its sum over all pairs follows from
// moments of the rows:
//
//	Σ x_i·y_j = (Σ x_i)·(Σ y_j)        Σ (x_i·y_j)² = ⟨Σ x_i x_i', Σ y_j y_j'⟩
//
// A fold hides whole blocks, so the moments are kept by side and fold label:
// first all the sums of rows, then all the sums of their outer products.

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

// second returns the second moment of a side's rows with one label.
func (p *layerPlan) second(moments []float64, side Side, label, stride int) []float64 {
	groups := p.heldOut.groups()
	return moments[2*groups*stride+(int(side)*groups+label)*stride*stride:][:stride*stride]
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

func (e *Evaluator) addMoments(moments []float64, side Side, rows []float64, labels []int32, worker int) {
	p, n := &e.layer, len(labels)
	kernel.PairGather(p.firsts(moments, side, e.stride), rows, ones[:n], labels, counting[:n], e.stride)
	if p.background == quadratic {
		for label := range p.heldOut.groups() {
			kernel.Gram(p.second(moments, side, label, e.stride), e.only(label, rows, labels, worker), rows, e.stride)
		}
	}
}

// sumBackground returns the sum of f(0) with its derivative by the scale, and sets the pull.
func (p *layerPass) sumBackground(moments []float64, stride int) (total, byScale float64) {
	if len(moments) == 0 {
		return 0, 0
	}
	// f(0) = constant + first × mean + second × mean² / 2
	first, second := -p.weight, 0.0
	if p.background == quadratic {
		second = -p.weight / (p.scale * p.scale)
		first = -second * p.zero
	}
	clear(p.pull)
	var means, squares float64
	for row := range p.heldOut.groups() {
		for column := range p.heldOut.groups() {
			if p.heldOut.hidesBlock(row, column) {
				continue
			}
			x, y := p.firsts(moments, Out, stride)[row*stride:][:stride], p.firsts(moments, In, stride)[column*stride:][:stride]
			means += kernel.Dot(x, y)
			kernel.Axpy(p.firsts(p.pull, Out, stride)[row*stride:][:stride], first, y)
			kernel.Axpy(p.firsts(p.pull, In, stride)[column*stride:][:stride], first, x)
			if p.background == quadratic {
				xx, yy := p.second(moments, Out, row, stride), p.second(moments, In, column, stride)
				squares += kernel.Dot(xx, yy)
				kernel.Axpy(p.second(p.pull, Out, row, stride), second, yy)
				kernel.Axpy(p.second(p.pull, In, column, stride), second, xx)
			}
		}
	}
	if p.background == linear {
		return -p.weight * means, 0
	}
	total, byScale = gaussianSum(squares-2*p.zero*means+p.zero*p.zero*p.shown, p.shown, p.scale)
	return p.weight * total, p.weight * byScale
}

func (e *Evaluator) addPull(gradient []float64, side Side, rows []float64, labels []int32, worker int) {
	p, n := &e.layer, len(labels)
	kernel.PairGather(gradient, p.firsts(p.pull, side, e.stride), ones[:n], counting[:n], labels, e.stride)
	if p.background == quadratic {
		for label := range p.heldOut.groups() {
			kernel.MulRows(gradient, e.only(label, rows, labels, worker), p.second(p.pull, side, label, e.stride), e.stride)
		}
	}
}
