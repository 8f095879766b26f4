package parallel

import (
	"runtime"
	"sync/atomic"
	"time"
)

// patience is how long a goroutine polls before it sleeps. The steps of a fit
// follow each other more quickly than a sleeping thread wakes.
const patience = 100 * time.Microsecond

// A Team runs numbered jobs on goroutines that it keeps between calls. A nil
// Team is one thread. Only one goroutine at a time may call Run, and a job
// must not call Run on its own team.
type Team struct {
	wake []chan struct{} // one for each worker but the caller
	done chan struct{}   // signalled by a worker that ends the last job

	job        func(index, worker int)
	jobs       int
	unclaimed  atomic.Int64
	unfinished atomic.Int64
	failure    atomic.Pointer[panicError]
}

// NewTeam starts a team of the given number of threads, the caller included.
// Close it when done.
func NewTeam(threads int) *Team {
	t := &Team{done: make(chan struct{}, 1)}
	for worker := 1; worker < threads; worker++ {
		wake := make(chan struct{}, 1)
		t.wake = append(t.wake, wake)
		go func() {
			for receive(wake) {
				if t.work(worker) {
					t.done <- struct{}{}
				}
			}
		}()
	}
	return t
}

// Threads returns the number of workers, which is at least one.
func (t *Team) Threads() int {
	if t == nil {
		return 1
	}
	return len(t.wake) + 1
}

// Close ends the team's goroutines. A closed team is one thread.
func (t *Team) Close() {
	if t == nil {
		return
	}
	for _, wake := range t.wake {
		close(wake)
	}
	t.wake = nil
}

// Run calls job for each index below n and returns when all calls have
// returned. Jobs that run at the same time get different workers, each below
// Threads; the caller is worker 0. A job's panic is raised again on the caller.
//
// Run allocates nothing, but job escapes to the heap: build it once, outside
// a hot loop.
func (t *Team) Run(n int, job func(index, worker int)) {
	if t.Threads() == 1 || n <= 1 {
		for index := range n {
			job(index, 0)
		}
		return
	}
	t.job, t.jobs = job, n
	t.unfinished.Store(int64(n))
	t.unclaimed.Store(int64(n))
	for _, wake := range t.wake[:min(len(t.wake), n-1)] {
		select {
		case wake <- struct{}{}:
		default:
		}
	}
	if !t.work(0) {
		receive(t.done)
	}
	t.job = nil
	if failure := t.failure.Swap(nil); failure != nil {
		panic(failure)
	}
}

// work runs jobs until none is unclaimed, and reports whether it ended the
// last one. The caller never waits for a worker that claimed nothing, so a
// team with more threads than free cores loses little.
func (t *Team) work(worker int) (last bool) {
	for !last {
		left := t.unclaimed.Load()
		if left == 0 {
			return false
		}
		if t.unclaimed.CompareAndSwap(left, left-1) {
			t.call(t.jobs-int(left), worker)
			last = t.unfinished.Add(-1) == 0
		}
	}
	return true
}

func (t *Team) call(index, worker int) {
	defer func() {
		if value := recover(); value != nil {
			t.failure.CompareAndSwap(nil, newPanicError(value))
		}
	}()
	t.job(index, worker)
}

// receive waits for a signal, and reports false if the channel was closed.
func receive(signal <-chan struct{}) bool {
	for start := time.Now(); len(signal) == 0 && time.Since(start) < patience; {
		runtime.Gosched()
	}
	_, open := <-signal
	return open
}
