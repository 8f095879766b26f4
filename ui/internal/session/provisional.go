package session

import (
	"context"
	"errors"
	"time"

	"piham/internal/report/layout"
	"piham/internal/runs"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/ui/internal/background"
)

// ErrProvisional answers whatever needs the finished fit.
var ErrProvisional = errors.New("this answer is provisional; try again when the fit has finished")

// worthAPreview is the length of a job from which a first answer is shown. In a shorter one it would only flicker.
const worthAPreview = time.Second

// Awaited returns the job that makes the fit at k: the run's first, or one that the user has asked for since. It may be nil.
func (s *Session) Awaited(k int) *Job {
	if !s.Fits.Begun() {
		return s.First
	}
	return s.Jobs.Latest(store.FitWork, k)
}

// preview puts a provisional fit in view while the one that is wanted is under way.
func (s *Session) preview() {
	fits, j := s.Fits, s.Awaited(s.Fits.Wanted)
	if j == nil || j.previewed || !s.canPreview(j) {
		return
	}
	k := j.Snapshot.K
	j.previewed = true
	kin := fits.shelf.nearest(k)
	work := func(ctx context.Context) (*Fit, error) { return readProvisional(ctx, s.run, k, kin) }
	background.Go(s.Runner, work, func(f *Fit, err error) {
		if err != nil || j.Ended || j.ending != nil { // after a failure, the real fit will say what is wrong
			return
		}
		if j.preview = f; fits.Current == nil {
			fits.Current, fits.Wanted = f, k
			s.events.Ready(s)
		} else if fits.Wanted == k {
			fits.Current = f
		}
	})
}

// canPreview reports whether a job has a first answer that is worth showing.
func (s *Session) canPreview(j *Job) bool {
	now, current := j.Snapshot, s.Fits.Current
	switch {
	case j.Ended || j.ending != nil || now.Stage != progress.Fitting || !s.run.Settings().Sparse:
		return false
	case current != nil && current.K == now.K:
		return false
	case j == s.First && !j.Work.FindsK(): // the user gave K, and is watching the chains
		return false
	case j.Work.Slurm && !s.run.At(now.K).StartsFromSearch(): // it would take a search on this machine
		return false
	}
	return now.Elapsed+now.Left >= worthAPreview
}

// barred refuses further work while the run's only fit is provisional.
func (s *Session) barred() bool {
	barred := s.Fits.Current != nil && !s.Fits.Begun() && !s.First.Ended
	if barred {
		s.events.Fail(ErrProvisional)
	}
	return barred
}

// readProvisional makes the first answer at k, in the colours of kin, which may be nil.
func readProvisional(ctx context.Context, run *runs.Run, k int, kin *Fit) (*Fit, error) {
	result, err := run.At(k).Provisional(ctx)
	if err != nil {
		return nil, err
	}
	f := newFit(run, result, kin)
	f.Provisional, f.Summary.Provisional, f.Names = true, true, make([]string, k)
	f.Layout = func(ctx context.Context) (*layout.Positions, error) { return layout.Of(ctx, run.Data(), result, 1) }
	if kin == nil {
		for community := range k {
			f.Colours = append(f.Colours, community)
		}
	}
	return f, nil
}
