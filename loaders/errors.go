package loaders

import (
	"errors"
	"strings"

	"piham/internal/base/safetext"
	"piham/internal/base/shellwords"
	"piham/loaders/internal/diag"
)

// An Error is bad input, or a choice that the data rule out.
type Error struct {
	File string // empty if no one file is at fault
	Line int    // from 1; 0 if no one line is
	Text string // the cause and, after a semicolon, the way out

	message *diag.Message
}

// Error returns "file:line: text".
func (e *Error) Error() string {
	return safetext.Terminal(diag.Place{File: e.File, Line: e.Line}.Prefix() + e.Text)
}

// Settings returns the settings that the error names.
func (e *Error) Settings() []Setting { return settingsOf(e.message) }

// A Question is the error for input that can be read in more than one way.
// Read again with the Input of one of its answers.
type Question struct {
	File    string
	Text    string
	Preview []string // the file's first lines
	Answers []Answer // the likeliest first

	message *diag.Message
}

// An Answer is one way to read ambiguous input.
type Answer struct {
	Text  string // what it means: "layer, source, target, weight"
	Flags string // how the command line says so: "--format comune"
	Input Input  // the Input that raised the question, with this answer applied
}

// Error returns the question with its preview. The answers are left to the caller to offer.
func (q *Question) Error() string {
	lines := append([]string{diag.In(q.File).Prefix() + q.Text}, q.Preview...)
	return safetext.Lines(strings.Join(lines, "\n    "))
}

// publish turns an error of the internal packages into an *Error, or into a *Question about the input.
func publish(err error, in Input) error {
	if bad, ok := errors.AsType[*diag.Error](err); ok {
		return &Error{bad.At.File, bad.At.Line, bad.Message.String(), advising(bad.Message)}
	}
	asked, ok := errors.AsType[*diag.Question](err)
	if !ok {
		return err
	}
	q := &Question{File: asked.At.String(), Text: asked.Message.String(), Preview: asked.Preview}
	q.message = asked.Message
	for _, answer := range asked.Answers {
		flags := shellwords.Join(Options{Input: Input{}.with(answer.Settings)}.Args()...)
		q.Answers = append(q.Answers, Answer{answer.Text, safetext.Terminal(flags), in.with(answer.Settings)})
	}
	return q
}
