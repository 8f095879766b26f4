package scripts

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"piham/inference"
	"piham/internal/cli/cmdline"
	"piham/internal/runs/jobs"
	"piham/internal/runs/publish"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// What a selection does unless the work says otherwise.
const (
	DefaultFolds    = 5
	LargestDefaultK = 10 // the range that is scored first runs from 1 to this
)

// ErrNothingToScore says that K cannot be chosen by cross-validation.
var ErrNothingToScore = errors.New("no fold holds a value to score; the data are too few to cross-validate")

// selecting cross-validates each K, writes the scores, and fits the K that they recommend.
type selecting struct{}

func (selecting) complete(f *store.Folder, work *store.Work) error {
	earlier := cmp.Or(f.Scores.Folds(), f.Plan.Work.Folds)
	work.K = 0
	work.Ks = slices.Compact(slices.Sorted(slices.Values(work.Ks)))
	if work.Extend && len(work.Ks) == 0 {
		for k := range min(LargestDefaultK, len(f.Data.Nodes)) {
			work.Ks = append(work.Ks, k+1)
		}
	}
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
	stopped, err := crossValidate(ctx, runner)
	if err != nil {
		return err
	}
	k := f.Scores.Selection().Recommended
	switch {
	case work.ScoreOnly:
		return nil
	case k > 0:
		return fitAt(ctx, runner, k)
	case stopped:
		runner.Tracker.Notef("stopped before any K had all its folds")
		return context.Canceled
	default:
		return ErrNothingToScore
	}
}

// crossValidate scores the work's values of K and any further ones that it calls for, and writes the scores.
func crossValidate(ctx context.Context, runner *jobs.Runner) (stopped bool, err error) {
	f, work := runner.Folder, runner.Work
	for next := work.Ks; ; {
		folds, err := runner.Do(ctx, tasks.Folds(f, next, work.Folds), finalFit(f, work)...)
		if err != nil {
			return false, err
		}
		if err := publish.Scores(ctx, f); err != nil {
			return false, err
		}
		if folds.Stopped || !work.Extend {
			return folds.Stopped, nil
		}
		next = furtherKs(work.Ks, selectionAmong(f, work), len(f.Data.Nodes))
		if len(next) == 0 {
			return false, nil
		}
		if err := feasible(f, work, slices.Max(next)); err != nil {
			runner.Tracker.Notef("not going on to K = %d: %v", slices.Max(next), err)
			return false, nil
		}
		runner.Tracker.Notef("going on to K = %s", cmdline.FormatKs(next))
		work.Ks = slices.Sorted(slices.Values(slices.Concat(work.Ks, next)))
	}
}

// selectionAmong compares the work's own values of K. Others that are saved have
// no say in where it goes next, or a job that is resumed could go another way.
func selectionAmong(f *store.Folder, work store.Work) inference.Selection {
	isOther := func(score inference.Score) bool { return !slices.Contains(work.Ks, score.K) }
	return inference.Select(slices.DeleteFunc(f.Scores.All(), isOther), work.Folds)
}

// furtherKs returns what to score after these rising values of K; nothing once
// the answer is clear. While the largest predicts best it takes two steps of a
// quarter each, up to the number of nodes. Then it halves the gaps on either
// side of the recommended K, until they are 1 or a sixteenth of it.
func furtherKs(scored []int, selection inference.Selection, nodes int) (next []int) {
	largest := scored[len(scored)-1]
	if selection.Best == largest && largest < nodes {
		step := func(k int) int { return min(k+(k+3)/4, nodes) }
		return slices.Compact([]int{step(largest), step(step(largest))})
	}
	k := selection.Recommended
	for i := 1; i < len(scored); i++ {
		low, high := scored[i-1], scored[i]
		if (low == k || high == k) && high-low > max(1, k/16) {
			next = append(next, (low+high)/2)
		}
	}
	return next
}
