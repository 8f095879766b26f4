package comparison

import (
	"fmt"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/compare"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// An excess is a label that is over-represented in a community.
type excess struct {
	community int
	compare.Excess
}

const widestTrack = 50

// excessList lists each community's over-represented labels.
func (o *outcome) excessList(s *tabs.Scene, list *widget.List, width int) []string {
	if len(o.excesses) == 0 {
		return s.Remark("No label is clearly over-represented in any community.", width)
	}
	table := widget.Table{
		widget.Left("community", s.Communities.Width(width/5)), widget.Left("label", min(o.labelWidth, width/5)),
		widget.Right("its nodes", 2*len(phrase.Thousands(slices.Max(o.LabelSizes)))+len(" of ")),
		widget.Left("share here (90%)", len("100% (100% to 100%)")), widget.Right("all", 4), widget.Left("", 0),
	}
	track := min(table.Rest(width), widestTrack)
	return table.View(s.Theme, list, width, func(n int) []string {
		e := o.excesses[n]
		return []string{
			s.Communities.Short(e.community, table[0].Width), o.label(e.Label),
			phrase.Thousands(e.Nodes) + " of " + phrase.Thousands(o.LabelSizes[e.Label]),
			fmt.Sprintf("%s (%s to %s)", words.Percent(e.Share), words.Percent(e.Low), words.Percent(e.High)),
			words.Percent(e.Overall),
			draw.Scale{High: 1}.Against(s.Theme, e.Overall, e.Share, e.Low, e.High, track, s.Communities.Ink(e.community)),
		}
	})
}

// means lists each community's mean of a number.
func (o *outcome) means(s *tabs.Scene, list *widget.List, width int) []string {
	scale := draw.NoScale.With(o.Spread.Overall)
	for _, m := range o.Spread.Means {
		scale = scale.With(m.Low, m.Value, m.High)
	}
	table := widget.Table{
		widget.Left("community", s.Communities.Width(width/5)), widget.Right("nodes", len(phrase.Thousands(o.Labelled))),
		widget.Right("mean", 7), widget.Left("90% interval", 18), widget.Left("│ all: "+words.Figure(o.Spread.Overall), 0),
	}
	track := min(table.Rest(width), widestTrack)
	return table.View(s.Theme, list, width, func(c int) []string {
		m, interval := o.Spread.Means[c], ""
		if words.Known(m.Low) {
			interval = words.Figure(m.Low) + " to " + words.Figure(m.High)
		}
		return []string{
			s.Communities.Short(c, table[0].Width), phrase.Thousands(o.Rows[c].Labelled), words.Figure(m.Value), interval,
			scale.Against(s.Theme, o.Spread.Overall, m.Value, m.Low, m.High, track, s.Communities.Ink(c)),
		}
	})
}

// crossing lists the nodes whose ties cross the labels most.
func (o *outcome) crossing(s *tabs.Scene, list *widget.List, width int) []string {
	if len(o.crossers) == 0 {
		return s.Remark("No tie joins two nodes that differ in this.", width)
	}
	table := widget.Table{nodeColumn(s, width), widget.Right("ties that cross", 0), widget.Left("its value", 0)}
	return table.View(s.Theme, list, width, func(row int) []string {
		c := o.crossers[row]
		ties := phrase.Thousands(c.Crossing) + " of " + phrase.Thousands(c.Ties)
		return []string{s.Nodes.Tagged(c.Node, table[0].Width), ties, safetext.Terminal(o.Labels.ValueOf(c.Node))}
	})
}

// disagreement lists the nodes that lack their community's commonest label.
func (o *outcome) disagreement(s *tabs.Scene, list *widget.List, width int) []string {
	if len(o.Disagreeing) == 0 {
		return s.Remark("Every node has its community's commonest label.", width)
	}
	table := widget.Table{
		nodeColumn(s, width), widget.Right("sure", 0), widget.Left("its label", min(o.labelWidth, width/4)),
		widget.Left("commonest in its community", 0),
	}
	return table.View(s.Theme, list, width, func(row int) []string {
		node := o.Disagreeing[row]
		home := s.Fit.Partition.Homes[node]
		return []string{
			s.Nodes.Tagged(node, table[0].Width), tabs.Sure(s.Theme, home.Probability),
			o.label(int(o.Labels.Main[node])), o.label(o.Rows[home.Community].Commonest()),
		}
	})
}

func nodeColumn(s *tabs.Scene, width int) widget.Column {
	return widget.Left("node", min(s.Nodes.TaggedWidth(), width/3))
}
