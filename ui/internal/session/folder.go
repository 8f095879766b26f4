package session

import (
	"os"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/cli/cmdline"
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/internal/runs"
	"piham/internal/runs/store"
)

// A Folder is where a run is saved, and what it was made for.
type Folder struct{ run *runs.Run }

// Title names the run's data, safe for the terminal.
func (f Folder) Title() string { return safetext.Terminal(f.run.Origin().Title) }

// Terms returns the words that suit the run's model.
func (f Folder) Terms() *describe.Terms {
	return describe.TermsOf(inference.Model{Sparse: f.run.Settings().Sparse})
}

// Dir returns the run's folder.
func (f Folder) Dir() string { return f.run.Dir() }

// TablesDir returns the folder of one K's tables.
func (f Folder) TablesDir(k int) string { return f.run.At(k).Dir() }

// CrossValidated reports whether the run's own K was chosen by cross-validation.
func (f Folder) CrossValidated() bool { return f.run.Work().Kind == store.SelectWork }

// Spare refuses a path to write to that is one of the run's inputs or one of its own tables.
func (f Folder) Spare(path string) error { return f.run.Spare(path) }

// Exportable returns all that can be exported of a fit.
func (f Folder) Exportable(fit *Fit) *fitted.Fit {
	return f.run.Exportable(fit.Result, fit.Names, fit.Colours, fit.Checks)
}

// Settings returns those that the run was made with.
func (f Folder) Settings() inference.Settings { return f.run.Settings() }

// Is reports whether dir is this run's folder, by whatever path. It reads the disk.
func (f Folder) Is(dir string) bool {
	own, err := os.Stat(f.Dir())
	other, otherErr := os.Stat(dir)
	return err == nil && otherErr == nil && os.SameFile(own, other)
}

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
