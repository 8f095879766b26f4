package layers

import (
	"fmt"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// flows counts the nodes by their community in two slices.
type flows struct {
	tabs.History
	from, to int
	heatmap  widget.Heatmap

	counts  [][]int
	counted counted
}

// counted is what a table of flows depends on.
type counted struct {
	time     *describe.Chronicle
	from, to int
}

// name returns that of a row or a column, the last of which holds the nodes without ties.
func (f *flows) name(c int) (string, draw.Ink) {
	if c == f.Fit.K {
		return "absent", f.Muted
	}
	return f.Communities.Column(c)
}

func (f *flows) painted(c int) string {
	name, ink := f.name(c)
	return ink.Paint(name)
}

func (f *flows) Update(width, height int) {
	if wanted := (counted{f.Fit.Summary.Time, f.from, f.to}); wanted != f.counted {
		f.counts, f.counted = wanted.time.Flows(f.from, f.to), wanted
	}
	counts, most := f.counts, 1
	for _, row := range counts {
		most = max(most, slices.Max(row))
	}
	f.heatmap.Update(widget.HeatTable{
		Rows: len(counts), Columns: len(counts), Corner: "from ↓ to →",
		LabelWidth: max(f.Communities.Width(width/5), len("from v to >")), TextWidth: len(phrase.Thousands(most)),
		Label: f.painted, Column: f.name,
		Share: func(row, column int) float64 { return float64(counts[row][column]) / float64(most) },
		Text: func(row, column int) string {
			if counts[row][column] == 0 {
				return "·"
			}
			return phrase.Thousands(counts[row][column])
		},
	}, width, height-3)
}

func (f *flows) View(width, _ int) []string {
	stay, change := 0, 0
	for from, row := range f.counts[:f.Fit.K] {
		for to, count := range row[:f.Fit.K] {
			if from == to {
				stay += count
			} else {
				change += count
			}
		}
	}
	title := f.Strong.Paint("Nodes from "+f.Label(f.from)+" to "+f.Label(f.to)) +
		f.Muted.Paint(fmt.Sprintf("  %s stay, %s change", phrase.Thousands(stay), phrase.Thousands(change)))
	row, column := f.heatmap.Rows.Cursor, f.heatmap.Columns.Cursor
	cell := f.painted(row) + " → " + f.painted(column) + ": " + phrase.Count(f.counts[row][column], "node")
	return slices.Concat([]string{draw.Clip(title, width)}, f.heatmap.View(f.Theme, true),
		[]string{"", f.heatmap.Footing(f.Theme, cell, width)})
}

func (f *flows) Keys() []widget.Binding {
	last := len(f.Fit.Summary.Time.Slices) - 1
	step := func(by int) {
		if f.from+by >= 0 && f.to+by <= last {
			f.from, f.to = f.from+by, f.to+by
		}
	}
	stretch := func(by int) { f.to = min(max(f.to+by, f.from+1), last) }
	return append([]widget.Binding{
		widget.BindBrackets("slices", "move both slices back or on", step),
		widget.BindPair("{", "}", "second", "move the second slice alone", stretch),
	}, f.heatmap.Keys()...)
}

func (f *flows) About() []widget.Topic {
	return []widget.Topic{tabs.AboutMoves, widget.Explain("Flows",
		"Each cell counts the nodes whose main community is the row's in the first slice and the column's in the second.",
		"A node that is about as likely in two communities can change here without a likely move.",
		"A node is absent from a slice in which it has no tie.")}
}
