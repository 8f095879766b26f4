package tasks

import (
	"context"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
)

// A Kind names a kind of task, in messages and in Slurm's batches.
type Kind string

// kinds is the table of all kinds.
var kinds = map[Kind]kind{
	Search:  search{},
	Fold:    fold{},
	Restart: restart{},
	Summary: summary{},
	Chain:   chain{},
}

// A kind is how the tasks of one Kind behave.
type kind interface {
	// file names the record that the task writes.
	file(t Task) string
	// recall checks that record, and adds what it says to how the finished task is shown.
	recall(f *store.Folder, t Task, shown *progress.Task) error
	// do computes the record and saves it.
	do(ctx context.Context, f *store.Folder, t Task, attempt Attempt) error
}

// A Task is a piece of work that any process can do, and that writes one file.
// It is a plain value, so that it can be stored and handed to another process.
type Task struct {
	Kind     Kind
	K, Index int
	Of       int                // the number of folds
	Sampling inference.Sampling // of a chain
	// Stopped makes a summary do with the restarts that there are.
	Stopped bool
}

// An Attempt is what a task is given by whoever runs it.
type Attempt struct {
	inference.Control
	// Show changes how the task is shown.
	Show func(change func(*progress.Task))
	// Stopping reports whether the task is being ended so that its work so far can be used.
	Stopping func() bool
}

// File names the record that the task writes.
func (t Task) File() string { return kinds[t.Kind].file(t) }

// stoppedFile holds the task's work as far as it had come when the user said stop.
func (t Task) stoppedFile() string { return t.File() + ".stopped" }

// Recall checks the task's record, and returns how the finished task is shown.
func (t Task) Recall(f *store.Folder) (progress.Task, error) {
	shown := progress.Task{K: t.K, Index: t.Index, State: progress.Finished, Done: 1}
	err := kinds[t.Kind].recall(f, t, &shown)
	return shown, err
}

// Do does the task and saves its record.
func (t Task) Do(ctx context.Context, f *store.Folder, attempt Attempt) error {
	return kinds[t.Kind].do(ctx, f, t, attempt)
}

// CatchUp reads what other processes have saved in the folder, as far as that is kept in memory.
func CatchUp(f *store.Folder) {
	f.Scan()
	RecallShown(f)
}

// RecallShown reads the records that are shown while a job goes on, unless they are in memory.
func RecallShown(f *store.Folder) {
	recallSearch(f)
	recallFolds(f)
}
