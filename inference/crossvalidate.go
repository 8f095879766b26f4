package inference

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"slices"

	"piham/inference/internal/heldout"
	"piham/internal/base/parallel"
	"piham/model"
)

// A Score is one row of cv.csv: one metric of one column on one fold.
type Score struct {
	K, Fold  int    // Fold counts from 0
	Column   string // a layer or an attribute; "" for the LogDensity of all held-out values
	Metric   model.Metric
	Value    float64
	Baseline float64
	Chance   float64 // of an accuracy: 1 / categories; otherwise 0
}

// scoredZeros is how many of a layer's held-out zeros are scored before they are sampled.
const scoredZeros = 100_000

// CrossValidate scores each K on every fold, on that many threads, and compares them.
func CrossValidate(
	ctx context.Context, data *model.Dataset, ks []int, folds int, settings Settings, threads int,
) (Selection, []Score, error) {
	ks = slices.Compact(slices.Sorted(slices.Values(ks)))
	if len(ks) == 0 {
		return Selection{}, nil, errors.New("there is no K to try; give at least one")
	}
	if folds < 2 {
		return Selection{}, nil, fmt.Errorf("%d folds are too few; use at least 2", folds)
	}
	byTask := make([][]Score, len(ks)*folds)
	workers := max(1, min(threads, len(byTask)))
	control := Control{Threads: threads / workers}
	err := parallel.Pool(ctx, workers, len(byTask), func(ctx context.Context, task int) (err error) {
		byTask[task], err = ScoreFold(ctx, data, ks[task/folds], settings, task%folds, folds, control)
		return err
	})
	if err != nil {
		return Selection{}, nil, err
	}
	scores := slices.Concat(byTask...)
	return Select(scores, folds), scores, nil
}

// ScoreFold fits K on all folds but one and scores that one. A metric without
// a meaning on that fold has no row. Values are finite.
func ScoreFold(
	ctx context.Context, data *model.Dataset, k int, settings Settings, fold, folds int, control Control,
) ([]Score, error) {
	if folds < 2 || fold < 0 || fold >= folds {
		return nil, fmt.Errorf("there is no fold %d of %d; use at least 2 folds", fold+1, folds)
	}
	if err := data.Validate(); err != nil {
		return nil, err
	}
	held := heldout.NewFold(data, fold, folds, settings.Seed, scoredZeros)
	p, err := foldProblem(held, k, settings)
	if err != nil {
		return nil, err
	}
	predictions, err := p.predictFold(ctx, held, control)
	if err != nil {
		return nil, err
	}
	rows, err := held.Score(predictions, columnWeights(held.Training, Model{settings.Sparse, settings.Model}))
	if err != nil {
		return nil, err
	}
	scores := make([]Score, len(rows))
	for i, row := range rows {
		scores[i] = Score{
			K: k, Fold: fold, Column: row.Column, Metric: row.Metric,
			Value: row.Value, Baseline: row.Baseline, Chance: row.Chance,
		}
	}
	return scores, nil
}

// foldProblem returns the fit to a fold's training data. Predictions settle long
// before the last digits of the optimum do.
func foldProblem(held *heldout.Fold, k int, settings Settings) (*Problem, error) {
	settings.Partitions = false // averaging gains from starts that differ
	p, err := NewProblem(held.Training, k, settings)
	if err != nil {
		return nil, err
	}
	p.tolerance = max(p.tolerance, 2e-4)
	return p, nil
}

// foldState is all that a fold needs to go on after a restart.
type foldState struct {
	NextRestart int
	Average     average
	Sums        heldout.Predictions
}

// predictFold runs the restarts in turn and sums their predictions, so that only one is held at a time.
func (p *Problem) predictFold(ctx context.Context, held *heldout.Fold, control Control) (heldout.Predictions, error) {
	if p.settings.Sparse {
		return p.predictSparseFold(ctx, held, control)
	}
	var state foldState
	if control.Resume != nil && gob.NewDecoder(control.Resume).Decode(&state) != nil {
		state = foldState{} // from the start, to the same digits
	}
	report := func(step Progress) {
		step.Done = (float64(state.NextRestart) + step.Done) / float64(p.settings.Restarts)
		control.report(step)
	}
	for state.NextRestart < p.settings.Restarts {
		restart, err := p.Restart(ctx, state.NextRestart, Control{Threads: control.Threads, Report: report})
		if err != nil {
			return heldout.Predictions{}, err
		}
		switch state.Average.admit(p, restart) {
		case joins:
			state.Sums.Add(held.Predict(p.model.At(restart.Theta)))
		case replaces:
			state.Sums = held.Predict(p.model.At(restart.Theta))
		}
		state.NextRestart++
		control.offer(func(w io.Writer) error { return gob.NewEncoder(w).Encode(state) })
	}
	if state.Sums.Count == 0 {
		return heldout.Predictions{}, errAllDiverged
	}
	return state.Sums, nil
}
