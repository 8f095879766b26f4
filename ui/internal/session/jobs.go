package session

import (
	"context"
	"errors"
	"slices"

	"piham/internal/runs"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/jobs"
	"piham/internal/runs/store"
	"piham/ui/internal/background"
)

// Jobs starts a run's work and follows it.
type Jobs struct {
	run     *runs.Run
	runner  *background.Runner
	threads int
	all     []*Job
	ended   func(*Job, error)
	// barred reports, and tells the user, if nothing more can be asked of the run yet.
	barred func() bool
}

// Active returns the jobs that are under way, the oldest first.
func (js *Jobs) Active() []*Job {
	return slices.DeleteFunc(slices.Clone(js.all), func(j *Job) bool { return j.Ended })
}

// Latest returns the last job of a kind at that K, or nil. Selecting, and a fit that finds K, have the K 0.
func (js *Jobs) Latest(kind store.Kind, k int) *Job {
	for _, j := range slices.Backward(js.all) {
		if j.Work.Kind == kind && j.Work.K == k {
			return j
		}
	}
	return nil
}

// start begins work where the run's own work runs, unless it is under way
// already. If that job is being ended, the work follows it.
func (js *Jobs) start(work store.Work) {
	if js.barred() {
		return
	}
	if j := js.Latest(work.Kind, work.K); j != nil && !j.Ended {
		if j.ending != nil {
			j.next = &work
		}
		return
	}
	work.Threads = js.threads
	own := js.run.Work()
	if own.Slurm && work.Kind != store.CheckWork && slurm.Available() {
		work.Slurm, work.SbatchOptions = true, own.SbatchOptions
	}
	j := js.add(work)
	start := func(context.Context) (*jobs.Job, error) { return js.run.Jobs.Start(work) }
	background.Go(js.runner, start, func(handle *jobs.Job, err error) {
		if err != nil {
			js.finish(j, err)
			return
		}
		js.watch(j, handle)
	})
}

func (js *Jobs) add(work store.Work) *Job {
	j := &Job{Work: work}
	js.all = append(js.all, j)
	return j
}

// watch follows a job that has started to its end.
func (js *Jobs) watch(j *Job, handle *jobs.Job) {
	j.handle, j.Snapshot = handle, handle.Snapshot()
	if j.ending != nil {
		j.ending(handle)
	}
	wait := func(ctx context.Context) (struct{}, error) {
		select {
		case <-handle.Done():
			return struct{}{}, handle.Wait()
		case <-ctx.Done():
			return struct{}{}, ctx.Err()
		}
	}
	background.Go(js.runner, wait, func(_ struct{}, err error) { js.finish(j, err) })
}

// poll takes a snapshot of every job under way.
func (js *Jobs) poll() {
	for _, j := range js.all {
		if j.handle != nil {
			j.Snapshot = j.handle.Snapshot()
		}
	}
}

func (js *Jobs) finish(j *Job, err error) {
	js.poll()
	j.Ended, j.handle, j.preview = true, nil, nil
	if !errors.Is(err, context.Canceled) {
		j.Err = err
	}
	js.ended(j, err)
	if j.next != nil {
		js.start(*j.next)
	}
}

// Busy reports whether any job is under way.
func (js *Jobs) Busy() bool { return len(js.Active()) > 0 }
