package inference

import (
	"context"
	"encoding/gob"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"

	"piham/inference/internal/dense/langevin"
	"piham/inference/internal/dense/nuts"
	"piham/inference/internal/dense/pairing"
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
	briefStreams = 0xb21e << 48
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
	Leads  []uint16       // by node and community: the draws in which it was the node's main one

	// Swept takes the place of all those in the default model. It is exported only to be stored.
	Swept *sweptChain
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
	nuts.State                // whitened; or else
	Langevin   langevin.State // in the model's units
	Pairing    pairing.Pairing
	Chain      Chain
}

func (c *chainState) moves() int { return c.Moves + c.Langevin.Moves }

func (s *Sampler) newChainState(index int) *chainState {
	layout := s.problem.model.Layout()
	state := &chainState{Pairing: pairing.First(s.problem.model), Chain: Chain{
		Index: index, Sums: make([]float64, s.quantities()), Tally: marginal.NewTally(s.quantities(), s.settings.Draws),
	}}
	if layout.K > 1 {
		state.Chain.Leads = make([]uint16, layout.Nodes*layout.K)
	}
	if s.problem.settings.Langevin {
		state.Langevin = langevin.NewState(s.result.Optimum)
	} else {
		state.State = nuts.NewState(layout.Size)
	}
	return state
}

func (s *Sampler) restoreChainState(index int, saved io.Reader) (*chainState, error) {
	state, layout := &chainState{}, s.problem.model.Layout()
	if err := gob.NewDecoder(saved).Decode(state); err != nil {
		return nil, fmt.Errorf("the saved state of chain %d is damaged: %w", index+1, err)
	}
	holds := state.Holds
	if s.problem.settings.Langevin {
		holds = state.Langevin.Holds
	}
	chain := &state.Chain
	fits := chain.Index == index && holds(layout.Size) && s.owns(chain) &&
		chain.Tally.Drawn == max(state.moves()-s.settings.Warmup, 0) &&
		(chain.Leads == nil || len(chain.Leads) == layout.Nodes*layout.K) &&
		slices.Equal(slices.Sorted(slices.Values(state.Pairing)), pairing.First(s.problem.model))
	if !fits {
		return nil, fmt.Errorf("the saved state of chain %d belongs to another chain", index+1)
	}
	return state, nil
}

// Chain runs chain number index, from 0.
func (s *Sampler) Chain(ctx context.Context, index int, control Control) (*Chain, error) {
	if s.problem.settings.Sparse {
		return s.sparseChain(ctx, index, control)
	}
	state, err := s.startChain(index, control.Resume)
	if err != nil {
		return nil, err
	}
	walk := newWalk(ctx, s.problem.model, state.Pairing, control.threads())
	defer walk.close()
	if s.problem.settings.Langevin {
		walk.useLangevin(&state.Langevin, s.settings.Warmup)
	} else {
		whitening, err := s.whiten(ctx)
		if err != nil {
			return nil, err
		}
		walk.useNUTS(&state.State, whitening, s.settings.Warmup)
	}
	recorder := s.newRecorder(&state.Chain)
	save := func(to io.Writer) error { return gob.NewEncoder(to).Encode(state) }

	moves := s.settings.Warmup + s.settings.Draws
	for state.moves() < moves {
		rng := rand.New(rand.NewPCG(s.problem.settings.Seed^s.streams^uint64(index)<<24, uint64(state.moves())))
		move, err := walk.move(rng)
		if err != nil {
			return nil, err
		}
		done := state.moves()
		if done > s.settings.Warmup {
			recorder.record(walk.point(), move)
		}
		walk.jump(rng, move.LogDensity)
		control.report(Progress{Step: done, LogPosterior: move.LogDensity, Done: float64(done) / float64(moves)})
		control.offer(save)
	}
	return &state.Chain, nil
}

func (s *Sampler) startChain(index int, saved io.Reader) (*chainState, error) {
	if saved == nil {
		return s.newChainState(index), nil
	}
	return s.restoreChainState(index, saved)
}
