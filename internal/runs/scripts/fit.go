package scripts

import (
	"context"
	"errors"
	"math"
	"time"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/runs/jobs"
	"piham/internal/runs/pool"
	"piham/internal/runs/publish"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// fitting runs every restart, sums them up, and writes the tables. Without a K, it first searches.
type fitting struct{}

func (fitting) complete(*store.Folder, *store.Work) error { return nil }

func (fitting) stages(f *store.Folder, work store.Work) ([]tasks.Stage, error) {
	if work.FindsK() {
		return stagesOfSearch(f, work)
	}
	if err := feasible(f, work, work.K); err != nil {
		return nil, err
	}
	return stagesOfFit(f, work.K), nil
}

func (fitting) run(ctx context.Context, runner *jobs.Runner) error {
	if runner.Work.FindsK() {
		return searchAndFit(ctx, runner)
	}
	return fitAt(ctx, runner, runner.Work.K)
}

// feasible says what stands in the way of a fit at k: the data, the settings or the memory.
func feasible(f *store.Folder, work store.Work, k int) error {
	if _, err := f.Fit(k).Problem(); err != nil {
		return err
	}
	return affordable(f, work, k)
}

// affordable is the quick part of feasible, which builds no model.
func affordable(f *store.Folder, work store.Work, k int) error {
	if work.Slurm {
		return inference.Feasible(f.Data, k, f.Plan.Settings, math.MaxInt64) // sbatch knows the nodes' memory
	}
	err := inference.Feasible(f.Data, k, f.Plan.Settings, machine.Memory())
	if short, ok := errors.AsType[*inference.MemoryError](err); ok {
		return pool.WithUlimit(err, short.Need)
	}
	return err
}

func stagesOfFit(f *store.Folder, k int) []tasks.Stage {
	return []tasks.Stage{tasks.Restarts(f, k), tasks.Summarising(f, k, false), publish.Stage(f, k)}
}

func fitAt(ctx context.Context, runner *jobs.Runner, k int) error {
	f := runner.Folder
	if store.HasStaleStart(f, k) {
		runner.CancelOthers(func(work store.Work) bool { return work.K == k })
	}
	if err := store.PinStart(f, k); err != nil {
		return err
	}
	stages := stagesOfFit(f, k)
	restarts, err := runner.Do(ctx, stages[0], stages[1:]...)
	if err != nil {
		return err
	}
	summary := tasks.Summarising(f, k, restarts.Stopped)
	if tasks.HasStoppedResult(f, k) {
		runner.CancelOthers(func(work store.Work) bool { return buildsOnFit(work, k) })
	}
	outcome, err := runner.Do(ctx, summary, stages[2:]...)
	if err != nil {
		return err
	}
	if outcome.Stopped {
		runner.Tracker.Notef("stopped before any restart had begun")
		return context.Canceled
	}
	if !restarts.Stopped {
		tasks.DropStopped(f, stages[0])
	}
	if damage := f.Fit(k).DropDamagedSample(); damage != nil {
		runner.Tracker.Notef("%v; the intervals are those of the fit until it is sampled again", damage)
	}
	return publishFit(ctx, runner, k)
}

// buildsOnFit reports whether work would be void if the fit at k were replaced.
func buildsOnFit(work store.Work, k int) bool {
	return work.K == k && (work.Kind == store.SampleWork || work.Kind == store.CheckWork)
}

// publishFit writes the tables at k; at the top of the folder if the run was created for this job.
func publishFit(ctx context.Context, runner *jobs.Runner, k int) error {
	f := runner.Folder
	control := runner.Begin(publish.Stage(f, k))
	return publish.Fit(ctx, f, k, publish.Options{
		Top:     runner.Work.Name() == f.Plan.Work.Name(),
		Durable: runner.Tracker.Snapshot().Elapsed > 5*time.Second,
		Threads: control.Threads,
	})
}
