package runs

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
	"piham/internal/runs/tasks"
	"piham/internal/study/synthetic"
)

func TestAJobGivesTheLibrarysResult(t *testing.T) {
	spec := smallSpec(3, fitTwo)
	r := created(t, spec)
	last := do(t, r, spec.Work)
	want, _, err := inference.Fit(t.Context(), spec.Data, 2, spec.Settings, 1)
	succeed(t, err)
	if got := must(reopened(t, r.Dir()).At(2).Result())(t); !reflect.DeepEqual(got, want) {
		t.Error("the result on disk is not that of inference.Fit")
	}
	if last.State != Finished || last.Done != 1 || last.Count(Finished) != 3 {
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
	saved := must(os.Stat(r.folder.Files.Path("k2/restart1.bin")))(t)
	r.Close()
	if !errors.Is(job.Wait(), context.Canceled) || r.K() != 0 || stateOf(r.Dir(), r.folder.Plan) != Cancelled {
		t.Fatalf("the job ended with %v, and K is %d", job.Wait(), r.K())
	}
	again := reopened(t, r.Dir())
	jobs := must(again.Jobs.Resume())(t)
	succeed(t, jobs[0].Wait())
	sameTables(t, r.Dir(), finished(t, smallSpec(4, fitTwo)).Dir())
	if !os.SameFile(saved, must(os.Stat(r.folder.Files.Path("k2/restart1.bin")))(t)) || len(jobs[0].Snapshot().Tasks[0].Trace) == 0 {
		t.Error("a saved restart was done again, or lost its trace")
	}
	if left := must(again.Jobs.Resume())(t); len(left) > 0 || stateOf(r.Dir(), r.folder.Plan) != Finished {
		t.Errorf("%d jobs are left", len(left))
	}
}

func TestStopKeepsTheBestAndTheSameWorkCompletesIt(t *testing.T) {
	r, job, release := halfway(t)
	job.Stop()
	succeed(t, job.Wait())
	release()
	if got := len(must(r.At(2).Result())(t).Restarts); got != 2 || !strings.Contains(string(must(os.ReadFile(filepath.Join(r.Dir(), store.SummaryFile)))(t)), `"stopped_early": true`) {
		t.Errorf("the stopped fit has %d restarts, or run.json does not say that it stopped", got)
	}
	must(reopened(t, r.Dir()).At(2).Predictor(t.Context()))(t)
	do(t, r, Work{Kind: Sample, K: 2, Sampling: shortRun})

	do(t, r, fitTwo)
	if result := must(r.At(2).Result())(t); len(result.Restarts) != 4 || result.Source == inference.Sampled {
		t.Errorf("the completed fit has %d restarts and %s intervals", len(result.Restarts), result.Source)
	}
	sameTables(t, r.Dir(), finished(t, smallSpec(4, fitTwo)).Dir())
}

// interruptAt does the first restart until it offers its state after that step, and returns the state.
func interruptAt(t *testing.T, r *Run, step int, stopping bool) *bytes.Buffer {
	t.Helper()
	ctx, end := context.WithCancel(t.Context())
	defer end()
	var state bytes.Buffer
	attempt := quietAttempt()
	attempt.Stopping = func() bool { return stopping }
	reached := false
	attempt.Report = func(p inference.Progress) { reached = p.Step >= step }
	attempt.Offer = func(write func(io.Writer) error) {
		if reached && ctx.Err() == nil {
			succeed(t, write(&state))
			end()
		}
	}
	if err := restartAt(2, 0).Do(ctx, r.folder, attempt); !errors.Is(err, context.Canceled) {
		t.Fatalf("the restart ended with %v", err)
	}
	return &state
}

func TestARestartGoesOnFromItsStateToTheSameDigits(t *testing.T) {
	r := created(t, smallSpec(1, fitTwo))
	attempt := quietAttempt()
	attempt.Resume = interruptAt(t, r, 5, false)
	var steps []int
	attempt.Report = func(p inference.Progress) { steps = append(steps, p.Step) }
	succeed(t, restartAt(2, 0).Do(t.Context(), r.folder, attempt))
	if steps[0] < 4 {
		t.Errorf("it went on from step %d", steps[0])
	}
	do(t, r, fitTwo)
	sameTables(t, r.Dir(), finished(t, smallSpec(1, fitTwo)).Dir())
}

func TestStopKeepsARestartThatHasNotFinished(t *testing.T) {
	r := created(t, smallSpec(2, fitTwo))
	interruptAt(t, r, 8, true)
	summary := tasks.Task{Kind: tasks.Summary, K: 2, Stopped: true}
	succeed(t, summary.Do(t.Context(), r.folder, quietAttempt()))
	again := reopened(t, r.Dir())
	if got := must(again.At(2).Result())(t).Restarts; len(got) != 1 || got[0].Stop != inference.Interrupted {
		t.Errorf("got the restarts %+v", got)
	}
	must(again.At(2).Predictor(t.Context()))(t)
}

func TestOtherValuesOfKStandBesideTheRunsOwn(t *testing.T) {
	r := finished(t, smallSpec(2, fitTwo))
	jobs := []*Job{must(r.Jobs.Start(Work{Kind: Fit, K: 3}))(t), must(r.Jobs.Start(Work{Kind: Fit, K: 1}))(t), must(r.Jobs.Start(Work{Kind: Check, K: 2, Draws: 20}))(t)}
	for _, job := range jobs {
		succeed(t, job.Wait())
	}
	succeed(t, r.At(3).SetNames([]string{"", "north"}))
	sameTables(t, r.Dir(), finished(t, smallSpec(2, fitTwo)).Dir())
	sameTables(t, r.At(3).Dir(), finished(t, smallSpec(2, Work{Kind: Fit, K: 3})).Dir())

	again := reopened(t, r.Dir())
	if again.K() != 2 || !slices.Equal(again.Fitted(), []int{1, 2, 3}) || reopened(t, r.At(3).Dir()).K() != 3 {
		t.Errorf("reopened at K = %d, with %v", again.K(), again.Fitted())
	}
	if names := again.At(3).Names(); !slices.Equal(names, []string{"", "north", ""}) {
		t.Errorf("the names are %q", names)
	}
	if len(must(again.At(2).Checks())(t)) != 6 || must(again.At(3).Checks())(t) != nil {
		t.Error("the checks are not those of K = 2 alone")
	}
	_, err := again.At(7).Result()
	if missing, ok := errors.AsType[*MissingError](err); !ok || missing.Work.Name() != "fit-7" {
		t.Errorf("a K that was never fitted gave %#v", err)
	}
}

func TestSamplingReplacesTheIntervals(t *testing.T) {
	r := finished(t, smallSpec(2, fitTwo))
	before := must(os.ReadFile(filepath.Join(r.Dir(), "memberships.csv")))(t)
	do(t, r, Work{Kind: Sample, K: 2, Sampling: shortRun})
	do(t, r, fitTwo) // must not undo it
	result := must(reopened(t, r.Dir()).At(2).Result())(t)
	if result.Source != inference.Sampled || result.Sampling.Draws != 60 || slices.Equal(before, must(os.ReadFile(filepath.Join(r.Dir(), "memberships.csv")))(t)) {
		t.Errorf("the intervals are %s, or the table is as it was", result.Source)
	}
	do(t, r, Work{Kind: Check, K: 2, Draws: 20})
	if source := must(r.At(2).Checks())(t)[0].Source; source != inference.Sampled {
		t.Errorf("the check drew from %s", source)
	}
}

func TestSelectCanBeStoppedAndExtended(t *testing.T) {
	work := Work{Kind: Select, Ks: []int{1, 2, 3}, Folds: 2, Threads: 1}
	r := created(t, smallSpec(1, work))
	release := holdBack(t, r, tasks.Task{Kind: tasks.Fold, K: inference.CoarseToFine(work.Ks)[2], Of: 2})
	job := must(r.Jobs.Start(work))(t)
	eventually(t, "two values of K are scored", func() bool { return job.Snapshot().Count(Finished) == 4 })
	job.Stop()
	succeed(t, job.Wait())
	release()
	chosen := r.Selection()
	if len(chosen.Candidates) != 2 || store.ReadHeadline(r.Dir()).K != chosen.Recommended {
		t.Fatalf("stopped with %+v, and fitted K = %d", chosen, store.ReadHeadline(r.Dir()).K)
	}

	do(t, r, Work{Kind: Select, Ks: []int{1, 2, 3, 4}, ScoreOnly: true})
	whole := finished(t, smallSpec(1, Work{Kind: Select, Ks: []int{1, 2, 3, 4}, Folds: 2}))
	if !reflect.DeepEqual(reopened(t, r.Dir()).Selection(), whole.Selection()) || store.ReadHeadline(r.Dir()).K != chosen.Recommended {
		t.Error("the extended comparison is not that of the whole range, or it changed the fit")
	}
	_, err := r.Jobs.Start(Work{Kind: Select, Ks: []int{5}, Folds: 3})
	wantError(t, err, "2 folds")
}

func TestOnlyWantedWorkIsResumed(t *testing.T) {
	r := finished(t, smallSpec(1, fitTwo))
	start := func(k int, unasked bool) *Job {
		holdBack(t, r, restartAt(k, 0))
		return must(r.Jobs.Start(Work{Kind: Fit, K: k, Unasked: unasked}))(t)
	}
	start(3, true)
	r.Jobs.Wait() // returns although that job cannot end
	cancelled, interrupted := start(4, false), start(5, true)
	if must(r.Jobs.Start(Work{Kind: Fit, K: 5}))(t) != interrupted {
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
		steer func(*Job)
		want  error
	}{"stop": {(*Job).Stop, nil}, "cancel": {(*Job).Cancel, context.Canceled}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r, job, _ := halfway(t)
			other := reopened(t, r.Dir())
			_, err := other.Jobs.Start(Work{Kind: Fit, K: 3})
			wantError(t, err, "in use by process")
			mirror := must(other.Jobs.Resume())(t)[0]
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
	succeed(t, os.RemoveAll(store.LockDir(r.Dir())))
	wantError(t, job.Wait(), "taken the folder over")
}

func TestAPanicFailsTheJobAndKeepsTheRest(t *testing.T) {
	r := finished(t, smallSpec(2, fitTwo))
	r.folder.Data = nil
	job := must(r.Jobs.Start(Work{Kind: Fit, K: 3}))(t)
	wantError(t, job.Wait(), "internal error")
	if _, held := lock.Held(store.LockDir(r.Dir())); held || job.Snapshot().State != Failed {
		t.Errorf("the lock is held (%v), or the job is %s", held, job.Snapshot().State)
	}
	again := reopened(t, r.Dir())
	must(again.At(2).Result())(t)
	if jobs := must(again.Jobs.Resume())(t); len(jobs) > 0 {
		t.Error("work that can only fail is resumed")
	}
}

func TestANewRecommendationMovesTheOldTablesAside(t *testing.T) {
	spec := smallSpec(1, Work{Kind: Select, Ks: []int{1}, Folds: 2})
	spec.Data = synthetic.Sparse(100, 2, 20, 1).Data
	r := finished(t, spec)
	do(t, r, Work{Kind: Select, Ks: []int{2}})
	if store.ReadHeadline(r.Dir()).K != 1 || store.ReadHeadline(r.At(2).Dir()).K != 2 {
		t.Fatal("extending the range replaced the run's own tables")
	}
	do(t, r, spec.Work)
	if r.At(2).Dir() != r.Dir() || store.ReadHeadline(r.Dir()).K != 2 || store.ReadHeadline(r.At(1).Dir()).K != 1 || store.Exists(filepath.Join(r.Dir(), "k2")) {
		t.Errorf("the folder holds %v, with K = %d at the top", store.NamesIn(r.Dir()), store.ReadHeadline(r.Dir()).K)
	}
}

func TestOnlyTheFitsUsedLastStayInMemory(t *testing.T) {
	r := finished(t, smallSpec(1, fitTwo))
	first := must(r.At(2).Result())(t)
	if must(r.At(2).Result())(t) != first {
		t.Error("the fit in use was read again")
	}
	do(t, r, Work{Kind: Fit, K: 1})
	do(t, r, Work{Kind: Fit, K: 3})
	if must(r.At(2).Result())(t) == first {
		t.Error("a fit that is out of use was kept")
	}
}

func TestTheLayoutIsSavedWhenFirstAskedForAndDroppedWithItsResult(t *testing.T) {
	r := finished(t, smallSpec(1, fitTwo))
	if store.LoadLayout(r.folder, 2) != nil {
		t.Error("the fit made a layout")
	}
	positions := must(r.At(2).Layout(t.Context()))(t)
	if !reflect.DeepEqual(store.LoadLayout(reopened(t, r.Dir()).folder, 2), positions) || len(positions.X) != 24 {
		t.Error("the layout was not saved")
	}
	do(t, r, Work{Kind: Sample, K: 2, Sampling: shortRun})
	if store.LoadLayout(r.folder, 2) != nil {
		t.Error("the layout outlived its result")
	}
}

func TestSelectGoesOnWhileTheLargestKPredictsBest(t *testing.T) {
	spec := smallSpec(2, Work{Kind: Select, Ks: []int{1, 2}, Folds: 2, Extend: true, ScoreOnly: true})
	spec.Data = synthetic.Sparse(200, 5, 30, 1).Data
	if got := finished(t, spec).Selection(); got.Recommended != 5 || got.AtEdge {
		t.Errorf("of 5 planted groups it recommends %d, at the edge: %v", got.Recommended, got.AtEdge)
	}
}

func TestSamplingGoesOnUntilItCanBeTrusted(t *testing.T) {
	spec := smallSpec(1, fitTwo)
	spec.Settings.Langevin = true
	r := finished(t, spec)
	work := Work{Kind: Sample, K: 2, Sampling: inference.Sampling{Chains: 2, Warmup: 30, Draws: 30, Extend: true}}
	optimum, problem := must(r.At(2).Result())(t), must(r.folder.Fit(2).Problem())(t)
	want, _, err := problem.Sample(t.Context(), optimum, work.Sampling, 2)
	succeed(t, err)
	if want.Sampling.Draws == 60 || !want.Sampling.Trusted {
		t.Fatalf("the case takes one round, or never ends: %+v", want.Sampling)
	}

	// It is interrupted in its second round, which is where it resumes.
	second := inference.Sampling{Chains: 2, Warmup: 30, Draws: 90, Extend: true}
	holdBack(t, r, tasks.Task{Kind: tasks.Chain, K: 2, Sampling: second})
	job := must(r.Jobs.Start(work))(t)
	eventually(t, "the first round ends", func() bool { return len(job.Snapshot().Notes) > 0 })
	r.Close()
	again := reopened(t, r.Dir())
	if got := must(again.At(2).Result())(t).Sampling.Draws; got != 60 {
		t.Errorf("the interruption kept %d draws", got)
	}
	succeed(t, must(again.Jobs.Resume())(t)[0].Wait())
	if got := must(again.At(2).Result())(t); !reflect.DeepEqual(got.Sides, want.Sides) {
		t.Errorf("got %+v, want %+v", got.Sampling, want.Sampling)
	}
	if left := again.folder.Files.List("k2/derived"); len(left) != 3 {
		t.Errorf("the rounds left %v", left)
	}
	if notes := do(t, again, work).Notes; len(notes) > 0 {
		t.Errorf("the same work began again: %q", notes)
	}
}
