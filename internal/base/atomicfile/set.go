package atomicfile

import (
	"io"
	"path/filepath"
)

// A Set is files of one folder that get their names together, once all are
// written. After the first error nothing more is written. Defer Discard.
type Set struct {
	Dir     string
	Durable bool

	drafts []*Draft
	err    error
}

// Add writes the draft of one file.
func (s *Set) Add(name string, write func(io.Writer) error) {
	if s.err != nil {
		return
	}
	draft, err := Prepare(filepath.Join(s.Dir, name), s.Durable, write)
	if err != nil {
		s.err = err
		return
	}
	s.drafts = append(s.drafts, draft)
}

// Err returns the first error so far.
func (s *Set) Err() error { return s.err }

// Commit names the files in the order in which they were added, and returns the first error.
func (s *Set) Commit() error {
	for _, draft := range s.drafts {
		if s.err == nil {
			s.err = draft.Commit()
		}
	}
	return s.err
}

// Discard removes the drafts that have not been named.
func (s *Set) Discard() {
	for _, draft := range s.drafts {
		draft.Discard()
	}
}
