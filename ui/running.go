package ui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/dustin/go-humanize"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/runs"
)

// The running page shows the job that gives a run its first result.
type running struct {
	*session
	job *job
	err error // why there will be no result
}

// runningPage returns the running page, in view or under a dialog, or nil.
func (s *session) runningPage() *running {
	for _, p := range s.pages {
		if r, ok := p.(*running); ok {
			return r
		}
	}
	return nil
}

func (r *running) header(width int) (title, rule string) {
	return r.stepHeader(safetext.Terminal(r.run.Origin().Title), runningStep, width)
}

func (r *running) view(width, height int) []string {
	if r.err != nil {
		return r.failed(width)
	}
	snapshot := r.job.snapshot
	top := []string{spread(r.strong.paint(r.headline()), r.timing(), width), r.progress(snapshot.Done, width), ""}
	var bottom []string
	for _, note := range snapshot.Notes[max(len(snapshot.Notes)-1-height/30, 0):] {
		bottom = append(bottom, paragraph("", safetext.Terminal(note), r.muted, width)...)
	}
	room := height - len(top) - len(bottom)
	if r.comparing() {
		return above(append(top, r.scores(width, room)...), bottom, height)
	}
	restarts := r.restarts(width, room/4)
	chart := lossChart(r.theme, snapshot.Tasks, width, room-len(restarts)-1)
	return above(slices.Concat(top, fill(chart, room-len(restarts)), restarts), bottom, height)
}

func (r *running) failed(width int) []string {
	reason := r.failure(r.err, width)
	if errors.Is(r.err, context.Canceled) {
		reason = []string{"It was stopped before anything was ready."}
	}
	return slices.Concat([]string{"", r.strong.paint("The run did not finish."), ""}, reason, []string{""},
		paragraph("", "What was finished is saved in "+shortPath(r.run.Dir())+". Press r to go on from there.", r.muted, width))
}

func (r *running) comparing() bool { return r.job.work.Kind == selecting && r.job.snapshot.K == 0 }

func (r *running) headline() string {
	snapshot := r.job.snapshot
	done, all := snapshot.Count(runs.Finished), len(snapshot.Tasks)
	line := fmt.Sprintf("K = %d", max(snapshot.K, r.job.work.K))
	switch {
	case r.comparing():
		line = fmt.Sprintf("Finding K: %d of %s scored", done, counted(all, "fold"))
	case r.job.ended:
		line += ": reading the results"
	case snapshot.Stage == runs.Summarising:
		line += ": working out the uncertainty"
	case snapshot.Stage == runs.Writing:
		line += ": writing the results"
	case all > 0:
		line += fmt.Sprintf(": %d of %s done", done, counted(all, "restart"))
	}
	if r.job.ending != nil && r.job.endedStage == snapshot.Stage && !r.job.ended {
		line += ", stopping"
	}
	return line
}

func (r *running) timing() string {
	snapshot := r.job.snapshot
	line := r.spinner(snapshot.Elapsed) + " " + clock(snapshot.Elapsed)
	if snapshot.Left >= time.Second {
		line += ", about " + clock(snapshot.Left) + " left"
	}
	return line
}

func (r *running) report() (lead, usual, right string) {
	if where := r.job.snapshot.Where; where != "" {
		right = r.accent.paint(safetext.Terminal(where))
	}
	return "", r.muted.paint("Saving to " + shortPath(r.run.Dir())), right
}

// restarts lists the restarts in as many columns as fit. Where there are too
// many, it keeps the best, those at work and their neighbours.
func (r *running) restarts(width, height int) []string {
	const columnWidth = 39
	tasks, best := r.job.snapshot.Tasks, bestTask(r.job.snapshot.Tasks)
	across := max(width/columnWidth, 1)
	height = max(min(max(height, 5), (len(tasks)+across-1)/across), 1)
	room := across * height
	first := slices.IndexFunc(tasks, func(t runs.Task) bool { return t.State == runs.Running || t.State == runs.Waiting })
	if first < 0 {
		first = len(tasks)
	}
	first = max(min(first-room/3, len(tasks)-room), 0)
	lines := make([]string, height)
	for place := range min(room, len(tasks)) {
		n := first + place
		if place == 0 && best >= 0 && best < first {
			n = best
		}
		lines[place%height] += pad(r.restart(tasks[n], n == best), columnWidth)
	}
	return lines
}

func (r *running) restart(t runs.Task, best bool) string {
	state, value, i := string(t.State), "", ink("")
	switch t.State {
	case runs.Running:
		if state, i = "starting", r.accent; t.Step > 0 {
			state = "step " + thousands(t.Step)
		}
	case runs.Finished:
		if state = "done"; t.Stop != "" && t.Stop != string(inference.Converged) {
			state = t.Stop
		}
	case runs.Failed:
		i = r.bad
	default:
		i = r.muted
	}
	if hasValue(t) {
		value = humanize.FormatFloat("#,###.#", t.LogPosterior)
	}
	line := i.paint(fmt.Sprintf("%3d  %-11s%15s", t.Index+1, state, value))
	if best {
		line += r.good.paint(" best")
	}
	return line
}

func (r *running) keys() []binding {
	if r.err != nil {
		dir := r.run.Dir()
		return []binding{
			bind("r", "resume", "try again, keeping what is finished", func() { r.closeRun(false, func() { r.openRun(dir) }) }),
			bind("esc", "back", "go back", func() { r.closeRun(false, r.refreshOpen) }),
		}
	}
	return []binding{
		bind("s", "stop and keep the best", "finish now, with the best restart or the best K so far", func() { r.job.end((*runs.Job).Stop) }),
		bind("d", "detach", "quit, and let the work go on by itself; `piham RUN` shows it again", func() { r.closeRun(true, func() { r.quitting = true }) }),
		bind("esc", "cancel", "cancel the work and go back; what is finished stays saved", r.abandon),
	}
}

// abandon cancels the job, after a question if much is at stake.
func (r *running) abandon() {
	cancel := func() {
		r.job.end((*runs.Job).Cancel)
		r.closeRun(false, r.refreshOpen)
	}
	if snapshot := r.job.snapshot; snapshot.Elapsed < 10*time.Second && snapshot.Where == "" {
		cancel()
		return
	}
	r.confirm("Cancel the work?", "What is finished stays saved, and opening the run resumes it.", bind("y", "cancel it", "cancel it", cancel))
}

func (r *running) about() []topic {
	return []topic{
		{"Restart", "One climb from one start. The number beside it is its log-posterior: higher is better."},
		{"Loss", "Minus the log-posterior. The chart shows how far each restart is above the best so far, on a logarithmic scale; " +
			"restarts that end near the bottom agree with the best."},
		{"Finding K", "Each K is fitted five times, each time without a fifth of the data, and scored on that fifth. " +
			"The smallest K that scores about as well as the best is then fitted on all the data."},
		{"Leaving", "If the connection drops, the work finishes by itself. `piham " + safetext.Terminal(r.run.Dir()) + "` shows it again."},
	}
}
