package inference

import (
	"context"

	"piham/inference/internal/heldout"
	"piham/inference/internal/logistic"
	"piham/inference/internal/tiecontext"
	"piham/internal/base/parallel"
)

const (
	contextFolds    = 5
	contextRestarts = 2
	contextZeros    = 3000   // sampled per layer and fold
	contextTies     = 20_000 // held-out ties that are enough to learn from
)

// learnContext refits the model on folds, and learns from their held-out pairs how context changes the chance of a tie.
func (p *Problem) learnContext(ctx context.Context, threads int) (*tiecontext.Regression, error) {
	data, ties := p.model.Data(), 0
	for i := range data.Layers {
		if data.Layers[i].CountsTies() {
			ties += data.Layers[i].Ties()
		}
	}
	if ties == 0 {
		return nil, nil
	}
	folds := min(contextFolds, 1+contextFolds*contextTies/ties)
	workers := max(1, min(threads, folds))
	whole := tiecontext.NewSurroundings(data)
	byFold := make([][][]logistic.Case, folds)
	err := parallel.Pool(ctx, workers, folds, func(ctx context.Context, fold int) (err error) {
		byFold[fold], err = p.contextCases(ctx, whole, fold, folds > 1, threads/workers)
		return err
	})
	if err != nil {
		return nil, err
	}
	byLayer := make([][]logistic.Case, len(data.Layers))
	for _, cases := range byFold {
		for layer := range cases {
			byLayer[layer] = append(byLayer[layer], cases[layer]...)
		}
	}
	return tiecontext.Learn(whole, byLayer), nil
}

// contextCases fits one fold, and describes its held-out pairs by layer.
func (p *Problem) contextCases(
	ctx context.Context, whole *tiecontext.Surroundings, index int, average bool, threads int,
) ([][]logistic.Case, error) {
	f := heldout.NewFold(p.model.Data(), index, contextFolds, p.settings.Seed, contextZeros)
	settings := p.settings
	settings.Partitions = false // as in a fold
	settings.Restarts = min(settings.Restarts, contextRestarts)
	if !average {
		settings.Restarts = 1
	}
	inner, err := foldProblem(f, p.model.Layout().K, settings)
	if err != nil {
		return nil, err
	}
	restarts, err := inner.restarts(ctx, threads)
	if err != nil {
		return nil, err
	}
	predictor, err := inner.plainPredictor(restarts, threads)
	if err != nil {
		return nil, err
	}
	around := tiecontext.NewSurroundings(f.Training)
	around.StandFor(whole, contextFolds)
	cases := make([][]logistic.Case, len(f.Layers))
	for layer, held := range f.Layers {
		if !f.Training.Layers[layer].CountsTies() {
			continue
		}
		step := 1 + len(held)/(4*contextTies)
		for i := 0; i < len(held); i += step {
			from, to := int(held[i].From), int(held[i].To)
			cases[layer] = append(cases[layer], logistic.Case{
				Features: around.Describe(logistic.Features{}, layer, from, to, predictor.chance(layer, from, to)),
				Outcome:  held[i].Value != 0, Weight: held[i].Weight,
			})
		}
	}
	return cases, nil
}
