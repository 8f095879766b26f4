package pool

import (
	"context"
	"runtime/debug"
	"sync"

	"golang.org/x/sync/semaphore"

	"piham/internal/base/machine"
	"piham/internal/runs/tasks"
)

// workersFor returns how many of a stage's tasks run at once: at least one, and no more than cores and memory allow.
func workersFor(stage tasks.Stage, threads int, memory int64) int {
	most := stage.Largest()
	fitting := (memory - ProgramBytes - most.Shared) / max(most.Bytes, 1)
	return int(max(1, min(int64(threads), int64(len(stage.Tasks)), fitting)))
}

// A budget is the memory that the tasks of all a run's jobs share.
type budget struct {
	bytes int64
	free  *semaphore.Weighted
}

func newBudget() *budget {
	bytes := machine.Memory()
	return &budget{bytes, semaphore.NewWeighted(bytes)}
}

// spend runs do once its memory is free. What would never fit runs alone.
func (b *budget) spend(ctx context.Context, cost tasks.Cost, do func() error) error {
	// The task takes a share of the whole in proportion to its share of what the data leave.
	share := float64(cost.Bytes) / float64(max(b.bytes-ProgramBytes-cost.Shared, 1))
	weight := b.bytes
	if share < 1 {
		weight = int64(share * float64(b.bytes))
	}
	if err := b.free.Acquire(ctx, weight); err != nil {
		return err
	}
	defer b.free.Release(weight)
	// A large task's garbage is collected at once, or the next task would need memory beside it.
	const large = 100 << 20
	if cost.Bytes > large {
		defer debug.FreeOSMemory()
	}
	return do()
}

// cores deals out threads, so that tasks get the spare ones when there are fewer tasks than threads.
type cores struct {
	mu                              sync.Mutex
	free, idleWorkers, waitingTasks int
}

func (c *cores) take() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	takers := min(c.idleWorkers, c.waitingTasks)
	threads := max(1, (c.free+takers-1)/takers)
	c.free -= threads
	c.idleWorkers--
	c.waitingTasks--
	return threads
}

func (c *cores) give(threads int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.free += threads
	c.idleWorkers++
}
