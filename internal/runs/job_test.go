package runs

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"piham/inference"
	"piham/internal/runs/lock"
	"piham/internal/study/synthetic"
)

func TestAJobGivesTheLibrarysResult(t *testing.T) {
	spec := smallSpec(3, fitTwo)
	r := created(t, spec)
	last := do(t, r, spec.Work)
	want, _, err := inference.Fit(t.Context(), spec.Data, 2, spec.Settings, 1)
	succeed(t, err)
	if got := must(reopened(t, r.dir).Result(2))(t); !reflect.DeepEqual(got, want) {
		t.Error("the result on disk is not that of inference.Fit")
	}
	if last.State != Finished || last.Done != 1 || last.Count(Finished) != 3 || len(r.underWay()) > 0 {
		t.Errorf("the job ended as %+v", last)
	}
	for i, restart := range last.Tasks {
		if trace := restart.Trace; restart.LogPosterior != want.Restarts[i].LogPosterior || trace[0].Loss <= trace[len(trace)-1].Loss {
			t.Errorf("restart %d is shown as %+v", i, restart)
		}
	}
}

func TestAClosedRunResumesWithoutRepeatingItself(t *testing.T) {
	r, job, _ := halfway(t)
	saved := must(os.Stat(r.store.path("k2/restart1.bin")))(t)
	r.Close()
	if !errors.Is(job.Wait(), context.Canceled) || r.K() != 0 || r.plan.state(r.dir) != Cancelled {
		t.Fatalf("the job ended with %v, and K is %d", job.Wait(), r.K())
	}
	again := reopened(t, r.dir)
	jobs := must(again.Resume())(t)
	succeed(t, jobs[0].Wait())
	sameTables(t, r.dir, finished(t, smallSpec(4, fitTwo)).dir)
	if !os.SameFile(saved, must(os.Stat(r.store.path("k2/restart1.bin")))(t)) || len(jobs[0].Snapshot().Tasks[0].Trace) == 0 {
		t.Error("a saved restart was done again, or lost its trace")
	}
	if left := must(again.Resume())(t); len(left) > 0 || r.plan.state(r.dir) != Finished {
		t.Errorf("%d jobs are left", len(left))
	}
}

func TestStopKeepsTheBestAndTheSameWorkCompletesIt(t *testing.T) {
	r, job, release := halfway(t)
	job.Stop()
	succeed(t, job.Wait())
	release()
	if got := len(must(r.Result(2))(t).Restarts); got != 2 || !strings.Contains(string(must(os.ReadFile(filepath.Join(r.dir, summaryFile)))(t)), `"stopped_early": true`) {
		t.Errorf("the stopped fit has %d restarts, or run.json does not say that it stopped", got)
	}
	must(reopened(t, r.dir).Predictor(t.Context(), 2))(t)
	do(t, r, Work{Kind: Sample, K: 2, Sampling: shortRun})

	do(t, r, fitTwo)
	if result := must(r.Result(2))(t); len(result.Restarts) != 4 || result.Source == inference.Sampled {
		t.Errorf("the completed fit has %d restarts and %s intervals", len(result.Restarts), result.Source)
	}
	sameTables(t, r.dir, finished(t, smallSpec(4, fitTwo)).dir)
}

// interruptAt does a restart up to a step, lingers there, and ends it for that cause.
func interruptAt(t *testing.T, r *Run, step int, linger time.Duration, cause error) {
	t.Helper()
	ctx, end := context.WithCancelCause(t.Context())
	defer end(nil)
	list := newTaskList([]task{{Kind: restartTask, K: 2}}, make([]cost, 1))
	err := withCheckpoints(ctx, r.store, list.tasks[0], 0, func(inner context.Context, control inference.Control) error {
		control.Report = func(p inference.Progress) {
			if p.Step == step {
				time.Sleep(linger)
				end(cause)
			}
		}
		return r.climb(inner, list, 0, control, func() bool { return errors.Is(cause, errStopped) })
	})
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("the restart ended with %v", err)
	}
}

