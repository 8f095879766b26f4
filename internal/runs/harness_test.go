package runs

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"piham/inference"
	"piham/internal/runs/jobs"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
	"piham/internal/study/synthetic"
)

var (
	fitTwo   = store.Work{Kind: store.FitWork, K: 2}
	shortRun = inference.Sampling{Chains: 2, Warmup: 30, Draws: 30}
)

// smallSpec describes a run on 24 nodes, whose restarts take milliseconds.
func smallSpec(restarts int, work store.Work) Spec {
	settings := inference.DefaultSettings()
	settings.Restarts = restarts
	settings.Langevin = false // the intervals are not the point, and would take most of the time
	origin := store.Origin{Title: "edges.csv", Args: []string{"edges.csv"}}
	origin.Inputs = []store.Input{{Path: "edges.csv", SHA256: "1234"}}
	return Spec{Data: synthetic.Heterogeneous(24, 2, 1).Data, Settings: settings, Origin: origin, Work: work}
}

// sparseSpec is smallSpec with the default model.
func sparseSpec(restarts int, work store.Work) Spec {
	spec := smallSpec(restarts, work)
	spec.Settings = inference.SparseSettings()
	spec.Settings.Restarts = restarts
	return spec
}

// must unwraps a result whose error ends the test: must(Open(dir))(t).
func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func succeed(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("got the error %v, want one that says %q", err, word)
		}
	}
}

func created(t *testing.T, spec Spec) *Run {
	t.Helper()
	r := must(Create(filepath.Join(t.TempDir(), "run"), spec))(t)
	t.Cleanup(r.Close)
	return r
}

func reopened(t *testing.T, dir string) *Run {
	t.Helper()
	r := must(Open(dir))(t)
	t.Cleanup(r.Close)
	return r
}

func do(t *testing.T, r *Run, work store.Work) progress.Snapshot {
	t.Helper()
	job := must(r.Jobs.Start(work))(t)
	succeed(t, job.Wait())
	return job.Snapshot()
}

func finished(t *testing.T, spec Spec) *Run {
	t.Helper()
	r := created(t, spec)
	do(t, r, spec.Work)
	return r
}

func restartAt(k, index int) tasks.Task { return tasks.Task{Kind: tasks.Restart, K: k, Index: index} }

// quietAttempt lets a test do a task itself.
func quietAttempt() tasks.Attempt {
	return tasks.Attempt{
		Control:  inference.Control{Report: func(inference.Progress) {}},
		Show:     func(change func(*progress.Task)) { change(new(progress.Task)) },
		Stopping: func() bool { return false },
	}
}

// holdBack keeps a task from starting until the function that it returns is called.
func holdBack(t *testing.T, r *Run, held tasks.Task) (release func()) {
	return must(r.folder.Claims.Claim(t.Context(), held.File()))(t)
}

// halfway starts a fit of four restarts, and returns when it waits with two of them saved.
func halfway(t *testing.T) (r *Run, job *jobs.Job, release func()) {
	t.Helper()
	work := store.Work{Kind: store.FitWork, K: 2, Threads: 1}
	r = created(t, smallSpec(4, work))
	release = holdBack(t, r, restartAt(2, 2))
	job = must(r.Jobs.Start(work))(t)
	eventually(t, "two restarts finish", func() bool { return job.Snapshot().Count(progress.Finished) == 2 })
	return r, job, release
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

func sameTables(t *testing.T, one, other string) {
	t.Helper()
	for _, name := range store.FitFiles[1:] {
		if readText(t, one, name) != readText(t, other, name) {
			t.Errorf("%s differs between %s and %s", name, one, other)
		}
	}
}

// damage flips one bit in the middle of a file.
func damage(t *testing.T, path string) {
	t.Helper()
	content := must(os.ReadFile(path))(t)
	content[len(content)/2] ^= 0x80
	succeed(t, os.WriteFile(path, content, 0o666))
}

func readText(t *testing.T, path ...string) string {
	t.Helper()
	return string(must(os.ReadFile(filepath.Join(path...)))(t))
}

func noted(job *jobs.Job, words string) bool {
	return strings.Contains(strings.Join(job.Snapshot().Notes, "\n"), words)
}
