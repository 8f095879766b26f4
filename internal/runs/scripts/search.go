package scripts

import (
	"context"
	"fmt"

	"piham/inference"
	"piham/internal/runs/jobs"
	"piham/internal/runs/pool"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// stagesOfSearch returns the search and the fit that follows it, at a guess of K unless that is known.
func stagesOfSearch(f *store.Folder, work store.Work) ([]tasks.Stage, error) {
	// A guess is no ground for a refusal, so here only the smallest fit must be possible.
	if err := affordable(f, work, min(2, len(f.Data.Nodes))); err != nil {
		return nil, err
	}
	search := tasks.Searching(f)
	if err := pool.Require("the search for K", search); err != nil && !work.Slurm {
		return nil, err
	}
	return append([]tasks.Stage{search}, stagesOfFit(f, expectedK(f))...), nil
}

func expectedK(f *store.Folder) int {
	if found := f.Hierarchy.Load(); found != nil {
		return found.K
	}
	return inference.EstimateSearch(f.Data).K
}

// searchAndFit finds K and fits it. After a stop it fits the best K so far.
func searchAndFit(ctx context.Context, runner *jobs.Runner) error {
	f := runner.Folder
	search := tasks.Searching(f)
	outcome, err := runner.Do(ctx, search, stagesOfFit(f, expectedK(f))...)
	if err != nil {
		return err
	}
	if !outcome.Stopped {
		tasks.DropStopped(f, search)
	} else if tasks.KeepStoppedSearch(f) == nil {
		runner.Tracker.Notef("stopped before the search had found anything")
		return context.Canceled
	}
	k := f.Hierarchy.Load().K
	if err := feasible(f, runner.Work, k); err != nil {
		return fmt.Errorf("the search found K = %d, but %w", k, err)
	}
	return fitAt(ctx, runner, k)
}
