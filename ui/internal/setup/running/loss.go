package running

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

	"piham/internal/runs/progress"
	"piham/ui/internal/draw"
)

// A standing is how much a restart's curve matters. The higher is drawn on top.
type standing int

const (
	passed standing = iota
	leading
	atWork
)

// seriesColours stand for inks while asciigraph draws, since it colours by number.
var seriesColours = [...]asciigraph.AnsiColor{
	passed: asciigraph.Gray, leading: asciigraph.Lime, atWork: asciigraph.Aqua,
}

type curve struct {
	trace    []progress.Point
	standing standing
}

// lossChart draws how far each restart's loss is above the best so far, on a logarithmic scale.
func lossChart(t *draw.Theme, tasks []progress.Task, width, height int) []string {
	const axisWidth, leastHeight = 10, 6
	caption := t.Muted.Paint("loss above the best so far (log scale), by step")
	curves := curvesToDraw(tasks)
	if height < leastHeight {
		return nil
	}
	if len(curves) == 0 {
		return []string{caption, "", t.Muted.Paint("  It is drawn as the restarts report their steps.")}
	}
	lowest, steps := math.Inf(1), 1
	best := bestTask(tasks)
	if best >= 0 {
		lowest = -tasks[best].LogPosterior
	}
	for _, c := range curves {
		last := c.trace[len(c.trace)-1]
		lowest, steps = min(lowest, last.Loss), max(steps, last.Step)
	}
	steps = roundedUp(steps)
	var series [][]float64
	var colours []asciigraph.AnsiColor
	for _, c := range curves {
		series = append(series, excess(c.trace, lowest, steps, width-axisWidth))
		colours = append(colours, seriesColours[c.standing])
	}
	plot := plotPowers(series, colours, steps, height-4)
	inks := map[asciigraph.AnsiColor]draw.Ink{
		seriesColours[passed]: t.Muted, seriesColours[leading]: t.Good, seriesColours[atWork]: t.Accent,
	}
	return append([]string{caption}, strings.Split(recoloured(t, plot, inks), "\n")...)
}

// curvesToDraw picks the restarts at work, the best, and the last few that finished.
func curvesToDraw(tasks []progress.Task) []curve {
	const most = 8
	var curves []curve
	best := bestTask(tasks)
	for n, task := range tasks {
		switch {
		case len(task.Trace) == 0:
		case task.State == progress.Running:
			curves = append(curves, curve{task.Trace, atWork})
		case n == best:
			curves = append(curves, curve{task.Trace, leading})
		default:
			curves = append(curves, curve{task.Trace, passed})
		}
	}
	slices.SortStableFunc(curves, func(a, b curve) int { return int(a.standing - b.standing) })
	return curves[max(len(curves)-most, 0):]
}

// plotPowers plots powers of ten against steps. Each power gets a whole number
// of rows; the first steps may then run off the top.
func plotPowers(series [][]float64, colours []asciigraph.AnsiColor, steps, rows int) string {
	top := 1.0
	for _, values := range series {
		top = max(top, values[0])
	}
	top = float64(rows) / max(math.Round(float64(rows)/top), 1)
	for _, values := range series {
		for n := range values {
			values[n] = min(values[n], top)
		}
	}
	halfRow := top / float64(rows) / 2
	label := func(power float64) string {
		if math.Abs(power-math.Round(power)) > halfRow-1e-9 {
			return "    "
		}
		return fmt.Sprintf("%4s", fmt.Sprintf("1e%.0f", power))
	}
	return asciigraph.PlotMany(series,
		asciigraph.Height(rows), asciigraph.LowerBound(0), asciigraph.UpperBound(top),
		asciigraph.SeriesColors(colours...), asciigraph.YAxisValueFormatter(label),
		asciigraph.XAxisRange(0, float64(steps)), asciigraph.XAxisTickCount(6))
}

// recoloured replaces asciigraph's colours by the theme's inks.
func recoloured(t *draw.Theme, plot string, inks map[asciigraph.AnsiColor]draw.Ink) string {
	pairs := []string{asciigraph.Default.String(), ""}
	if t.Coloured {
		pairs[1] = draw.Reset
	}
	for colour, ink := range inks {
		pairs = append(pairs, colour.String(), string(ink))
	}
	return strings.NewReplacer(pairs...).Replace(plot)
}

// excess returns log10(1 + loss - lowest) at evenly spaced steps.
func excess(trace []progress.Point, lowest float64, steps, columns int) []float64 {
	height := func(p progress.Point) float64 { return math.Log10(1 + min(max(p.Loss-lowest, 0), 1e30)) }
	return resample(trace, height, steps, columns)
}

// resample returns a trace's height at evenly spaced steps, and NaN after its end.
func resample(trace []progress.Point, height func(progress.Point) float64, steps, columns int) []float64 {
	stride := float64(steps) / float64(columns-1)
	values, at := make([]float64, columns), 0
	for column := range values {
		step := float64(column) * stride
		for at+1 < len(trace) && float64(trace[at+1].Step) <= step {
			at++
		}
		from := trace[at]
		since := step - float64(from.Step)
		switch {
		case at+1 < len(trace):
			to := trace[at+1]
			along := max(since, 0) / float64(max(to.Step-from.Step, 1))
			values[column] = height(from) + along*(height(to)-height(from))
		case column < 2 || since < stride:
			values[column] = height(from)
		default:
			values[column] = math.NaN()
		}
	}
	return values
}

// roundedUp returns the next round number that five divides, so that the axis seldom moves.
func roundedUp(steps int) int {
	for scale := 1; ; scale *= 10 {
		for _, round := range []int{25, 50, 75, 100, 150, 200} {
			if steps <= round*scale {
				return round * scale
			}
		}
	}
}
