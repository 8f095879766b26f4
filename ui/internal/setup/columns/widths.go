package columns

import (
	"slices"

	"piham/internal/base/phrase"
	"piham/ui/internal/draw"
)

// widths are those of the parts of a table that can give way.
type widths struct{ name, values, use int }

// The widths of the parts that cannot.
const (
	histogramWidth = 8
	directionWidth = len("< undirected >")
	unlistedWidth  = len("< missing >")
	missingWidth   = len("  Missing")
)

// fitWidths returns the widths for the layers and for the attributes: the same, if nothing is lost by that.
func fitWidths(rows []row, width int) (layers, attributes widths) {
	const gaps = 5 // the cursor, and the space after the name and after the values
	layerRows := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.layer == nil })
	attributeRows := rows[len(layerRows):]
	layerRoom := width - gaps - directionWidth - unlistedWidth
	attributeRoom := width - gaps - missingWidth
	hintedRoom := attributeRoom - hintWidth(attributeRows)

	if both, whole := needed(rows, true).within(min(layerRoom, hintedRoom)); whole {
		return both, both
	}
	layers, _ = needed(layerRows, true).within(layerRoom)
	for _, histograms := range []bool{true, false} { // hints matter more than histograms
		hinted, whole := needed(attributeRows, histograms).within(hintedRoom)
		if whole {
			return layers, hinted
		}
	}
	attributes, _ = needed(attributeRows, true).within(attributeRoom)
	return layers, attributes
}

// needed returns the widths at which some rows are shown whole.
func needed(rows []row, histograms bool) widths {
	w := widths{name: len("Attribute"), values: len("Values"), use: len("< negative binomial >")}
	for _, r := range rows {
		values := draw.Width(r.Summary)
		if histograms && len(r.Histogram) > 0 {
			values += 1 + histogramWidth
		}
		w.name = max(w.name, draw.Width(r.title()))
		w.values = max(w.values, values)
	}
	return w
}

// hintWidth returns what the attributes' hints need beyond the last heading. Each follows its count of blanks.
func hintWidth(rows []row) int {
	width := 0
	for _, r := range rows {
		if r.attribute != nil && r.Hint != "" {
			width = max(width, draw.Width("  "+phrase.Thousands(r.attribute.Missing)+"  "+r.Hint)-missingWidth)
		}
	}
	return width
}

// within fits the widths into some room, and reports whether names and values are still whole.
func (w widths) within(room int) (fitted widths, whole bool) {
	const gap = 3
	if w.name+w.values+w.use+2*gap > room {
		w.use = len("< neg. binomial >")
	}
	room -= w.use
	name := min(w.name, max(room-w.values, room*2/5))
	values := min(w.values, room-name)
	spare := min((room-name-values)/2, gap)
	return widths{name: name + spare, values: values + spare, use: w.use}, name == w.name && values == w.values
}

func (w widths) heading(t *draw.Theme, kind, rest string) string {
	line := "  " + draw.Pad(kind, w.name) + "  " + draw.Pad("Values", w.values+1) + draw.Pad("  Distribution", w.use)
	return t.Muted.Paint(line + rest)
}
