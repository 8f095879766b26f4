package inference

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/dense/langevin"
	"piham/inference/internal/dense/laplace"
	"piham/inference/internal/dense/nuts"
	"piham/inference/internal/dense/pairing"
	"piham/internal/base/kernel"
	"piham/model"
)

// A walk joins a sampler, which knows no model, to a model's posterior. The
// sampler keeps its position in the numbering of the communities that it started
// with; the walk's pairing turns that into the model's.
type walk struct {
	ctx       context.Context
	model     *model.Model
	evaluator *model.Evaluator
	pairing   pairing.Pairing
	theta     []float64
	slope     []float64

	// Set by useLangevin or useNUTS.
	place      func() // writes the sampler's position to theta
	step       func(*rand.Rand) transition
	reevaluate func() // tells the sampler that the pairing has changed
}

// A transition describes one move of either sampler.
type transition struct {
	LogDensity float64
	Steps      int
	Diverged   bool
}

// newWalk changes the pairing in place as it goes. Close the walk after use.
func newWalk(ctx context.Context, m *model.Model, sides pairing.Pairing, threads int) *walk {
	size := m.Layout().Size
	return &walk{
		ctx: ctx, model: m, evaluator: m.Evaluator(threads), pairing: sides,
		theta: kernel.Floats(size), slope: kernel.Floats(size),
	}
}

func (w *walk) close() { w.evaluator.Close() }

// logPosterior evaluates theta, which it overwrites, and writes the gradient in the sampler's numbering.
func (w *walk) logPosterior(gradient []float64) float64 {
	if w.ctx.Err() != nil {
		return math.NaN()
	}
	w.pairing.Apply(w.model, w.theta)
	value := w.evaluator.LogPosterior(w.theta, gradient)
	w.pairing.Undo(w.model, gradient)
	return value
}

// useLangevin samples each node's scores less their mean. That mean changes no
// membership, and the prior makes it independent of the rest. Left in, it would be
// the slowest direction of all, since every score must move for it to move.
func (w *walk) useLangevin(state *langevin.State, warmup int) {
	layout := w.model.Layout()
	sampler := langevin.New(func(x, gradient []float64) float64 {
		centreScores(w.theta, x, layout)
		return w.logPosterior(gradient)
	}, state, warmup)
	w.place = func() { centreScores(w.theta, state.Position, layout) }
	w.step = func(rng *rand.Rand) transition { return transition(sampler.Move(rng)) }
	w.reevaluate = sampler.Reevaluate
}

// centreScores copies parameters, and takes their mean off each row of scores.
func centreScores(dst, theta []float64, layout *model.Layout) {
	copy(dst, theta)
	for at := 0; at < layout.Globals; at += layout.SideSize {
		scores := dst[at : at+layout.K]
		mean := floats.Sum(scores) / float64(len(scores))
		for c := range scores {
			scores[c] -= mean
		}
	}
}

// useNUTS samples in the whitening's coordinates.
func (w *walk) useNUTS(state *nuts.State, whitening *laplace.Whitening, warmup int) {
	sampler := nuts.New(func(z, gradient []float64) float64 {
		whitening.Place(w.theta, z)
		value := w.logPosterior(w.slope)
		whitening.WhitenGradient(gradient, w.slope)
		return value
	}, state, warmup)
	w.place = func() { whitening.Place(w.theta, state.Position) }
	w.step = func(rng *rand.Rand) transition {
		move := sampler.Move(rng)
		return transition{LogDensity: move.LogDensity, Steps: move.Steps, Diverged: move.Diverged}
	}
	w.reevaluate = func() {} // each of its moves begins by doing so
}

// move takes the sampler to its next draw.
func (w *walk) move(rng *rand.Rand) (transition, error) {
	move := w.step(rng)
	if err := w.ctx.Err(); err != nil {
		return move, err
	}
	if !isFinite(move.LogDensity) {
		return move, errors.New("the log-posterior is not finite at the optimum; fit again")
	}
	return move, nil
}

// point returns the model's parameters where the sampler stands. They last until the walk is next used.
func (w *walk) point() []float64 {
	w.place()
	w.pairing.Apply(w.model, w.theta)
	return w.theta
}

// jump tries another pairing, given the log-posterior under the present one.
func (w *walk) jump(rng *rand.Rand, current float64) {
	before := slices.Clone(w.pairing)
	w.pairing.Jump(rng, current, func() float64 { return w.evaluator.LogPosterior(w.point(), w.slope) })
	if !slices.Equal(before, w.pairing) {
		w.reevaluate()
	}
}
