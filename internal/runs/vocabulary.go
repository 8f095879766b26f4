package runs

import (
	"time"

	"piham/internal/cli/cmdline"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/jobs"
	"piham/internal/runs/pool"
	"piham/internal/runs/progress"
	"piham/internal/runs/scripts"
	"piham/internal/runs/store"
)

// This file names what the packages below declare and callers need, so that those import one package.

// What is asked for, and what is seen of it while it is done.
type (
	// Work describes a job.
	Work = store.Work
	// A Kind names a sort of work.
	Kind = store.Kind
	// An Origin records where a run's data came from.
	Origin = store.Origin
	// An Estimate is what work will take on this machine.
	Estimate = pool.Estimate
	// A Job is work under way, in this process or another.
	Job = jobs.Job
	// A Snapshot is a job at one moment.
	Snapshot = progress.Snapshot
	// A Stage is a step of a job.
	Stage = progress.Stage
	// A State says whether a job or a task is under way.
	State = progress.State
	// A Task is how far one fold, restart or chain has come.
	Task = progress.Task
	// A Point is a restart's loss at one step.
	Point = progress.Point
)

// The kinds of work.
const (
	Fit    = store.FitWork
	Select = store.SelectWork
	Sample = store.SampleWork
	Check  = store.CheckWork
)

// What the zero values in a Work stand for.
const (
	DefaultFolds = scripts.DefaultFolds
	DefaultDraws = scripts.DefaultDraws
)

// The stages.
const (
	Searching   = progress.Searching
	Scoring     = progress.Scoring
	Fitting     = progress.Fitting
	Sampling    = progress.Sampling
	Summarising = progress.Summarising
	Checking    = progress.Checking
	Writing     = progress.Writing
)

// The states.
const (
	Waiting   = progress.Waiting
	Running   = progress.Running
	Finished  = progress.Finished
	Cancelled = progress.Cancelled
	Failed    = progress.Failed
)

// SlurmAvailable reports whether sbatch is on the path.
func SlurmAvailable() bool { return slurm.Available() }

// Roughly gives a length of time in one unit: "40 s", "3 min", "2.5 h".
func Roughly(d time.Duration) string { return pool.Roughly(d) }

// ParseKs reads values of K such as "4", "1-10" or "2,4,8-12", and returns them rising.
func ParseKs(text string) ([]int, error) { return cmdline.ParseKs(text) }

// FormatKs is the inverse of ParseKs.
func FormatKs(ks []int) string { return cmdline.FormatKs(ks) }
