package runs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"time"

	"piham/internal/base/atomicfile"
	"piham/internal/base/parallel"
	"piham/internal/runs/lock"
)

// Why a job is ended early.
var (
	errWithdrawn = errors.New("cancelled")   // the user no longer wants it
	errClosed    = errors.New("interrupted") // it is to be resumed
	errDetached  = errors.New("detached")    // another process takes it over, with its Slurm array
	errLockLost  = errors.New("another process has taken the folder over, or it has been removed")
)

// A Job is work under way, in this process or another.
type Job struct {
	run      *Run
	work     Work
	progress tracker
	// owner is the other process that does the work; nil if this one does.
	owner *lock.Holder
	asked atomic.Bool

	ctx  context.Context
	end  context.CancelCauseFunc
	stop chan struct{} // holds a Stop until a stage takes it
	done chan struct{}
	err  error
}

// Work returns what the job does.
func (j *Job) Work() Work { return j.work }

// Snapshot is cheap, and never waits for the disk.
func (j *Job) Snapshot() Snapshot { return j.progress.snapshot() }

// Stop asks the job to finish with what it has: the best restart, the best K
// or the chains so far. If it has nothing to keep, it ends as cancelled.
func (j *Job) Stop() {
	if j.owner != nil {
		j.request(stopSuffix)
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
		j.request(cancelSuffix)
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

// complete returns the work with this run's defaults filled in.
func (r *Run) complete(work Work) (Work, error) {
	if folds := r.Folds(); work.Kind == Select && folds > 0 {
		if work.Folds = cmp.Or(work.Folds, folds); work.Folds != folds {
			return work, fmt.Errorf("%s is cross-validated on %d folds, which cannot be compared with %d; make a new run", r.dir, folds, work.Folds)
		}
	}
	return work.complete()
}

// Start begins work in the background, skipping what is saved already. Several
// jobs may run at once; work that is under way returns its job. It fails if
// another process is at work in the folder.
func (r *Run) Start(work Work) (*Job, error) {
	work, err := r.complete(work)
	if err != nil {
		return nil, err
	}
	for {
		j, fresh, err := r.admit(work)
		if err != nil || fresh || j.ctx.Err() == nil {
			return j, err
		}
		<-j.done // the same work is just ending
	}
}

func (r *Run) admit(work Work) (j *Job, fresh bool, err error) {
	r.starting.Lock()
	defer r.starting.Unlock()
	if j = r.jobNamed(work.name()); j != nil {
		if j.owner == nil && !work.Unasked && !j.asked.Swap(true) {
			err = j.announce()
		}
		return j, false, err
	}
	if err := r.hold(); err != nil {
		return nil, false, err
	}
	j = r.newJob(work)
	if err := j.announce(); err != nil {
		r.letGo()
		return nil, false, err
	}
	r.enlist(j)
	go j.live(r.lock)
	return j, true, nil
}

func (r *Run) newJob(work Work) *Job {
	j := &Job{run: r, work: work, stop: make(chan struct{}, 1), done: make(chan struct{})}
	j.ctx, j.end = context.WithCancelCause(context.Background())
	j.asked.Store(!work.Unasked)
	j.progress.began = time.Now()
	j.progress.now = Snapshot{State: Running, K: work.K, Stage: map[Kind]Stage{Fit: Fitting, Select: Scoring, Sample: Sampling, Check: Checking}[work.Kind]}
	return j
}

// hold takes the folder's lock for one more job.
func (r *Run) hold() error {
	if r.holding == 0 {
		if !r.store.has(planFile) {
			return fmt.Errorf("%s has been moved or removed", r.dir)
		}
		held, err := acquire(r.dir)
		if err != nil {
			return err
		}
		if now, err := readPlan(r.dir); err != nil || now.ID != r.plan.ID {
			held.Release()
			return cmp.Or(err, fmt.Errorf("another run has replaced this one in %s; open it again", r.dir))
		}
		r.lock = held
		r.sweep()
		r.scan()
	}
	r.holding++
	return nil
}

func (r *Run) letGo() {
	if r.holding--; r.holding == 0 {
		r.lock.Release()
	}
}

// sweep removes the half-written files of killed processes.
func (r *Run) sweep() {
	atomicfile.RemoveDrafts(filepath.Join(r.dir, scoresFile))
	for _, dir := range append(r.store.list("."), ".") {
		for _, name := range fitFiles {
			if dir == "." || kOfDir(dir) > 0 {
				atomicfile.RemoveDrafts(filepath.Join(r.dir, dir, name))
			}
		}
	}
	if len(r.jobFiles(arraySuffix)) > 0 {
		return // Slurm's processes may be writing
	}
	_ = filepath.WalkDir(r.store.dir, func(path string, _ fs.DirEntry, _ error) error {
		if atomicfile.IsDraft(path) {
			_ = os.Remove(path) // one that stays only wastes room
		}
		return nil
	})
}

// live does the job, from its first stage to its end.
func (j *Job) live(held *lock.Lock) {
	ended, attended := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(attended)
		j.attend(held, ended)
	}()
	// The pool turns a panic into an error.
	err := parallel.Pool(j.ctx, 1, 1, func(ctx context.Context, _ int) error { return j.stages(ctx) })
	close(ended)
	<-attended
	cause := context.Cause(j.ctx)
	if err != nil && errors.Is(cause, errLockLost) {
		err = fmt.Errorf("%s: %w", j.run.dir, cause)
	}

	j.run.starting.Lock()
	defer j.run.starting.Unlock()
	j.conclude(err)
	if !errors.Is(cause, errLockLost) {
		j.retire(cause)
	}
	j.run.letGo()
	j.dismiss()
}

// conclude records how the job ended.
func (j *Job) conclude(err error) {
	switch j.err = err; {
	case err == nil:
		j.progress.end(Finished)
	case errors.Is(err, context.Canceled):
		j.err = context.Canceled
		j.progress.end(Cancelled)
	default:
		j.progress.end(Failed)
	}
}

func (r *Run) enlist(j *Job) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.jobs = append(r.jobs, j)
}

// dismiss takes the job off its run's list, and tells those who wait for it.
func (j *Job) dismiss() {
	j.run.mu.Lock()
	j.run.jobs = slices.DeleteFunc(j.run.jobs, func(other *Job) bool { return other == j })
	j.run.mu.Unlock()
	j.end(nil)
	close(j.done)
}

// Jobs returns the jobs that are under way.
func (r *Run) underWay() []*Job {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.jobs)
}

func (r *Run) jobNamed(name string) *Job {
	for _, j := range r.underWay() {
		if j.work.name() == name {
			return j
		}
	}
	return nil
}

// isOwn reports whether the job is asked of this process.
func (j *Job) isOwn() bool { return j.owner == nil && j.asked.Load() }

// Wait returns when the work that the user asked of this process has ended.
func (r *Run) Wait() {
	for _, j := range r.underWay() {
		if j.isOwn() {
			<-j.done
		}
	}
}

// Close interrupts this process's jobs and waits until they have saved their state. Resume takes them up again.
func (r *Run) Close() { r.endJobs(errClosed) }

func (r *Run) endJobs(cause error) {
	jobs := r.underWay()
	for _, j := range jobs {
		j.end(cause)
	}
	for _, j := range jobs {
		<-j.done
	}
}
