package comparison

import (
	"fmt"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/compare"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// An outcome is a comparison, ready to be drawn.
type outcome struct {
	*compare.Comparison
	fittedAs   string // the attribute under which the labels were part of the fit, or ""
	labels     []int  // by row of the table
	excesses   []excess
	crossers   []compare.Crosser
	labelWidth int
}

// newOutcome orders the labels by the community that has most of each, so that agreement shows as a diagonal.
func newOutcome(c *compare.Comparison) *outcome {
	count := len(c.Labels.Names)
	o := &outcome{Comparison: c}
	home, most := make([]int, count), make([]int, count)
	for community, row := range c.Rows {
		for _, e := range row.Excesses {
			o.excesses = append(o.excesses, excess{community, e})
		}
		for _, cell := range row.Counts {
			if cell.Nodes > most[cell.Label] {
				home[cell.Label], most[cell.Label] = community, cell.Nodes
			}
		}
	}
	o.labels = slices.DeleteFunc(describe.Descending(o.LabelSizes), func(label int) bool { return o.LabelSizes[label] == 0 })
	slices.SortStableFunc(o.labels, func(a, b int) int { return home[a] - home[b] })
	o.labelWidth = draw.Longest(o.labels, o.label)
	return o
}

func (o *outcome) label(label int) string { return safetext.Terminal(o.Labels.Names[label]) }

// table has a row for each label and a column for each community.
func (o *outcome) table(s *tabs.Scene, width int) widget.HeatTable {
	nodes := func(row, community int) int { return o.Rows[community].Nodes(o.labels[row]) }
	return widget.HeatTable{
		Rows: len(o.labels), Columns: len(o.Rows),
		LabelWidth: min(o.labelWidth, width/4),
		TextWidth:  max(len(phrase.Thousands(slices.Max(o.LabelSizes))), 2) + len("*"),
		Label:      func(row int) string { return o.label(o.labels[row]) },
		Column:     s.Communities.Column,
		Share:      func(row, c int) float64 { return float64(nodes(row, c)) / float64(o.Rows[c].Labelled) },
		Text: func(row, c int) string {
			if nodes(row, c) == 0 {
				return "·"
			}
			if slices.ContainsFunc(o.Rows[c].Excesses, func(e compare.Excess) bool { return e.Label == o.labels[row] }) {
				return phrase.Thousands(nodes(row, c)) + "*"
			}
			return phrase.Thousands(nodes(row, c))
		},
	}
}

// cell puts one cell of the table into words.
func (o *outcome) cell(s *tabs.Scene, row, community int) string {
	label := o.labels[row]
	nodes := o.Rows[community].Nodes(label)
	low, high := o.Rows[community].Interval(label)
	return fmt.Sprintf("%s: %s (%s to %s) of community %s, and %s of %s", phrase.Count(nodes, "node"),
		words.Percent(float64(nodes)/float64(o.Rows[community].Labelled)), words.Percent(low), words.Percent(high),
		s.Communities.Named(community),
		words.Percent(float64(nodes)/float64(o.LabelSizes[label])), o.label(label))
}
