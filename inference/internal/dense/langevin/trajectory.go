package langevin

import (
	"math"

	"piham/internal/base/kernel"
)

// A trajectory is one try at a move.
type trajectory struct {
	density Density
	widths  []float64 // 1 / √mass, by parameter

	position, momentum, gradient []float64
	logDensity                   float64
	steps                        int // taken so far

	tuning  bool
	squares []float64 // the sum of the squared gradients along the way, if tuning
	work    []float64
}

func newTrajectory(density Density, size int) trajectory {
	return trajectory{
		density: density, widths: kernel.Floats(size),
		position: kernel.Floats(size), momentum: kernel.Floats(size), gradient: kernel.Floats(size),
		squares: kernel.Floats(size), work: kernel.Floats(size),
	}
}

func (t *trajectory) start(position, momentum, gradient []float64, logDensity float64, tuning bool) {
	copy(t.position, position)
	copy(t.momentum, momentum)
	copy(t.gradient, gradient)
	t.logDensity, t.steps, t.tuning = logDensity, 0, tuning
	if tuning {
		clear(t.squares)
	}
}

// run takes leapfrog steps. Half way through the first, it keeps that part of the
// momentum and mixes in the noise. It reports whether energy was conserved.
func (t *trajectory) run(steps int, step, kept float64, noise []float64) bool {
	firstDensity, firstKinetic := t.logDensity, t.kinetic()
	t.kick(step / 2)
	t.drift(step / 2)
	heat := t.refresh(kept, noise)
	t.drift(step / 2)
	for t.evaluate() {
		if t.steps == steps {
			t.kick(step / 2)
			descent := firstDensity - t.logDensity
			gained := t.kinetic() - firstKinetic + descent - heat
			return math.Abs(gained) <= tolerance(len(noise), math.Abs(descent)+math.Abs(heat))
		}
		t.kick(step)
		t.drift(step)
	}
	return false
}

// tolerance is the most energy that a sound move gains or loses. The parameters'
// errors are independent, and so grow with the root of their number; but while a
// chain warms up they all go one way, as a small part of the energy that is exchanged.
func tolerance(parameters int, exchanged float64) float64 {
	const perParameter, ofExchanged = 0.08, 0.05
	return perParameter*math.Sqrt(float64(parameters)) + ofExchanged*exchanged
}

func (t *trajectory) kinetic() float64 { return kernel.Dot(t.momentum, t.momentum) / 2 }

func (t *trajectory) kick(time float64) {
	kernel.Mul(t.work, t.widths, t.gradient)
	kernel.Axpy(t.momentum, time, t.work)
}

func (t *trajectory) drift(time float64) {
	kernel.Mul(t.work, t.widths, t.momentum)
	kernel.Axpy(t.position, time, t.work)
}

// refresh redraws part of the momentum, and returns the kinetic energy that this adds.
func (t *trajectory) refresh(kept float64, noise []float64) float64 {
	before := t.kinetic()
	kernel.Scale(t.momentum, kept, t.momentum)
	kernel.Axpy(t.momentum, math.Sqrt(1-kept*kept), noise)
	return t.kinetic() - before
}

// evaluate takes the gradient at the position, and reports whether the density is finite there.
func (t *trajectory) evaluate() bool {
	t.logDensity = t.density(t.position, t.gradient)
	t.steps++
	if t.tuning {
		kernel.Mul(t.work, t.gradient, t.gradient)
		kernel.Axpy(t.squares, 1, t.work)
	}
	return !math.IsNaN(t.logDensity) && !math.IsInf(t.logDensity, 0)
}
