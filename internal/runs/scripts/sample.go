package scripts

import (
	"cmp"
	"context"

	"piham/inference"
	"piham/internal/runs/jobs"
	"piham/internal/runs/pool"
	"piham/internal/runs/progress"
	"piham/internal/runs/publish"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// sampling runs chains from a fit, merges them, and writes the tables anew.
type sampling struct{}

func (sampling) complete(_ *store.Folder, work *store.Work) error {
	work.Sampling = cmp.Or(work.Sampling, inference.DefaultSampling())
	return work.Sampling.Validate()
}

func (sampling) stages(f *store.Folder, work store.Work) ([]tasks.Stage, error) {
	chains, err := tasks.Chains(f, work.K, work.Sampling)
	if err != nil {
		return nil, err
	}
	if err := pool.Require("one chain", chains); err != nil && !work.Slurm {
		return nil, err
	}
	writing := publish.Stage(f, work.K)
	merging := tasks.Single(progress.Summarising, work.K, writing.Costs[0]) // which also visits each membership once
	return []tasks.Stage{chains, merging, writing}, nil
}

// run goes on to longer chains for as long as the sampler asks for them. Each
// round's result is published, so a stop or an interruption keeps the last.
func (s sampling) run(ctx context.Context, runner *jobs.Runner) error {
	f, k := runner.Folder, runner.Work.K
	asked := runner.Work.Sampling
	round := asked
	var earlier *store.Result
	if saved, err := f.Fit(k).Latest(); err == nil && saved.Asked == asked {
		round, earlier = saved.Sampling, saved
	}
	for {
		merged, err := s.round(ctx, runner, round, earlier)
		if merged == nil || err != nil {
			return err
		}
		longer, more := tasks.LongerChains(f, k, merged)
		if !more {
			return nil
		}
		runner.Tracker.Notef("R-hat is %.3f after %d draws a chain; sampling again with %d",
			merged.Result.Sampling.RHat, round.Draws, longer.Draws)
		round, earlier = longer, merged
	}
}

// round runs one set of chains, and publishes their result in place of an earlier
// round's. It returns nil if that one is to stay, since the user has said stop.
func (s sampling) round(
	ctx context.Context, runner *jobs.Runner, round inference.Sampling, earlier *store.Result,
) (*store.Result, error) {
	f, work := runner.Folder, runner.Work
	work.Sampling = round
	stages, err := s.stages(f, work)
	if err != nil {
		return nil, err
	}
	chains, err := runner.Do(ctx, stages[0], stages[1:]...)
	replaces := earlier != nil && earlier.Sampling != round
	switch {
	case err != nil:
		return nil, err
	case chains.Stopped && replaces:
		runner.Tracker.Notef("stopped; the intervals are those of the last round that was finished")
		return nil, nil
	case len(chains.Saved) == 0:
		runner.Tracker.Notef("stopped before any chain had finished")
		return nil, context.Canceled
	}

	runner.Begin(stages[1], stages[2:]...)
	merged, err := tasks.MergeChains(f, work.K, round, chains.Saved)
	if err != nil {
		return nil, err
	}
	merged.Asked = runner.Work.Sampling
	if err := f.Fit(work.K).SaveSampled(merged); err != nil {
		return nil, err
	}
	if replaces {
		tasks.DropChains(f, work.K, earlier)
	}
	return merged, publishFit(ctx, runner, work.K)
}
