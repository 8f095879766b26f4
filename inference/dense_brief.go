package inference

import (
	"context"

	"piham/internal/marginal"
	"piham/model"
)

// A fit's own chains get a number of moves that follows from the model's size alone.
const (
	briefChains = 2
	// Each chain makes the fewest moves, which cost about as much as a few restarts,
	// and as many more as fit into the spare time, up to the most.
	fewestBriefMoves, mostBriefMoves = 40, 400
	spareSeconds                     = 0.75 // nominal, of each chain
	// longestBriefChain, in nominal seconds, is where a fit falls back on Laplace's intervals.
	longestBriefChain = 3
)

// briefSampling returns the length of a fit's own chains, and whether the model is small enough for them.
func briefSampling(work model.Workload) (Sampling, bool) {
	move := langevinMoveSeconds(work.Nominal, float64(work.Parameters))
	moves := int(min(fewestBriefMoves+spareSeconds/move, mostBriefMoves))
	warmup := 10 + moves/6
	return Sampling{Chains: briefChains, Warmup: warmup, Draws: moves - warmup}, float64(moves)*move <= longestBriefChain
}

// briefCost estimates a fit's own chains, on one thread; 0 if it has none.
func briefCost(work model.Workload, settings Settings) (seconds, bytes float64) {
	sampling, small := briefSampling(work)
	if !settings.Langevin || !small {
		return 0, 0
	}
	size := float64(work.Parameters)
	seconds = float64(sampling.Warmup+sampling.Draws) * langevinMoveSeconds(work.Seconds, size)
	bytes = work.Bytes + size*(8*langevinVectors+bytesPerQuantity) + 4*min(keptDraws*size, keptValues)
	return briefChains * seconds, briefChains*bytes + size*(3*8+2*marginal.Levels)
}

// samplesBriefly reports whether the problem's fits have chains of their own.
func (p *Problem) samplesBriefly() bool {
	_, small := briefSampling(p.workload())
	return p.settings.Langevin && !p.settings.MapOnly && small
}

// runBriefChains runs a fit's own chains. They share no random numbers with those of [Problem.Sample].
func (p *Problem) runBriefChains(ctx context.Context, r *Result, control Control) (*Sampler, []*Chain, error) {
	settings, _ := briefSampling(p.workload())
	sampler, err := p.Sampler(r, settings)
	if err != nil {
		return nil, nil, err
	}
	sampler.streams = briefStreams
	chains, err := sampler.chains(ctx, control)
	return sampler, chains, err
}

// withIntervals returns the result with its uncertainty: always the Laplace
// Gaussian, and where the settings and the size allow, the posterior's means and intervals.
func (p *Problem) withIntervals(ctx context.Context, r *Result, control Control) (*Result, error) {
	sampled, laplaceShare := p.samplesBriefly(), 1.0 // of the time
	if sampled {
		laplaceShare = 0.2
	}
	report := func(done float64) { control.report(Progress{LogPosterior: r.LogPosterior, Done: done}) }
	if err := p.addLaplace(ctx, r, control.threads(), func(done float64) { report(laplaceShare * done) }); err != nil {
		return nil, err
	}
	if !sampled {
		if p.settings.Langevin {
			r.SourceNote = tooLargeToSample
		}
		return r, ctx.Err()
	}
	sampler, chains, err := p.runBriefChains(ctx, r, Control{Threads: control.Threads, Report: func(step Progress) {
		report(laplaceShare + (1-laplaceShare)*step.Done)
	}})
	if err != nil {
		return nil, err
	}
	return sampler.summarise(chains, control.threads()), nil
}

const tooLargeToSample = "The model is too large to be sampled with every fit, so the intervals are approximate " +
	"and hold less than 90%, those of W and H far less. Sample the posterior for true ones."
