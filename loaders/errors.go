package loaders

import (
	"fmt"
	"strings"

	"piham/internal/base/safetext"
	"piham/internal/base/shellwords"
)

// An Error is bad input, or a choice that the data rule out.
type Error struct {
	File string // empty if no one file is at fault
	Line int    // from 1; 0 if no one line is
	Text string // the cause and, after a semicolon, the way out
}

// Error returns "file:line: text".
func (e *Error) Error() string {
	return safetext.Terminal(place{e.File, e.Line}.prefix() + e.Text)
}

// A Question is the error for input that can be read in more than one way.
// Read again with the Input of one of its answers.
type Question struct {
	File    string
	Text    string
	Preview []string // the file's first lines
	Answers []Answer // the likeliest first
}

// An Answer is one way to read ambiguous input.
type Answer struct {
	Text  string // what it means: "layer, source, target, weight"
	Flags string // how the command line says so: "--format comune"
	Input Input  // the Input that raised the question, with this answer applied
}

// Error returns the question with its preview, and the flags that answer it.
func (q *Question) Error() string {
	var text strings.Builder
	text.WriteString(place{file: q.File}.prefix() + q.Text)
	for _, line := range q.Preview {
		text.WriteString("\n    " + line)
	}
	width := 0
	for _, answer := range q.Answers {
		width = max(width, len(answer.Flags))
	}
	text.WriteString("\nAdd one of:")
	for _, answer := range q.Answers {
		fmt.Fprintf(&text, "\n  %-*s  %s", width, answer.Flags, answer.Text)
	}
	return safetext.Lines(text.String())
}

// A place is a line of a file.
type place struct {
	file string
	line int
}

func (p place) String() string {
	if p.line > 0 {
		return fmt.Sprintf("%s:%d", p.file, p.line)
	}
	return p.file
}

func (p place) prefix() string {
	if p.file == "" {
		return ""
	}
	return safetext.Terminal(p.String()) + ": "
}

func (p place) errorf(format string, args ...any) error {
	return &Error{File: p.file, Line: p.line, Text: safetext.Terminal(fmt.Sprintf(format, args...))}
}

// answer describes the change to the input that one reading needs.
func (r *reader) answer(text string, change func(*Input)) Answer {
	var alone Input
	change(&alone)
	in := r.in
	if in.Stdin != nil {
		in.Stdin = strings.NewReader(r.stdin)
	}
	change(&in)
	flags := shellwords.Join(Options{Input: alone}.Args()...)
	return Answer{Text: safetext.Terminal(text), Flags: safetext.Terminal(flags), Input: in}
}

func newQuestion(file, text string, preview []string, answers ...Answer) error {
	return &Question{File: file, Text: safetext.Terminal(text), Preview: preview, Answers: answers}
}
