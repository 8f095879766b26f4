package session

import (
	"context"
	"errors"
	"time"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/layout"
	"piham/internal/runs"
	"piham/internal/runs/progress"
	"piham/ui/internal/background"
)

// ErrProvisional answers whatever needs the finished fit.
var ErrProvisional = errors.New("this answer is provisional; try again when the fit has finished")

// worthAPreview is the time still to go from which a first answer is shown. Sooner, it would only flicker.
const worthAPreview = time.Second

// preview puts a provisional fit in view once the run's first job has found K, until that job has the real one.
func (s *Session) preview() {
	j, found := s.First, s.run.Hierarchy()
	if s.previewed || j == nil || j.Ended || j.ending != nil || !j.Work.FindsK() || found == nil ||
		j.Snapshot.Stage != progress.Fitting || j.Snapshot.Left < worthAPreview || !s.run.At(found.K).HasProvisional() {
		return
	}
	s.previewed = true
	work := func(ctx context.Context) (*Fit, error) { return readProvisional(ctx, s.run, found) }
	background.Go(s.Runner, work, func(f *Fit, err error) {
		if err == nil && !j.Ended && j.ending == nil { // after a failure, the real fit will say what is wrong
			s.Fits.Current, s.Fits.Wanted = f, f.K
			s.events.Ready(s)
		}
	})
}

// barred refuses further work while the fit in view is provisional.
func (s *Session) barred() bool {
	barred := s.Fits.Current != nil && s.Fits.Current.Provisional && !s.First.Ended
	if barred {
		s.events.Fail(ErrProvisional)
	}
	return barred
}

func readProvisional(ctx context.Context, run *runs.Run, found *inference.Hierarchy) (*Fit, error) {
	result, err := run.At(found.K).Provisional(ctx)
	if err != nil {
		return nil, err
	}
	summary := describe.NewSummary(run.Data(), result, run.Settings().Model)
	summary.Provisional = true
	f := &Fit{
		Result: result, Summary: summary, Partition: summary.Partition, Provisional: true,
		Reason: found.Reason, Names: make([]string, found.K),
		Layout: func(ctx context.Context) (*layout.Positions, error) { return layout.Of(ctx, run.Data(), result, 1) },
	}
	for community := range found.K {
		f.Colours = append(f.Colours, community)
	}
	return f, nil
}
