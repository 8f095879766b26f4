package diag

import (
	"fmt"

	"piham/internal/base/safetext"
)

// A Place is a line of a file. Line 0 is the whole file.
type Place struct {
	File string
	Line int
}

// In returns the place that is a whole file.
func In(file string) Place { return Place{File: file} }

// String returns "file:line".
func (p Place) String() string {
	if p.Line > 0 {
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return p.File
}

// Prefix returns what stands before a message about the place.
func (p Place) Prefix() string {
	if p.File == "" {
		return ""
	}
	return safetext.Terminal(p.String()) + ": "
}

// Errorf returns an *Error at the place, formatted as by Say.
func (p Place) Errorf(format string, args ...any) error { return &Error{p, Say(format, args...)} }

// Errorf returns an *Error for which no one file is at fault.
func Errorf(format string, args ...any) error { return Place{}.Errorf(format, args...) }

// An Error is bad input: the cause and, after a semicolon, the way out.
type Error struct {
	At      Place
	Message *Message
}

func (e *Error) Error() string { return e.At.Prefix() + e.Message.String() }

// A Question is the error for input that can be read in more than one way.
type Question struct {
	At      Place
	Message *Message
	Preview []string // the file's first lines
	Answers []Answer // the likeliest first
}

// Ask returns a *Question about the place.
func (p Place) Ask(question *Message, preview []string, answers ...Answer) error {
	return &Question{p, question, preview, answers}
}

func (q *Question) Error() string { return q.At.Prefix() + q.Message.String() }

// An Answer is one way to read ambiguous input, with the settings that say so.
type Answer struct {
	Text     string
	Settings []Setting
}

// Offer returns an answer.
func Offer(text string, settings ...Setting) Answer { return Answer{safetext.Terminal(text), settings} }

// An Example is a cell that a message can point at.
type Example struct {
	Text string
	At   Place
}
