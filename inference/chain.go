package inference

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"

	"piham/inference/internal/nuts"
	"piham/inference/internal/pairing"
	"piham/internal/marginal"
)

// What a chain keeps of its draws one by one, at most.
const (
	tracedQuantities = 1000
	tracedValues     = 1 << 21
	keptDraws        = 125
	keptValues       = 1 << 22
)

// Each use of random numbers has streams of its own, apart from the restarts'.
const (
	chainStreams = 0xc4a1 << 48
	skewStreams  = 0x53e3 << 48
	checkStreams = 0xc4ec << 48
)

// A Chain is what one chain keeps: summaries whose size does not grow with the
// number of draws, and a bounded part of the draws themselves. Store it with
// encoding/gob, and read it with [Sampler.Summarise].
//
// Its quantities are the memberships (unless K is 1) and the cells of W and H,
// after each draw's communities have been matched to the optimum's.
type Chain struct {
	Index       int
	Divergences int // after the warm-up
	Steps       int // gradients taken after the warm-up

	Sums   []float64      // of each quantity, in the data's units
	Tally  marginal.Tally // of each quantity's logit or raw parameter
	Traces []float32      // the same for evenly spaced quantities, draw after draw
	Points []float32      // evenly spaced draws of all the parameters, as they were drawn
}

// quantities counts what a chain summarises.
func (s *Sampler) quantities() int {
	if layout := s.problem.model.Layout(); layout.K > 1 {
		return layout.Sides*layout.Nodes*layout.K + len(s.globals)
	}
	return len(s.globals)
}

func (s *Sampler) traced() int {
	return min(s.quantities(), tracedQuantities, tracedValues/s.settings.Draws)
}

func (s *Sampler) kept() int {
	return min(s.settings.Draws, keptDraws, max(keptValues/len(s.result.Optimum), 2))
}

// owns reports whether a chain, finished or not, has the shape of this sampler's.
func (s *Sampler) owns(c *Chain) bool {
	return c != nil && len(c.Sums) == s.quantities() && c.Tally.Holds(s.quantities(), s.settings.Draws) &&
		len(c.Traces) == c.Tally.Drawn*s.traced()
}

// chainState is all that a chain needs to go on. Each move seeds its own random numbers.
type chainState struct {
	nuts.State // whitened
	Pairing    pairing.Pairing
	Chain      Chain
}

func (s *Sampler) startChain(index int, saved io.Reader) (*chainState, error) {
	size := len(s.result.Optimum)
	if saved == nil {
		return &chainState{
			State: nuts.NewState(size), Pairing: pairing.First(s.problem.model),
			Chain: Chain{Index: index, Sums: make([]float64, s.quantities()), Tally: marginal.NewTally(s.quantities(), s.settings.Draws)},
		}, nil
	}
	state := &chainState{}
	if err := gob.NewDecoder(saved).Decode(state); err != nil {
		return nil, fmt.Errorf("the saved state of chain %d is damaged: %w", index+1, err)
	}
	if state.Chain.Index != index || !state.Holds(size) || !s.owns(&state.Chain) ||
		!slices.Equal(slices.Sorted(slices.Values(state.Pairing)), pairing.First(s.problem.model)) || state.Chain.Tally.Drawn != max(state.Moves-s.settings.Warmup, 0) {
		return nil, fmt.Errorf("the saved state of chain %d belongs to another chain", index+1)
	}
	return state, nil
}

// Chain runs chain number index, from 0.
func (s *Sampler) Chain(ctx context.Context, index int, control Control) (*Chain, error) {
	state, err := s.startChain(index, control.Resume)
	if err != nil {
		return nil, err
	}
	w, err := s.whiten(ctx)
	if err != nil {
		return nil, err
	}
	m, size := s.problem.model, len(state.Position)
	evaluator := m.Evaluator(control.threads())
	defer evaluator.Close()
	theta, slope := make([]float64, size), make([]float64, size)
	at := func(z []float64) []float64 {
		w.Place(theta, z)
		state.Pairing.Apply(m, theta)
		return theta
	}
	sampler := nuts.New(func(z, gradient []float64) float64 {
		if ctx.Err() != nil {
			return math.NaN()
		}
		logPosterior := evaluator.LogPosterior(at(z), slope)
		state.Pairing.Undo(m, slope)
		w.Pull(gradient, slope)
		return logPosterior
	}, &state.State, s.settings.Warmup)
	recorder := s.newRecorder(&state.Chain)
	save := func(to io.Writer) error { return gob.NewEncoder(to).Encode(state) }

	for moves := s.settings.Warmup + s.settings.Draws; state.Moves < moves; {
		rng := rand.New(rand.NewPCG(s.problem.settings.Seed^chainStreams^uint64(index)<<24, uint64(state.Moves)))
		move := sampler.Move(rng)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if math.IsNaN(move.LogDensity) || math.IsInf(move.LogDensity, 0) {
			return nil, errors.New("the log-posterior is not finite at the optimum; fit again")
		}
		if state.Moves > s.settings.Warmup {
			recorder.record(at(state.Position), move)
		}
		state.Pairing.Jump(rng, move.LogDensity, func() float64 { return evaluator.LogPosterior(at(state.Position), slope) })
		control.report(Progress{Step: state.Moves, LogPosterior: move.LogDensity, Done: float64(state.Moves) / float64(moves)})
		control.offer(save)
	}
	return &state.Chain, nil
}
