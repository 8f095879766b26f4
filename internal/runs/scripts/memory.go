package scripts

import (
	"fmt"
	"math"

	"piham/internal/base/machine"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// A TaskMemoryError says that a single task would not fit in this machine's memory.
type TaskMemoryError struct {
	Task       string // "one chain"
	Need, Have int64
}

func (e *TaskMemoryError) Error() string {
	return fmt.Sprintf("%s needs %d MB, and there are %d MB", e.Task, e.Need/1e6, e.Have/1e6)
}

// fitsInMemory returns an error that calls a stage's task by this name, unless one fits in memory.
func fitsInMemory(task string, stage tasks.Stage, work store.Work) error {
	most := stage.Largest()
	need, have := most.Bytes+most.Shared, memoryFor(work)
	if need <= have {
		return nil
	}
	return withUlimit(&TaskMemoryError{Task: task, Need: need, Have: have}, need)
}

// memoryFor returns the bytes that one of the work's tasks may take.
func memoryFor(work store.Work) int64 {
	if work.Slurm {
		return math.MaxInt64 // sbatch knows the cluster's nodes, and refuses what none of them can hold
	}
	return machine.Memory()
}

// withUlimit adds the limit to an error for lack of memory, if ulimit -v is the cause.
func withUlimit(err error, need int64) error {
	if limit := machine.CheckAddressSpace(need); limit != nil {
		return fmt.Errorf("%w: %w", err, limit)
	}
	return err
}
