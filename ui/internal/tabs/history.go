package tabs

import (
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
)

// History writes the nodes' ways through the slices of time, in a fit whose summary has a chronicle.
type History struct{ *Scene }

// HistoryKey explains a history's strip.
const HistoryKey = "▇ sure  ░ under 90% sure  · no ties  ╎ a gap in time"

// AboutMoves is what the help says of moves.
var AboutMoves = widget.Explain("Moves",
	"A node may have another main community in each slice of time. How often nodes move is learnt from the data.",
	"The probability is that of the move in the slice shown or one next to it; ~ marks a date that is in doubt.")

// FollowsMoves reports whether the fit in view has histories.
func (s *Scene) FollowsMoves() bool { return s.Fit.Timeline != nil && s.Fit.Summary.Time != nil }

// Label returns a slice's.
func (h History) Label(slice int) string {
	return safetext.Terminal(h.Fit.Summary.Time.Slices[slice].Label)
}

// When says in which slice a shift most likely took place.
func (h History) When(shift describe.Shift) string {
	if shift.First < shift.Last {
		return "~" + h.Label(shift.Slice)
	}
	return h.Label(shift.Slice)
}

// Route gives the communities that a shift leads from and to.
func (h History) Route(shift describe.Shift) string {
	return h.Communities.Number(shift.From) + " → " + h.Communities.Number(shift.To)
}

// gapCell stands among the slices of a strip's cells for a gap in time.
const gapCell = -1

// cells returns the slice that each cell of a strip shows. Where the slices outnumber the cells, it shows an even sample.
func (h History) cells(width int) (cells []int) {
	all, gaps := h.Fit.Summary.Time.Slices, 0
	widestSlice := max(draw.Width(h.Label(len(all)-1))+2, 8) // a label has room
	for _, s := range all[1:] {
		gaps += min(s.Gap, 1)
	}
	if len(all)+gaps > width {
		for cell := range min(width, len(all)) {
			cells = append(cells, cell*len(all)/min(width, len(all)))
		}
		return cells
	}
	for slice, s := range all {
		if slice > 0 && s.Gap > 0 {
			cells = append(cells, gapCell)
		}
		cells = append(cells, slices.Repeat([]int{slice}, min((width-gaps)/len(all), widestSlice))...)
	}
	return cells
}

// Strip draws a node's main community from the first slice to the last. Each stay begins with its number.
func (h History) Strip(node, width int) string {
	var strip strings.Builder
	time, before, number := h.Fit.Summary.Time, -1, ""
	for _, slice := range h.cells(width) {
		if slice == gapCell {
			strip.WriteString(h.Muted.Paint("╎"))
			continue
		}
		spell, glyph := time.At(node, slice), "▇"
		switch {
		case !time.Present(node, slice):
			strip.WriteString(h.Faint.Paint("·"))
			continue
		case spell.Community != before:
			before, number = spell.Community, strconv.Itoa(spell.Community+1)
		}
		if number != "" {
			glyph, number = number[:1], number[1:]
		} else if spell.Probability < describe.SureAbove {
			glyph = "░"
		}
		strip.WriteString(h.Communities.Ink(spell.Community).Paint(glyph))
	}
	return strip.String()
}

// Axis labels as many of a strip's slices as fit, each from its first cell on.
func (h History) Axis(width int) string {
	axis, before := "", gapCell
	for cell, slice := range h.cells(width) {
		if slice != before && slice != gapCell && (cell == 0 || cell > draw.Width(axis)+1) &&
			cell+draw.Width(h.Label(slice)) <= width {
			axis = draw.Pad(axis, cell) + h.Label(slice)
		}
		before = slice
	}
	return h.Muted.Paint(axis)
}
