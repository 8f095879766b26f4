package runs

import (
	"context"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// A FitAt is what a run holds at one K. Where that is absent or damaged, the error is a *MissingError.
type FitAt struct {
	folder *store.Folder
	k      int
}

// Dir returns the folder of the fit's tables: the run's for its own K, a subfolder for the others.
func (f FitAt) Dir() string { return f.folder.TablesDir(f.k) }

// Result returns the fit, sampled if it has been. It may read the disk.
func (f FitAt) Result() (*inference.Result, error) {
	saved, err := f.folder.Fit(f.k).Latest()
	if err != nil {
		return nil, err
	}
	return saved.Result, nil
}

// Predictor returns the fit's predictions. The first call is slow.
func (f FitAt) Predictor(ctx context.Context) (*inference.Predictor, error) {
	fit := f.folder.Fit(f.k)
	return fit.Predictor.Get(func() (*inference.Predictor, error) {
		optimum, err := fit.Optimum()
		if err != nil {
			return nil, err
		}
		restarts, err := tasks.RestartsBehind(f.folder, optimum.Result)
		if err != nil {
			return nil, err
		}
		problem, err := fit.Problem()
		if err != nil {
			return nil, err
		}
		return problem.Predictor(ctx, restarts, machine.Threads())
	})
}

// Checks returns the predictive check, or nil until one has finished.
func (f FitAt) Checks() ([]inference.Check, error) { return store.LoadChecks(f.folder, f.k) }

// Names returns the K names that the user gave to the communities; "" where there is none.
func (f FitAt) Names() []string { return store.LoadNames(f.folder, f.k) }

// SetNames saves the names of the communities.
func (f FitAt) SetNames(names []string) error { return store.SaveNames(f.folder, f.k, names) }

// Forget frees the memory that the fit holds.
func (f FitAt) Forget() { f.folder.Forget(f.k) }