func TestALongRestartGoesOnFromItsCheckpoint(t *testing.T) {
	whole := finished(t, smallSpec(1, fitTwo))
	const checkpoint = "k2/restart1.bin.checkpoint"
	for _, damaged := range []bool{false, true} {
		r := created(t, smallSpec(1, fitTwo))
		interruptAt(t, r, 5, shortestInterval/3, errClosed)
		if damaged {
			damage(t, r.store.path(checkpoint))
		}
		if first := do(t, r, fitTwo).Tasks[0].Trace[0].Step; (first < 5) != damaged || r.store.has(checkpoint) {
			t.Errorf("damaged %v: it went on from step %d, or left its checkpoint", damaged, first)
		}
		sameTables(t, r.dir, whole.dir)
	}
}

func TestStopKeepsARestartThatHasNotFinished(t *testing.T) {
	r := created(t, smallSpec(2, fitTwo))
	interruptAt(t, r, 8, 0, errStopped)
	succeed(t, r.summarise(t.Context(), task{Kind: summaryTask, K: 2, Stopped: true}, inference.Control{}))
	again := reopened(t, r.dir)
	if got := must(again.Result(2))(t).Restarts; len(got) != 1 || got[0].Stop != inference.Interrupted {
		t.Errorf("got the restarts %+v", got)
	}
	must(again.Predictor(t.Context(), 2))(t)
}

func TestOtherValuesOfKStandBesideTheRunsOwn(t *testing.T) {
	r := finished(t, smallSpec(2, fitTwo))
	jobs := []*Job{must(r.Start(Work{Kind: Fit, K: 3}))(t), must(r.Start(Work{Kind: Fit, K: 1}))(t), must(r.Start(Work{Kind: Check, K: 2, Draws: 20}))(t)}
	for _, job := range jobs {
		succeed(t, job.Wait())
	}
	succeed(t, r.SetNames(3, []string{"", "north"}))
	sameTables(t, r.dir, finished(t, smallSpec(2, fitTwo)).dir)
	sameTables(t, r.TablesDir(3), finished(t, smallSpec(2, Work{Kind: Fit, K: 3})).dir)

	again := reopened(t, r.dir)
	if again.K() != 2 || !slices.Equal(again.Fitted(), []int{1, 2, 3}) || reopened(t, r.TablesDir(3)).K() != 3 {
		t.Errorf("reopened at K = %d, with %v", again.K(), again.Fitted())
	}
	if names := again.Names(3); !slices.Equal(names, []string{"", "north", ""}) {
		t.Errorf("the names are %q", names)
	}
	if len(must(again.Checks(2))(t)) != 6 || must(again.Checks(3))(t) != nil {
		t.Error("the checks are not those of K = 2 alone")
	}
	_, err := again.Result(7)
	wantError(t, err, "no fit at K = 7", "piham fit")
}

func TestSamplingReplacesTheIntervals(t *testing.T) {
	r := finished(t, smallSpec(2, fitTwo))
	before := must(os.ReadFile(filepath.Join(r.dir, "memberships.csv")))(t)
	do(t, r, Work{Kind: Sample, K: 2, Sampling: shortRun})
	do(t, r, fitTwo) // must not undo it
	result := must(reopened(t, r.dir).Result(2))(t)
	if result.Source != inference.Sampled || result.Sampling.Draws != 60 || slices.Equal(before, must(os.ReadFile(filepath.Join(r.dir, "memberships.csv")))(t)) {
		t.Errorf("the intervals are %s, or the table is as it was", result.Source)
	}
	do(t, r, Work{Kind: Check, K: 2, Draws: 20})
	if source := must(r.Checks(2))(t)[0].Source; source != inference.Sampled {
		t.Errorf("the check drew from %s", source)
	}
}

func TestSelectCanBeStoppedAndExtended(t *testing.T) {
	work := Work{Kind: Select, Ks: []int{1, 2, 3}, Folds: 2, Threads: 1}
	r := created(t, smallSpec(1, work))
	release := holdBack(t, r, task{Kind: foldTask, K: inference.CoarseToFine(work.Ks)[2], Of: 2})
	job := must(r.Start(work))(t)
	eventually(t, "two values of K are scored", func() bool { return job.Snapshot().Count(Finished) == 4 })
	job.Stop()
	succeed(t, job.Wait())
	release()
	chosen := r.Selection()
	if len(chosen.Candidates) != 2 || readHeadline(r.dir).K != chosen.Recommended {
		t.Fatalf("stopped with %+v, and fitted K = %d", chosen, readHeadline(r.dir).K)
	}

	do(t, r, Work{Kind: Select, Ks: []int{1, 2, 3, 4}, ScoreOnly: true})
	whole := finished(t, smallSpec(1, Work{Kind: Select, Ks: []int{1, 2, 3, 4}, Folds: 2}))
	if !reflect.DeepEqual(reopened(t, r.dir).Selection(), whole.Selection()) || readHeadline(r.dir).K != chosen.Recommended {
		t.Error("the extended comparison is not that of the whole range, or it changed the fit")
	}
	_, err := r.Start(Work{Kind: Select, Ks: []int{5}, Folds: 3})
	wantError(t, err, "2 folds")
}

