package session

import (
	"piham/internal/cli/cmdline"
	"piham/internal/runs"
	"piham/internal/runs/store"
)

// CheckInputs returns nil unless one of the run's input files has changed. It is slow.
func (f Folder) CheckInputs() *runs.Stale { return runs.CheckInputs(f.run.Dir()) }

// Losses says what is lost with damaged names or checks. It reads the disk.
func (f Folder) Losses() []string { return runs.Losses(f.run.Dir()) }

// PlanLike returns plan with the run's own settings and way to K, and made like this run.
func (f Folder) PlanLike(plan Plan) Plan {
	plan.Like, plan.Settings, plan.UsualRestarts = f.run.Dir(), f.run.Settings(), false
	switch work := f.run.Work(); {
	case work.Kind == store.SelectWork:
		plan.Method, plan.Ks = BestPredictor, cmdline.FormatKs(work.Ks)
	case work.K > 0:
		plan.Method, plan.K = GivenK, work.K
	}
	return plan
}
