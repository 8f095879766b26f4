package inference

import (
	"context"
	"errors"
	"sync"

	"piham/inference/internal/dense/laplace"
	"piham/internal/base/parallel"
)

// A Sampler draws from the posterior of one fit. It is safe for concurrent use.
type Sampler struct {
	problem  *Problem
	result   *Result
	settings Sampling
	streams  uint64 // of its random numbers
	globals  []global
	pivot    func() [][]float64 // the memberships at the optimum
	blend    func() *Blend      // at the optimum

	mutex     sync.Mutex
	whitening *laplace.Whitening // for NUTS
}

// Sampler prepares chains that start from a result's optimum. It is quick: the
// first chain does what they all share.
func (p *Problem) Sampler(result *Result, settings Sampling) (*Sampler, error) {
	if err := errors.Join(p.checkFit(result), settings.Validate()); err != nil {
		return nil, err
	}
	s := &Sampler{problem: p, result: result, settings: settings, streams: chainStreams}
	if p.settings.Sparse {
		return s, nil
	}
	s.globals = listGlobals(p.model)
	s.pivot = sync.OnceValue(func() [][]float64 {
		sides := newMemberships(p.model.Layout())
		setMemberships(sides, p.model.Layout(), result.Optimum, nil)
		return sides
	})
	s.blend = sync.OnceValue(func() *Blend { return NewBlend(p.model.Data(), result) })
	return s, nil
}

// Sample runs chains on that many threads and summarises them. With
// [Sampling.Extend] it goes on to longer ones, and returns the last.
func (p *Problem) Sample(
	ctx context.Context, result *Result, settings Sampling, threads int,
) (*Result, []*Chain, error) {
	for {
		sampler, err := p.Sampler(result, settings)
		if err != nil {
			return nil, nil, err
		}
		chains, err := sampler.chains(ctx, Control{Threads: threads})
		if err != nil {
			return nil, nil, err
		}
		sampled, err := sampler.summariseOn(chains, threads)
		if err != nil {
			return nil, nil, err
		}
		longer, more := sampler.Longer(sampled)
		if !more {
			return sampled, chains, nil
		}
		settings = longer
	}
}

// chains runs every chain. It reports their progress together, from one goroutine at a time.
func (s *Sampler) chains(ctx context.Context, control Control) ([]*Chain, error) {
	chains := make([]*Chain, s.settings.Chains)
	each := control.together(len(chains))
	each.Threads = control.threads() / len(chains)
	err := parallel.Pool(ctx, control.threads(), len(chains), func(ctx context.Context, index int) (err error) {
		chains[index], err = s.Chain(ctx, index, each.of(index))
		return err
	})
	return chains, err
}

// whiten returns the map under which NUTS sees the posterior as nearly a standard Gaussian.
func (s *Sampler) whiten(ctx context.Context) (*laplace.Whitening, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.whitening == nil {
		w, err := laplace.NewWhitening(ctx, s.problem.model, s.result.Optimum)
		if err != nil {
			return nil, err
		}
		s.whitening = w
	}
	return s.whitening, nil
}
