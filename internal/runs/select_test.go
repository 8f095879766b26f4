package runs

import (
	"path/filepath"
	"reflect"
	"testing"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
	"piham/internal/study/synthetic"
)

func TestSelectCanBeStoppedAndExtended(t *testing.T) {
	work := store.Work{Kind: store.SelectWork, Ks: []int{1, 2, 3}, Folds: 2, Threads: 1}
	r := created(t, smallSpec(1, work))
	release := holdBack(t, r, tasks.Task{Kind: tasks.Fold, K: inference.CoarseToFine(work.Ks)[2], Of: 2})
	job := must(r.Jobs.Start(work))(t)
	eventually(t, "two values of K are scored", func() bool { return job.Snapshot().Count(progress.Finished) == 4 })
	job.Stop()
	succeed(t, job.Wait())
	release()
	chosen := r.Selection()
	if len(chosen.Candidates) != 2 || store.ReadHeadline(r.Dir()).K != chosen.Recommended {
		t.Fatalf("stopped with %+v, and fitted K = %d", chosen, store.ReadHeadline(r.Dir()).K)
	}

	do(t, r, store.Work{Kind: store.SelectWork, Ks: []int{1, 2, 3, 4}, ScoreOnly: true})
	whole := finished(t, smallSpec(1, store.Work{Kind: store.SelectWork, Ks: []int{1, 2, 3, 4}, Folds: 2}))
	extended := reopened(t, r.Dir()).Selection()
	if !reflect.DeepEqual(extended, whole.Selection()) || store.ReadHeadline(r.Dir()).K != chosen.Recommended {
		t.Error("the extended comparison is not that of the whole range, or it changed the fit")
	}
	_, err := r.Jobs.Start(store.Work{Kind: store.SelectWork, Ks: []int{5}, Folds: 3})
	wantError(t, err, "2 folds")
}

func TestSelectGoesOnWhileTheLargestKPredictsBest(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	spec := smallSpec(2, store.Work{Kind: store.SelectWork, Ks: []int{1, 2}, Folds: 2, Extend: true, ScoreOnly: true})
	spec.Data = synthetic.Sparse(200, 5, 30, 1).Data
	if got := finished(t, spec).Selection(); got.Recommended != 5 || got.AtEdge {
		t.Errorf("of 5 planted groups it recommends %d, at the edge: %v", got.Recommended, got.AtEdge)
	}
}

func TestANewRecommendationMovesTheOldTablesAside(t *testing.T) {
	spec := smallSpec(1, store.Work{Kind: store.SelectWork, Ks: []int{1}, Folds: 2})
	spec.Data = synthetic.Sparse(100, 2, 20, 1).Data
	r := finished(t, spec)
	do(t, r, store.Work{Kind: store.SelectWork, Ks: []int{2}})
	if store.ReadHeadline(r.Dir()).K != 1 || store.ReadHeadline(r.At(2).Dir()).K != 2 {
		t.Fatal("extending the range replaced the run's own tables")
	}
	do(t, r, spec.Work)
	top, aside := store.ReadHeadline(r.Dir()).K, store.ReadHeadline(r.At(1).Dir()).K
	if r.At(2).Dir() != r.Dir() || top != 2 || aside != 1 || store.Exists(filepath.Join(r.Dir(), "k2")) {
		t.Errorf("the folder holds %v, with K = %d at the top", store.NamesIn(r.Dir()), store.ReadHeadline(r.Dir()).K)
	}
}
