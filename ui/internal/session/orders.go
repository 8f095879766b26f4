package session

import (
	"slices"
	"time"

	"piham/inference"
	"piham/internal/runs/store"
)

// Orders are the further work that the user can ask of a run that has a result.
type Orders struct {
	jobs   *Jobs
	fits   *Fits
	scores *Scores
	fail   func(error)
}

// A Progress is how far a job has come. The zero value is one that never ran.
type Progress struct {
	Running bool
	Done    float64                // from 0 to 1
	Left    time.Duration          // 0 while unknown
	Err     error                  // why the last one failed
	Curve   []inference.CurvePoint // of a search, so far
}

// Search finds K, and puts that fit in view. Its progress is that of the kind FitWork.
func (o *Orders) Search() { o.jobs.start(store.Work{Kind: store.FitWork}) }

// Score cross-validates these values of K, beside any scored before.
func (o *Orders) Score(ks []int) {
	if o.jobs.barred() {
		return
	}
	j := o.latest(store.SelectWork)
	if j != nil && !j.Ended {
		ks = slices.Compact(slices.Sorted(slices.Values(slices.Concat(ks, o.scores.Ks))))
		j.Cancel()
	}
	work := store.Work{Kind: store.SelectWork, Ks: ks, Folds: o.scores.Folds, ScoreOnly: true}
	o.scores.read(o.jobs.run, work)
	o.jobs.start(work)
}

// Check runs the posterior-predictive check of the fit in view.
func (o *Orders) Check() { o.buildOnFit(store.CheckWork) }

// Sample replaces the intervals of the fit in view by those of full chains.
func (o *Orders) Sample() { o.buildOnFit(store.SampleWork) }

func (o *Orders) buildOnFit(kind store.Kind) {
	if o.fits.Current.Provisional {
		o.fail(ErrProvisional)
		return
	}
	o.jobs.start(store.Work{Kind: kind, K: o.fits.Current.K})
}

// Stop ends the job of that kind, keeping what it has finished.
func (o *Orders) Stop(kind store.Kind) {
	j := o.latest(kind)
	if j != nil && !j.Ended {
		j.Stop()
	}
}

// Progress describes the latest job of that kind; sampling and checking are those of the fit in view.
func (o *Orders) Progress(kind store.Kind) Progress {
	j := o.latest(kind)
	if j == nil {
		return Progress{}
	}
	now := j.Snapshot
	return Progress{Running: !j.Ended, Done: now.Done, Left: now.Left, Err: j.Err, Curve: now.Curve}
}

func (o *Orders) latest(kind store.Kind) *Job {
	if kind == store.SelectWork || kind == store.FitWork {
		return o.jobs.Latest(kind, 0)
	}
	return o.jobs.Latest(kind, o.fits.Current.K)
}
