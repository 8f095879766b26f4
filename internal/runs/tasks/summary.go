package tasks

import (
	"context"
	"io/fs"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
)

// Summary makes the result at one K, with its uncertainty, from the saved restarts. Its record is a [store.Result].
const Summary Kind = "summary"

// Summarising returns the summary of the restarts at k: of all of them or, if stopped, of those that there are.
func Summarising(f *store.Folder, k int, stopped bool) Stage {
	cost := inference.EstimateCost(f.Data, k, f.Plan.Settings)
	bytes := cost.SummaryBytes + int64(f.Plan.Settings.Restarts)*cost.KeptBytes
	stage := Stage{Name: progress.Summarising, K: k, Concludes: true}
	stage.add(Task{Kind: Summary, K: k, Stopped: stopped}, 1, Cost{cost.Summary, bytes, cost.SharedBytes})
	return stage
}

// HasStoppedResult reports whether the result at k leaves restarts out, so that the next summary will replace it.
func HasStoppedResult(f *store.Folder, k int) bool {
	t := Task{Kind: Summary, K: k}
	_, err := t.Recall(f)
	return store.IsAbsent(err) && f.Files.Has(t.File())
}

type summary struct{}

func (summary) file(t Task) string { return store.AtK(t.K, store.ResultFile) }

// recall takes the summary of a stopped fit for absent, since it is to be made again.
func (summary) recall(f *store.Folder, t Task, _ *progress.Task) error {
	saved, err := store.Load[struct{ Stopped bool }](f.Files, t.File())
	if err == nil && saved.Stopped {
		return fs.ErrNotExist
	}
	return err
}

func (summary) do(ctx context.Context, f *store.Folder, t Task, attempt Attempt) error {
	problem, err := f.Fit(t.K).Problem()
	if err != nil {
		return err
	}
	load := allRestarts
	if t.Stopped {
		load = restartsSoFar
	}
	restarts, err := load(f, t.K)
	if err != nil {
		return err
	}
	result, err := problem.Summarise(ctx, restarts, attempt.Control)
	if err != nil {
		return err
	}
	return f.Fit(t.K).SaveOptimum(&store.Result{Result: result, Stopped: t.Stopped})
}

func allRestarts(f *store.Folder, k int) ([]inference.Restart, error) {
	restarts := make([]inference.Restart, f.Plan.Settings.Restarts)
	for index := range restarts {
		var err error
		restarts[index], err = loadRestart(f, k, index, false)
		if err != nil {
			return nil, err
		}
	}
	return restarts, nil
}

// restartsSoFar returns the finished restarts, with every unfinished chain, or any unfinished climb that leads them all.
func restartsSoFar(f *store.Folder, k int) ([]inference.Restart, error) {
	var restarts []inference.Restart
	var leader inference.Restart
	for index := range f.Plan.Settings.Restarts {
		reached, err := loadRestart(f, k, index, false)
		if err == nil {
			restarts = append(restarts, reached)
		} else {
			reached, _ = loadRestart(f, k, index, true) // one that never began has no point
		}
		if err != nil && reached.Usable() && f.Plan.Settings.Sparse {
			restarts = append(restarts, reached)
		}
		if reached.Theta != nil && (leader.Theta == nil || reached.LogPosterior > leader.LogPosterior) {
			leader = reached
		}
	}
	if leader.Stop == inference.Interrupted {
		restarts = append(restarts, leader)
	}
	if len(restarts) == 0 {
		return nil, context.Canceled
	}
	return restarts, nil
}
