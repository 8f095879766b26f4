package runs

import (
	"context"

	"piham/inference"
	"piham/internal/runs/store"
)

// HasProvisional reports whether the fit, which may be under way, has its start from a search, and so a first answer.
func (f FitAt) HasProvisional() bool {
	return f.folder.Plan.Settings.Sparse && store.StartsFromSearch(f.folder, f.k)
}

// Provisional returns that answer. It is never saved.
func (f FitAt) Provisional(ctx context.Context) (*inference.Result, error) {
	problem, err := f.folder.Fit(f.k).Start()
	if err != nil {
		return nil, err
	}
	return problem.Provisional(ctx, 1)
}
