package session

import (
	"piham/internal/runs"
)

// A Stale says that a run's input files have changed since it read them.
type Stale = runs.Stale

// CheckInputs returns nil unless one of the run's input files has changed. It is slow.
func (f Folder) CheckInputs() *Stale { return runs.CheckInputs(f.run.Dir()) }

// Losses says what is lost with damaged names or checks. It reads the disk.
func (f Folder) Losses() []string { return runs.Losses(f.run.Dir()) }

// PlanLike returns plan with the run's own settings and way to K, and made like this run.
func (f Folder) PlanLike(plan Plan) Plan {
	plan.Like, plan.Settings, plan.UsualRestarts = f.run.Dir(), f.run.Settings(), false
	switch work := f.run.Work(); {
	case work.Kind == Selecting:
		plan.Method, plan.Ks = BestPredictor, FormatKs(work.Ks)
	case work.K > 0:
		plan.Method, plan.K = GivenK, work.K
	}
	return plan
}
