package session

import (
	"context"
	"errors"
	"fmt"

	"piham/internal/runs"
	"piham/internal/runs/store"
	"piham/model"
	"piham/ui/internal/background"
)

// A Session is one open run.
type Session struct {
	Data   *model.Dataset
	Folder Folder
	Jobs   *Jobs
	Fits   *Fits
	Scores *Scores
	Orders *Orders

	// First is the job that gives the run its first result; nil if it had one when it was opened.
	First *Job
	// Runner is for work that should end with the session.
	Runner *background.Runner

	run    *runs.Run
	events Events
}

// Events are what a session tells the app, on the event loop.
type Events struct {
	Ready    func(*Session) // the run has its first result
	Withdraw func()         // that was provisional, and its job has ended without another
	Fail     func(error)    // later work has failed
}

// Enter makes a session of a run, whose work may use that many threads.
func Enter(o Opening, runner *background.Runner, threads int, events Events) *Session {
	runner = runner.Branch()
	s := &Session{
		Data: o.run.Data(), Folder: Folder{o.run}, Scores: &Scores{},
		Runner: runner, run: o.run, events: events,
	}
	s.Jobs = &Jobs{run: o.run, runner: runner, threads: threads, ended: s.jobEnded, barred: s.barred}
	s.Fits = &Fits{
		run: o.run, runner: runner, jobs: s.Jobs, ready: func() { events.Ready(s) }, failed: s.giveUp,
		colours: map[int][]int{}, reading: map[int]context.CancelFunc{},
	}
	s.Orders = &Orders{jobs: s.Jobs, fits: s.Fits, scores: s.Scores, fail: events.Fail}
	s.Scores.read(o.run, o.run.Work())
	for _, handle := range o.jobs {
		s.Jobs.watch(s.Jobs.add(handle.Work()), handle)
	}
	if o.fit == nil {
		s.First = s.Jobs.all[0]
	} else {
		s.Fits.Wanted = o.fit.K
		s.Fits.take(o.fit)
	}
	if o.trouble != nil {
		events.Fail(o.trouble)
	}
	return s
}

// Poll looks how far the jobs have come.
func (s *Session) Poll() {
	s.Jobs.poll()
	s.preview()
	j := s.Jobs.Latest(store.SelectWork, 0)
	if j != nil && !j.Ended {
		s.Scores.read(s.run, j.Work)
	}
}

// jobEnded takes in what a job has left behind.
func (s *Session) jobEnded(j *Job, err error) {
	if j.Work.Kind == store.SelectWork {
		s.Scores.read(s.run, j.Work)
	}
	switch {
	case j == s.First && err == nil:
		s.Fits.Open(s.run.K())
	case j == s.First, err != nil && j.Work.Kind == store.FitWork && j.Work.K > 0 && j.next == nil:
		s.giveUp(j.Work.K, err)
	case j.Err != nil:
		s.events.Fail(fmt.Errorf("%s: %w", j.Activity(), err))
	case err != nil || j.Work.Kind == store.SelectWork:
	case j.Work.FindsK():
		s.Fits.Wanted = s.run.Hierarchy().K
		s.Fits.load(s.Fits.Wanted)
	default:
		s.Fits.load(j.Work.K)
	}
}

// giveUp stops waiting for a K, and says why unless the user stopped it.
func (s *Session) giveUp(k int, err error) {
	current := s.Fits.Current
	if !s.Fits.Begun() {
		if s.First.NoResult = err; current != nil {
			s.events.Withdraw()
		}
		return
	}
	if s.Fits.Wanted == k {
		s.Fits.Wanted = current.K
	}
	if j := s.Awaited(current.K); current.Provisional && s.Fits.Wanted == current.K && (j == nil || j.Ended) {
		s.Fits.Open(s.Fits.lastFinished)
	}
	if !errors.Is(err, context.Canceled) {
		s.events.Fail(fmt.Errorf("at K = %d: %w", k, err))
	}
}
