package columns

import (
	"path/filepath"
	"slices"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// The question page asks how to read a file that can be read in several ways.
type question struct {
	sourcePage
	*loaders.Question
	list widget.List
}

func (q *question) text(width int) []string {
	text := draw.Paragraph("", safetext.Lines(words.Capitalised(q.Text)), q.Strong, width)
	return slices.Concat([]string{""}, text, []string{""})
}

func (q *question) Update(width, height int) {
	q.list.Update(len(q.Answers), (height-len(q.text(width)))/2)
}

func (q *question) View(width, _ int) []string {
	answers := q.list.View(func(n int, here bool) string {
		return q.Cursor(here) + q.Emphasis(here).Paint(draw.Clip(safetext.Terminal(q.Answers[n].Text), width-2))
	})
	lines := append(q.text(width), answers...)
	if len(q.Preview) > 0 {
		lines = append(lines, "", q.Rule(safetext.Terminal(filepath.Base(q.File))+" begins", width))
	}
	for _, line := range q.Preview {
		lines = append(lines, "  "+safetext.Terminal(line))
	}
	return lines
}

func (q *question) Keys() []widget.Binding {
	var table []widget.Binding
	if len(q.Answers) > 0 {
		table = append(q.list.Keys("answer"), widget.Bind("enter", "read it so", "read the file in this way", q.answer))
	}
	return append(table, filesKey(q.Reader, q.source), q.Pages.Back())
}

func (q *question) answer() {
	answered := q.source
	answered.Options.Input = q.Answers[q.list.Cursor].Input
	q.Read(answered)
}

// About gives the flags too, for those who go on to write a script.
func (q *question) About() []widget.Topic {
	topics := []widget.Topic{widget.Explain("Why ask",
		"The file can be read in more than one way, and a wrong guess would give wrong results without a word.",
		"The likeliest answer is first. In a script, these flags give the answers:")}
	for _, answer := range q.Answers {
		topics = append(topics, widget.Explain(safetext.Terminal(answer.Flags), safetext.Terminal(answer.Text)))
	}
	return topics
}
