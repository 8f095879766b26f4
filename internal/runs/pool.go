package runs

import (
	"context"
	"runtime/debug"
	"sync"

	"golang.org/x/sync/semaphore"

	"piham/internal/base/machine"
	"piham/internal/base/parallel"
)

// A budget is the memory that the tasks of all a run's jobs share.
type budget struct {
	bytes int64
	free  *semaphore.Weighted
}

func newBudget() *budget {
	bytes := machine.Memory()
	return &budget{bytes, semaphore.NewWeighted(bytes)}
}

// spend runs do once there is room for it. What would never fit runs alone.
func (b *budget) spend(ctx context.Context, c cost, do func() error) error {
	// The task takes a share of the whole in proportion to its share of what the data leave.
	share := float64(c.bytes) / float64(max(b.bytes-programBytes-c.shared, 1))
	weight := b.bytes
	if share < 1 {
		weight = int64(share * float64(b.bytes))
	}
	if err := b.free.Acquire(ctx, weight); err != nil {
		return err
	}
	defer b.free.Release(weight)
	// The collector would let a large task's garbage stand beside the next task.
	const large = 100 << 20
	if c.bytes > large {
		defer debug.FreeOSMemory()
	}
	return do()
}

// cores deals out threads, so that tasks get the spare ones when there are fewer tasks than threads.
type cores struct {
	mu                   sync.Mutex
	free, idle, awaiting int // threads, workers and tasks
}

func (c *cores) take() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	takers := min(c.idle, c.awaiting)
	threads := max(1, (c.free+takers-1)/takers)
	c.free, c.idle, c.awaiting = c.free-threads, c.idle-1, c.awaiting-1
	return threads
}

func (c *cores) give(threads int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.free, c.idle = c.free+threads, c.idle+1
}

// performAll does a list's unfinished tasks in this process, as many at once as threads and memory allow.
func (r *Run) performAll(ctx context.Context, list *taskList, threads int) error {
	todo := list.unfinished()
	workers := min(workersFor(list.costs, threads, r.memory().bytes), len(todo))
	dealer := &cores{free: threads, idle: workers, awaiting: len(todo)}
	return parallel.Pool(ctx, workers, len(todo), func(ctx context.Context, n int) error {
		return r.memory().spend(ctx, list.costs[todo[n]], func() error {
			threads := dealer.take()
			defer dealer.give(threads)
			return r.perform(ctx, list, todo[n], threads)
		})
	})
}
