package runs

import (
	"context"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/report/describe"
	"piham/internal/report/layout"
	"piham/internal/runs/publish"
	"piham/internal/runs/store"
)

// A FitAt is what a run holds at one K. Where that is absent or damaged, the error is a *store.MissingError.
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

// Layout returns where the nodes lie when the network is drawn. No fit waits for
// it: it is computed when it is first asked for, and saved then.
func (f FitAt) Layout(ctx context.Context) (*layout.Positions, error) {
	release, err := f.folder.Claims.Claim(ctx, store.AtK(f.k, "layout"))
	if err != nil {
		return nil, err
	}
	defer release()
	if saved := store.LoadLayout(f.folder, f.k); saved != nil {
		return saved, nil
	}
	result, err := f.Result()
	if err != nil {
		return nil, err
	}
	positions, err := layout.Of(ctx, f.folder.Data, result, machine.Threads())
	if err != nil {
		return nil, err
	}
	if now, _ := f.Result(); now == result { // a job may have replaced it meanwhile
		store.SaveLayout(f.folder, f.k, positions)
	}
	return positions, nil
}

// Command returns the shell line that makes this fit again.
func (f FitAt) Command() (string, error) {
	saved, err := f.folder.Fit(f.k).Latest()
	if err != nil {
		return "", err
	}
	return publish.Command(f.folder, saved, f.k == f.folder.OwnK()), nil
}

// Supplement gives a fit from an earlier release the newer tables. Whatever
// reads the fit can do without them, so a failure, as in a read-only folder, is passed over.
func (f FitAt) Supplement(ctx context.Context) {
	_ = publish.Supplement(ctx, f.folder, f.k, machine.Threads())
}

// Checks returns the predictive check, or nil until one has finished.
func (f FitAt) Checks() ([]inference.Check, error) {
	checks, err := store.LoadChecks(f.folder, f.k)
	describe.PoolChecks(checks)
	return checks, err
}

// Forget frees the memory that the fit holds.
func (f FitAt) Forget() { f.folder.Forget(f.k) }

// StartsFromSearch reports whether the fit, which may be under way, has its start from the search for K, and so need not look for one.
func (f FitAt) StartsFromSearch() bool { return store.StartsFromSearch(f.folder, f.k) }

// Provisional returns the first answer of a fit whose chains have begun. It is never saved.
func (f FitAt) Provisional(ctx context.Context) (*inference.Result, error) {
	problem, err := f.folder.Fit(f.k).Start()
	if err != nil {
		return nil, err
	}
	return problem.Provisional(ctx, 1)
}
