package runs

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/runs/jobs"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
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
	if last.State != progress.Finished || last.Done != 1 || last.Count(progress.Finished) != 3 {
		t.Errorf("the job ended as %+v", last)
	}
	for i, restart := range last.Tasks {
		trace := restart.Trace
		if restart.LogPosterior != want.Restarts[i].LogPosterior || trace[0].Loss <= trace[len(trace)-1].Loss {
			t.Errorf("restart %d is shown as %+v", i, restart)
		}
	}
}

func TestStopKeepsTheBestAndTheSameWorkCompletesIt(t *testing.T) {
	r, job, release := halfway(t)
	job.Stop()
	succeed(t, job.Wait())
	release()
	got := len(must(r.At(2).Result())(t).Restarts)
	if got != 2 || !strings.Contains(readText(t, r.Dir(), store.SummaryFile), `"stopped_early": true`) {
		t.Errorf("the stopped fit has %d restarts, or run.json does not say that it stopped", got)
	}
	must(reopened(t, r.Dir()).At(2).Predictor(t.Context()))(t)
	do(t, r, store.Work{Kind: store.SampleWork, K: 2, Sampling: shortRun})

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
	var jobs []*jobs.Job
	for _, work := range []store.Work{{Kind: store.FitWork, K: 3}, {Kind: store.FitWork, K: 1}, {Kind: store.CheckWork, K: 2, Draws: 20}} {
		jobs = append(jobs, must(r.Jobs.Start(work))(t))
	}
	for _, job := range jobs {
		succeed(t, job.Wait())
	}
	succeed(t, r.At(3).SetNames([]string{"", "north"}))
	sameTables(t, r.Dir(), finished(t, smallSpec(2, fitTwo)).Dir())
	sameTables(t, r.At(3).Dir(), finished(t, smallSpec(2, store.Work{Kind: store.FitWork, K: 3})).Dir())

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
	if missing, ok := errors.AsType[*store.MissingError](err); !ok || missing.Work.Name() != "fit-7" {
		t.Errorf("a K that was never fitted gave %#v", err)
	}
}

func TestOnlyTheFitsUsedLastStayInMemory(t *testing.T) {
	r := finished(t, smallSpec(1, fitTwo))
	first := must(r.At(2).Result())(t)
	if must(r.At(2).Result())(t) != first {
		t.Error("the fit in use was read again")
	}
	do(t, r, store.Work{Kind: store.FitWork, K: 1})
	do(t, r, store.Work{Kind: store.FitWork, K: 3})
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
	do(t, r, store.Work{Kind: store.SampleWork, K: 2, Sampling: shortRun})
	if store.LoadLayout(r.folder, 2) != nil {
		t.Error("the layout outlived its result")
	}
}

func TestAChainIsKeptAtAStopAndResumedToTheSameDigits(t *testing.T) {
	r := created(t, sparseSpec(2, fitTwo))
	state := interruptAt(t, r, 99, true)
	succeed(t, tasks.Task{Kind: tasks.Summary, K: 2, Stopped: true}.Do(t.Context(), r.folder, quietAttempt()))
	if got := must(reopened(t, r.Dir()).At(2).Result())(t).Restarts; len(got) != 1 || got[0].Stop != inference.Interrupted {
		t.Errorf("got the restarts %+v", got)
	}

	attempt, first := quietAttempt(), 0
	attempt.Resume, attempt.Report = state, func(p inference.Progress) { first = cmp.Or(first, p.Step) }
	succeed(t, restartAt(2, 0).Do(t.Context(), r.folder, attempt))
	if first != 100 {
		t.Errorf("the chain went on with sweep %d, want 100", first)
	}
	do(t, r, fitTwo)
	sameTables(t, r.Dir(), finished(t, sparseSpec(2, fitTwo)).Dir())
}
