package ui

import (
	"path/filepath"
	"slices"

	"piham/internal/base/safetext"
	"piham/loaders"
)

// The question page asks how to read a file that can be read in several ways.
type question struct {
	*session
	*loaders.Question
	source source
	list   list
}

func (q *question) header(width int) (title, rule string) {
	return q.stepHeader(safetext.Terminal(q.source.title()), columnsStep, width)
}

func (q *question) view(width, height int) []string {
	text := slices.Concat([]string{""}, paragraph("", safetext.Lines(capitalised(q.Text)), q.strong, width), []string{""})
	textWidth := min(longest(q.Answers, func(a loaders.Answer) string { return a.Text }), width-2)
	answers := q.list.view(len(q.Answers), max((height-len(text))/2, 1), func(n int, here bool) string {
		a := q.Answers[n]
		return q.cursor(here) + q.emphasis(here).paint(pad(safetext.Terminal(a.Text), textWidth)) + "   " + q.muted.paint(safetext.Terminal(a.Flags))
	})
	lines := slices.Concat(text, answers)
	if len(q.Preview) > 0 {
		lines = append(lines, "", q.rule(safetext.Terminal(filepath.Base(q.File))+" begins", width))
	}
	for _, line := range q.Preview {
		lines = append(lines, "  "+safetext.Terminal(line))
	}
	return lines
}

func (q *question) keys() []binding {
	var table []binding
	if len(q.Answers) > 0 {
		table = append(q.list.keys("answer"), bind("enter", "read it so", "read the file in this way", func() {
			answered := q.source
			answered.options.Input = q.Answers[q.list.cursor].Input
			q.read(answered)
		}))
	}
	return append(table, q.layoutKey(q.source, nil), q.back())
}

func (q *question) about() []topic {
	return []topic{{"Why ask", "The file can be read in more than one way, and a wrong guess would give wrong results without a word. " +
		"The likeliest answer is first. The flag beside it says the same on the command line."}}
}

// The problem page says why files could not be read.
type problem struct {
	*session
	source source
	err    error
	pager  pager
}

func (p *problem) header(width int) (title, rule string) {
	return p.stepHeader(safetext.Terminal(p.source.title()), columnsStep, width)
}

func (p *problem) view(width, height int) []string {
	lines := slices.Concat([]string{"", p.strong.paint("The data could not be read."), ""}, p.failure(p.err, width), []string{""},
		paragraph("", "Mend the file and press r, or press f to say how it is laid out.", p.muted, width))
	return p.pager.view(p.theme, lines, height)
}

func (p *problem) keys() []binding {
	again := bind("r", "read again", "read the files again", func() {
		p.pop()
		p.read(p.source)
	})
	return append(p.pager.keys(), again, p.layoutKey(p.source, nil), p.back())
}

func (p *problem) about() []topic { return nil }
