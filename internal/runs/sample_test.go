package runs

import (
	"reflect"
	"testing"

	"piham/inference"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

func TestSamplingReplacesTheIntervals(t *testing.T) {
	r := finished(t, smallSpec(2, fitTwo))
	before := readText(t, r.Dir(), "memberships.csv")
	do(t, r, store.Work{Kind: store.SampleWork, K: 2, Sampling: shortRun})
	do(t, r, fitTwo) // must not undo it
	result := must(reopened(t, r.Dir()).At(2).Result())(t)
	after := readText(t, r.Dir(), "memberships.csv")
	if result.Source != inference.Sampled || result.Sampling.Draws != 60 || after == before {
		t.Errorf("the intervals are %s, or the table is as it was", result.Source)
	}
	do(t, r, store.Work{Kind: store.CheckWork, K: 2, Draws: 20})
	if source := must(r.At(2).Checks())(t)[0].Source; source != inference.Sampled {
		t.Errorf("the check drew from %s", source)
	}
}

func TestSamplingGoesOnUntilItCanBeTrusted(t *testing.T) {
	spec := smallSpec(1, fitTwo)
	spec.Settings.Langevin = true
	r := finished(t, spec)
	work := store.Work{Kind: store.SampleWork, K: 2, Sampling: inference.Sampling{Chains: 2, Warmup: 30, Draws: 30, Extend: true}}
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
