package loaders

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
)

// A Setting is what a message advises: a field of Options, perhaps with a value.
type Setting struct {
	Field string // its name in Input or Choices: "Source", "Layers"
	Name  string // the layer or attribute, where the field is a map
	Value string // empty if the message only points at the field
}

// A Wording words a Setting as a noun phrase, to stand in "try ...", "give ..."
// or "... names another".
type Wording func(Setting) string

func (w Wording) word(m *diag.Message) string {
	return m.Word(func(s diag.Setting) string { return w(Setting{string(s.Field), s.Name, s.Value}) })
}

// Error rewords the *Error or *Question that err is or wraps. It returns any other error as it is.
func (w Wording) Error(err error) error {
	var before, after error
	if bad, ok := errors.AsType[*Error](err); ok && bad.message != nil {
		reworded := *bad
		reworded.Text = w.word(bad.message)
		before, after = bad, &reworded
	} else if question, ok := errors.AsType[*Question](err); ok && question.message != nil {
		reworded := *question
		reworded.Text = w.word(question.message)
		before, after = question, &reworded
	} else {
		return err
	}
	prefix, suffix, _ := strings.Cut(err.Error(), before.Error())
	if prefix == "" && suffix == "" {
		return after
	}
	return fmt.Errorf("%s%w%s", prefix, after, suffix)
}

// Note returns the note, reworded.
func (w Wording) Note(note Note) Note {
	if note.message != nil {
		note.Text = w.word(note.message)
	}
	return note
}

// Report returns a copy of the report with its notes reworded, or nil for nil.
func (w Wording) Report(report *Report) *Report {
	if report == nil {
		return nil
	}
	reworded := *report
	reworded.Notes = slices.Clone(report.Notes)
	for i, note := range reworded.Notes {
		reworded.Notes[i] = w.Note(note)
	}
	return &reworded
}

// settingsOf returns the settings that a message names, in order.
func settingsOf(m *diag.Message) (settings []Setting) {
	if m != nil {
		Wording(func(s Setting) string {
			settings = append(settings, s)
			return ""
		}).word(m)
	}
	return settings
}

// advising returns the message if it names a setting, and otherwise nil, so that plain errors and notes compare equal.
func advising(m *diag.Message) *diag.Message {
	if settingsOf(m) == nil {
		return nil
	}
	return m
}
