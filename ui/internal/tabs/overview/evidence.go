package overview

import (
	"fmt"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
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
	bar, within := width/9, ""
	if len(s.Data.Layers) > 0 {
		within = "ties within a community"
	}
	table := widget.Table{
		widget.Left("column", min(draw.Longest(summary.Columns, nameOf), width/5)), widget.Left("evidence", bar+len(" 100%")),
		widget.Right("bits", 5), widget.Right("weight", 0), widget.Left(within, 0),
	}
	lines := []string{s.Muted.Paint(draw.Clip(table.Heading(), width))}
	for rank, n := range byShare(summary.Columns) {
		left := len(summary.Columns) - rank
		if rank == rows-1 && left > 1 {
			return append(lines, s.Muted.Paint(fmt.Sprintf("and %d more that tell less; w lists them", left)))
		}
		column, ties := summary.Columns[n], ""
		if column.Kind == inference.LayerColumn && summary.Layers[n].Ties > 0 {
			m := summary.Layers[n]
			ties = draw.PadLeft(words.Percent(m.Inside), 4) +
				s.Muted.Paint(" of "+phrase.Thousands(m.Ties)+"; by chance "+words.Percent(m.Chance))
		}
		share := draw.Gauge(column.Share, bar, s.Accent) + draw.PadLeft(words.Percent(column.Share), 5)
		line := table.Line(nameOf(column), share, words.Decimal(max(column.Bits, 0)), words.Datum(column.Weight), ties)
		lines = append(lines, draw.Clip(line, width))
	}
	return lines
}
