package session

import "piham/internal/runs"

// What the screens show of runs and jobs, as the package runs describes it.
type (
	// An Entry describes a run in a list.
	Entry = runs.Entry
	// An Estimate is the time and memory that work will take.
	Estimate = runs.Estimate
	// A Kind is a sort of job.
	Kind = runs.Kind
	// A Snapshot is a job at one moment.
	Snapshot = runs.Snapshot
	// A Task is one fold, restart or chain of a job.
	Task = runs.Task
	// A Point is a restart's loss at one step.
	Point = runs.Point
)

// The kinds of job.
const (
	Fitting   = runs.Fit
	Selecting = runs.Select
	Sampling  = runs.Sample
	Checking  = runs.Check
)

// The states of a run, a job or a task.
const (
	Waiting  = runs.Waiting
	Running  = runs.Running
	Finished = runs.Finished
	Failed   = runs.Failed
)

// The stages of a job that have no restarts or folds to show.
const (
	Searching   = runs.Searching
	Summarising = runs.Summarising
	Writing     = runs.Writing
)

// Recent lists the runs that the user may want to open again, newest first. It reads the disk.
func Recent() []Entry { return runs.Recent() }

// IsRun reports whether a path is a run folder.
func IsRun(path string) bool { return runs.IsRun(path) }

// SlurmAvailable reports whether jobs can be submitted from this machine.
func SlurmAvailable() bool { return runs.SlurmAvailable() }

// ParseKs reads values of K such as "2,4,8-12", and returns them rising.
func ParseKs(text string) ([]int, error) { return runs.ParseKs(text) }

// FormatKs is the inverse of ParseKs.
func FormatKs(ks []int) string { return runs.FormatKs(ks) }
