package overview

import (
	"fmt"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/words"
)

// byShare returns the indices of the summary's columns, the most telling first. Those of layers are the layers' own.
func byShare(columns []inference.Influence) []int {
	shares := make([]float64, len(columns))
	for n, column := range columns {
		shares[n] = column.Share
	}
	return describe.Descending(shares)
}

// evidenceHeading is the lines above the rows of the table: a gap, the rule and the titles.
const evidenceHeading = 3

// evidence says how much each column tells: in a table of at most that many rows, or in one line where that is too few.
func evidence(s *tabs.Scene, width, rows int) []string {
	columns := s.Fit.Summary.Columns
	if rows >= min(len(columns), 3) {
		return append([]string{"", s.Rule("What each column tells", width)}, evidenceTable(s, width, rows)...)
	}
	if len(columns) < 2 {
		return nil
	}
	var items []string
	for _, n := range byShare(columns) {
		items = append(items, safetext.Terminal(columns[n].Column)+" "+words.Percent(columns[n].Share))
	}
	return draw.Flow(s.Strong.Paint("Evidence "), items, ", ", width, 1)
}

func evidenceTable(s *tabs.Scene, width, rows int) []string {
	summary := s.Fit.Summary
	nameOf := func(c inference.Influence) string { return safetext.Terminal(c.Column) }
	name, bar := max(min(draw.Longest(summary.Columns, nameOf), width/5), len("column")), width/9
	heading := draw.Pad("column", name) + "  " + draw.Pad("evidence", bar+5) + "   bits weight"
	if len(s.Data.Layers) > 0 {
		heading += "  ties within a community"
	}
	lines := []string{s.Muted.Paint(draw.Clip(heading, width))}
	for rank, n := range byShare(summary.Columns) {
		left := len(summary.Columns) - rank
		if rank == rows-1 && left > 1 {
			return append(lines, s.Muted.Paint(fmt.Sprintf("and %d more that tell less; w lists them", left)))
		}
		column := summary.Columns[n]
		line := draw.Pad(nameOf(column), name) + "  " + draw.Gauge(column.Share, bar, s.Accent) +
			draw.PadLeft(words.Percent(column.Share), 5) + draw.PadLeft(words.Decimal(max(column.Bits, 0)), 7) +
			draw.PadLeft(words.Datum(column.Weight), 7)
		if column.Kind == inference.LayerColumn && summary.Layers[n].Ties > 0 {
			m := summary.Layers[n]
			line += draw.PadLeft(words.Percent(m.Inside), 6)
			line += s.Muted.Paint(" of " + phrase.Thousands(m.Ties) + "; by chance " + words.Percent(m.Chance))
		}
		lines = append(lines, draw.Clip(line, width))
	}
	return lines
}
