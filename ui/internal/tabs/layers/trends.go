package layers

import (
	"fmt"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// trends shows, for one kind of tie, each community's share of the ties from slice to slice.
type trends struct {
	*tabs.Scene
	kind                int // among the summary's trends
	communities, slices widget.List

	nameWidth, sliceWidth int
}

const changeWidth = len("  >99% → >99% rises")

func (t *trends) trend() *describe.Trend { return &t.Fit.Summary.Trends[t.kind] }

// layer returns the layer of the slice under the cursor.
func (t *trends) layer() int { return t.trend().Layers[t.slices.Cursor] }

func (t *trends) Update(width, height int) {
	const otherLines = 10
	widestSlice := max(draw.Longest(t.trend().Labels, safetext.Terminal)+2, 10) // each label has room
	count := len(t.trend().Layers)
	t.nameWidth = max(t.Communities.Width(width/5), len("all ties"))
	room := max(width-t.nameWidth-3-changeWidth, 1)
	t.sliceWidth = min(max(room/count, 1), widestSlice)
	t.slices.Update(count, room/t.sliceWidth)
	t.communities.Update(t.Fit.K, height-otherLines)
}

func (t *trends) View(width, _ int) []string {
	trend := t.trend()
	ties, within := make([]float64, len(trend.Ties)), make([]float64, len(trend.Ties))
	for slice, count := range trend.Ties {
		ties[slice] = float64(count)
		within[slice] = t.Fit.Summary.Layers[trend.Layers[slice]].Inside
	}
	title := "Each community's share of the ties in " + safetext.Terminal(trend.Of)
	indent := draw.Repeat(" ", t.nameWidth+3)
	lines := []string{
		draw.Spread(t.Strong.Paint(title), t.Muted.Paint(t.communities.Position()), width),
		indent + t.heading(),
		"  " + t.Muted.Paint(draw.Pad("all ties", t.nameWidth)+" "+t.line(ties)),
		"  " + t.Muted.Paint(draw.Pad("within", t.nameWidth)+" "+t.line(within)),
	}
	lines = append(lines, t.communities.View(func(c int, here bool) string {
		name := t.Communities.Padded(c, t.nameWidth)
		return t.Cursor(here) + name + " " + t.Communities.Ink(c).Paint(t.line(trend.Share[c])) + t.change(c)
	})...)
	pointer := indent + t.pointer()
	finding := t.Remark(safetext.Terminal(describe.TrendFinding(trend, t.Fit.Names)), width)
	return slices.Concat(lines, []string{pointer, draw.Clip(t.underCursor(), width), ""}, draw.Abridge(finding, width, 3))
}

// pointer marks the slice under the cursor, and the slices that follow a gap in time.
func (t *trends) pointer() string {
	from, to := t.slices.Window()
	line := draw.NewCanvas((to-from)*t.sliceWidth, 1)
	for slice := from + 1; slice < to; slice++ {
		if t.Data.Layers[t.trend().Layers[slice]].Slice.Gap > 0 {
			line.Write((slice-from)*t.sliceWidth-1, 0, "╎", t.Muted)
		}
	}
	line.Write((t.slices.Cursor-from)*t.sliceWidth+(t.sliceWidth-1)/2, 0, "▲", t.Accent)
	return line.Lines(t.Theme)[0]
}

// heading labels the slice under the cursor, and as many others as fit.
func (t *trends) heading() string {
	from, to := t.slices.Window()
	line := draw.NewCanvas((to-from)*t.sliceWidth+changeWidth/2, 1)
	label := func(slice int, ink draw.Ink) {
		line.Label((slice-from)*t.sliceWidth+(t.sliceWidth-1)/2, 0, safetext.Terminal(t.trend().Labels[slice]), ink)
	}
	label(t.slices.Cursor, t.Accent+t.Strong)
	for slice := from; slice < to; slice++ {
		label(slice, t.Muted)
	}
	return line.Lines(t.Theme)[0]
}

// line draws the visible slices' values, on a scale from 0 to the largest of all.
func (t *trends) line(values []float64) string {
	top := draw.NoScale.With(values...).High
	from, to := t.slices.Window()
	line := ""
	for _, value := range values[from:to] {
		glyph := draw.Sparkline([]float64{value}, top)
		if !(value > 0) {
			glyph = " "
		}
		line += draw.Pad(draw.Repeat(glyph, max(t.sliceWidth-1, 1)), t.sliceWidth)
	}
	return line
}

func (t *trends) change(c int) string {
	change := t.trend().Change(c)
	if !words.Known(change.Earlier) || !words.Known(change.Later) {
		return ""
	}
	figures := fmt.Sprintf("  %4s → %-4s", words.Percent(change.Earlier), words.Percent(change.Later))
	switch {
	case !change.Clear:
		return t.Muted.Paint(figures)
	case change.Later > change.Earlier:
		return figures + t.Good.Paint(" rises")
	}
	return figures + t.Warning.Paint(" falls")
}

func (t *trends) underCursor() string {
	trend, c, slice := t.trend(), t.communities.Cursor, t.slices.Cursor
	label := t.Strong.Paint(safetext.Terminal(trend.Labels[slice]))
	if t.Data.Layers[t.layer()].Slice.Gap > 0 {
		label += ", after a gap"
	}
	if trend.Ties[slice] == 0 {
		return label + " has no ties."
	}
	return fmt.Sprintf("%s: community %s has %s of the %s; %s lie within it.", label, t.Communities.Named(c),
		words.Percent(trend.Share[c][slice]), phrase.Count(trend.Ties[slice], "tie"),
		phrase.Thousands(trend.Within[c][slice]))
}

func (t *trends) Keys() []widget.Binding {
	table := append(t.communities.Keys(""), widget.BindSideways("slice", "go to another slice of time", t.slices.Move))
	kinds := len(t.Fit.Summary.Trends)
	if kinds > 1 {
		step := func(by int) { t.kind = widget.Cycle(t.kind, by, kinds) }
		table = append(table, widget.BindBrackets("layer", "go to another kind of tie", step))
	}
	return table
}

func (t *trends) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("Over time", "Each line is a community's share of all ties in each slice of time,",
			"on a scale of its own. The first line is the number of ties, and the second the share of them",
			"within a community. ╎ marks time without ties that is left out, such as a night."),
		widget.Explain("Rises, falls", "The community's share in the later half of the slices differs from that",
			"in the earlier half by at least a quarter, and by more than chance."),
	}
}
