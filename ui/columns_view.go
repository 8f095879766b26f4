package ui

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/model"
)

func (c *columns) header(width int) (title, rule string) {
	return c.stepHeader(c.subject(width), columnsStep, width)
}

func (c *columns) subject(width int) string {
	size := "  " + c.muted.paint(counted(c.report.Nodes, "node"))
	return clip(safetext.Terminal(c.source.title()), width-cells("piham  "+size+"  [Settings]")) + size
}

// view draws the table, what there is to say of the row under the cursor, and as many notes as fit.
func (c *columns) view(width, height int) []string {
	const remarkHeight = 3
	table, rows := c.table(width)
	notes := c.noteLines(width)
	remark := c.remark(width)
	remark = fill(remark, min(max(len(remark), remarkHeight), height/2))

	room := height - len(remark) - 1
	noteHeight := min(len(notes), max(room-len(table), min(3, room/4)))
	if noteHeight < len(notes) && noteHeight > 0 {
		notes[noteHeight-1] = c.accent.paint("n") + c.muted.paint(" shows every note ("+thousands(len(c.report.Notes))+")")
	}
	room = min(room-noteHeight, len(table))

	at := slices.Index(rows, c.row)
	c.top = max(min(c.top, at-1, len(table)-room), at-room+1, 0)
	c.rowLines = rows[c.top : c.top+room]
	rule := c.rule("", width)
	if hidden := len(table) - c.top - room; hidden > 0 || c.top > 0 {
		position := c.muted.paint(" column " + strconv.Itoa(c.row+1) + " of " + strconv.Itoa(c.rows()) + " ")
		rule = c.rule("", width-cells(position)-2) + position + c.rule("", 2)
	}
	lines := slices.Concat(table[c.top:c.top+room], []string{rule}, remark)
	if first := c.rowLines; len(first) > 1 && first[0] >= 0 && first[0] != c.row { // the heading stays in view
		heading := c.top
		for rows[heading] >= 0 {
			heading--
		}
		lines[0], first[0] = table[heading], -1
	}
	return above(append(lines, c.portrait(width, height-len(lines)-noteHeight-1)...), notes[:noteHeight], height)
}

// A columnWidths holds the widths of the table's parts.
type columnWidths struct{ name, values, distribution int }

const histogramWidth = 8

const directionWidth, unlistedWidth, missingWidth = len("< undirected >"), len("< missing >"), len("  Missing")

// needs returns the widths at which some rows are shown whole, and what more their hints need.
func (c *columns) needs(from, to int, histograms bool) (w columnWidths, hint int) {
	w = columnWidths{len("Attribute"), len("Values"), len("< negative binomial >")}
	for row := from; row < to; row++ {
		column, _, attribute := c.at(row)
		values := cells(column.Summary)
		if histograms && len(column.Histogram) > 0 {
			values += 1 + histogramWidth
		}
		w.name, w.values = max(w.name, cells(column.Name)), max(w.values, values)
		if attribute != nil && column.Hint != "" { // it follows the count, under the heading
			hint = max(hint, cells("  "+thousands(attribute.Missing)+"  "+column.Hint)-missingWidth)
		}
	}
	return w, hint
}

// within fits the widths into some room, and reports whether names and values are still whole.
func (w columnWidths) within(room int) (fitted columnWidths, whole bool) {
	const gap = 3
	if w.name+w.values+w.distribution+2*gap > room {
		w.distribution = len("< neg. binomial >")
	}
	room -= w.distribution
	name := min(w.name, max(room-w.values, room*2/5))
	values := min(w.values, room-name)
	spare := min((room-name-values)/2, gap)
	return columnWidths{name + spare, values + spare, w.distribution}, name == w.name && values == w.values
}

