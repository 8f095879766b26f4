package jobs

import (
	"context"
	"errors"
	"fmt"
	"os"

	"piham/internal/runs/cluster"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
)

// Why a job is ended early.
var (
	errWithdrawn = errors.New("cancelled")   // the user no longer wants it
	errClosed    = errors.New("interrupted") // it is to be resumed
	errDetached  = fmt.Errorf("detached: %w", cluster.ErrHandedOver)
	errLockLost  = fmt.Errorf("%w, or it has been removed", cluster.ErrHandedOver)
)

// A Job is work under way, in this process or another.
type Job struct {
	work    store.Work
	files   store.Files
	tracker *progress.Tracker
	// owner is the other process that does the work; nil if this one does.
	owner *lock.Holder

	ctx  context.Context
	end  context.CancelCauseFunc
	stop chan struct{} // holds a Stop until a stage takes it
	done chan struct{}
	err  error
}

func newJob(files store.Files, work store.Work) *Job {
	j := &Job{
		work:    work,
		files:   files,
		tracker: progress.NewTracker(firstStage(work), work.K),
		stop:    make(chan struct{}, 1),
		done:    make(chan struct{}),
	}
	j.ctx, j.end = context.WithCancelCause(context.Background())
	return j
}

// firstStage is what a job shows until its script has begun.
func firstStage(work store.Work) progress.Stage {
	switch {
	case work.FindsK():
		return progress.Searching
	case work.Kind == store.SelectWork:
		return progress.Scoring
	case work.Kind == store.SampleWork:
		return progress.Sampling
	case work.Kind == store.CheckWork:
		return progress.Checking
	default:
		return progress.Fitting
	}
}

// Work returns what the job does.
func (j *Job) Work() store.Work { return j.work }

// Snapshot is cheap, and never waits for the disk.
func (j *Job) Snapshot() progress.Snapshot { return j.tracker.Snapshot() }

// Stop asks the job to finish with what it has: the best restart, the best K
// or the chains so far. If it has nothing to keep, it ends as cancelled.
func (j *Job) Stop() {
	if j.owner != nil {
		j.askOwner(store.StopRequest)
		return
	}
	select {
	case j.stop <- struct{}{}:
	default:
	}
}

// Cancel asks the job to end without a result. Finished tasks stay saved.
func (j *Job) Cancel() {
	if j.owner != nil {
		j.askOwner(store.CancelRequest)
		return
	}
	j.end(errWithdrawn)
}

// Done is closed when the job has ended.
func (j *Job) Done() <-chan struct{} { return j.done }

// Wait waits for the end, and returns nil, context.Canceled or why the job failed (a worker's panic too).
func (j *Job) Wait() error {
	<-j.done
	return j.err
}

// askOwner leaves a request for the process that does the work, without waiting for the disk.
func (j *Job) askOwner(request store.JobFile) {
	go func() {
		if err := os.WriteFile(j.files.Path(request.Of(j.work)), nil, 0o666); err != nil {
			j.tracker.Notef("cannot reach %s: %v", j.owner, err)
		}
	}()
}

// isOwn reports whether this process does the job.
func (j *Job) isOwn() bool { return j.owner == nil }

// conclude records how the job ended.
func (j *Job) conclude(err error) {
	state := progress.Failed
	switch {
	case err == nil:
		state = progress.Finished
	case errors.Is(err, context.Canceled):
		state, err = progress.Cancelled, context.Canceled
	}
	j.err = err
	j.tracker.End(state)
}
