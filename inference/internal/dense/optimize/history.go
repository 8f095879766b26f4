package optimize

import (
	"math"
	"slices"

	"piham/inference/internal/dense/pieces"
	"piham/internal/base/kernel"
)

// The usual two-loop recursion of L-BFGS makes two passes over memory for each
// step that it remembers. Here the loops run on the steps' inner products, and
// a step takes three passes in all.

// A pastStep is one step that L-BFGS remembers.
type pastStep struct {
	// s is the step, and y the fall of the gradient. They only guide the
	// direction, so single precision serves.
	s, y     []float32
	Products []float64 // of s with its own y, and with that of each later step
	Slope    float64   // of s with the present gradient
}

func (p *pastStep) allocate(size int) {
	p.s, p.y = kernel.Make[float32](size), kernel.Make[float32](size)
}

func (o *lbfgs) forget() {
	o.unused = append(o.unused, o.History...)
	o.History = o.History[:0]
	o.Stretch = 0.5
}

// propose sets nextTheta a whole quasi-Newton step away, and returns the slope along that step.
func (o *lbfgs) propose() float64 {
	history, n := o.History, len(o.History)
	weights := make([]float64, n)
	for i, step := range slices.Backward(history) {
		weights[i] = (step.Slope - kernel.Dot(step.Products[1:], weights[i+1:])) / step.Products[0]
	}
	sums := o.runner.Pass(n, func(p pieces.Piece) {
		direction, residual := p.Of(o.nextTheta), p.Scratch[0]
		copy(residual, p.Of(o.gradient))
		for i, step := range history {
			kernel.Axpy32(residual, -weights[i], p.Of32(step.y))
		}
		o.solve(direction, residual, p.First)
		for i, step := range history {
			p.Sums[i] = kernel.Dot32(p.Of32(step.y), direction)
		}
	})
	for i, step := range history {
		along := o.Stretch * sums[i]
		for j, earlier := range history[:i] {
			along += weights[j] * earlier.Products[i-j]
		}
		weights[i] -= along / step.Products[0]
	}
	return o.runner.Pass(1, func(p pieces.Piece) {
		next := p.Of(o.nextTheta)
		kernel.Scale(next, o.Stretch, next)
		for i, step := range history {
			kernel.Axpy32(next, weights[i], p.Of32(step.s))
		}
		p.Sums[0] = o.clampStep(next, p)
		kernel.Axpy(next, 1, p.Of(o.Theta))
	})[0]
}

// clampStep limits each entry of a piece of a step, and returns the slope along
// what is left. A few nodes that overshoot would otherwise shorten the step of
// all. The global parameters may double, since they can be in the data's units.
func (o *lbfgs) clampStep(step []float64, p pieces.Piece) float64 {
	const longest = 2
	theta, gradient := p.Of(o.Theta), p.Of(o.gradient)
	nodes := min(len(step), max(o.Model.Layout().Globals-p.First, 0))
	for i := nodes; i < len(step); i++ {
		limit := longest + math.Abs(theta[i])
		step[i] = min(max(step[i], -limit), limit)
	}
	return kernel.ClampDot(step[:nodes], longest, gradient) + kernel.Dot(step[nodes:], gradient[nodes:])
}

// remember moves to the point that search found, and keeps the step if the
// log-posterior was concave along it.
func (o *lbfgs) remember() {
	newest := o.vectorsForStep()
	o.History = append(o.History, newest)
	history, n := o.History, len(o.History)
	sums := o.runner.Pass(2*n+1, func(p pieces.Piece) {
		s, y, gradient := p.Scratch[0], p.Scratch[1], p.Of(o.nextGradient)
		kernel.AxpyTo(s, -1, p.Of(o.Theta), p.Of(o.nextTheta))
		kernel.Round32(p.Of32(newest.s), s)
		kernel.AxpyTo(y, -1, gradient, p.Of(o.gradient))
		kernel.Round32(p.Of32(newest.y), y)
		for i, step := range history {
			p.Sums[i] = kernel.Dot32(p.Of32(step.s), y)
			p.Sums[n+i] = kernel.Dot32(p.Of32(step.s), gradient)
		}
		solved := p.Scratch[0]
		o.solve(solved, y, p.First)
		p.Sums[2*n] = kernel.Dot(solved, y)
	})
	o.Theta, o.nextTheta = o.nextTheta, o.Theta
	o.gradient, o.nextGradient = o.nextGradient, o.gradient
	for i := range history {
		history[i].Slope = sums[n+i]
	}
	curvature := sums[n-1]
	if !(curvature > 0) {
		o.History = history[:n-1]
		o.unused = append(o.unused, newest)
		o.Stretch *= 2
		return
	}
	for i := range history {
		history[i].Products = append(history[i].Products, sums[i])
	}
	o.Stretch = curvature / sums[2*n]
}

// vectorsForStep returns the vectors for a new step: those of the oldest, if the history is full.
func (o *lbfgs) vectorsForStep() (step pastStep) {
	switch last := len(o.unused) - 1; {
	case len(o.History) == Remembered(len(o.Theta)):
		step = o.History[0]
		o.History = slices.Delete(o.History, 0, 1)
	case last >= 0:
		step, o.unused = o.unused[last], o.unused[:last]
	default:
		step.allocate(len(o.Theta))
	}
	step.Products = step.Products[:0]
	return step
}