// widths returns the widths for the layers and for the attributes: the same, if nothing is lost by that.
func (c *columns) widths(width int) (layers, attributes columnWidths) {
	const gaps = 5 // the cursor, and the space after the name and after the values
	all, _ := c.needs(0, c.rows(), true)
	layers, _ = c.needs(0, len(c.report.Layers), true)
	attributes, hint := c.needs(len(c.report.Layers), c.rows(), true)
	layerRoom, attributeRoom := width-gaps-directionWidth-unlistedWidth, width-gaps-missingWidth
	if both, whole := all.within(min(layerRoom, attributeRoom-hint)); whole {
		return both, both
	}
	layers, _ = layers.within(layerRoom)
	bare, _ := c.needs(len(c.report.Layers), c.rows(), false)
	for _, w := range []columnWidths{attributes, bare} { // hints matter more than histograms
		if hinted, whole := w.within(attributeRoom - hint); whole {
			return layers, hinted
		}
	}
	attributes, _ = attributes.within(attributeRoom)
	return layers, attributes
}

// table returns every line of the table, and the row on each, or -1.
func (c *columns) table(width int) (lines []string, rows []int) {
	w, ofAttributes := c.widths(width)
	heading := func(kind, rest string) {
		if len(lines) > 0 {
			lines, rows = append(lines, ""), append(rows, -1)
		}
		lines = append(lines, c.muted.paint("  "+pad(kind, w.name)+"  "+pad("Values", w.values+1)+pad("  Distribution", w.distribution)+rest))
		rows = append(rows, -1)
	}
	for row := range c.rows() {
		switch {
		case row == len(c.report.Layers):
			w = ofAttributes
			heading("Attribute", "  Missing")
		case row == 0:
			heading("Layer", pad("  Direction", directionWidth)+"  Unlisted")
		}
		line := ""
		if distance := row - c.row; max(distance, -distance) < 200 { // no terminal shows more
			line = c.line(row, w, width)
		}
		lines, rows = append(lines, line), append(rows, row)
	}
	if len(c.report.Attributes) == 0 {
		lines = append(lines, "", c.muted.paint("  No node attributes. ")+c.accent.paint("f")+c.muted.paint(" adds a table of them."))
		rows = append(rows, -1, -1)
	}
	return lines, rows
}

func (c *columns) line(row int, w columnWidths, width int) string {
	column, layer, attribute := c.at(row)
	here := row == c.row
	cell := func(a aspect, value string, width int) string {
		if here && c.aspect == a && c.refused != nil {
			return pad((c.bad + c.strong).paint("‹ "+value+" ›"), width)
		}
		return pad(c.choice(value, here && c.aspect == a, true), width)
	}
	title := c.distribution(row).Title()
	if cells(title)+4 > w.distribution {
		title = abbreviated(title, w.distribution-4)
	}
	mark, hintInk := " ", c.muted
	if caution(column, layer) != "" {
		mark, hintInk = c.warning.paint("!"), c.warning
	}
	line := c.emphasis(here).paint(pad(safetext.Terminal(column.Name), w.name)) + "  " + pad(c.values(column, w.values), w.values+1) + cell(distributionAspect, title, w.distribution)
	if layer != nil {
		line += cell(directionAspect, string(direction(layer.Directed)), directionWidth) + cell(unlistedAspect, string(layer.Absent), unlistedWidth)
	} else {
		line += "  " + thousands(attribute.Missing) + " "
	}
	if column.Distribution == loaders.Ignore && !here {
		line = c.muted.paint(line)
	}
	hint := safetext.Terminal(column.Hint)
	if cells(line+hint)+3 <= width {
		line += " " + hintInk.paint(hint)
	}
	if here {
		return c.cursor(true) + line
	}
	return mark + " " + line
}

// abbreviated shortens the first word of a title: "neg. binomial".
func abbreviated(title string, width int) string {
	first, rest, _ := strings.Cut(title, " ")
	return clip(first[:min(len(first), 3)]+". "+rest, width)
}

// values sums up a column's values, with their histogram at the right if that fits.
func (c *columns) values(column *loaders.Column, width int) string {
	text := safetext.Terminal(column.Summary)
	if len(column.Histogram) == 0 || cells(text)+1+histogramWidth > width {
		return clip(text, width)
	}
	bars, tallest, histogram := []rune("▁▂▃▄▅▆▇"), float64(slices.Max(column.Histogram)), ""
	for _, count := range column.Histogram {
		histogram += string(bars[level(float64(count)/tallest, len(bars))])
	}
	return spread(text, c.muted.paint(pad(histogram, histogramWidth)), width)
}

