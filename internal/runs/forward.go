package runs

import (
	"context"

	"piham/inference"
)

// Start is Jobs.Start.
func (r *Run) Start(work Work) (*Job, error) { return r.Jobs.Start(work) }

// Resume is Jobs.Resume.
func (r *Run) Resume() ([]*Job, error) { return r.Jobs.Resume() }

// Wait is Jobs.Wait.
func (r *Run) Wait() { r.Jobs.Wait() }

// Detach is Jobs.Detach.
func (r *Run) Detach() error { return r.Jobs.Detach() }

// TablesDir is At(k).Dir.
func (r *Run) TablesDir(k int) string { return r.At(k).Dir() }

// Result is At(k).Result.
func (r *Run) Result(k int) (*inference.Result, error) { return r.At(k).Result() }

// Predictor is At(k).Predictor.
func (r *Run) Predictor(ctx context.Context, k int) (*inference.Predictor, error) {
	return r.At(k).Predictor(ctx)
}

// Checks is At(k).Checks.
func (r *Run) Checks(k int) ([]inference.Check, error) { return r.At(k).Checks() }

// Names is At(k).Names.
func (r *Run) Names(k int) []string { return r.At(k).Names() }

// SetNames is At(k).SetNames.
func (r *Run) SetNames(k int, names []string) error { return r.At(k).SetNames(names) }
