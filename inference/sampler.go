package inference

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"piham/inference/internal/laplace"
	"piham/inference/internal/nuts"
	"piham/internal/base/parallel"
	"piham/internal/marginal"
	"piham/model"
)

// Sampling sets the length of the chains. Start from [DefaultSampling].
type Sampling struct {
	Chains int `json:"chains"`
	Warmup int `json:"warmup"`
	Draws  int `json:"draws"` // per chain
}

// DefaultSampling returns settings that suit most fits.
func DefaultSampling() Sampling { return Sampling{Chains: 4, Warmup: 150, Draws: 400} }

// Validate reports settings that no chain can run with.
func (s Sampling) Validate() error {
	const fewest = 10
	switch {
	case s.Chains < 1:
		return fmt.Errorf("%d chains are too few; use at least 1", s.Chains)
	case s.Warmup < fewest:
		return fmt.Errorf("a warm-up of %d draws is too short to tune the step size; use at least %d", s.Warmup, fewest)
	case s.Draws < fewest:
		return fmt.Errorf("%d draws are too few; use at least %d", s.Draws, fewest)
	case s.Draws > marginal.MostDraws:
		return fmt.Errorf("%d draws are too many for one chain; use at most %d, and more chains", s.Draws, marginal.MostDraws)
	}
	return nil
}

// A Sampler draws from the posterior of one fit. It is safe for concurrent use.
type Sampler struct {
	problem  *Problem
	result   *Result
	settings Sampling
	globals  []global
	pivot    func() [][]float64 // the memberships at the optimum

	mutex     sync.Mutex
	whitening *laplace.Whitening
}

// Sampler prepares chains that start from a result's optimum. It is quick: the
// first chain does the preconditioning.
func (p *Problem) Sampler(result *Result, settings Sampling) (*Sampler, error) {
	if err := errors.Join(p.checkFit(result), settings.Validate()); err != nil {
		return nil, err
	}
	pivot := sync.OnceValue(func() [][]float64 {
		sides := newMemberships(p.model.Layout())
		setMemberships(sides, p.model.Layout(), result.Optimum, nil)
		return sides
	})
	return &Sampler{problem: p, result: result, settings: settings, globals: listGlobals(p.model), pivot: pivot}, nil
}

// Sample runs every chain on that many threads and summarises them.
func (p *Problem) Sample(ctx context.Context, result *Result, settings Sampling, threads int) (*Result, []*Chain, error) {
	sampler, err := p.Sampler(result, settings)
	if err != nil {
		return nil, nil, err
	}
	chains := make([]*Chain, settings.Chains)
	err = parallel.Pool(ctx, threads, len(chains), func(ctx context.Context, index int) (err error) {
		chains[index], err = sampler.Chain(ctx, index, Control{Threads: threads / len(chains)})
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	sampled, err := sampler.Summarise(chains)
	return sampled, chains, err
}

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

// Cost estimates one chain's time on one thread, and its memory.
func (s *Sampler) Cost() (time.Duration, int64) {
	layout := s.problem.model.Layout()
	work, size := model.Measure(s.problem.model.Data(), layout.K, s.problem.settings.Model), float64(layout.Size)
	steps := 8 * math.Pow(size, 0.25) // in one move
	step := work.Seconds + size*(4e-9+1e-9*float64(layout.NodeSize))
	seconds := float64(s.settings.Warmup+s.settings.Draws) * (steps*step + 1e-7*size)
	bytes := work.Bytes + size*float64(8*(nuts.Vectors+8)+2*layout.NodeSize+4*s.kept()) +
		float64(s.quantities())*(marginal.BytesPerQuantity+24) + 4*float64(s.traced()*s.settings.Draws)
	return duration(seconds), byteCount(bytes)
}

// Summarise returns a copy of the result with the posterior's means and
// intervals. What describes the Laplace Gaussian stays as it was.
func (s *Sampler) Summarise(chains []*Chain) (*Result, error) {
	if len(chains) == 0 {
		return nil, errors.New("no chain has finished")
	}
	for _, chain := range chains {
		if !s.owns(chain) || chain.Tally.Drawn != s.settings.Draws {
			return nil, errors.New("a chain is unfinished, or belongs to another fit or other settings; sample again")
		}
	}
	chains = slices.SortedFunc(slices.Values(chains), func(a, b *Chain) int { return a.Index - b.Index })
	tallies := make([]*marginal.Tally, len(chains))
	for i, chain := range chains {
		tallies[i] = &chain.Tally
	}
	mean := func(q int) (sum float64) {
		for _, chain := range chains {
			sum += chain.Sums[q]
		}
		return sum / float64(len(chains)*s.settings.Draws)
	}

	r := *s.result
	r.Source, r.Sides = Sampled, slices.Clone(r.Sides)
	q := 0
	for side := range r.Sides {
		m, cells := &r.Sides[side], len(r.Sides[side].Value)
		if r.K == 1 {
			m.Low, m.High = slices.Clone(m.Value), slices.Clone(m.Value)
			continue
		}
		m.Value, m.Low, m.High = make([]float64, cells), make([]float64, cells), make([]float64, cells)
		for cell := range cells {
			low, high := marginal.Interval(tallies, q)
			m.Value[cell], m.Low[cell], m.High[cell] = mean(q), marginal.Logistic(low), marginal.Logistic(high)
			q++
		}
		m.Strongest = strongestCommunities(m.Value, r.K)
	}
	r.Affinities, r.Effects = cloneTables(r.Affinities), cloneTables(r.Effects)
	for _, g := range s.globals {
		low, high := marginal.Interval(tallies, q)
		estimate := g.in(&r)
		estimate.Value, estimate.Low, estimate.High = mean(q), g.value(s.problem.model, low), g.value(s.problem.model, high)
		q++
	}
	r.Sampling = s.diagnose(chains, tallies)
	r.Warnings = slices.DeleteFunc(slices.Clone(r.Warnings), func(warning string) bool {
		return warning == notPositiveDefinite || warning == roughGlobals || s.result.Sampling != nil && warning == s.result.Sampling.Verdict
	})
	if !r.Sampling.Trusted {
		r.Warnings = append(r.Warnings, r.Sampling.Verdict)
	}
	return &r, nil
}

func cloneTables(tables [][]Estimate) [][]Estimate {
	tables = slices.Clone(tables)
	for i := range tables {
		tables[i] = slices.Clone(tables[i])
	}
	return tables
}
