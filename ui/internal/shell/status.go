package shell

import (
	"piham/internal/base/safetext"
	"piham/ui/internal/advice"
	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
)

// Status is the line above the footer. It holds a message until the next key, or a prompt.
type Status struct {
	// Surprised drops the keys that were typed ahead: they were meant for another screen.
	Surprised bool

	text  string
	tone  tone
	input *widget.Input
}

type tone int

const (
	good tone = iota
	caution
	bad
)

// Say shows a message.
func (s *Status) Say(text string) { s.text, s.tone = safetext.Terminal(text), good }

// Warn shows a caution.
func (s *Status) Warn(text string) { s.text, s.tone = safetext.Terminal(text), caution }

// Fail shows an error, with its way out.
func (s *Status) Fail(err error) {
	s.text, s.tone = "✗ "+safetext.Terminal(advice.For(err)), bad
	s.Surprised = true
}

// Clear takes the message away.
func (s *Status) Clear() { s.text = "" }

// Ask opens a prompt.
func (s *Status) Ask(p widget.Prompt) { s.input = widget.NewInput(p) }

// Input returns the open prompt, or nil.
func (s *Status) Input() *widget.Input {
	if s.input != nil && s.input.Closed {
		return nil
	}
	return s.input
}

// Dismiss closes any prompt without an answer.
func (s *Status) Dismiss() { s.input = nil }

// lines draws the prompt, or else the message amid what the page reports.
func (s *Status) lines(t *draw.Theme, lead, usual, right string, width int) []string {
	input := s.Input()
	ink := [...]draw.Ink{good: t.Good, caution: t.Warning, bad: t.Bad}[s.tone]
	switch {
	case input != nil && input.Refusal != nil:
		return append(advice.Lines(t, input.Refusal, width), input.View(t, width))
	case input != nil:
		return []string{input.View(t, width)}
	case s.text == "":
		return []string{draw.Spread(lead+usual, right, width)}
	case draw.Width(lead+s.text+"  "+right) <= width:
		return []string{draw.Spread(lead+ink.Paint(s.text), right, width)}
	}
	return draw.Paragraph(lead, s.text, ink, width)
}