func TestOnlyWantedWorkIsResumed(t *testing.T) {
	r := finished(t, smallSpec(1, fitTwo))
	start := func(k int, unasked bool) *Job {
		holdBack(t, r, task{Kind: restartTask, K: k})
		return must(r.Start(Work{Kind: Fit, K: k, Unasked: unasked}))(t)
	}
	start(3, true)
	r.Wait() // returns although that job cannot end
	cancelled, interrupted := start(4, false), start(5, true)
	if must(r.Start(Work{Kind: Fit, K: 5}))(t) != interrupted {
		t.Error("the same work got a second job")
	}
	cancelled.Cancel()
	r.Close()
	if jobs := must(reopened(t, r.dir).Resume())(t); len(jobs) != 1 || jobs[0].Work().K != 5 {
		t.Errorf("resumed %d jobs", len(jobs))
	}
}

func TestAnotherProcessFollowsAndSteers(t *testing.T) {
	for name, c := range map[string]struct {
		steer func(*Job)
		want  error
	}{"stop": {(*Job).Stop, nil}, "cancel": {(*Job).Cancel, context.Canceled}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r, job, _ := halfway(t)
			other := reopened(t, r.dir)
			_, err := other.Start(Work{Kind: Fit, K: 3})
			wantError(t, err, "in use by process")
			mirror := must(other.Resume())(t)[0]
			eventually(t, "the traces arrive", func() bool { return reflect.DeepEqual(mirror.Snapshot().Tasks, job.Snapshot().Tasks) })
			c.steer(mirror)
			if !errors.Is(job.Wait(), c.want) || !errors.Is(mirror.Wait(), c.want) || (other.K() == 2) != (c.want == nil) {
				t.Errorf("ended with %v, mirrored as %v, at K = %d", job.Wait(), mirror.Wait(), other.K())
			}
		})
	}
}

func TestAJobEndsWhenItsLockIsTaken(t *testing.T) {
	r, job, _ := halfway(t)
	succeed(t, os.RemoveAll(r.store.path(lockDir)))
	wantError(t, job.Wait(), "taken the folder over")
}

func TestAPanicFailsTheJobAndKeepsTheRest(t *testing.T) {
	r := finished(t, smallSpec(2, fitTwo))
	r.fitAt(3).problem.set(new(inference.Problem)) // which has no model
	job := must(r.Start(Work{Kind: Fit, K: 3}))(t)
	wantError(t, job.Wait(), "internal error")
	if _, held := lock.Held(r.store.path(lockDir)); held || job.Snapshot().State != Failed {
		t.Errorf("the lock is held (%v), or the job is %s", held, job.Snapshot().State)
	}
	again := reopened(t, r.dir)
	must(again.Result(2))(t)
	if jobs := must(again.Resume())(t); len(jobs) > 0 {
		t.Error("work that can only fail is resumed")
	}
}

func TestANewRecommendationMovesTheOldTablesAside(t *testing.T) {
	spec := smallSpec(1, Work{Kind: Select, Ks: []int{1}, Folds: 2})
	spec.Data = synthetic.Sparse(100, 2, 20, 1).Data
	r := finished(t, spec)
	do(t, r, Work{Kind: Select, Ks: []int{2}})
	if readHeadline(r.dir).K != 1 || readHeadline(r.TablesDir(2)).K != 2 {
		t.Fatal("extending the range replaced the run's own tables")
	}
	do(t, r, spec.Work)
	if r.TablesDir(2) != r.dir || readHeadline(r.dir).K != 2 || readHeadline(r.TablesDir(1)).K != 1 || exists(filepath.Join(r.dir, "k2")) {
		t.Errorf("the folder holds %v, with K = %d at the top", namesIn(r.dir), readHeadline(r.dir).K)
	}
}
