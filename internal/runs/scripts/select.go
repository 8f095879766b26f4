package scripts

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"piham/internal/runs/jobs"
	"piham/internal/runs/publish"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// DefaultFolds is how many folds the data are split into, unless the work says otherwise.
const DefaultFolds = 5

// ErrNothingToScore says that K cannot be chosen by cross-validation.
var ErrNothingToScore = errors.New("no fold holds a value to score; the data are too few to cross-validate")

// selecting cross-validates each K, writes the scores, and fits the K that they recommend.
type selecting struct{}

func (selecting) complete(f *store.Folder, work *store.Work) error {
	earlier := cmp.Or(f.Scores.Folds(), f.Plan.Work.Folds)
	work.K = 0
	work.Ks = slices.Compact(slices.Sorted(slices.Values(work.Ks)))
	work.Folds = cmp.Or(work.Folds, earlier, DefaultFolds)
	switch {
	case len(work.Ks) == 0:
		return errors.New("there is no K to compare")
	case work.Folds < 2:
		return fmt.Errorf("cross-validation needs at least 2 folds, not %d", work.Folds)
	case earlier > 0 && work.Folds != earlier:
		return fmt.Errorf("%s is cross-validated on %d folds, which cannot be compared with %d; make a new run",
			f.Dir, earlier, work.Folds)
	default:
		return nil
	}
}

func (selecting) stages(f *store.Folder, work store.Work) ([]tasks.Stage, error) {
	if err := feasible(f, work, work.LargestK()); err != nil {
		return nil, err
	}
	return append([]tasks.Stage{tasks.Folds(f, work.Ks, work.Folds)}, finalFit(f, work)...), nil
}

// finalFit guesses the stages of the fit that ends a selection, before its K is known.
func finalFit(f *store.Folder, work store.Work) []tasks.Stage {
	if work.ScoreOnly {
		return nil
	}
	return stagesOfFit(f, work.Ks[len(work.Ks)/2])
}

func (selecting) run(ctx context.Context, runner *jobs.Runner) error {
	f, work := runner.Folder, runner.Work
	folds, err := runner.Do(ctx, tasks.Folds(f, work.Ks, work.Folds), finalFit(f, work)...)
	if err != nil {
		return err
	}
	if err := publish.Scores(ctx, f); err != nil {
		return err
	}
	k := f.Scores.Selection().Recommended
	switch {
	case work.ScoreOnly:
		return nil
	case k > 0:
		return fitAt(ctx, runner, k)
	case folds.Stopped:
		runner.Tracker.Notef("stopped before any K had all its folds")
		return context.Canceled
	default:
		return ErrNothingToScore
	}
}