// remark says why a choice was refused or fits badly, or else what it means.
func (c *columns) remark(width int) []string {
	if c.refused != nil {
		cause, _, _ := strings.Cut(c.refused.reason.Error(), "; try --") // the arrows are the way out here
		return c.failure(errors.New(cause), width)
	}
	if c.refusal != nil {
		return append(c.failure(c.refusal, width), c.muted.paint("  Change that choice, or press r to go back to the guesses."))
	}
	if c.rows() == 0 {
		return nil
	}
	column, layer, _ := c.at(c.row)
	d := c.distribution(c.row)
	term, meaning := d.Title(), purpose(d)
	switch {
	case c.aspect == directionAspect && layer.Directed:
		term, meaning = "directed", "a tie from a to b says nothing of one from b to a"
	case c.aspect == directionAspect:
		term, meaning = "undirected", "a tie between a and b is one tie, whichever way it is listed"
	case c.aspect == unlistedAspect && layer.Absent == loaders.AbsentZero:
		term, meaning = "zero", "a pair that is not listed has no tie"
	case c.aspect == unlistedAspect:
		term, meaning = "missing", "nothing is known of a pair that is not listed"
	}
	lines := paragraph(c.strong.paint(term+": "), meaning+".", "", width)
	if text := caution(column, layer); text != "" {
		lines = append(lines, paragraph(c.warning.paint("! "), safetext.Terminal(text), c.warning, width)...)
	}
	return lines
}

// caution returns what the user should look into about a column, and the keys for it. layer is nil for an attribute.
func caution(column *loaders.Column, layer *loaders.LayerReport) string {
	hint := capitalised(column.Hint)
	if !strings.HasSuffix(hint, "?") {
		hint += "."
	}
	switch {
	case column.Better != "":
		return column.Advice + " Press a to do so."
	case column.Advice != "":
		return column.Advice
	case column.Hint == "" || column.Distribution == loaders.Ignore:
		return ""
	case layer != nil && layer.Directed:
		return hint + " Press tab and an arrow to change this layer's direction, or u for all."
	case column.Distribution == model.Categorical && strings.Contains(hint, "counts"):
		return hint + " Keep categorical if the numbers stand for groups; choose Poisson if they count something."
	default:
		return hint
	}
}

// portrait uses spare lines to show more of the row under the cursor: its figures, and its categories or histogram.
func (c *columns) portrait(width, height int) []string {
	if c.rows() == 0 || height < 1 {
		return nil
	}
	column, layer, attribute := c.at(c.row)
	facts := "Guessed as " + column.Guess.Title() + ". "
	if column.Guess == loaders.Ignore {
		facts = "Left out unless you choose otherwise. "
	}
	if layer != nil {
		facts += counted(layer.Ties, "tie") + ", " + counted(layer.SelfPairs, "self-loop") + ", " + counted(layer.Unobserved, "pair") + " listed without a value."
	} else if facts += counted(attribute.Distinct, "different value"); len(attribute.Categories) > 0 {
		facts += ": " + clip(safetext.Terminal(strings.Join(attribute.Categories[:min(len(attribute.Categories), 100)], ", ")), width*min(height-1, 4))
	} else {
		facts += "."
	}
	lines := paragraph("", facts, c.muted, width)
	if bins := column.Histogram; len(bins) > 0 && height > len(lines)+len(bins) {
		const labelWidth = 24
		lines = append(lines, "")
		edge := func(bin int) string {
			return figure(column.Min + (column.Max-column.Min)*float64(bin)/float64(len(bins)))
		}
		for bin, count := range bins {
			bar := repeat("■", level(float64(count)/float64(slices.Max(bins)), min(width-labelWidth-14, 60)))
			lines = append(lines, c.muted.paint(padLeft(edge(bin)+" to "+edge(bin+1), labelWidth)+" │")+c.accent.paint(bar)+" "+thousands(count))
		}
	}
	return lines[:min(len(lines), height)]
}
