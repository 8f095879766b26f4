package columns

import (
	"slices"
	"strings"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/ui/internal/draw"
	"piham/ui/internal/paths"
	"piham/ui/internal/setup"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
)

// noteLines returns the notes, warnings first.
func noteLines(t *draw.Theme, report *loaders.Report, width int) []string {
	var warnings, others []string
	for _, note := range report.Notes {
		text := safetext.Terminal(note.Text)
		if note.Warning {
			warnings = append(warnings, draw.Paragraph(t.Warning.Paint("Warning: "), text, t.Warning, width)...)
		} else {
			others = append(others, draw.Paragraph(t.Muted.Paint("Note: "), text, t.Muted, width)...)
		}
	}
	return append(warnings, others...)
}

// cutShort keeps that many lines of the notes, and shows where that breaks one off.
func cutShort(lines []string, height, width int) []string {
	if height >= 0 && height < len(lines) && strings.HasPrefix(lines[height], " ") {
		return draw.Abridge(lines, width, height)
	}
	return slices.Clone(draw.Cut(lines, height))
}

// The notes page shows the files that were read, and every note on them.
type notes struct {
	shell.Shell
	checked setup.Checked
	pager   widget.Pager
}

func (n *notes) Header(width int) (title, rule string) {
	return setup.Columns.Header(n.Shell, n.checked.Subject(n.Theme, width), width)
}

func (n *notes) Update(width, height int) {
	report := n.checked.Report
	lines := []string{n.Strong.Paint("What was read")}
	for _, file := range report.Files {
		text := paths.Short(file.Path) + ": " + string(file.Role) + ", format " + string(file.Format)
		lines = append(lines, draw.Wrap(text, width)...)
	}
	lines = append(lines, "", n.Strong.Paint("What was guessed, merged and dropped"))
	if len(report.Notes) == 0 {
		lines = append(lines, "Nothing.")
	}
	n.pager.Update(append(lines, noteLines(n.Theme, report, width)...), height)
}

func (n *notes) View(int, int) []string { return n.pager.View(n.Theme) }

func (n *notes) Keys() []widget.Binding {
	return append(n.pager.Keys(), widget.Bind("esc enter n", "back", "go back", n.Pages.Pop))
}

func (n *notes) About() []widget.Topic { return nil }
