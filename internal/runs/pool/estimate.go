package pool

import (
	"fmt"
	"math"
	"time"

	"piham/internal/base/machine"
	"piham/internal/runs/tasks"
)

// An Estimate is what work will take on this machine.
type Estimate struct {
	Time  time.Duration
	Bytes int64
	// Threads are those that it is to be done on.
	Threads int
}

// EstimateOf estimates stages that follow each other on that many threads.
func EstimateOf(threads int, stages ...tasks.Stage) Estimate {
	const (
		// A thread that helps with another's task is worth less than one with a task of its own.
		helperWorth = 0.6
		longest     = 1e9 // seconds; keeps the sum within a Duration
	)
	var seconds float64
	var bytes int64
	memory := machine.Memory()
	for _, stage := range stages {
		workers := workersFor(stage, threads, memory)
		speed := float64(workers) + helperWorth*float64(threads-workers)
		for _, cost := range stage.Costs {
			seconds += cost.Time.Seconds() / speed
		}
		most := stage.Largest()
		bytes = max(bytes, ProgramBytes+most.Shared+int64(workers)*most.Bytes)
	}
	return Estimate{Time: time.Duration(min(seconds, longest) * float64(time.Second)), Bytes: bytes, Threads: threads}
}

// String gives "about 3 s and 40 MB".
func (e Estimate) String() string {
	size := fmt.Sprintf("%.0f MB", math.Ceil(float64(e.Bytes)/10e6)*10)
	if e.Bytes > 990e6 {
		size = fmt.Sprintf("%.1f GB", float64(e.Bytes)/1e9)
	}
	if e.Time < time.Second {
		return "under a second and about " + size
	}
	return "about " + Roughly(e.Time) + " and " + size
}

// Roughly gives a length of time in one unit: "40 s", "3 min", "2.5 h".
func Roughly(d time.Duration) string {
	switch {
	case d < 100*time.Second:
		return fmt.Sprintf("%.0f s", math.Ceil(d.Seconds()))
	case d < 100*time.Minute:
		return fmt.Sprintf("%.0f min", d.Minutes())
	case d < 48*time.Hour:
		return fmt.Sprintf("%.1f h", d.Hours())
	default:
		return fmt.Sprintf("%.0f days", d.Hours()/24)
	}
}
