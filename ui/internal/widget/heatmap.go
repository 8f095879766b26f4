package widget

import (
	"strconv"
	"strings"

	"piham/ui/internal/draw"
)

// A Heatmap is a cursor on a table. It shows numbers on shaded cells, or shades
// alone where the numbers would not fit, and scrolls both ways. Its zero value is ready.
type Heatmap struct {
	Rows, Columns List

	table      HeatTable
	cellWidth  int
	cellHeight int
	crowded    bool // the numbers do not all fit
	zoomed     bool // show them even so, and scroll
}

// A HeatTable is what a heatmap shows.
type HeatTable struct {
	Rows, Columns int
	Corner        string // above the labels
	LabelWidth    int
	TextWidth     int // of the widest cell

	Label  func(row int) string
	Column func(column int) (name string, ink draw.Ink) // narrow columns show their numbers instead
	Share  func(row, column int) float64                // the intensity, from 0 to 1
	Text   func(row, column int) string
	Detail func(row, column int) string // a second line, for cells that have room; it may be nil
}

// LabelMargin is the cursor before a row's label, and the space after it.
const LabelMargin = 3

// Update sets the table and the room for it.
func (h *Heatmap) Update(table HeatTable, width, height int) {
	const widest = 24
	room := width - table.LabelWidth - LabelMargin
	h.table = table
	h.crowded = table.Columns*(table.TextWidth+1) > room
	h.cellWidth, h.cellHeight = min(room/table.Columns, widest), 1
	switch {
	case h.crowded && h.zoomed:
		h.cellWidth = table.TextWidth + 2
	case h.crowded:
		h.cellWidth = max(h.cellWidth, 1)
	default: // as tall as the room allows, but no taller than a square, which is half as many cells high as wide
		h.cellHeight = max(min((height-1)/table.Rows, h.cellWidth/2), 1)
	}
	h.Columns.Update(table.Columns, room/h.cellWidth)
	h.Rows.Update(table.Rows, (height-1)/h.cellHeight)
}

// View draws the table, with the cursor if it is active.
func (h *Heatmap) View(t *draw.Theme, active bool) []string {
	corner := t.Muted.Paint(draw.Pad(h.table.Corner, h.table.LabelWidth))
	lines := []string{"  " + corner + " " + h.heading(t)}
	top, bottom := h.Rows.Window()
	for row := top; row < bottom; row++ {
		for part := range h.cellHeight {
			if part == (h.cellHeight-1)/2 {
				lines = append(lines, h.row(t, row, active && row == h.Rows.Cursor))
			} else {
				lines = append(lines, h.padding(t, row, part == (h.cellHeight+1)/2))
			}
		}
	}
	return lines
}

func (h *Heatmap) row(t *draw.Theme, row int, here bool) string {
	var line strings.Builder
	line.WriteString(t.Cursor(here) + draw.Pad(h.table.Label(row), h.table.LabelWidth) + " ")
	from, to := h.Columns.Window()
	for column := from; column < to; column++ {
		share, atCursor := h.table.Share(row, column), here && column == h.Columns.Cursor
		switch {
		case !h.crowded || h.zoomed:
			line.WriteString(draw.ShadedText(t, h.table.Text(row, column), share, h.cellWidth, atCursor))
		case !atCursor:
			line.WriteString(draw.Shade(t, share, h.cellWidth))
		case h.cellWidth == 1:
			line.WriteString(t.Selected.Paint("+"))
		default:
			line.WriteString(t.Selected.Paint("[") + draw.Shade(t, share, h.cellWidth-2) + t.Selected.Paint("]"))
		}
	}
	return line.String()
}

// padding draws a further line of a tall row: blank, or with the details that fit.
func (h *Heatmap) padding(t *draw.Theme, row int, detailed bool) string {
	line := draw.Repeat(" ", h.table.LabelWidth+LabelMargin)
	from, to := h.Columns.Window()
	for column := from; column < to; column++ {
		text := ""
		if detailed && h.table.Detail != nil {
			text = h.table.Detail(row, column)
		}
		if draw.Width(text)+2 > h.cellWidth {
			text = ""
		}
		line += draw.ShadedText(t, text, h.table.Share(row, column), h.cellWidth, false)
	}
	return line
}

// heading names the columns, or numbers as many as have room.
func (h *Heatmap) heading(t *draw.Theme) string {
	const leastForNames = 6
	from, to := h.Columns.Window()
	if h.cellWidth >= leastForNames {
		line := ""
		nameOf := func(column int) string {
			name, _ := h.table.Column(column)
			return name
		}
		for column := from; column < to; column++ {
			_, ink := h.table.Column(column)
			ink += t.Emphasis(column == h.Columns.Cursor)
			line += draw.Centred(ink.Paint(draw.ClipAmong(column, h.table.Columns, nameOf, h.cellWidth-1)), h.cellWidth)
		}
		return line
	}
	line := draw.NewCanvas((to-from)*h.cellWidth, 1)
	number := func(column int, weight draw.Ink) {
		_, ink := h.table.Column(column)
		line.Label((column-from)*h.cellWidth+(h.cellWidth-1)/2, 0, strconv.Itoa(column+1), weight+ink)
	}
	number(h.Columns.Cursor, t.Strong)
	for column := from; column < to; column++ {
		if h.cellWidth > 1 || (column+1)%5 == 0 {
			number(column, "")
		}
	}
	return line.Lines(t)[0]
}

// Footing indents a line, and adds where the cursor is if rows are out of view and there is room.
func (h *Heatmap) Footing(t *draw.Theme, line string, width int) string {
	position := h.Rows.Position()
	if position == "" || draw.Width(line+position)+8 > width {
		return draw.Clip("  "+line, width)
	}
	return draw.Spread("  "+line, t.Muted.Paint("row "+position), width)
}

// Keys returns the rows that move the cursor and zoom.
func (h *Heatmap) Keys() []Binding {
	table := append(h.Rows.Keys("row"), BindSideways("column", "move left or right", h.Columns.Move))
	if h.crowded {
		zoom := func() { h.zoomed = !h.zoomed }
		table = append(table, Bind("z", "zoom", "show numbers in the cells, or fit more cells", zoom))
	}
	return table
}
