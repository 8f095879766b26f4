package inference

import (
	"context"
	"slices"

	"piham/inference/internal/logistic"
	"piham/internal/base/parallel"
)

// A tieContext adjusts the chance of a tie by what communities cannot tell:
// whether the tie is returned, whether the two have ties in other layers or
// contacts in common, and how active each is in this layer. It is a logistic
// regression per layer on those features and on the model's own log-odds.
//
// The regression is learnt on pairs that the model did not see. On its training
// pairs the model looks better than it is, and would leave nothing to explain.
type tieContext struct {
	*surroundings
	coefficients [][]float64 // by layer; nil where it has no ties to learn from
}

const (
	contextFolds    = 5
	contextRestarts = 2
	contextZeros    = 3000   // sampled per layer and fold
	contextTies     = 20_000 // held-out ties that are enough to learn from
)

func (c *tieContext) covers(layer, from, to int) bool {
	return c != nil && c.coefficients[layer] != nil && from != to
}

func (c *tieContext) chance(layer, from, to int, modelChance float64) float64 {
	var room [64]float64
	x := slices.Grow(room[:0], c.width())[:c.width()]
	c.describe(x, layer, from, to, modelChance)
	return logistic.Chance(c.coefficients[layer], x)
}

func (p *Problem) learnContext(ctx context.Context, threads int) (*tieContext, error) {
	data, ties := p.model.Data(), 0
	for i := range data.Layers {
		if countsTies(&data.Layers[i]) {
			ties += data.Layers[i].Ties()
		}
	}
	if ties == 0 {
		return nil, nil
	}
	folds := min(contextFolds, 1+contextFolds*contextTies/ties)
	workers := max(1, min(threads, folds))
	whole := newSurroundings(data)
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
	c := &tieContext{surroundings: whole, coefficients: make([][]float64, len(data.Layers))}
	c.fit(byLayer)
	return c, nil
}

// contextCases fits one fold, and describes its held-out pairs by layer.
func (p *Problem) contextCases(ctx context.Context, whole *surroundings, index int, average bool, threads int) ([][]logistic.Case, error) {
	f := newFold(p.model.Data(), index, contextFolds, p.settings.Seed, contextZeros)
	settings := p.settings
	if settings.Restarts = min(settings.Restarts, contextRestarts); !average {
		settings.Restarts = 1
	}
	inner, err := f.problem(p.model.Layout().K, settings)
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
	around, cases := newSurroundings(f.training), make([][]logistic.Case, len(f.layers))
	around.moreTies = contextFolds / (contextFolds - 1.0)
	around.moreContacts = float64(len(whole.contacts)) / float64(max(len(around.contacts), 1))
	for layer, held := range f.layers {
		if !countsTies(&f.training.Layers[layer]) {
			continue
		}
		step := 1 + len(held)/(4*contextTies)
		for i := 0; i < len(held); i += step {
			from, to, x := int(held[i].from), int(held[i].to), make([]float64, around.width())
			around.describe(x, layer, from, to, predictor.chance(layer, from, to))
			cases[layer] = append(cases[layer], logistic.Case{Features: x, Outcome: held[i].value != 0, Weight: held[i].weight})
		}
	}
	return cases, nil
}

// fit first learns from all layers together, with a prior that trusts the model
// alone. Each layer then departs from that as far as its own ties warrant.
func (c *tieContext) fit(byLayer [][]logistic.Case) {
	mean, sd := make([]float64, c.sharedWidth()), slices.Repeat([]float64{1}, c.sharedWidth())
	mean[modelOdds], sd[modelOdds], sd[intercept] = 1, 0.5, 3
	common := append(logistic.Fit(slices.Concat(byLayer...), mean, sd), make([]float64, c.width()-c.sharedWidth())...)
	sd = slices.Repeat([]float64{0.5}, c.width())
	sd[modelOdds], sd[intercept] = 0.2, 2
	for layer, cases := range byLayer {
		if slices.ContainsFunc(cases, func(c logistic.Case) bool { return c.Outcome }) {
			c.coefficients[layer] = logistic.Fit(cases, common, sd)
		}
	}
}
