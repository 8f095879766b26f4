package jobs

import (
	"context"
	"errors"
	"slices"
	"time"

	"piham/inference"
	"piham/internal/runs/cluster"
	"piham/internal/runs/pool"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// A Runner does the stages of one job for its script. It knows no kind of task.
type Runner struct {
	Folder  *store.Folder
	Work    store.Work
	Tracker *progress.Tracker

	job    *Job
	pool   *pool.Pool
	others *roster
}

// An Outcome says how a stage ended.
type Outcome struct {
	// Saved are the indices of the tasks that are finished.
	Saved []int
	// Stopped says that the user ended the stage before all were.
	Stopped bool
}

// begin shows that a stage has begun. The later ones count towards the time that is left.
func (r *Runner) begin(stage tasks.Stage, later []tasks.Stage) *progress.List {
	list := stage.NewList()
	threads := r.Work.LocalThreads()
	r.Tracker.Begin(progress.Step{
		Stage:  stage.Name,
		K:      stage.K,
		List:   list,
		Listed: !stage.Concludes,
		Length: pool.EstimateOf(threads, stage).Time,
		Later:  pool.EstimateOf(threads, later...).Time,
	})
	return list
}

// Begin shows that the script has begun a [tasks.Single] stage, and returns the control for its work.
func (r *Runner) Begin(stage tasks.Stage, later ...tasks.Stage) inference.Control {
	list := r.begin(stage, later)
	return inference.Control{Threads: r.Work.LocalThreads(), Report: tasks.Reporter(list, 0)}
}

// Do does those of a stage's tasks that are not saved, until they are done or the user says stop.
func (r *Runner) Do(ctx context.Context, stage tasks.Stage, later ...tasks.Stage) (Outcome, error) {
	list := r.begin(stage, later)
	r.recall(stage, list)
	var err error
	if len(list.Unfinished()) > 0 {
		err = r.dispatch(ctx, stage, list)
	}
	if errors.Is(err, context.Canceled) && ctx.Err() == nil {
		err = nil // only the stage was ended
	}
	outcome := Outcome{Stopped: len(list.Unfinished()) > 0}
	for i, shown := range list.Tasks() {
		if shown.State == progress.Finished {
			outcome.Saved = append(outcome.Saved, i)
		}
	}
	return outcome, err
}

// recall marks the tasks whose files are whole as finished, and removes damaged files.
func (r *Runner) recall(stage tasks.Stage, list *progress.List) {
	saved := 0
	for i, task := range stage.Tasks {
		shown, err := task.Recall(r.Folder)
		switch {
		case err == nil:
			list.Set(i, shown)
			saved++
		case !store.IsAbsent(err):
			r.Tracker.Notef("%v; making it again", err)
			r.Folder.Files.Remove(task.File())
		}
	}
	r.Tracker.Skip()
	if saved > 0 && saved < len(stage.Tasks) {
		r.Tracker.Notef("resuming: %d of %d %ss are saved already", saved, len(stage.Tasks), stage.Tasks[0].Kind)
	}
}

// dispatch gives the unfinished tasks to the cluster or to the pool.
func (r *Runner) dispatch(ctx context.Context, stage tasks.Stage, list *progress.List) error {
	during, end := context.WithCancelCause(ctx)
	defer end(nil)
	if !stage.Concludes {
		go r.awaitStop(during, stage, list, end)
	}
	if r.Work.Slurm && cluster.WorthQueueing(stage) {
		order := cluster.Order{Folder: r.Folder, Work: r.Work, Stage: stage, List: list, Tracker: r.Tracker}
		return order.Do(ctx, during)
	}
	if !r.Work.Slurm && cluster.Abandon(r.Folder.Dir, r.Work) {
		r.Tracker.Notef("cancelled the Slurm job that was doing this work")
	}
	return r.pool.Do(during, stage, list, r.Work.LocalThreads())
}

// awaitStop ends the stage when the user says stop. Local tasks that keep
// unfinished work go on until one of them has some.
func (r *Runner) awaitStop(ctx context.Context, stage tasks.Stage, list *progress.List, end context.CancelCauseFunc) {
	select {
	case <-ctx.Done():
		return
	case <-r.job.stop:
	}
	patient := stage.KeepsUnfinished && !r.Work.Slurm
	for patient && ctx.Err() == nil && !slices.ContainsFunc(list.Tasks(), progress.Task.HasResult) {
		time.Sleep(20 * time.Millisecond)
	}
	end(pool.ErrStopped)
}

// CancelOthers cancels the other jobs whose work matches, and waits for their end.
func (r *Runner) CancelOthers(matches func(store.Work) bool) {
	for _, j := range r.others.all() {
		if j != r.job && matches(j.work) {
			j.Cancel()
			<-j.done
		}
	}
}
