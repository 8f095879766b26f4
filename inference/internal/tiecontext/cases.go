package tiecontext

import (
	"context"

	"piham/inference/internal/heldout"
	"piham/inference/internal/logistic"
	"piham/model"
)

const (
	// Folds is the number of parts into which the pairs are dealt.
	Folds = 5
	// enoughTies is how many held-out ties are enough to learn from.
	enoughTies = 20_000
	// A fold samples so many zeros of each layer, but of many layers only so many in all.
	layerZeros, foldZeros = 3000, 16 * layerZeros
	// A fold describes no more pairs than this, of one layer and of all.
	layerCases, foldCases = 4 * enoughTies, 4 * layerCases
)

// A Plan says how much is held out to learn from. However many layers there are, that stays within bounds.
type Plan struct {
	Folds int // that are fitted, of the five; 0 if there are no ties
	Zeros int // to sample of each layer in each
	Cases int // in all, at most
}

// PlanFor returns the plan for a data set.
func PlanFor(data *model.Dataset) Plan {
	ties, layers := 0, 0
	for i := range data.Layers {
		if data.Layers[i].CountsTies() {
			ties, layers = ties+data.Layers[i].Ties(), layers+1
		}
	}
	if ties == 0 {
		return Plan{}
	}
	p := Plan{Folds: min(Folds, 1+Folds*enoughTies/ties), Zeros: max(min(layerZeros, foldZeros/layers), 1)}
	p.Cases = p.Folds * min(foldCases, 2*ties/Folds+layers*p.Zeros)
	return p
}

// Cases describes the held-out pairs of a fold, by layer. Chance is that of a model which was fitted without them.
func Cases(
	ctx context.Context, whole *Surroundings, f *heldout.Fold, chance func(layer, from, to int) float64,
) ([][]logistic.Case, error) {
	around := NewSurroundings(f.Training)
	around.standFor(whole)
	total := 0
	for _, held := range f.Layers {
		total += min(len(held), layerCases)
	}
	cases := make([][]logistic.Case, len(f.Layers))
	for layer, held := range f.Layers {
		if l := &f.Training.Layers[layer]; !l.CountsTies() || l.Control {
			continue
		}
		step := (1 + len(held)/layerCases) * (1 + total/foldCases)
		for i := 0; i < len(held); i += step {
			if len(cases[layer])%1024 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			from, to := int(held[i].From), int(held[i].To)
			cases[layer] = append(cases[layer], logistic.Case{
				Features: around.describe(logistic.Features{}, layer, from, to, chance(layer, from, to)),
				Outcome:  held[i].Value != 0, Weight: held[i].Weight,
			})
		}
	}
	return cases, nil
}
