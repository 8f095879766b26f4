package runs

import (
	"context"
	"errors"
	"os"
	"reflect"
	"testing"

	"piham/internal/runs/jobs"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
)

func TestAClosedRunResumesWithoutRepeatingItself(t *testing.T) {
	r, job, _ := halfway(t)
	saved := must(os.Stat(r.folder.Files.Path("k2/restart1.bin")))(t)
	r.Close()
	if !errors.Is(job.Wait(), context.Canceled) || r.K() != 0 || stateOf(r.Dir(), r.folder.Plan) != progress.Cancelled {
		t.Fatalf("the job ended with %v, and K is %d", job.Wait(), r.K())
	}
	again := reopened(t, r.Dir())
	jobs := must(again.Jobs.Resume())(t)
	succeed(t, jobs[0].Wait())
	sameTables(t, r.Dir(), finished(t, smallSpec(4, fitTwo)).Dir())
	now := must(os.Stat(r.folder.Files.Path("k2/restart1.bin")))(t)
	if !os.SameFile(saved, now) || len(jobs[0].Snapshot().Tasks[0].Trace) == 0 {
		t.Error("a saved restart was done again, or lost its trace")
	}
	if left := must(again.Jobs.Resume())(t); len(left) > 0 || stateOf(r.Dir(), r.folder.Plan) != progress.Finished {
		t.Errorf("%d jobs are left", len(left))
	}
}

func TestOnlyWantedWorkIsResumed(t *testing.T) {
	r := finished(t, smallSpec(1, fitTwo))
	start := func(k int) *jobs.Job {
		holdBack(t, r, restartAt(k, 0))
		return must(r.Jobs.Start(store.Work{Kind: store.FitWork, K: k}))(t)
	}
	cancelled, interrupted := start(4), start(5)
	if must(r.Jobs.Start(store.Work{Kind: store.FitWork, K: 5}))(t) != interrupted {
		t.Error("the same work got a second job")
	}
	cancelled.Cancel()
	r.Close()
	if jobs := must(reopened(t, r.Dir()).Jobs.Resume())(t); len(jobs) != 1 || jobs[0].Work().K != 5 {
		t.Errorf("resumed %d jobs", len(jobs))
	}
}

func TestAnotherProcessFollowsAndSteers(t *testing.T) {
	for name, c := range map[string]struct {
		steer func(*jobs.Job)
		want  error
	}{"stop": {(*jobs.Job).Stop, nil}, "cancel": {(*jobs.Job).Cancel, context.Canceled}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r, job, _ := halfway(t)
			other := reopened(t, r.Dir())
			_, err := other.Jobs.Start(store.Work{Kind: store.FitWork, K: 3})
			wantError(t, err, "in use by process")
			mirror := must(other.Jobs.Resume())(t)[0]
			eventually(t, "the traces arrive", func() bool {
				return reflect.DeepEqual(mirror.Snapshot().Tasks, job.Snapshot().Tasks)
			})
			c.steer(mirror)
			bothEnded := errors.Is(job.Wait(), c.want) && errors.Is(mirror.Wait(), c.want)
			if !bothEnded || (other.K() == 2) != (c.want == nil) {
				t.Errorf("ended with %v, mirrored as %v, at K = %d", job.Wait(), mirror.Wait(), other.K())
			}
		})
	}
}

func TestAJobEndsWhenItsLockIsTaken(t *testing.T) {
	r, job, _ := halfway(t)
	succeed(t, os.RemoveAll(store.LockDir(r.Dir())))
	wantError(t, job.Wait(), "taken the folder over")
}

func TestAPanicFailsTheJobAndKeepsTheRest(t *testing.T) {
	r := finished(t, smallSpec(2, fitTwo))
	r.folder.Data = nil
	job := must(r.Jobs.Start(store.Work{Kind: store.FitWork, K: 3}))(t)
	wantError(t, job.Wait(), "internal error")
	if _, held := lock.Held(store.LockDir(r.Dir())); held || job.Snapshot().State != progress.Failed {
		t.Errorf("the lock is held (%v), or the job is %s", held, job.Snapshot().State)
	}
	again := reopened(t, r.Dir())
	must(again.At(2).Result())(t)
	if jobs := must(again.Jobs.Resume())(t); len(jobs) > 0 {
		t.Error("work that can only fail is resumed")
	}
}
