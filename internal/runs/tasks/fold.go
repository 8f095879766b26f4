package tasks

import (
	"context"
	"fmt"
	"path"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
)

// Fold fits the data without one fold, and scores the prediction of that fold.
const Fold Kind = "fold"

const (
	foldsDir    = "folds"
	foldPattern = "k%d-fold%d-of%d.bin"
)

// A SavedFold is a fold's record.
type SavedFold struct{ Scores []inference.Score }

// Folds returns the cross-validation of these values of K, ordered so that a stop leaves the range evenly covered.
func Folds(f *store.Folder, ks []int, folds int) Stage {
	stage := Stage{Name: progress.Scoring}
	for _, k := range inference.CoarseToFine(ks) {
		cost := inference.EstimateCost(f.Data, k, f.Plan.Settings)
		stage.add(Task{Kind: Fold, K: k, Of: folds}, folds, Cost{cost.Fold, cost.TaskBytes, cost.SharedBytes})
	}
	return stage
}

type fold struct{}

func (fold) file(t Task) string {
	return path.Join(foldsDir, fmt.Sprintf(foldPattern, t.K, t.Index+1, t.Of))
}

func (fold) recall(f *store.Folder, t Task, _ *progress.Task) error {
	saved, err := store.Load[SavedFold](f.Files, t.File())
	if err != nil {
		return err
	}
	f.Scores.Add(foldOf(t), saved.Scores)
	return nil
}

func (fold) do(ctx context.Context, f *store.Folder, t Task, attempt Attempt) error {
	scores, err := inference.ScoreFold(ctx, f.Data, t.K, f.Plan.Settings, t.Index, t.Of, attempt.Control)
	if err != nil {
		return err
	}
	if err := store.Save(f.Files, t.File(), &SavedFold{scores}); err != nil {
		return err
	}
	f.Scores.Add(foldOf(t), scores)
	return nil
}

func foldOf(t Task) store.Fold { return store.Fold{K: t.K, Index: t.Index, Of: t.Of} }

// recallFolds reads the scores that are not in memory yet. It passes over a
// damaged file, which the next selection makes again.
func recallFolds(f *store.Folder) {
	for _, name := range f.Files.List(foldsDir) {
		t := Task{Kind: Fold}
		_, err := fmt.Sscanf(name, foldPattern, &t.K, &t.Index, &t.Of)
		t.Index--
		if err == nil && path.Base(t.File()) == name && !f.Scores.Has(foldOf(t)) {
			_, _ = t.Recall(f)
		}
	}
}
