package ui

import (
	"fmt"
	"io"
	"slices"

	"piham/ui/internal/background"
	"piham/ui/internal/session"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
)

// exits hold the open run, and lead the user out of it and out of the app without losing work.
type exits struct {
	shell.Shell
	session     *session.Session // nil while no run is open
	pagesBefore int              // the pages that lie under the run's own
	closing     bool

	departures            []session.Departure
	quitting, interrupted bool
}

// activeJobs returns the work that would be interrupted by leaving now.
func (e *exits) activeJobs() []*session.Job {
	if e.session == nil || e.closing {
		return nil
	}
	return e.session.Jobs.Active()
}

func (e *exits) quit() { e.leave("quit", func() { e.quitting = true }) }

// interrupt quits without a question.
func (e *exits) interrupt() { e.quitting, e.interrupted = true, len(e.activeJobs()) > 0 }

func (e *exits) leaveRun(then func()) { e.leave("leave this run", then) }

// CloseRun goes back to the page from which the run was opened.
func (e *exits) CloseRun() { e.close(false, func() {}) }

// DetachAndQuit lets the work go on in a process of its own.
func (e *exits) DetachAndQuit() { e.close(true, func() { e.quitting = true }) }

// leave closes the run and then goes on. If that would interrupt work, it asks
// first; verb says what the user is about to do.
func (e *exits) leave(verb string, then func()) {
	detach, stop := func() { e.close(true, then) }, func() { e.close(false, then) }
	active := e.activeJobs()
	if !slices.ContainsFunc(active, (*session.Job).Local) {
		stop()
		return
	}
	e.Confirm("Work is under way", "piham is still "+active[0].Activity()+". What is finished is saved either way.",
		widget.Bind("d", "detach", "detach: "+verb+", and let the work go on by itself", detach),
		widget.Bind("y", "stop", "stop the work and "+verb+"; opening the run resumes it", stop))
}

// close waits until the jobs have saved their state, or have a process of their own.
func (e *exits) close(detach bool, then func()) {
	if e.session == nil {
		then()
		return
	}
	background.Save(e.Work, "Saving", e.depart(detach), func(err error) {
		e.session, e.closing = nil, false
		e.Status.Dismiss()
		e.Pages.Unwind(e.pagesBefore)
		if err != nil {
			e.departures[len(e.departures)-1].Detached = false
			e.Status.Fail(err)
			return
		}
		then()
	})
}

// depart notes how the run stands, unless that is done, and returns the slow part of closing it.
func (e *exits) depart(detach bool) func() error {
	departure, finish := e.session.Leave(detach)
	if !e.closing {
		same := func(old session.Departure) bool { return old.Dir == departure.Dir }
		e.departures = append(slices.DeleteFunc(e.departures, same), departure)
	}
	e.closing = true
	return finish
}

// farewell ends all work, and says where each run is and how to get back to it.
func (e *exits) farewell(out io.Writer) {
	e.Work.Close()
	if e.session != nil {
		_ = e.depart(false)() // only detaching can fail
	}
	for _, departure := range e.departures {
		fmt.Fprintln(out, departure)
	}
}
