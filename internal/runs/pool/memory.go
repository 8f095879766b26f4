package pool

import (
	"fmt"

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
