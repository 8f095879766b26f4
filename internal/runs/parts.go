package runs

import (
	"context"

	"piham/inference"
)

// Jobs does the work that fills a run folder.
type Jobs struct{ run *Run }

// Start begins work in the background.
func (j Jobs) Start(work Work) (*Job, error) { return j.run.Start(work) }

// Resume returns a job for each piece of unfinished work.
func (j Jobs) Resume() ([]*Job, error) { return j.run.Resume() }

// Wait returns when the work that the user asked of this process has ended.
func (j Jobs) Wait() { j.run.Wait() }

// Detach hands the jobs to a process of their own.
func (j Jobs) Detach() error { return j.run.Detach() }

// A FitAt is what a run holds at one K.
type FitAt struct {
	run *Run
	k   int
}

// At returns the fit at k.
func (r *Run) At(k int) FitAt { return FitAt{r, k} }

// Dir returns the folder of the fit's tables.
func (f FitAt) Dir() string { return f.run.TablesDir(f.k) }

// Result returns the fit, sampled if it has been.
func (f FitAt) Result() (*inference.Result, error) { return f.run.Result(f.k) }

// Predictor returns the fit's predictions.
func (f FitAt) Predictor(ctx context.Context) (*inference.Predictor, error) {
	return f.run.Predictor(ctx, f.k)
}

// Checks returns the predictive check, or nil until one has finished.
func (f FitAt) Checks() ([]inference.Check, error) { return f.run.Checks(f.k) }

// Names returns the names that the user gave to the communities.
func (f FitAt) Names() []string { return f.run.Names(f.k) }

// SetNames saves the names of the communities.
func (f FitAt) SetNames(names []string) error { return f.run.SetNames(f.k, names) }

// Forget frees the memory that the fit holds.
func (f FitAt) Forget() { f.run.forget(f.k) }
