package ui

import (
	"context"
	"io"

	tea "github.com/charmbracelet/bubbletea"

	"piham/internal/base/safetext"
	"piham/internal/runs"
	"piham/model"
)

// A session is what the screens share. Only the event loop touches it.
type session struct {
	*theme
	config   Config
	terminal io.Writer
	ctx      context.Context // of background work; it ends when the run is closed
	cancel   context.CancelFunc
	commands []tea.Cmd
	stdin    replay

	pages   []page // the last is in view; Esc leads to the one before
	prompt  *prompt
	waiting *waiting
	message message
	// surprised drops the keys that were typed ahead: they were meant for another screen.
	surprised bool

	run       *runs.Run
	closing   bool
	jobs      []*job
	data      *model.Dataset
	fit       *fit                       // the one in view; never nil while a tab is shown
	fits      map[int]*fit               // by K: those that open at once
	loading   map[int]context.CancelFunc // by K: the latest reading of a fit
	wanted    int                        // the K to show as soon as it is there
	selection selection

	departures                    []departure
	hungUp, quitting, interrupted bool
}

// A message stands in the status line until the next key.
type message struct {
	text string
	ink  ink
}

// reset forgets the run, and ends all background work.
func (s *session) reset() {
	if s.cancel != nil {
		s.cancel()
	}
	s.ctx, s.cancel = context.WithCancel(context.Background())
	s.run, s.closing, s.jobs, s.data, s.prompt = nil, false, nil, nil, nil
	s.fit, s.fits, s.loading = nil, map[int]*fit{}, map[int]context.CancelFunc{}
	s.wanted, s.selection = 0, selection{}
}

func (s *session) top() page { return s.pages[len(s.pages)-1] }

func (s *session) push(p page) { s.pages = append(s.pages, p) }

func (s *session) pop() {
	s.pages = s.pages[:len(s.pages)-1]
	s.refreshOpen()
}

// refreshOpen has the Open screen look at the disk again, if it is in view.
func (s *session) refreshOpen() {
	if o, ok := s.top().(*open); ok {
		o.refresh()
	}
}

// home goes back to the Open screen.
func (s *session) home() {
	s.pages = s.pages[:1]
	s.refreshOpen()
}

// back returns the row for Esc on a page that needs no tidying up.
func (s *session) back() binding { return bind("esc", "back", "go back", s.pop) }

// say shows a message in the status line until the next key.
func (s *session) say(text string) { s.message = message{safetext.Terminal(text), s.good} }

// warn shows a caution in the same way.
func (s *session) warn(text string) { s.message = message{safetext.Terminal(text), s.warning} }

// fail shows an error in the same way.
func (s *session) fail(err error) {
	s.message, s.surprised = message{"✗ " + safetext.Terminal(err.Error()), s.bad}, true
}

// failure returns an error as lines of a view.
func (t *theme) failure(err error, width int) []string {
	return paragraph(t.bad.paint("✗ "), safetext.Lines(err.Error()), t.bad, width)
}
