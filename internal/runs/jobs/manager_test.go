package jobs

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
	"piham/internal/runs/tasks"
	"piham/model"
)

var ownWork, otherWork = store.Work{Kind: store.FitWork, K: 2}, store.Work{Kind: store.CheckWork, K: 2}

// newFolder makes a run on a path of four nodes, which exists for ownWork.
func newFolder(t *testing.T) *store.Folder {
	path := model.Pairs{From: []int32{0, 1, 2}, To: []int32{1, 2, 3}}
	data := &model.Dataset{
		Nodes:  []string{"a", "b", "c", "d"},
		Layers: []model.Layer{{Distribution: model.Bernoulli, Listed: path, Values: []float64{1, 1, 1}}},
	}
	plan := &store.Plan{Settings: inference.DefaultSettings(), Work: ownWork}
	plan.Settings.Restarts, plan.Settings.Partitions = 3, false
	if err := plan.Identify(data); err != nil {
		t.Fatal(err)
	}
	folder, err := store.Create(filepath.Join(t.TempDir(), "run"), plan, data)
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

func managing(t *testing.T, folder *store.Folder, script Script) *Manager {
	m := NewManager(folder, func(_ *store.Folder, work store.Work) (store.Work, Script, error) { return work, script, nil })
	t.Cleanup(m.Close)
	return m
}

func start(t *testing.T, m *Manager, work store.Work) *Job {
	job, err := m.Start(work)
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func untilEnded(ctx context.Context, _ *Runner) error {
	<-ctx.Done()
	return ctx.Err()
}

func isLocked(folder *store.Folder) bool {
	_, held := lock.Held(store.LockDir(folder.Dir))
	return held
}

func TestWorkUnderWayIsNotStartedTwiceAndHoldsTheFolder(t *testing.T) {
	folder := newFolder(t)
	m := managing(t, folder, untilEnded)
	first, other := start(t, m, ownWork), start(t, m, otherWork)
	if start(t, m, ownWork) != first || other == first {
		t.Error("jobs do not go by their work")
	}
	first.Cancel()
	if err := first.Wait(); !errors.Is(err, context.Canceled) || !isLocked(folder) {
		t.Errorf("got %v; the other job holds the lock: %v", err, isLocked(folder))
	}
	other.Cancel()
	if _ = other.Wait(); isLocked(folder) {
		t.Error("the lock outlives the last job")
	}
}

func TestOnlyWorkThatIsStillWantedIsResumed(t *testing.T) {
	fails := func(err error) Script { return func(context.Context, *Runner) error { return err } }
	_, ofTheDisk := os.ReadFile(t.TempDir())
	for name, c := range map[string]struct {
		work   store.Work
		script Script
		end    func(*Manager, *Job)
		wanted bool
	}{
		"finished":                  {otherWork, fails(nil), nil, false},
		"failed, as it would again": {otherWork, fails(errors.New("no such K")), nil, false},
		"failed for the system":     {otherWork, fails(ofTheDisk), nil, true},
		"cancelled":                 {otherWork, untilEnded, func(_ *Manager, j *Job) { j.Cancel() }, false},
		"interrupted":               {otherWork, untilEnded, func(m *Manager, _ *Job) { m.Close() }, true},
		"the run's own, cancelled":  {ownWork, untilEnded, func(_ *Manager, j *Job) { j.Cancel() }, true},
	} {
		folder := newFolder(t)
		m := managing(t, folder, c.script)
		job := start(t, m, c.work)
		if c.end != nil {
			c.end(m, job)
		}
		_ = job.Wait()
		resumed, err := managing(t, folder, untilEnded).Resume()
		if err != nil {
			t.Fatal(err)
		}
		if last := resumed[len(resumed)-1].Work(); (last.Name() == c.work.Name()) != c.wanted {
			t.Errorf("%s: the last work to be resumed is %s", name, last)
		}
	}
}

func TestAPanicFailsTheJobAndFreesTheFolder(t *testing.T) {
	folder := newFolder(t)
	job := start(t, managing(t, folder, func(context.Context, *Runner) error { panic("out of range") }), ownWork)
	err := job.Wait()
	if err == nil || !strings.Contains(err.Error(), "out of range") || job.Snapshot().State != progress.Failed || isLocked(folder) {
		t.Errorf("got %v in the state %v", err, job.Snapshot().State)
	}
}

func TestAnotherManagerFollowsAJobAndCanCancelIt(t *testing.T) {
	folder := newFolder(t)
	job := start(t, managing(t, folder, untilEnded), ownWork)
	followed, err := managing(t, folder, untilEnded).Resume()
	if err != nil || len(followed) != 1 || followed[0].isOwn() {
		t.Fatalf("got %v, %v", followed, err)
	}
	followed[0].Cancel()
	if own, mirrored := job.Wait(), followed[0].Wait(); !errors.Is(own, context.Canceled) || !errors.Is(mirrored, context.Canceled) {
		t.Errorf("the job ended with %v, and its mirror with %v", own, mirrored)
	}
}

func TestAStageSkipsWhatIsSavedAndMakesAgainWhatIsDamaged(t *testing.T) {
	folder := newFolder(t)
	var outcome Outcome
	stage := tasks.Restarts(folder, 2)
	m := managing(t, folder, func(ctx context.Context, runner *Runner) (err error) {
		outcome, err = runner.Do(ctx, stage)
		return err
	})
	if err := start(t, m, ownWork).Wait(); err != nil {
		t.Fatal(err)
	}
	kept, damaged := folder.Files.Path(stage.Tasks[0].File()), folder.Files.Path(stage.Tasks[1].File())
	before, _ := os.Stat(kept)
	whole, _ := os.ReadFile(damaged)
	if err := os.WriteFile(damaged, whole[:len(whole)/2], 0o666); err != nil {
		t.Fatal(err)
	}
	job := start(t, m, ownWork)
	if err := job.Wait(); err != nil || len(outcome.Saved) != 3 || outcome.Stopped {
		t.Fatalf("got %+v, %v", outcome, err)
	}
	if after, _ := os.Stat(kept); !os.SameFile(before, after) {
		t.Error("a saved task was done again")
	}
	if _, err := stage.Tasks[1].Recall(folder); err != nil || !strings.Contains(job.Snapshot().Notes[0], "making it again") {
		t.Errorf("got %v, with the notes %q", err, job.Snapshot().Notes)
	}
}
