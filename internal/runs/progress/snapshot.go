package progress

import (
	"time"

	"piham/inference"
)

// A State says whether a job or a task is under way, and if not, why.
type State string

// The states. Only a task waits.
const (
	Waiting   State = "waiting"
	Running   State = "running"
	Finished  State = "finished"
	Cancelled State = "cancelled"
	Failed    State = "failed"
)

// A Stage is a step of a job, named as a progress line shows it.
type Stage string

// The stages.
const (
	Searching   Stage = "searching for K"
	Scoring     Stage = "cross-validating"
	Fitting     Stage = "fitting"
	Sampling    Stage = "sampling"
	Summarising Stage = "summarising"
	Checking    Stage = "checking"
	Writing     Stage = "writing"
)

// A Snapshot is a job at one moment. Its slices must not be changed.
type Snapshot struct {
	State State
	Stage Stage
	// K is the K being worked on; it is 0 until a search has found one, or a selection recommends one.
	K int
	// Tasks are the search, or the folds, restarts or chains. They stay during the stages that follow them.
	Tasks []Task
	// Curve is the evidence for each K that the search has seen so far. It stays too.
	Curve []inference.CurvePoint

	Done          float64       // the share of the job that is done
	Elapsed, Left time.Duration // Left is a guess

	// Where is empty for work in this process; otherwise "Slurm job 812" or "process 4021 on node7".
	Where string
	// Reason says why tasks wait in Slurm's queue, as squeue spells it: "Priority", "PartitionTimeLimit".
	Reason string
	// Notes tells, oldest first, of what was resumed, damaged, submitted or lost.
	Notes []string
}

// A Task is the search, or one fold, restart or chain.
type Task struct {
	K, Index int // Index counts from 0
	State    State
	Step     int
	Done     float64

	// Of a restart only: where it stands, why it ended, and how it got there.
	LogPosterior float64
	Stop         string
	Trace        []Point

	// Of the search only.
	Curve []inference.CurvePoint
}

// HasResult reports whether the task has anything that a stop could keep.
func (t Task) HasResult() bool { return t.State == Finished || len(t.Trace) > 0 || len(t.Curve) > 0 }

// A Point is a finite loss, minus the log-posterior, at one step. Long traces skip steps.
type Point struct {
	Step int
	Loss float64
}

// Count returns the number of tasks in a state.
func (s Snapshot) Count(state State) int {
	count := 0
	for _, task := range s.Tasks {
		if task.State == state {
			count++
		}
	}
	return count
}
