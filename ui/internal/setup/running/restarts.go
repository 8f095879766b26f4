package running

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/internal/runs/progress"
	"piham/ui/internal/draw"
	"piham/ui/internal/words"
)

// hasValue reports whether a restart has a log-posterior to show.
func hasValue(t progress.Task) bool { return t.LogPosterior != 0 && words.Known(t.LogPosterior) }

// bestTask returns the index of the restart with the highest log-posterior, or -1.
func bestTask(tasks []progress.Task) int {
	best := -1
	for n, t := range tasks {
		if hasValue(t) && (best < 0 || t.LogPosterior > tasks[best].LogPosterior) {
			best = n
		}
	}
	return best
}

// restartTable lists the restarts in as many columns as fit. Where there are too
// many, it keeps the best, those at work and their neighbours.
func restartTable(t *draw.Theme, terms *describe.Terms, tasks []progress.Task, width, height int) []string {
	const columnWidth, leastHeight = 39, 5
	across := max(width/columnWidth, 1)
	needed := (len(tasks) + across - 1) / across
	lines := make([]string, max(min(max(height, leastHeight), needed), 1))
	room := across * len(lines)

	unfinished := func(task progress.Task) bool { return task.State == progress.Running || task.State == progress.Waiting }
	first := slices.IndexFunc(tasks, unfinished)
	if first < 0 {
		first = len(tasks)
	}
	first = max(min(first-room/3, len(tasks)-room), 0)
	best := bestTask(tasks)
	row := func(n int) string { return restartRow(t, tasks[n], n == best) }
	if terms.Wanders {
		best, row = -1, func(n int) string { return chainRow(t, tasks[n]) }
	}
	for place := range min(room, len(tasks)) {
		n := first + place
		if place == 0 && best >= 0 && best < first {
			n = best
		}
		lines[place%len(lines)] += draw.Pad(row(n), columnWidth)
	}
	return lines
}

func restartRow(t *draw.Theme, task progress.Task, best bool) string {
	state, ink := taskState(t, task, "step")
	value := ""
	if hasValue(task) {
		value = humanize.FormatFloat("#,###.#", task.LogPosterior)
	}
	line := ink.Paint(fmt.Sprintf("%3d  %-11s%15s", task.Index+1, draw.Clip(state, 11), value))
	if best {
		line += t.Good.Paint(" best")
	}
	return line
}

func taskState(t *draw.Theme, task progress.Task, step string) (string, draw.Ink) {
	switch {
	case task.State == progress.Running && task.Step > 0:
		return step + " " + phrase.Thousands(task.Step), t.Accent
	case task.State == progress.Running:
		return "starting", t.Accent
	case task.State == progress.Finished && task.Stop != "" && task.Stop != string(inference.Converged):
		return task.Stop, ""
	case task.State == progress.Finished:
		return "done", ""
	case task.State == progress.Failed:
		return string(task.State), t.Bad
	}
	return string(task.State), t.Muted
}
