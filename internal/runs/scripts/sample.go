package scripts

import (
	"cmp"
	"context"
	"fmt"

	"piham/inference"
	"piham/internal/runs/jobs"
	"piham/internal/runs/progress"
	"piham/internal/runs/publish"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// A ChainMemoryError says that one chain would not fit in this machine's memory.
type ChainMemoryError struct{ Need, Have int64 }

func (e *ChainMemoryError) Error() string {
	return fmt.Sprintf("one chain needs %d MB, and there are %d MB", e.Need/1e6, e.Have/1e6)
}

// sampling runs chains from a fit's optimum, merges them, and writes the tables anew.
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
	most := chains.Largest()
	if need, have := most.Bytes+most.Shared, memoryFor(work); need > have {
		return nil, &ChainMemoryError{Need: need, Have: have}
	}
	writing := publish.Stage(f, work.K)
	merging := tasks.Single(progress.Summarising, work.K, writing.Costs[0]) // which also visits each membership once
	return []tasks.Stage{chains, merging, writing}, nil
}

func (s sampling) run(ctx context.Context, runner *jobs.Runner) error {
	f, work := runner.Folder, runner.Work
	stages, err := s.stages(f, work)
	if err != nil {
		return err
	}
	chains, err := runner.Do(ctx, stages[0], stages[1:]...)
	if err != nil {
		return err
	}
	if len(chains.Saved) == 0 {
		runner.Tracker.Notef("stopped before any chain had finished")
		return context.Canceled
	}
	runner.Begin(stages[1], stages[2:]...)
	merged, err := tasks.MergeChains(f, work.K, work.Sampling, chains.Saved)
	if err != nil {
		return err
	}
	if err := f.Fit(work.K).SaveSampled(merged); err != nil {
		return err
	}
	return publishFit(ctx, runner, work.K)
}
