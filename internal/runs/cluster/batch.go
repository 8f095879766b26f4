package cluster

import (
	"fmt"
	"path"
	"time"

	"piham/internal/base/machine"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/tasks"
)

// A batch is the work of one array. It lies in a directory of its own, which
// its mark names, with the elements' logs and progress.
type batch struct {
	// Elements holds the tasks of each element.
	Elements [][]tasks.Task
	// Bytes is the most memory that one task holds for itself, and Shared what they hold together.
	Bytes, Shared int64
}

func inBatch(mark, name string) string { return path.Join("slurm", mark, name) }

func batchFile(mark string) string { return inBatch(mark, "batch.bin") }

// progressFile holds how far the tasks of one element have come.
func progressFile(mark string, element int) string {
	return inBatch(mark, fmt.Sprint(element, ".progress"))
}

func logFile(mark string, element int) string { return inBatch(mark, fmt.Sprint(element, ".log")) }

// newBatch deals the tasks with these indices into at most limit elements.
func newBatch(stage tasks.Stage, indices []int, limit int) *batch {
	lengths := make([]time.Duration, len(indices))
	for n, i := range indices {
		lengths[n] = stage.Costs[i].Time
	}
	most := stage.Largest()
	b := &batch{Bytes: most.Bytes, Shared: most.Shared}
	for _, pack := range slurm.Pack(lengths, limit) {
		var element []tasks.Task
		for _, n := range pack {
			element = append(element, stage.Tasks[indices[n]])
		}
		b.Elements = append(b.Elements, element)
	}
	return b
}

// memory returns what to ask for. An estimate can be short, and Slurm kills a job that outgrows its request.
// Where the site limits a job's address space in proportion, the request must cover that too.
func (b *batch) memory(limits slurm.Limits) int64 {
	const margin = 256 << 20
	bytes := (b.Shared+b.Bytes)*3/2 + margin
	if limits.AddressSpace > 0 {
		return max(bytes, machine.AddressSpaceFor(bytes)*100/int64(limits.AddressSpace))
	}
	return bytes
}
