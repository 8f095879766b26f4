package session

import (
	"fmt"

	"piham/internal/runs"
	"piham/internal/runs/jobs"
	"piham/loaders"
	"piham/model"
)

// An Opening is a run that has been opened, with the jobs that are at work in it. [Enter] makes it a session.
type Opening struct {
	run     *runs.Run
	jobs    []*jobs.Job
	fit     *Fit  // nil while nothing is fitted
	trouble error // why unfinished work could not go on
}

// Open opens a run folder, and resumes or follows its unfinished work. It is slow.
func Open(dir string) (Opening, error) {
	run, err := runs.Open(dir)
	if err != nil {
		return Opening{}, err
	}
	run.Remember()
	o := Opening{run: run}
	o.jobs, o.trouble = resume(run)
	switch {
	case run.K() > 0:
		o.fit, err = readFit(run, run.K(), nil)
	case len(o.jobs) == 0:
		err = o.trouble
	}
	if err != nil {
		run.Close()
	}
	return o, err
}

// resume takes up a run's unfinished work.
// A run without a result starts its own work again, even if that was cancelled.
func resume(run *runs.Run) ([]*jobs.Job, error) {
	resumed, err := run.Jobs.Resume()
	if err != nil || len(resumed) > 0 || run.K() > 0 {
		return resumed, err
	}
	job, err := run.Jobs.Start(run.Work())
	if err != nil {
		return nil, err
	}
	return []*jobs.Job{job}, nil
}

// An Origin says where a new run's data came from.
type Origin struct {
	Title   string
	Options loaders.Options
	Report  *loaders.Report
}

// Create makes a run in dir, or with "" in a fresh folder, and starts its work. It is slow.
func Create(dir string, plan Plan, origin Origin) (Opening, error) {
	spec := runs.Spec{Data: plan.Data, Settings: plan.Settings, Work: plan.work(), Parent: plan.Parent}
	spec.UsualRestarts, spec.Like = plan.UsualRestarts, plan.Like
	spec.Origin = runs.OriginOf(origin.Options, origin.Report)
	spec.Origin.Title = origin.Title
	run, err := runs.Create(dir, spec)
	if err != nil {
		return Opening{}, err
	}
	run.Remember()
	job, err := run.Jobs.Start(spec.Work)
	if err != nil {
		run.Close()
		return Opening{}, err
	}
	return Opening{run: run, jobs: []*jobs.Job{job}}, nil
}

// ReadOther returns the data and the own fit of another run, to compare with. It is slow.
func ReadOther(dir string) (*model.Dataset, *Fit, error) {
	run, err := runs.Open(dir)
	if err != nil {
		return nil, nil, err
	}
	defer run.Close()
	if run.K() == 0 {
		return nil, nil, fmt.Errorf("%s has no result yet; open it to finish it", dir)
	}
	fit, err := readFit(run, run.K(), nil)
	return run.Data(), fit, err
}
