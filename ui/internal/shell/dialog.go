package shell

import (
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
)

// A dialog is a question in a box, answered by one key. Esc leaves things as they are.
type dialog struct {
	theme       *draw.Theme
	over        Page
	title, text string
	answers     []widget.Binding
}

// Confirm asks a question. The dialog closes before its answer runs.
func (s Shell) Confirm(title, text string, answers ...widget.Binding) {
	d := &dialog{theme: s.Theme, over: s.Pages.Top(), title: title, text: text}
	for _, answer := range append(answers, widget.Bind("esc n", "back", "go back, and change nothing", func() {})) {
		run := answer.Run
		answer.Run = func(key string) {
			s.Pages.Pop()
			run(key)
		}
		d.answers = append(d.answers, answer)
	}
	s.Pages.Push(d)
}

func (d *dialog) Header(width int) (title, rule string) { return d.over.Header(width) }

func (d *dialog) Update(int, int) {}

func (d *dialog) View(width, height int) []string {
	const roomiest, padding, keyWidth = 64, 2, 5
	inner := min(width-2*padding-2, roomiest)
	lines := slices.Concat([]string{d.theme.Strong.Paint(d.title), ""}, draw.Wrap(d.text, inner), []string{""})
	for _, b := range d.answers {
		key := d.theme.Accent.Paint(draw.Pad(b.Label, keyWidth))
		lines = append(lines, draw.Paragraph(key, b.Long, "", inner)...)
	}
	box := lipgloss.NewStyle().Border(lipgloss.RoundedBorder()).Padding(0, padding).Render(strings.Join(lines, "\n"))
	return strings.Split(lipgloss.Place(width, height, lipgloss.Center, lipgloss.Center, box), "\n")
}

// Keys takes q too, which would ask the same question again.
func (d *dialog) Keys() []widget.Binding {
	return append(slices.Clone(d.answers), widget.Bind("q", "", "", func() {}))
}

func (d *dialog) About() []widget.Topic { return []widget.Topic{widget.Explain(d.title, d.text)} }
