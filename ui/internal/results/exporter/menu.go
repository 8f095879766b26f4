package exporter

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"piham/internal/report/export"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
)

// A menu lists the formats of data, with the report first, and then the figures.
type menu struct {
	formats  []export.Format
	figures  []gallery.Figure
	list     widget.List
	pictures []export.Format // that a figure can be written in
	picture  int
}

// menuHeadings counts the lines of the menu that are no choice.
const menuHeadings = 3

func newMenu(figure string) menu {
	m := menu{figures: gallery.Figures()}
	for _, format := range export.Formats() {
		switch {
		case format.IsFigure:
			m.pictures = append(m.pictures, format)
		case format.Extension == ".html":
			m.formats = slices.Insert(m.formats, 0, format)
		default:
			m.formats = append(m.formats, format)
		}
	}
	at := slices.IndexFunc(m.figures, func(f gallery.Figure) bool { return f.Name == figure })
	if at >= 0 {
		m.list.Cursor = len(m.formats) + at
	}
	return m
}

func (m *menu) length() int { return len(m.formats) + len(m.figures) }

func (m *menu) update(height int) { m.list.Update(m.length(), height) }

// figure returns the figure under the cursor, if that is not on a format.
func (m *menu) figure() (gallery.Figure, bool) {
	if m.list.Cursor < len(m.formats) {
		return gallery.Figure{}, false
	}
	return m.figures[m.list.Cursor-len(m.formats)], true
}

// choose puts the cursor on a format; for that of a picture, on a figure.
func (m *menu) choose(format export.Format) {
	same := func(f export.Format) bool { return f.Extension == format.Extension }
	if !format.IsFigure {
		m.list.Cursor = slices.IndexFunc(m.formats, same)
		return
	}
	m.picture = slices.IndexFunc(m.pictures, same)
	m.list.Cursor = max(m.list.Cursor, len(m.formats))
}

// fileName proposes a name from the first word of the data's title, K, and what is under the cursor.
func (m *menu) fileName(fit *fitted.Fit) string {
	separates := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }
	stem := strings.ToLower(append(strings.FieldsFunc(fit.Title, separates), "piham")[0])
	figure, ok := m.figure()
	if ok {
		return fmt.Sprintf("%s-k%d-%s%s", stem, fit.Result.K, figure.Name, m.pictures[m.picture].Extension)
	}
	return fmt.Sprintf("%s-k%d%s", stem, fit.Result.K, m.formats[m.list.Cursor].Extension)
}

// view draws the menu, scrolled to the cursor. Figures that the fit cannot give are dimmed.
func (m *menu) view(t *draw.Theme, fit *fitted.Fit, height int) []string {
	const nameWidth = 14
	var lines []string
	cursorLine := 0
	add := func(n int, name, about string, ink draw.Ink) {
		here := n == m.list.Cursor
		if here {
			cursorLine = len(lines)
		}
		title := (ink + t.Emphasis(here)).Paint(draw.Pad(name, nameWidth))
		lines = append(lines, t.Cursor(here)+title+t.Muted.Paint(about))
	}
	lines = append(lines, t.Strong.Paint("To share, and for other tools"))
	for n, format := range m.formats {
		add(n, format.Title, format.About, "")
	}
	_, onFigure := m.figure()
	picture := strings.TrimSpace(widget.Choice(t, m.pictures[m.picture].Title, onFigure, true))
	lines = append(lines, "", t.Strong.Paint("Figures, as ")+picture)
	for n, figure := range m.figures {
		var ink draw.Ink
		if figure.Unavailable(fit) != nil {
			ink = t.Muted
		}
		add(len(m.formats)+n, figure.Name, figure.About, ink)
	}
	return lines[max(cursorLine-height+1, 0):]
}

// keys moves the cursor and chooses a figure's format. Either calls changed.
func (m *menu) keys(changed func()) []widget.Binding {
	table := widget.MovementKeys("choose", m.length(), m.length()/2, func(by int) {
		m.list.Move(by)
		changed()
	})
	_, onFigure := m.figure()
	if !onFigure {
		return table
	}
	return append(table, widget.BindSideways("format", "the figure's format", func(by int) {
		m.picture = widget.Cycle(m.picture, by, len(m.pictures))
		changed()
	}))
}
