package inference

import (
	"fmt"
	"math"
	"time"

	"piham/inference/internal/dense/langevin"
	"piham/inference/internal/dense/nuts"
	"piham/inference/internal/sparse"
	"piham/internal/marginal"
	"piham/model"
)

// Sampling sets the length of the chains. Start from [DefaultSampling].
type Sampling struct {
	Chains int `json:"chains"`
	Warmup int `json:"warmup"`
	Draws  int `json:"draws"` // per chain
	// Extend replaces chains that cannot be trusted by longer ones: see [Sampler.Longer].
	Extend bool `json:"extend,omitempty"`
}

// DefaultSampling returns settings that suit most fits.
func DefaultSampling() Sampling { return Sampling{Chains: 4, Warmup: 150, Draws: 400, Extend: true} }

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
		return fmt.Errorf("%d draws are too many for one chain; use at most %d, and more chains",
			s.Draws, marginal.MostDraws)
	}
	return nil
}

const (
	// growth is how many times as long each round of chains is as the last.
	growth = 3
	// roundBudget is the most that a further round may take, in nominal seconds of
	// one processor. It is reckoned from the model's size, never read from a clock.
	roundBudget = 120
)

// Longer says whether to sample again after these chains gave that result, and
// with which settings. With [Sampling.Extend], chains that cannot be trusted make
// way for new ones three times as long, while those would take at most about two
// minutes of one processor. The rounds before the last so add at most half to its time.
func (s *Sampler) Longer(sampled *Result) (Sampling, bool) {
	if d := sampled.Sampling; d != nil && d.Trusted && (sampled.Pooled == nil || min(d.ESS, d.TailESS) >= ampleDraws) {
		return s.settings, false
	}
	return s.after(s.settings)
}

// Longest returns the settings of the last round that [Sampler.Longer] could ask for.
func (s *Sampler) Longest() Sampling {
	round, more := s.settings, true
	for more {
		round, more = s.after(round)
	}
	return round
}

// after returns the round that follows one, or that one and false if it is the last.
func (s *Sampler) after(round Sampling) (Sampling, bool) {
	next := round
	next.Draws *= growth
	next.Warmup = max(round.Warmup, next.Draws/4)
	if !round.Extend || next.Validate() != nil || float64(next.Chains)*s.nominalSeconds(next) > roundBudget {
		return round, false
	}
	return next, true
}

// nominalSeconds estimates the time of one chain on a fixed processor.
func (s *Sampler) nominalSeconds(settings Sampling) float64 {
	if p := s.problem; p.settings.Sparse {
		return float64(settings.Warmup+settings.Draws) * sparse.Measure(p.data, p.k).Seconds
	}
	return s.chainSeconds(settings, s.problem.workload().Nominal)
}

func (p *Problem) workload() model.Workload {
	return model.Measure(p.model.Data(), p.model.Layout().K, p.settings.Model)
}

// chainSeconds estimates the time of one chain from that of a gradient.
func (s *Sampler) chainSeconds(settings Sampling, gradient float64) float64 {
	layout := s.problem.model.Layout()
	size, moves := float64(layout.Size), float64(settings.Warmup+settings.Draws)
	if s.problem.settings.Langevin {
		return moves * langevinMoveSeconds(gradient, size)
	}
	steps := 8 * math.Pow(size, 0.25) // in one move of NUTS
	step := gradient + size*(4e-9+1e-9*float64(layout.NodeSize))
	return moves * (steps*step + 1e-7*size)
}

// langevinMoveSeconds counts the gradients, a few moves done again, the noise and the summaries of a draw.
func langevinMoveSeconds(gradient, parameters float64) float64 {
	return 1.15*langevin.Steps*gradient + 4e-8*parameters
}

// Cost estimates one chain's time on one thread, and its memory.
func (s *Sampler) Cost() (time.Duration, int64) {
	if p := s.problem; p.settings.Sparse {
		return duration(s.nominalSeconds(s.settings) / sparse.Speedup(p.data)), sparseCost(p.data, p.k, p.settings).TaskBytes
	}
	work, layout := s.problem.workload(), s.problem.model.Layout()
	perParameter := 8*(nuts.Vectors+8) + 2*layout.NodeSize
	if s.problem.settings.Langevin {
		perParameter = 8 * langevinVectors
	}
	bytes := work.Bytes + float64(layout.Size)*float64(perParameter+4*s.kept()) +
		float64(s.quantities())*bytesPerQuantity + 4*float64(s.traced()*s.settings.Draws)
	return duration(s.chainSeconds(s.settings, work.Seconds)), byteCount(bytes)
}

const (
	langevinVectors  = 15                             // of all the parameters, in one chain
	bytesPerQuantity = marginal.BytesPerQuantity + 26 // its tally and sum, and the recorder's rows
)
