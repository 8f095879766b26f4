package parallel

import (
	"context"
	"sync"
	"sync/atomic"
)

// Pool runs task for each index below n on at most workers goroutines, taking
// the indices in order, and returns when every started task has returned.
//
// The first error cancels the context of the running tasks, keeps the rest
// from starting, and is returned. A panic counts as an error and carries its
// stack. If ctx ends before every task has started, Pool returns its error.
func Pool(ctx context.Context, workers, n int, task func(ctx context.Context, index int) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var (
		next    atomic.Int64
		running sync.WaitGroup
		once    sync.Once
		first   error
	)
	for range min(max(workers, 1), n) {
		running.Go(func() {
			for {
				index := int(next.Add(1) - 1)
				if index >= n {
					return
				}
				if err := attempt(ctx, index, task); err != nil {
					once.Do(func() { first = err })
					cancel()
					return
				}
			}
		})
	}
	running.Wait()
	return first
}

func attempt(ctx context.Context, index int, task func(ctx context.Context, index int) error) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	defer func() {
		if value := recover(); value != nil {
			err = newPanicError(value)
		}
	}()
	return task(ctx, index)
}
