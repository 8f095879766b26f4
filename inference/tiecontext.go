package inference

import (
	"context"

	"piham/inference/internal/heldout"
	"piham/inference/internal/logistic"
	"piham/inference/internal/tiecontext"
	"piham/internal/base/gauge"
	"piham/internal/base/parallel"
)

const (
	contextRestarts = 2
	// fittingShare is the part of learning the context that goes into fitting the folds.
	fittingShare = 0.9
)

// learnContext refits the model on folds, and learns from their held-out pairs how context changes the chance of a tie.
func (p *Problem) learnContext(ctx context.Context, threads int) (*tiecontext.Regression, error) {
	data := p.data
	plan := tiecontext.PlanFor(data)
	if plan.Folds == 0 {
		return nil, nil
	}
	workers := max(1, min(threads, plan.Folds))
	whole := tiecontext.NewSurroundings(data)
	byFold := make([][][]logistic.Case, plan.Folds)
	eachFold := gauge.Part(ctx, fittingShare/float64(plan.Folds))
	err := parallel.Pool(eachFold, workers, plan.Folds, func(ctx context.Context, fold int) (err error) {
		byFold[fold], err = p.contextCases(ctx, whole, plan, fold, threads/workers)
		return err
	})
	if err != nil {
		return nil, err
	}
	return tiecontext.Learn(gauge.Part(ctx, 1-fittingShare), whole, byFold, threads)
}

// contextCases fits one fold, and describes its held-out pairs by layer.
func (p *Problem) contextCases(
	ctx context.Context, whole *tiecontext.Surroundings, plan tiecontext.Plan, index, threads int,
) ([][]logistic.Case, error) {
	f := heldout.NewFold(p.data, index, tiecontext.Folds, p.settings.Seed, plan.Zeros)
	settings := p.settings
	settings.Partitions = false // as in a fold
	settings.Restarts = min(settings.Restarts, contextRestarts)
	if plan.Folds == 1 {
		settings.Restarts = 1
	}
	inner, err := foldProblem(f, p.k, settings)
	if err != nil {
		return nil, err
	}
	predictor := &Predictor{data: f.Training}
	if predictor.points, err = inner.refit(ctx, threads); err != nil {
		return nil, err
	}
	return tiecontext.Cases(ctx, whole, f, predictor.chance)
}

// refit fits a problem only as far as predictions need.
func (p *Problem) refit(ctx context.Context, threads int) ([]point, error) {
	if p.settings.Sparse {
		return p.freshPoints(ctx, gauged(ctx, threads))
	}
	restarts, err := p.restarts(ctx, threads)
	if err != nil {
		return nil, err
	}
	return p.points(ctx, restarts, threads)
}
