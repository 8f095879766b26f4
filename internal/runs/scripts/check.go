package scripts

import (
	"cmp"
	"context"
	"time"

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
	stage := simulations(f, work)
	return []tasks.Stage{stage}, pool.Require("the check", stage)
}

// simulations takes a simulated data set for about a tenth of a restart.
func simulations(f *store.Folder, work store.Work) tasks.Stage {
	fit := inference.EstimateCost(f.Data, work.K, f.Plan.Settings)
	length := fit.Restart / 10 * time.Duration(work.Draws)
	cost := tasks.Cost{Time: length, Bytes: fit.SummaryBytes, Shared: fit.SharedBytes}
	return tasks.Single(progress.Checking, work.K, cost)
}

func (checking) run(ctx context.Context, runner *jobs.Runner) error {
	f, work := runner.Folder, runner.Work
	control := runner.Begin(simulations(f, work))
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
