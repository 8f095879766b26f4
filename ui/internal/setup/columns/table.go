package columns

import (
	"fmt"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
)

// A table shows the layers and then the attributes, each under their heading, scrolled to the cursor.
type table struct {
	rows        []row
	lines       []int // each is an index into rows, or one of the kinds below
	top, height int
}

// The lines of a table that are not rows.
const (
	blankLine = -1 - iota
	layerHeading
	attributeHeading
	noAttributes
)

func (tb *table) update(rows []row, cursor, height int) {
	tb.rows, tb.lines = rows, nil
	for n, r := range rows {
		switch {
		case n == 0 && r.layer != nil:
			tb.lines = append(tb.lines, layerHeading)
		case n == 0:
			tb.lines = append(tb.lines, attributeHeading)
		case r.layer == nil && rows[n-1].layer != nil:
			tb.lines = append(tb.lines, blankLine, attributeHeading)
		}
		tb.lines = append(tb.lines, n)
	}
	if !slices.Contains(tb.lines, attributeHeading) {
		tb.lines = append(tb.lines, blankLine, noAttributes)
	}
	tb.height = max(min(height, len(tb.lines)), 1)
	at := slices.Index(tb.lines, cursor)
	tb.top = min(tb.top, at-1, len(tb.lines)-tb.height)
	tb.top = max(tb.top, at-tb.height+1, 0)
}

// visible returns the lines in view. The heading of the first row takes its place, unless there is no other line.
func (tb *table) visible() []int {
	lines := slices.Clone(tb.lines[tb.top:][:tb.height])
	first := lines[0]
	switch {
	case first < 0 || len(lines) == 1:
	case tb.rows[first].layer != nil:
		lines[0] = layerHeading
	default:
		lines[0] = attributeHeading
	}
	return lines
}

// rowAt returns the row on a line of the view.
func (tb *table) rowAt(y int) (int, bool) {
	lines := tb.visible()
	if y < 0 || y >= len(lines) || lines[y] < 0 {
		return 0, false
	}
	return lines[y], true
}

// view draws the visible lines, and a rule below them.
func (tb *table) view(t *draw.Theme, c cursor, width int) []string {
	layers, attributes := fitWidths(tb.rows, width)
	var lines []string
	for _, line := range tb.visible() {
		switch {
		case line == blankLine:
			lines = append(lines, "")
		case line == noAttributes:
			lines = append(lines, t.Muted.Paint("  No node attributes. "+t.Accent.Paint("f")+" adds a table of them."))
		case line == layerHeading:
			lines = append(lines, layers.heading(t, "Layer", draw.Pad("  Direction", directionWidth)+"  Unlisted"))
		case line == attributeHeading:
			lines = append(lines, attributes.heading(t, "Attribute", "  Missing"))
		case tb.rows[line].layer != nil:
			lines = append(lines, rowLine(t, tb.rows[line], c.on(line), layers, width))
		default:
			lines = append(lines, rowLine(t, tb.rows[line], c.on(line), attributes, width))
		}
	}
	position := ""
	if tb.height < len(tb.lines) {
		position = t.Muted.Paint(fmt.Sprintf(" column %d of %d ", c.row+1, len(tb.rows)))
	}
	return append(lines, t.Rule("", width-draw.Width(position)-2)+position+t.Rule("", 2))
}

// rowLine draws one row. c is nil unless the cursor is on it.
func rowLine(t *draw.Theme, r row, c *cursor, w widths, width int) string {
	here, use := c != nil, r.use()
	if here {
		use = c.use(r)
	}
	cell := func(a aspect, value string, width int) string {
		if here && c.aspect == a && c.refused != nil {
			return draw.Pad((t.Bad + t.Strong).Paint("‹ "+value+" ›"), width)
		}
		return draw.Pad(widget.Choice(t, value, here && c.aspect == a, true), width)
	}
	line := t.Emphasis(here).Paint(draw.Pad(r.title(), w.name)) + "  "
	line += draw.Pad(valuesCell(t, r, w.values), w.values+1)
	line += cell(useAspect, abbreviated(use.Title(), w.use-len("<  >")), w.use)
	if r.layer != nil {
		line += cell(directionAspect, string(direction(r.layer.Directed)), directionWidth)
		line += cell(unlistedAspect, string(r.layer.Absent), unlistedWidth)
	} else {
		line += "  " + phrase.Thousands(r.attribute.Missing) + " "
	}
	if !r.weighable() && !r.Control && !here {
		line = t.Muted.Paint(line)
	}
	mark, hintInk := "  ", t.Muted
	if caution(r) != "" {
		mark, hintInk = t.Warning.Paint("!")+" ", t.Warning
	}
	if here {
		mark = t.Cursor(true)
	}
	hint := safetext.Terminal(r.Hint)
	if draw.Width(mark+line+" "+hint) <= width {
		line += " " + hintInk.Paint(hint)
	}
	return mark + line
}

// title returns the row's name, marked if it is a control or has a weight.
func (r row) title() string {
	if r.Control {
		return safetext.Terminal(r.Name) + " (control)"
	}
	if r.Weight == nil {
		return safetext.Terminal(r.Name)
	}
	return fmt.Sprintf("%s ×%g", safetext.Terminal(r.Name), *r.Weight)
}

// abbreviated shortens the first word of a title that is too wide: "neg. binomial".
func abbreviated(title string, width int) string {
	if draw.Width(title) <= width {
		return title
	}
	first, rest, _ := strings.Cut(title, " ")
	return draw.Clip(first[:min(len(first), 3)]+". "+rest, width)
}

// valuesCell sums up a column's values, with their histogram at the right if that fits.
func valuesCell(t *draw.Theme, r row, width int) string {
	text := safetext.Terminal(r.Summary)
	if len(r.Histogram) == 0 || draw.Width(text)+1+histogramWidth > width {
		return draw.Flow("", strings.Split(text, ", "), ", ", width, 1)[0] // so that no number loses digits
	}
	counts := make([]float64, len(r.Histogram))
	for bin, count := range r.Histogram {
		counts[bin] = float64(count)
	}
	histogram := draw.Pad(draw.Sparkline(counts, slices.Max(counts)), histogramWidth)
	return draw.Spread(text, t.Muted.Paint(histogram), width)
}
