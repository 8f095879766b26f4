package pool

import (
	"fmt"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/runs/tasks"
)

// ProgramBytes is what the program takes before it has any data.
const ProgramBytes = 40 << 20

// A MemoryError says that some work would not fit in this machine's memory, even one task at a time.
type MemoryError struct {
	What       string // "one chain", "exporting"
	Need, Have int64
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("%s needs about %d MB of memory, and there are %d MB", e.What, e.Need/1e6, e.Have/1e6)
}

// Within returns what a step takes on as many of these threads as memory allows, and their number.
func Within(step inference.StepCost, threads int) (tasks.Cost, int) {
	workers := min(threads, max(step.Tasks, 1))
	if fitting := (machine.Memory() - ProgramBytes - step.SharedBytes) / max(step.TaskBytes, 1); fitting < int64(workers) {
		workers = int(max(fitting, 1))
		threads = workers
	}
	return tasks.Cost{Time: step.Time, Bytes: int64(workers) * step.TaskBytes, Shared: step.SharedBytes}, threads
}

// Require refuses a stage whose largest task would not fit, since the runtime cannot recover from that.
func Require(what string, stage tasks.Stage) error {
	most := stage.Largest()
	need, have := ProgramBytes+most.Shared+most.Bytes, machine.Memory()
	if need <= have {
		return nil
	}
	return WithUlimit(&MemoryError{What: what, Need: need, Have: have}, need)
}

// WithUlimit adds the limit to an error for lack of memory, if ulimit -v is the cause.
func WithUlimit(err error, need int64) error {
	if limit := machine.CheckAddressSpace(need); limit != nil {
		return fmt.Errorf("%w: %w", err, limit)
	}
	return err
}
