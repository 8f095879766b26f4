package pool

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strconv"
	"testing"
	"time"

	"piham/inference"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

func stageOf(n int, each tasks.Cost) tasks.Stage {
	return tasks.Stage{Tasks: make([]tasks.Task, n), Costs: slices.Repeat([]tasks.Cost{each}, n)}
}

func TestMemoryLimitsTheWorkers(t *testing.T) {
	stage := stageOf(10, tasks.Cost{Time: time.Second, Bytes: 1 << 30, Shared: 2 << 30})
	for gigabytes, want := range map[int64]int{1: 1, 4: 1, 6: 3, 100: 8} {
		if got := workersFor(stage, 8, gigabytes<<30); got != want {
			t.Errorf("%d GB gave %d workers, want %d", gigabytes, got, want)
		}
	}
}

func TestTasksGetTheSpareThreads(t *testing.T) {
	c := &cores{free: 8, idleWorkers: 3, waitingTasks: 4}
	got := []int{c.take(), c.take(), c.take()}
	c.give(got[0])
	c.give(got[2])
	got = append(got, c.take())
	if !slices.Equal(got, []int{3, 3, 2, 5}) {
		t.Errorf("dealt %v", got)
	}
}

func TestStagesAddTheirTimesAndShareTheirMemory(t *testing.T) {
	sideBySide := stageOf(4, tasks.Cost{Time: 10 * time.Second, Bytes: 1000, Shared: 500})
	alone := stageOf(1, tasks.Cost{Time: 16 * time.Second, Bytes: 1500, Shared: 500})
	want := Estimate{Time: (4*10/2 + 16/1.6) * time.Second, Bytes: ProgramBytes + 500 + 2*1000, Threads: 2}
	if got := EstimateOf(2, sideBySide, alone); got != want {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

// countToTen is a task whose state is its count. It calls atFive on its way, and notes where it began.
func countToTen(began *int, atFive func()) resumable {
	return func(ctx context.Context, control inference.Control) error {
		*began = 0
		if control.Resume != nil {
			state, _ := io.ReadAll(control.Resume)
			*began, _ = strconv.Atoi(string(state))
		}
		for count := *began; count < 10; count++ {
			if count == 5 {
				atFive()
			}
			control.Offer(func(w io.Writer) error {
				_, err := io.WriteString(w, strconv.Itoa(count))
				return err
			})
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		return nil
	}
}

func TestAnInterruptedTaskGoesOnFromItsCheckpoint(t *testing.T) {
	task := tasks.Task{Kind: tasks.Restart, K: 2}
	for name, c := range map[string]struct {
		worked  time.Duration
		damaged bool
		want    int
	}{
		"after long work":       {worked: shortestInterval / 2, want: 5},
		"after a moment":        {},
		"with a damaged record": {worked: shortestInterval / 2, damaged: true},
	} {
		files := store.Unlabelled(t.TempDir())
		if err := os.Mkdir(files.Path("."), 0o777); err != nil {
			t.Fatal(err)
		}
		var began int
		ctx, interrupt := context.WithCancel(t.Context())
		first := newCheckpoint(files, task, 0)
		first.safeAt.Add(-int64(c.worked))
		if err := first.around(ctx, countToTen(&began, interrupt)); !errors.Is(err, context.Canceled) {
			t.Fatalf("%s: the task ended with %v", name, err)
		}
		if c.damaged {
			content, _ := os.ReadFile(files.Path(first.name))
			content[len(content)-5] ^= 1 // the count
			if err := os.WriteFile(files.Path(first.name), content, 0o666); err != nil {
				t.Fatal(err)
			}
		}
		err := newCheckpoint(files, task, 0).around(t.Context(), countToTen(&began, func() {}))
		if err != nil || began != c.want || files.Has(first.name) {
			t.Errorf("%s: it went on from %d, want %d, or left its checkpoint (%v)", name, began, c.want, err)
		}
	}
}

func TestAStepGivesUpThreadsThatMemoryDoesNotAllow(t *testing.T) {
	t.Setenv("SLURM_MEM_PER_NODE", "100") // MB, of which the program takes 40
	for _, c := range []struct{ tasks, megabytes, threads, workers int }{{8, 20, 2, 2}, {1, 20, 4, 1}, {8, 5, 4, 4}, {8, 90, 1, 1}} {
		cost, threads := Within(inference.StepCost{Tasks: c.tasks, TaskBytes: int64(c.megabytes) << 20, SharedBytes: 10 << 20}, 4)
		if threads != c.threads || cost.Bytes != int64(c.workers*c.megabytes)<<20 {
			t.Errorf("%+v: %d threads take %d bytes", c, threads, cost.Bytes)
		}
	}
}
