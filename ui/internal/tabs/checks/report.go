package checks

import (
	"slices"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/ui/internal/advice"
	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

func grade(t *draw.Theme, check *inference.Check) (word string, ink draw.Ink) {
	switch {
	case check.Fits:
		return "fits", t.Good
	case check.Partly:
		return "~ in part", t.Warning
	}
	return "! misfit", t.Bad
}

// report shows one check: its verdict and remedy, the scatter in what room is left, and the statistics.
func report(t *draw.Theme, check *inference.Check, width, height int) []string {
	const tallestScatter = 30
	kind := "attribute"
	if check.Layer {
		kind = "layer"
	}
	_, ink := grade(t, check)
	prose := min(width, draw.ProseWidth)
	lines := []string{t.Rule(safetext.Terminal(check.Column)+", "+check.Distribution.Title()+" "+kind, width)}
	lines = append(lines, draw.Paragraph("", safetext.Terminal(check.Verdict), ink, prose)...)
	how := advice.Remedy(check)
	if how != "" {
		lines = append(lines, draw.Paragraph(t.Accent.Paint("→ "), how, "", prose)...)
	}
	table := statistics(t, check.Statistics, width)
	rows := min(height-len(lines)-len(table), tallestScatter)
	return slices.Concat(lines, scatter(t, check, min(width, draw.AxisWidth+max(3*rows, 46)), rows), table)
}

// scatter plots each simulation's distance to another against its distance to the data, with the diagonal.
func scatter(t *draw.Theme, check *inference.Check, width, height int) []string {
	plot := draw.NewCanvas(width-draw.AxisWidth, height-4)
	if plot.Width < 1 || plot.Height < 2 || len(check.ToData) == 0 {
		return nil
	}
	both := draw.NoScale.With(check.ToData...).With(check.ToDraw...)
	across, down := 2*plot.Width, 4*plot.Height
	plot.Dotted(0, down-1, across-1, 0, 2, t.Muted)
	for n, toData := range check.ToData {
		x, y := both.Step(toData, across), both.Drop(check.ToDraw[n], down)
		plot.Dot(x, y, t.Accent)
		if t.ASCII {
			plot.Write(x/2, y/4, "o", t.Accent)
		}
	}
	if plot.Height > 3 {
		plot.Label(plot.Width, plot.Height-1, "misfit below", t.Muted)
	}
	distance := safetext.Terminal(check.Distance)
	return slices.Concat(
		[]string{t.Muted.Paint("↑ " + distance + " to another simulation")},
		both.Framed(t, plot.Lines(t)),
		draw.Beside(nil, draw.AxisWidth, "", both.Axis(t, plot.Width)),
		[]string{t.Muted.Paint(draw.PadLeft(distance+" to your data →", width))})
}

func statistics(t *draw.Theme, all []inference.Statistic, width int) []string {
	if len(all) == 0 {
		return nil
	}
	span := func(s inference.Statistic) string { return words.Figure(s.Low) + " to " + words.Figure(s.High) }
	table := widget.Table{
		widget.Left("", draw.Longest(all, func(s inference.Statistic) string { return s.Name })),
		widget.Right("observed", 0), widget.Left("simulated, 90%", draw.Longest(all, span)), widget.Left("", len("! higher")),
	}
	table[0].Width -= max(draw.Width(table.Heading())+table[3].Width-width, 0)
	lines := []string{t.Muted.Paint(table.Heading())}
	for _, s := range all {
		lines = append(lines, table.Line(safetext.Terminal(s.Name), words.Figure(s.Observed), span(s), standing(t, s)))
	}
	return lines
}

func standing(t *draw.Theme, s inference.Statistic) string {
	switch {
	case s.Fits && (s.Observed < s.Low || s.Observed > s.High):
		return t.Muted.Paint("close")
	case s.Fits:
		return t.Good.Paint("fits")
	case s.Observed > s.Mean:
		return t.Warning.Paint("! higher")
	}
	return t.Warning.Paint("! lower")
}
