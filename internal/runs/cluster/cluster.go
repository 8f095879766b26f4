package cluster

import (
	"context"
	"errors"
	"fmt"
	"time"

	"piham/internal/base/machine"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// ErrHandedOver leaves the array at work for another process to take up, if it is the cause of a context's end.
var ErrHandedOver = errors.New("another process has taken the folder over")

// An UndoneError says that an array has ended without doing all its tasks. The same work submits them again.
type UndoneError struct {
	// Report says how the elements ended, and what the first of them logged.
	Report    string
	Left, All int
}

func (e *UndoneError) Error() string {
	return fmt.Sprintf("%s\n%d of %d tasks are left", e.Report, e.Left, e.All)
}

// An Order is one stage of a job, to be done on the cluster.
type Order struct {
	Folder  *store.Folder
	Work    store.Work
	Stage   tasks.Stage
	List    *progress.List
	Tracker *progress.Tracker
}

// WorthQueueing reports whether Slurm should do a stage. A summary is done here
// instead if this machine does it in moments, or if the user has said stop.
func WorthQueueing(stage tasks.Stage) bool {
	if !stage.Concludes {
		return true
	}
	cost := stage.Costs[0]
	heavy := cost.Time > time.Minute || cost.Bytes+cost.Shared > machine.Memory()/2
	return heavy && !stage.Tasks[0].Stopped
}

// Do has Slurm do the tasks that the list shows as unfinished. It first follows
// any array that an earlier process left at work on them. If stage ends, so does
// the array; after a stop, Do waits for what its elements save for as long as job lasts.
func (o Order) Do(job, stage context.Context) error {
	defer o.Tracker.Change(func(s *progress.Snapshot) { s.Where, s.Reason = "", "" })
	defer o.Folder.Forget(o.Stage.K) // other processes have written its files
	if array, ok := recorded(o.Folder.Dir, store.Array.Of(o.Work)); ok {
		o.Tracker.Notef("following Slurm job %s, which was submitted earlier", array.ID)
		w := newWatch(o, array)
		if err := w.follow(job, stage); err != nil || len(o.List.Unfinished()) == 0 {
			return err
		}
		o.Tracker.Notef("%s", w.report())
	}
	if err := stage.Err(); err != nil {
		return err
	}
	array, err := o.submit(stage)
	if err != nil {
		return err
	}
	w := newWatch(o, array)
	w.seen = true
	if err := w.follow(job, stage); err != nil {
		return err
	}
	if left := len(o.List.Unfinished()); left > 0 {
		return &UndoneError{Report: w.report(), Left: left, All: len(o.Stage.Tasks)}
	}
	return nil
}

// recorded returns the array that a file of the run in dir records, if that was submitted.
// The record bears no run's id, so that a run which replaces this one can cancel the array.
func recorded(dir, file string) (slurm.Array, bool) {
	files := store.Unlabelled(dir)
	array, err := store.Load[slurm.Array](files, file)
	if err != nil {
		return slurm.Array{}, false
	}
	if array.ID != "" {
		return *array, true
	}
	// The process that recorded it did not live to hear sbatch's answer.
	found, err := slurm.Submitted(files.Path(inBatch(array.Mark, "")))
	return found, err == nil
}

// Abandon cancels the array, if any, that an earlier process left at this work in the run in dir.
func Abandon(dir string, work store.Work) (cancelled bool) { return abandon(dir, store.Array.Of(work)) }

// AbandonAll cancels every array that is at work in the run in dir.
func AbandonAll(dir string) {
	for _, file := range store.Array.In(store.Unlabelled(dir)) {
		abandon(dir, file)
	}
}

func abandon(dir, file string) (cancelled bool) {
	array, ok := recorded(dir, file)
	store.Unlabelled(dir).Remove(file)
	return ok && slurm.Available() && array.Cancel(context.Background()) == nil
}
