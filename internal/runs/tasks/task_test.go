package tasks

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/study/synthetic"
)

func newFolder(t *testing.T) *store.Folder {
	t.Helper()
	data, plan := synthetic.Sparse(40, 2, 8, 1).Data, &store.Plan{Settings: inference.SparseSettings()}
	plan.Settings.Restarts, plan.Work = 2, store.Work{Kind: store.FitWork, K: 2}
	if err := plan.Identify(data); err != nil {
		t.Fatal(err)
	}
	f, err := store.Create(filepath.Join(t.TempDir(), "run"), plan, data)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func do(t *testing.T, f *store.Folder, task Task, threads int) []byte {
	t.Helper()
	attempt := Attempt{Show: func(change func(*progress.Task)) { change(new(progress.Task)) }, Stopping: func() bool { return false }}
	attempt.Threads, attempt.Report = threads, func(inference.Progress) {}
	if _, err := task.Recall(f); !store.IsAbsent(err) {
		t.Fatalf("before it is done, %+v is recalled with %v", task, err)
	}
	if err := task.Do(t.Context(), f, attempt); err != nil {
		t.Fatal(err)
	}
	record, err := os.ReadFile(f.Files.Path(task.File()))
	if err != nil {
		t.Fatal(err)
	}
	return record
}

func TestEveryKindOfTaskWritesTheSameBytesWhoeverDoesItAndNoticesDamage(t *testing.T) {
	one, other := newFolder(t), newFolder(t)
	all := []Task{
		{Kind: Fold, K: 2, Of: 3}, {Kind: Restart, K: 2}, {Kind: Restart, K: 2, Index: 1}, {Kind: Summary, K: 2},
		{Kind: Chain, K: 2, Sampling: inference.Sampling{Chains: 1, Warmup: 10, Draws: 10}}, {Kind: Search},
	}
	for kind := range kinds {
		if !slices.ContainsFunc(all, func(task Task) bool { return task.Kind == kind }) {
			t.Errorf("no task here is of the kind %q", kind)
		}
	}
	for _, task := range all {
		if !bytes.Equal(do(t, one, task, 1), do(t, other, task, 3)) {
			t.Errorf("%+v writes other bytes on three threads", task)
		}
	}
	for _, task := range all {
		if shown, err := task.Recall(one); err != nil || shown.State != progress.Finished {
			t.Errorf("%+v is recalled as %+v, with %v", task, shown.State, err)
		}
		if err := os.Truncate(one.Files.Path(task.File()), 40); err != nil {
			t.Fatal(err)
		}
		if _, err := task.Recall(one); !store.IsDamaged(err) {
			t.Errorf("cut short, %+v is recalled with %v", task, err)
		}
	}
}
