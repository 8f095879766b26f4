package model

import "piham/internal/base/kernel"

// forward turns a chunk's parameters into memberships, clears their gradients, and sums them in its part.
func (e *Evaluator) forward(chunk, _ int) {
	first, end := e.span(chunk)
	k, step := e.layout.K, e.layout.NodeSize
	for side := range Side(e.layout.Sides) {
		raw := e.theta[e.layout.Membership(side, first):]
		u := e.of(e.plain.rows[side], chunk)
		kernel.SoftmaxOf(u, raw, k, step)
		if e.plain.gradient[side] != nil {
			clear(e.of(e.plain.gradient[side], chunk))
		}
		if !e.model.hasActivity() {
			continue
		}
		activity := e.activity[side][first:end]
		for i := range activity {
			activity[i] = raw[i*step+k]
		}
		kernel.Exp(activity, activity)
		kernel.ScaleRows(e.of(e.scaled.rows[side], chunk), u, activity, k)
		clear(e.of(e.scaled.gradient[side], chunk))
	}
	e.countSizes(chunk)
}

// backward carries a chunk's gradient back through the softmax, and leaves the
// nodes' log-prior, without its constant, in the chunk's part.
func (e *Evaluator) backward(chunk, worker int) {
	first, _ := e.span(chunk)
	precision := 1 / e.model.membershipVariance()
	squares := 0.0 // of the parameters, each times its precision
	for side := range Side(e.layout.Sides) {
		byU := e.of(e.scaled.gradient[side], chunk)
		if e.model.hasActivity() {
			squares = e.backwardActivity(squares, side, chunk, worker)
			byU = e.unscale(side, chunk, worker)
		}
		e.addSizeGradient(byU, side, chunk)
		at := e.layout.Membership(side, first)
		u := e.of(e.plain.rows[side], chunk)
		raw := kernel.SoftmaxGradient(e.gradient[at:], e.theta[at:], u, byU, e.layout.K, e.layout.NodeSize, precision)
		squares += precision * raw
	}
	e.part(chunk, 1)[0] = -squares/2 + e.joinSides(chunk)
}

// joinSides returns the term by which a chunk's U and V attract each other in
// the prior, κ Σ U·V, and adds its gradient.
func (e *Evaluator) joinSides(chunk int) float64 {
	if e.model.sideCorrelation == 0 {
		return 0
	}
	l := e.layout
	coupling := e.model.coupling()
	products := 0.0
	first, end := e.span(chunk)
	for node := first; node < end; node++ {
		u, v := l.Logits(e.theta, Out, node), l.Logits(e.theta, In, node)
		products += kernel.Dot(u, v)
		kernel.Axpy(l.Logits(e.gradient, Out, node), coupling, v)
		kernel.Axpy(l.Logits(e.gradient, In, node), coupling, u)
	}
	return coupling * products
}

// backwardActivity writes the gradient by a side's activities, and adds their
// weighted squares to the running sum. As x = exp(a) u, the derivative by a is x·∂/∂x.
func (e *Evaluator) backwardActivity(squares float64, side Side, chunk, worker int) float64 {
	first, end := e.span(chunk)
	slopes := e.scratch[worker].slope[:end-first]
	rowDots(slopes, e.of(e.scaled.rows[side], chunk), e.of(e.scaled.gradient[side], chunk), e.stride)
	sd := e.model.activitySD[side]
	precision := 1 / (sd * sd)
	at := e.layout.Membership(side, first) + e.layout.K
	for _, slope := range slopes {
		a := e.theta[at]
		e.gradient[at] = slope - precision*a
		squares += precision * a * a
		at += e.layout.NodeSize
	}
	return squares
}

// unscale returns the whole gradient by a chunk's memberships, from both views.
func (e *Evaluator) unscale(side Side, chunk, worker int) []float64 {
	first, end := e.span(chunk)
	byX := e.of(e.scaled.gradient[side], chunk)
	byU := e.scratch[worker].rows[:len(byX)]
	kernel.ScaleRows(byU, byX, e.activity[side][first:end], e.layout.K)
	if e.plain.gradient[side] != nil {
		kernel.Axpy(byU, 1, e.of(e.plain.gradient[side], chunk))
	}
	return byU
}
