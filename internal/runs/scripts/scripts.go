package scripts

import (
	"context"
	"errors"
	"fmt"

	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/jobs"
	"piham/internal/runs/pool"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// A script is one kind of work.
type script interface {
	// complete fills in the work's defaults, or says what is wrong with it.
	complete(f *store.Folder, work *store.Work) error
	// stages returns what the work should consist of, or says why it cannot be done here.
	stages(f *store.Folder, work store.Work) ([]tasks.Stage, error)
	// run does the work.
	run(ctx context.Context, runner *jobs.Runner) error
}

var scripts = map[store.Kind]script{
	store.FitWork:    fitting{},
	store.SelectWork: selecting{},
	store.SampleWork: sampling{},
	store.CheckWork:  checking{},
}

// ErrNoSlurm says that work is meant for Slurm on a machine that has none.
var ErrNoSlurm = errors.New("there is no sbatch on the path")

// Complete returns the work with its defaults filled in, or says what is wrong with it.
func Complete(f *store.Folder, work store.Work) (store.Work, error) {
	kind, known := scripts[work.Kind]
	if !known {
		return work, fmt.Errorf("unknown kind of work %q", work.Kind)
	}
	if err := kind.complete(f, &work); err != nil {
		return work, err
	}
	if work.Slurm && !slurm.Available() {
		return work, ErrNoSlurm
	}
	_, err := slurm.ParseOptions(work.SbatchOptions)
	return work, err
}

// Estimate says what work will take on this machine, or why it cannot be done here.
func Estimate(f *store.Folder, work store.Work) (pool.Estimate, error) {
	work, err := Complete(f, work)
	if err != nil {
		return pool.Estimate{}, err
	}
	stages, err := scripts[work.Kind].stages(f, work)
	if err != nil {
		return pool.Estimate{}, err
	}
	return pool.EstimateOf(work.LocalThreads(), stages...), nil
}

// Plan is the [jobs.Planner] of every run.
func Plan(f *store.Folder, work store.Work) (store.Work, jobs.Script, error) {
	work, err := Complete(f, work)
	if err != nil {
		return work, nil, err
	}
	kind := scripts[work.Kind]
	return work, func(ctx context.Context, runner *jobs.Runner) error {
		if _, err := kind.stages(f, work); err != nil {
			return err
		}
		return kind.run(ctx, runner)
	}, nil
}
