package inference

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"piham/inference/internal/dense/optimize"
	"piham/inference/internal/dense/pairing"
	"piham/inference/internal/dense/start"
)

// A Stop says why a restart ended.
type Stop string

// The reasons to stop.
const (
	Converged   Stop = "converged"
	StepLimit   Stop = "step limit"
	Stalled     Stop = "line search failed" // no step gained, though the gradient is not zero
	Interrupted Stop = "interrupted"
	Finished    Stop = "finished" // a chain of the default model has reached its length
	Diverged    Stop = "diverged" // not finite, even after retries; Theta is nil and LogPosterior 0
)

// An Outcome is how one restart ended.
type Outcome struct {
	Index        int     `json:"restart"`
	LogPosterior float64 `json:"log_posterior"`
	Steps        int     `json:"steps"`
	Evaluations  int     `json:"evaluations"`
	Retries      int     `json:"retries"`
	Stop         Stop    `json:"stop"`
}

// A Restart is one chain of the default model, or one climb of a dense preset.
type Restart struct {
	Outcome
	Theta []float64   // where a climb ended
	Swept *sweptChain // what a chain saw; it is exported only to be stored
}

// Usable reports whether the restart came far enough for [Problem.Summarise] to use it.
func (r Restart) Usable() bool { return r.Theta != nil || r.Swept != nil }

const maxRetries = 3

// Restart runs restart number index, from 0. If ctx ends first it returns
// ctx's error together with where it had got to, if anywhere (Stop is Interrupted).
func (p *Problem) Restart(ctx context.Context, index int, control Control) (Restart, error) {
	if p.settings.Sparse {
		return p.sparseRestart(ctx, index, control)
	}
	climb := &optimize.Climb{Model: p.model, Threads: control.threads(), Tolerance: p.tolerance, Offer: control.Offer}
	if p.polishes() {
		climb.Tolerance, climb.Polish = optimize.PolishedTolerance(p.model.Layout().Size), true
	}
	climb.Report = func(step int, logPosterior, done float64) {
		control.report(Progress{Step: step, LogPosterior: logPosterior, Done: done})
	}
	climb.Index = index
	if control.Resume != nil && climb.Restore(control.Resume) != nil {
		climb.State = freshState(index, 0) // from the start, to the same digits
	}
	// An attempt that is not finite is repeated from a new start.
	for {
		err := p.attempt(ctx, climb)
		switch {
		case err == nil:
			return p.finish(climb), nil
		case !errors.Is(err, optimize.ErrNotFinite):
			if climb.Evaluations == 0 {
				climb.Theta = nil
			}
			restart := p.finish(climb)
			restart.Stop = Interrupted
			return restart, err
		case climb.Retries == maxRetries:
			return Restart{Outcome: Outcome{Index: index, Retries: climb.Retries, Stop: Diverged}}, nil
		}
		climb.State = freshState(index, climb.Retries+1)
	}
}

// polishes reports whether restarts climb all the way to their peaks. Those that
// start from partitions are few and start near them, so they can afford to.
func (p *Problem) polishes() bool { return p.settings.Partitions || p.hierarchy != nil }

func freshState(index, retries int) optimize.State {
	return optimize.State{Outcome: optimize.Outcome{Index: index, Retries: retries}}
}

// attempt climbs from a new start or, if the climb is being resumed, from where it stands.
func (p *Problem) attempt(ctx context.Context, climb *optimize.Climb) error {
	rng := rand.New(rand.NewPCG(p.settings.Seed, uint64(climb.Index)|uint64(climb.Retries)<<32))
	if p.settings.Optimizer == Adam {
		if climb.Theta == nil {
			climb.Theta = start.Wide(p.model, rng)
		}
		return climb.Adam(ctx)
	}
	if climb.Theta == nil {
		optimize.Collect(p.model.Layout().Size)
		theta, err := p.start(ctx, rng, climb.Index+climb.Retries, climb.Threads)
		if err != nil {
			return err
		}
		optimize.Collect(len(theta))
		climb.Start(theta)
	}
	return climb.LBFGS(ctx)
}

// finish turns a climb that has ended into a restart.
func (p *Problem) finish(climb *optimize.Climb) Restart {
	outcome := Outcome{
		Index: climb.Index, Retries: climb.Retries, LogPosterior: climb.LogPosterior,
		Steps: climb.Steps, Evaluations: climb.Evaluations, Stop: Stop(climb.Stop),
	}
	if climb.Theta == nil {
		return Restart{Outcome: outcome}
	}
	climb.History = nil
	optimize.Collect(len(climb.Theta))
	theta := climb.Point()
	pairing.Match(p.model, theta)
	return Restart{Outcome: outcome, Theta: theta}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
