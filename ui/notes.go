package ui

import "piham/internal/base/safetext"

// noteLines returns the notes, warnings first.
func (c *columns) noteLines(width int) []string {
	var warnings, others []string
	for _, note := range c.report.Notes {
		if text := safetext.Terminal(note.Text); note.Warning {
			warnings = append(warnings, paragraph(c.warning.paint("Warning: "), text, c.warning, width)...)
		} else {
			others = append(others, paragraph(c.muted.paint("Note: "), text, c.muted, width)...)
		}
	}
	return append(warnings, others...)
}

// The notes page shows the files that were read, and every note on them.
type notes struct {
	*columns
	pager pager
}

func (n *notes) view(width, height int) []string {
	lines := []string{n.strong.paint("What was read")}
	for _, file := range n.report.Files {
		lines = append(lines, paragraph("", shortPath(file.Path)+": "+string(file.Role)+", format "+string(file.Format), "", width)...)
	}
	lines = append(lines, "", n.strong.paint("What was guessed, merged and dropped"))
	if len(n.report.Notes) == 0 {
		lines = append(lines, "Nothing.")
	}
	return n.pager.view(n.theme, append(lines, n.noteLines(width)...), height)
}

func (n *notes) keys() []binding {
	return append(n.pager.keys(), bind("esc enter n", "back", "go back", n.pop))
}

func (n *notes) click(int, int) {}
