package widget

import (
	"slices"
	"strings"

	"piham/ui/internal/draw"
)

// A Table lays out lines in columns, so that a heading and its rows cannot drift apart.
type Table []Column

// A Column has a title, and is at least as wide as that.
type Column struct {
	Width int
	title string
	right bool
}

// columnGap parts the columns.
const columnGap = "  "

// Left returns a column that is aligned left. As a table's last, it takes whatever room its cells need.
func Left(title string, width int) Column { return Column{max(width, draw.Width(title)), title, false} }

// Right returns a column that is aligned right.
func Right(title string, width int) Column { return Column{max(width, draw.Width(title)), title, true} }

// Line lays out one cell for each column.
func (tb Table) Line(cells ...string) string {
	laid := slices.Clone(cells)
	for n, column := range tb {
		if column.right {
			laid[n] = draw.PadLeft(cells[n], column.Width)
		} else if n < len(tb)-1 {
			laid[n] = draw.Pad(cells[n], column.Width)
		}
	}
	return strings.Join(laid, columnGap)
}

// Heading returns the line of titles.
func (tb Table) Heading() string {
	titles := make([]string, len(tb))
	for n, column := range tb {
		titles[n] = column.title
	}
	return tb.Line(titles...)
}

// Rest returns the cells that a list of that width leaves for the last column.
func (tb Table) Rest(width int) int {
	width -= cursorWidth
	for _, column := range tb[:len(tb)-1] {
		width -= column.Width + len(columnGap)
	}
	return width
}

const cursorWidth = 2

// View draws the heading, with the list's position if there is room, and the list's visible rows.
func (tb Table) View(t *draw.Theme, list *List, width int, cells func(row int) []string) []string {
	heading := t.Cursor(false) + tb.Heading()
	if position := list.Position(); draw.Width(heading+" "+position) <= width {
		heading = draw.Spread(heading, position, width)
	}
	rows := list.View(func(row int, here bool) string { return draw.Clip(t.Cursor(here)+tb.Line(cells(row)...), width) })
	return append([]string{t.Muted.Paint(draw.Clip(heading, width))}, rows...)
}
