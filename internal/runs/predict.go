package runs

import (
	"context"
	"slices"
	"time"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/runs/pool"
	"piham/internal/runs/tasks"
	"piham/model"
)

// Predictor returns the fit's predictions. The first call is slow, and shows on the
// gauge of ctx. It refuses what would not fit in memory.
func (f FitAt) Predictor(ctx context.Context) (*inference.Predictor, error) {
	fit := f.folder.Fit(f.k)
	return fit.Predictor.Get(func() (*inference.Predictor, error) {
		estimate, err := f.EstimatePredictions()
		if err != nil {
			return nil, err
		}
		problem, err := fit.Problem()
		if err != nil {
			return nil, err
		}
		return f.predictorOf(ctx, problem, estimate.Threads)
	})
}

// Blanks predicts the blank attributes, which needs none of the slow preparation for ties.
func (f FitAt) Blanks(ctx context.Context) ([]inference.Cell, error) {
	if !slices.ContainsFunc(f.folder.Data.Attributes, func(a model.Attribute) bool { return a.Missing() > 0 }) {
		_, err := f.Result()
		return nil, err
	}
	estimate, err := f.EstimateBlanks()
	if err != nil {
		return nil, err
	}
	problem, err := inference.NewProblem(f.folder.Data, f.k, f.settingsForBlanks())
	if err != nil {
		return nil, err
	}
	predictor, err := f.predictorOf(ctx, problem, estimate.Threads)
	if err != nil {
		return nil, err
	}
	return predictor.Blanks(), nil
}

func (f FitAt) settingsForBlanks() inference.Settings {
	settings := f.folder.Plan.Settings
	settings.Context = false
	return settings
}

// EstimateBlanks estimates [FitAt.Blanks].
func (f FitAt) EstimateBlanks() (pool.Estimate, error) {
	cost, _ := inference.EstimatePrediction(f.folder.Data, f.k, f.settingsForBlanks())
	step := inference.StepCost{Time: cost.Restart, TaskBytes: cost.TaskBytes, SharedBytes: cost.SharedBytes}
	return estimateStep("predicting attributes", step, machine.Threads())
}

func (f FitAt) predictorOf(ctx context.Context, problem *inference.Problem, threads int) (*inference.Predictor, error) {
	optimum, err := f.folder.Fit(f.k).Optimum()
	if err != nil {
		return nil, err
	}
	restarts, err := tasks.RestartsBehind(f.folder, optimum.Result)
	if err != nil {
		return nil, err
	}
	return problem.Predictor(ctx, restarts, threads)
}

// EstimatePredictions estimates [FitAt.Predictor] and one list of ties.
func (f FitAt) EstimatePredictions() (pool.Estimate, error) {
	cost, folds := inference.EstimatePrediction(f.folder.Data, f.k, f.folder.Plan.Settings)
	return estimateStep("predicting ties", inference.StepCost{
		Time: cost.Restart + cost.Summary + time.Duration(folds)*cost.Fold, Tasks: folds,
		TaskBytes: cost.TaskBytes, SharedBytes: cost.SharedBytes + cost.SummaryBytes,
	}, machine.Threads())
}
