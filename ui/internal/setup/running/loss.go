package running

import (
	"fmt"
	"math"
	"slices"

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
	var lines []line
	inks := [...]draw.Ink{passed: t.Muted, leading: t.Good, atWork: t.Accent}
	for _, c := range curves {
		lines = append(lines, line{excess(c.trace, lowest, steps, width-axisWidth), inks[c.standing]})
	}
	return append([]string{caption}, plotPowers(t, lines, steps, height-4)...)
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
func plotPowers(t *draw.Theme, lines []line, steps, rows int) []string {
	top := 1.0
	for _, l := range lines {
		top = max(top, l.heights[0])
	}
	top = float64(rows) / max(math.Round(float64(rows)/top), 1)
	for _, l := range lines {
		for n, height := range l.heights {
			l.heights[n] = min(height, top)
		}
	}
	halfRow := top / float64(rows) / 2
	label := func(power float64) string {
		if math.Abs(power-math.Round(power)) > halfRow-1e-9 {
			return "    "
		}
		return fmt.Sprintf("%4s", fmt.Sprintf("1e%.0f", power))
	}
	return plot(t, lines, top, steps, rows, label)
}

// excess returns log10(1 + loss - lowest) at evenly spaced steps.
func excess(trace []progress.Point, lowest float64, steps, columns int) []float64 {
	height := func(p progress.Point) float64 { return math.Log10(1 + min(max(p.Loss-lowest, 0), 1e30)) }
	return resample(trace, height, steps, columns)
}
