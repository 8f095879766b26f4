package runs

import (
	"piham/internal/runs/cluster"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/jobs"
	"piham/internal/runs/scripts"
	"piham/internal/runs/store"
)

// The errors that have a way out. They state the cause, and the commands and the app each word the rest.
type (
	// A NotARunError says that a path leads to no run folder.
	NotARunError = store.NotARunError
	// An OccupiedError says that a folder holds something else; Spec.Overwrite replaces it.
	OccupiedError = store.OccupiedError
	// A BusyError says that another process is at work in the folder; to resume the run follows it.
	BusyError = store.BusyError
	// A DamagedError says that a run cannot be opened; to create it again mends it.
	DamagedError = store.DamagedError
	// A MissingError says that something is absent or damaged, and which work makes it.
	MissingError = store.MissingError
	// An InterruptedError says that the process which did the work has gone; resume the run.
	InterruptedError = jobs.InterruptedError
	// A TaskMemoryError says that the search or one chain would not fit in this machine's memory.
	TaskMemoryError = scripts.TaskMemoryError
	// A RefusedError says that Slurm would not queue an array.
	RefusedError = slurm.RefusedError
	// An UndoneError says that an array left tasks undone; the same work submits them again.
	UndoneError = cluster.UndoneError
)

// The errors of that sort that have no details.
var (
	ErrNoSlurm        = scripts.ErrNoSlurm
	ErrNoArrays       = cluster.ErrNoArrays
	ErrNothingToScore = scripts.ErrNothingToScore
)

// Losses says what the run at path has lost with damaged names or checks, which its fits can do without.
func Losses(path string) (losses []string) {
	for _, damage := range store.FindDamage(path) {
		losses = append(losses, damage.Loss())
	}
	return losses
}
