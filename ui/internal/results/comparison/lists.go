package comparison

import (
	"fmt"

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
	name, label := max(s.Communities.Width(width/5), len("community")), max(min(o.labelWidth, width/5), len("label"))
	line := func(cursor, community, text, nodes, here, all string) string {
		return cursor + draw.Pad(community, name) + "  " + draw.Pad(text, label) + draw.PadLeft(nodes, 12) + "  " +
			draw.Pad(here, len("100% (100% to 100%)")) + draw.PadLeft(all, 5) + "  "
	}
	rows := list.View(func(n int, here bool) string {
		e := o.excesses[n]
		text := line(s.Cursor(here), s.Communities.Named(e.community), o.label(e.Label),
			phrase.Thousands(e.Nodes)+" of "+phrase.Thousands(o.LabelSizes[e.Label]),
			fmt.Sprintf("%s (%s to %s)", words.Percent(e.Share), words.Percent(e.Low), words.Percent(e.High)),
			words.Percent(e.Overall))
		room := min(width-draw.Width(text), widestTrack)
		track := draw.Scale{High: 1}.Against(s.Theme, e.Overall, e.Share, e.Low, e.High, room, s.Communities.Ink(e.community))
		return draw.Clip(text+track, width)
	})
	heading := line("  ", "community", "label", "its nodes", "share here (90%)", "all")
	return append([]string{s.Muted.Paint(draw.Spread(heading, list.Position(), width))}, rows...)
}

// means lists each community's mean of a number.
func (o *outcome) means(s *tabs.Scene, list *widget.List, width int) []string {
	scale := draw.NoScale.With(o.Spread.Overall)
	for _, m := range o.Spread.Means {
		scale = scale.With(m.Low, m.Value, m.High)
	}
	name := max(s.Communities.Width(width/5), len("community"))
	line := func(cursor, community, nodes, mean, interval string) string {
		return cursor + draw.Pad(community, name) + draw.PadLeft(nodes, 9) + draw.PadLeft(mean, 9) + "  " + draw.Pad(interval, 20)
	}
	rows := list.View(func(c int, here bool) string {
		m, interval := o.Spread.Means[c], ""
		if words.Known(m.Low) {
			interval = words.Figure(m.Low) + " to " + words.Figure(m.High)
		}
		text := line(s.Cursor(here), s.Communities.Named(c), phrase.Thousands(o.Rows[c].Labelled), words.Figure(m.Value), interval)
		room := min(width-draw.Width(text), widestTrack)
		track := scale.Against(s.Theme, o.Spread.Overall, m.Value, m.Low, m.High, room, s.Communities.Ink(c))
		return draw.Clip(text+track, width)
	})
	heading := line("  ", "community", "nodes", "mean", "90% interval") + "│ all: " + words.Figure(o.Spread.Overall)
	return append([]string{s.Muted.Paint(draw.Spread(heading, list.Position(), width))}, rows...)
}

// crossing lists the nodes whose ties cross the labels most.
func (o *outcome) crossing(s *tabs.Scene, list *widget.List, width int) []string {
	if len(o.crossers) == 0 {
		return s.Remark("No tie joins two nodes that differ in this.", width)
	}
	name := max(min(s.Nodes.TaggedWidth(), width/3), len("node"))
	heading := "  " + draw.Pad("node", name) + "   ties that cross  its value"
	rows := list.View(func(row int, here bool) string {
		c := o.crossers[row]
		ties := draw.PadLeft(phrase.Thousands(c.Crossing)+" of "+phrase.Thousands(c.Ties), len("   ties that cross"))
		return draw.Clip(s.Cursor(here)+s.Nodes.Tagged(c.Node, name)+ties+"  "+safetext.Terminal(o.Labels.ValueOf(c.Node)), width)
	})
	return append([]string{s.Muted.Paint(draw.Spread(heading, list.Position(), width))}, rows...)
}
