package scripts

import (
	"cmp"
	"context"

	"piham/inference"
	"piham/internal/runs/jobs"
	"piham/internal/runs/pool"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// DefaultDraws is how many data sets a check simulates, unless the work says otherwise.
const DefaultDraws = 500

// checking simulates data sets from a fit and compares the observed one with them. It is always done anew, and here.
type checking struct{}

func (checking) complete(_ *store.Folder, work *store.Work) error {
	work.Draws = cmp.Or(work.Draws, DefaultDraws)
	return nil
}

func (checking) stages(f *store.Folder, work store.Work) ([]tasks.Stage, error) {
	if _, err := f.Fit(work.K).Optimum(); err != nil {
		return nil, err
	}
	stage, _ := simulations(f, work)
	return []tasks.Stage{stage}, pool.Require("the check", stage)
}

// simulations returns the check's one stage, and the threads that memory allows it.
func simulations(f *store.Folder, work store.Work) (tasks.Stage, int) {
	cost, threads := pool.Within(inference.EstimateCheck(f.Data, work.K, f.Plan.Settings, work.Draws), work.LocalThreads())
	return tasks.Single(progress.Checking, work.K, cost), threads
}

func (checking) run(ctx context.Context, runner *jobs.Runner) error {
	f, work := runner.Folder, runner.Work
	stage, threads := simulations(f, work)
	control := runner.Begin(stage)
	control.Threads = threads
	saved, err := f.Fit(work.K).Latest()
	if err != nil {
		return err
	}
	chains, err := tasks.ChainsBehind(f, work.K, saved)
	if err != nil {
		return err
	}
	problem, err := f.Fit(work.K).Problem()
	if err != nil {
		return err
	}
	checks, err := problem.Check(ctx, saved.Result, chains, work.Draws, control)
	if err != nil {
		return err
	}
	return store.SaveChecks(f, work.K, checks)
}
