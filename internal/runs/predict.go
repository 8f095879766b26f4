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
		_, threads, err := f.planPredictions()
		if err != nil {
			return nil, err
		}
		problem, err := fit.Problem()
		if err != nil {
			return nil, err
		}
		return f.predictorOf(ctx, problem, threads)
	})
}

// Blanks predicts the blank attributes, which needs none of the slow preparation for ties.
func (f FitAt) Blanks(ctx context.Context) ([]inference.Cell, error) {
	if !slices.ContainsFunc(f.folder.Data.Attributes, func(a model.Attribute) bool { return a.Missing() > 0 }) {
		_, err := f.Result()
		return nil, err
	}
	if _, err := f.EstimateBlanks(); err != nil {
		return nil, err
	}
	problem, err := inference.NewProblem(f.folder.Data, f.k, f.settingsForBlanks())
	if err != nil {
		return nil, err
	}
	predictor, err := f.predictorOf(ctx, problem, machine.Threads())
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

// EstimateBlanks estimates [FitAt.Blanks]. If that cannot be done here, the error says why.
func (f FitAt) EstimateBlanks() (pool.Estimate, error) {
	cost, _ := inference.EstimatePrediction(f.folder.Data, f.k, f.settingsForBlanks())
	estimate := pool.Estimate{Time: spread(cost.Restart, machine.Threads()), Bytes: programBytes + cost.SharedBytes + cost.TaskBytes}
	return estimate, requireMemory("predicting attributes", estimate.Bytes)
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

// EstimatePredictions estimates [FitAt.Predictor] and one list of ties. If that cannot be done here, the error says why.
func (f FitAt) EstimatePredictions() (pool.Estimate, error) {
	estimate, _, err := f.planPredictions()
	return estimate, err
}

// planPredictions gives up threads where memory does not allow a fold on each.
func (f FitAt) planPredictions() (estimate pool.Estimate, threads int, err error) {
	cost, folds := inference.EstimatePrediction(f.folder.Data, f.k, f.folder.Plan.Settings)
	bytesOn := func(threads int) int64 {
		return programBytes + cost.SharedBytes + cost.SummaryBytes + int64(min(threads, max(folds, 1)))*cost.TaskBytes
	}
	threads, memory := machine.Threads(), machine.Memory()
	for threads > 1 && bytesOn(threads) > memory {
		threads = min(threads, max(folds, 2)) - 1
	}
	work := cost.Restart + cost.Summary + time.Duration(folds)*cost.Fold
	estimate = pool.Estimate{Time: spread(work, threads), Bytes: bytesOn(threads)}
	return estimate, threads, requireMemory("predicting ties", estimate.Bytes)
}
