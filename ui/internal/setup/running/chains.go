package running

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/runs/progress"
	"piham/ui/internal/draw"
)

// chainChart draws each chain's loss in the chain's own colour. The loss wanders around a level,
// so the scale is linear, and spans the later sweeps: the first ones may run off the top.
func chainChart(t *draw.Theme, tasks []progress.Task, width, height int) []string {
	const axisWidth, leastHeight, mostChains = 16, 6, 8
	if height < leastHeight {
		return nil
	}
	caption := t.Muted.Paint("loss of each chain, by sweep")
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(task progress.Task) bool { return len(task.Trace) == 0 })
	tasks = tasks[max(len(tasks)-mostChains, 0):]
	if len(tasks) == 0 {
		return []string{caption, "", t.Muted.Paint("  It is drawn as the chains report their sweeps.")}
	}
	span, sweeps := draw.NoScale, 1
	for _, task := range tasks {
		for _, point := range task.Trace[len(task.Trace)/10:] {
			span, sweeps = span.With(point.Loss), max(sweeps, point.Step)
		}
	}
	sweeps = roundedUp(sweeps)
	rise := max(span.High-span.Low, 1)
	level := func(p progress.Point) float64 { return min(max((p.Loss-span.Low)/rise, 0), 1) }

	var lines []line
	for _, task := range tasks {
		lines = append(lines, line{resample(task.Trace, level, sweeps, width-axisWidth), t.Slot(task.Index)})
	}
	label := func(level float64) string { return draw.PadLeft(lossLabel(span.Low+level*rise, rise), axisWidth-6) }
	return append([]string{caption}, plot(t, lines, 1, sweeps, height-4, label)...)
}

// lossLabel writes a loss with the digits that tell apart the rows of a chart of that rise.
func lossLabel(loss, rise float64) string {
	switch {
	case math.Abs(loss) >= 1e8:
		return strconv.FormatFloat(loss, 'e', 3, 64)
	case rise < 20:
		return strconv.FormatFloat(loss, 'f', 1, 64)
	}
	return phrase.Thousands(int(math.Round(loss)))
}

// chainRow gives a chain's number in its colour, how far it has come, and its latest loss.
func chainRow(t *draw.Theme, task progress.Task) string {
	state, ink := taskState(t, task, "sweep")
	if task.State == progress.Finished && task.Stop != string(inference.Interrupted) {
		state = "done"
	}
	loss := ""
	if len(task.Trace) > 0 {
		loss = "loss " + lossLabel(task.Trace[len(task.Trace)-1].Loss, math.Inf(1))
	}
	return t.Slot(task.Index).Paint(fmt.Sprintf("chain %-2d", task.Index+1)) + ink.Paint(fmt.Sprintf(" %-12s%16s", state, loss))
}
