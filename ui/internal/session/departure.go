package session

import (
	"fmt"
	"slices"

	"piham/internal/base/safetext"
	"piham/internal/base/shellwords"
)

// A Departure is a run that the user has left, and how it stood then.
type Departure struct {
	Dir      string
	Finished bool
	Detached bool // its work goes on in another process
}

// String says where the run is and how to get back to it.
func (d Departure) String() string {
	state, verb := "Stopped early; what was finished is saved in", "Resume it"
	switch {
	case d.Detached:
		state, verb = "The work goes on in", "Watch it"
	case d.Finished:
		state, verb = "Saved in", "Open it again"
	}
	argument := safetext.Terminal(shellwords.Join(d.Dir))
	return fmt.Sprintf("%s %s\n%s with: piham %s", state, safetext.Terminal(d.Dir), verb, argument)
}

// Leave ends the session. The function that it returns closes the run, and is
// slow: it waits until the jobs have saved their state or, with detach, have a
// process of their own.
func (s *Session) Leave(detach bool) (Departure, func() error) {
	active := s.Jobs.Active()
	departure := Departure{
		Dir:      s.run.Dir(),
		Finished: len(active) == 0 && s.run.K() > 0,
		Detached: detach || slices.ContainsFunc(active, func(j *Job) bool { return !j.Local() }),
	}
	s.Runner.Close()
	return departure, func() error {
		defer s.run.Close()
		if detach {
			return s.run.Jobs.Detach()
		}
		return nil
	}
}

// Wait returns when the work that the user asked for has ended.
func (s *Session) Wait() { s.run.Jobs.Wait() }
