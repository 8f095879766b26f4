package ui

import (
	"context"
	"fmt"
	"io"
	"slices"

	"piham/internal/base/safetext"
	"piham/internal/base/shellwords"
)

// A departure is a run that the user has left, and how it stood then.
type departure struct {
	dir                string
	finished, detached bool
}

func (s *session) quit() { s.leave("quit", func() { s.quitting = true }) }

// interrupt quits without a question.
func (s *session) interrupt() {
	s.quitting, s.interrupted = true, len(s.askedJobs()) > 0 && !s.closing
}

// leave closes the run and then goes on. If that would interrupt work, it asks
// first; verb says what the user is about to do.
func (s *session) leave(verb string, then func()) {
	asked := s.askedJobs()
	if !slices.ContainsFunc(asked, (*job).local) {
		s.closeRun(false, then)
		return
	}
	s.confirm("Work is under way", "piham is still "+asked[0].activity()+". What is finished is saved either way.",
		bind("d", "detach", "detach: "+verb+", and let the work go on by itself", func() { s.closeRun(true, then) }),
		bind("y", "stop", "stop the work and "+verb+"; opening the run resumes it", func() { s.closeRun(false, then) }))
}

// closeRun waits until the jobs have saved their state, or have a process of their own.
func (s *session) closeRun(detach bool, then func()) {
	run := s.run
	if run == nil {
		then()
		return
	}
	s.closing = true
	s.noteDeparture(detach)
	await(s, "Saving", func(context.Context) (struct{}, error) {
		defer run.Close()
		if detach {
			return struct{}{}, run.Detach()
		}
		return struct{}{}, nil
	}, func(_ struct{}, err error) {
		s.reset()
		s.pages = slices.DeleteFunc(s.pages, func(p page) bool { return !outlivesRun(p) })
		if err != nil {
			s.departures[len(s.departures)-1].detached = false
			s.refreshOpen()
			s.fail(err)
			return
		}
		then()
	}, nil)
}

// outlivesRun reports whether a page makes sense once the run is closed.
func outlivesRun(p page) bool {
	switch p.(type) {
	case *open, *columns, *settings:
		return true
	}
	return false
}

func (s *session) noteDeparture(detach bool) {
	asked := s.askedJobs()
	d := departure{
		dir:      s.run.Dir(),
		finished: len(asked) == 0 && s.run.K() > 0,
		detached: detach || slices.ContainsFunc(asked, func(j *job) bool { return !j.local() }),
	}
	s.departures = append(slices.DeleteFunc(s.departures, func(old departure) bool { return old.dir == d.dir }), d)
}

// close ends the session's work, and says where each run is and how to get back to it.
func (s *session) close(out io.Writer) {
	s.cancel()
	if s.run != nil {
		if !s.closing {
			s.noteDeparture(false)
		}
		s.run.Close()
	}
	for _, d := range s.departures {
		state, verb := "Stopped early; what was finished is saved in", "Resume it"
		switch {
		case d.detached:
			state, verb = "The work goes on in", "Watch it"
		case d.finished:
			state, verb = "Saved in", "Open it again"
		}
		fmt.Fprintf(out, "%s %s\n%s with: piham %s\n", state, safetext.Terminal(d.dir), verb, safetext.Terminal(shellwords.Join(d.dir)))
	}
}
