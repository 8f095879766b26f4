package runs

import (
	"context"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/runs/tasks"
	"piham/model"
)

// Place gives their communities to the nodes that grown has beyond the run's data. It writes nothing.
func (f FitAt) Place(ctx context.Context, grown *model.Dataset) ([]inference.Newcomer, error) {
	result, err := f.Result()
	if err != nil {
		return nil, err
	}
	restarts, err := tasks.RestartsBehind(f.folder, result)
	if err != nil {
		return nil, err
	}
	problem, err := f.folder.Fit(f.k).Problem()
	if err != nil {
		return nil, err
	}
	return problem.Place(ctx, result, restarts, grown, machine.Threads())
}
