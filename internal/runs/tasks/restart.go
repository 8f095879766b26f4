package tasks

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
)

// Restart is one chain of the default model, or one climb of a dense preset to an optimum.
const Restart Kind = "restart"

// A SavedRestart is a restart's record.
type SavedRestart struct {
	Restart inference.Restart
	Trace   []progress.Point
}

// Restarts returns those of the fit at k.
func Restarts(f *store.Folder, k int) Stage {
	cost := inference.EstimateCost(f.Data, k, f.Plan.Settings)
	each := Cost{cost.Restart, cost.TaskBytes, cost.SharedBytes}
	if searchesAtK(f, k) {
		search := inference.EstimateSearch(f.Data)
		each.Time += search.Time / time.Duration(f.Plan.Settings.Restarts)
		each.Bytes = max(each.Bytes, search.Bytes/2) // the search ends before they start, and at least two share it
	}
	stage := Stage{Name: progress.Fitting, K: k, KeepsUnfinished: true}
	stage.add(Task{Kind: Restart, K: k}, f.Plan.Settings.Restarts, each)
	return stage
}

// searchesAtK reports whether the restarts must first look for partitions into k blocks themselves.
func searchesAtK(f *store.Folder, k int) bool {
	return f.Plan.Settings.Partitions && k > 1 && !f.Plan.Work.FindsK() && f.Hierarchy.Load() == nil
}

type restart struct{}

func (restart) file(t Task) string { return store.AtK(t.K, fmt.Sprintf("restart%d.bin", t.Index+1)) }

func (restart) recall(f *store.Folder, t Task, shown *progress.Task) error {
	// This is a SavedRestart without its parameters, which are checked but not kept.
	type outline struct {
		Restart struct{ Outcome inference.Outcome }
		Trace   []progress.Point
	}
	saved, err := store.Load[outline](f.Files, t.File())
	if err != nil {
		return err
	}
	showOutcome(shown, saved.Restart.Outcome)
	shown.Trace = saved.Trace
	return nil
}

// do saves how far the restart came if it is ended because the user said stop.
func (restart) do(ctx context.Context, f *store.Folder, t Task, attempt Attempt) error {
	problem, err := f.Fit(t.K).Start()
	if err != nil {
		return err
	}
	control := attempt.Control
	control.Report = func(p inference.Progress) {
		attempt.Show(func(shown *progress.Task) { showLoss(shown, p) })
		attempt.Report(p)
	}
	reached, err := problem.Restart(ctx, t.Index, control)
	name := t.File()
	if err != nil {
		if !attempt.Stopping() || !reached.Usable() {
			return err
		}
		name = t.stoppedFile()
	}
	f.Files.Round(reached.Theta)
	saved := SavedRestart{Restart: reached}
	attempt.Show(func(shown *progress.Task) {
		showOutcome(shown, reached.Outcome)
		saved.Trace = shown.Trace
	})
	return cmp.Or(store.Save(f.Files, name, &saved), err)
}

func showLoss(shown *progress.Task, p inference.Progress) {
	if math.IsNaN(p.LogPosterior) || math.IsInf(p.LogPosterior, 0) {
		return
	}
	shown.LogPosterior = p.LogPosterior
	shown.Trace = progress.Extend(shown.Trace, progress.Point{Step: p.Step, Loss: -p.LogPosterior})
}

func showOutcome(shown *progress.Task, outcome inference.Outcome) {
	shown.Step = outcome.Steps
	shown.LogPosterior = outcome.LogPosterior
	shown.Stop = string(outcome.Stop)
}

// loadRestart reads a finished restart, or one as far as it had come at a stop.
func loadRestart(f *store.Folder, k, index int, stopped bool) (inference.Restart, error) {
	t := Task{Kind: Restart, K: k, Index: index}
	name := t.File()
	if stopped {
		name = t.stoppedFile()
	}
	saved, err := store.Load[SavedRestart](f.Files, name)
	if err != nil {
		return inference.Restart{}, f.Fit(k).Missing(err, store.FitWork)
	}
	return saved.Restart, nil
}

// RestartsBehind reads the restarts that a result was made from.
func RestartsBehind(f *store.Folder, result *inference.Result) ([]inference.Restart, error) {
	restarts := make([]inference.Restart, len(result.Restarts))
	for i, outcome := range result.Restarts {
		var err error
		restarts[i], err = loadRestart(f, result.K, outcome.Index, outcome.Stop == inference.Interrupted)
		if err != nil {
			return nil, err
		}
	}
	return restarts, nil
}
