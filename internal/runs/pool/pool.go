package pool

import (
	"context"
	"errors"
	"sync"

	"piham/inference"
	"piham/internal/base/parallel"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// ErrStopped asks the tasks to save their work so far for use, if it is the cause of a context's end.
var ErrStopped = errors.New("stopped")

// A Pool does the tasks of one folder. The jobs that use it share its memory.
type Pool struct {
	folder *store.Folder
	memory func() *budget
}

// New returns the pool of a folder.
func New(folder *store.Folder) *Pool {
	return &Pool{folder: folder, memory: sync.OnceValue(newBudget)}
}

// Do does those tasks of a stage that the list shows as unfinished.
func (p *Pool) Do(ctx context.Context, stage tasks.Stage, list *progress.List, threads int) error {
	todo := list.Unfinished()
	workers := min(workersFor(stage, threads, p.memory().bytes), len(todo))
	dealer := &cores{free: threads, idleWorkers: workers, waitingTasks: len(todo)}
	return parallel.Pool(ctx, workers, len(todo), func(ctx context.Context, n int) error {
		return p.memory().spend(ctx, stage.Costs[todo[n]], func() error {
			threads := dealer.take()
			defer dealer.give(threads)
			return p.perform(ctx, stage, list, todo[n], threads)
		})
	})
}

// perform does one task, unless another job just has. It goes on from the
// task's checkpoint, and leaves one if ctx ends.
func (p *Pool) perform(ctx context.Context, stage tasks.Stage, list *progress.List, i, threads int) error {
	task := stage.Tasks[i]
	release, err := p.folder.Claims.Claim(ctx, task.File())
	if err != nil {
		return err
	}
	defer release()
	if shown, err := task.Recall(p.folder); err == nil {
		list.Set(i, shown)
		return nil
	}

	show := func(change func(*progress.Task)) { list.Update(i, change) }
	show(func(shown *progress.Task) { shown.State = progress.Running })
	ending := progress.Failed // a panic leaves it so
	defer func() { show(func(shown *progress.Task) { shown.State = ending }) }()

	stopping := func() bool { return errors.Is(context.Cause(ctx), ErrStopped) }
	saves := newCheckpoint(p.folder.Files, task, stage.Costs[i].Bytes)
	err = saves.around(ctx, func(ctx context.Context, control inference.Control) error {
		control.Threads = threads
		control.Report = tasks.Reporter(list, i)
		return task.Do(ctx, p.folder, tasks.Attempt{Control: control, Show: show, Stopping: stopping})
	})
	switch {
	case err == nil:
		ending = progress.Finished
	case errors.Is(err, context.Canceled):
		ending = progress.Cancelled
	}
	return err
}
