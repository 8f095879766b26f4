package runs

import (
	"context"
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
	"piham/internal/study/synthetic"
)

var findK = store.Work{Kind: store.FitWork}

// plantedSpec describes a run on four clear groups.
func plantedSpec(work store.Work) Spec {
	spec := smallSpec(2, work)
	spec.Data = synthetic.Sparse(160, 4, 30, 1).Data
	spec.Settings.MapOnly = true
	return spec
}

func TestAFitWithoutKFindsItAsTheLibraryDoes(t *testing.T) {
	spec := plantedSpec(findK)
	r := created(t, spec)
	last := do(t, r, findK)
	want, hierarchy, err := inference.Find(t.Context(), spec.Data, spec.Settings, 1)
	succeed(t, err)
	again := reopened(t, r.Dir())
	if again.K() != 4 || again.At(4).Dir() != r.Dir() || !reflect.DeepEqual(again.Hierarchy(), hierarchy) {
		t.Fatalf("of 4 planted groups it found %d, with %+v", again.K(), again.Hierarchy())
	}
	if got := must(again.At(4).Result())(t); !slices.Equal(got.Optimum, want.Optimum) {
		t.Error("the fit is not that of inference.Find")
	}
	if !slices.Equal(last.Curve, hierarchy.Curve) {
		t.Errorf("the job ended with the curve %v", last.Curve)
	}

	var summary struct {
		Command string
		Search  struct {
			K      int
			Reason string
			Levels []int
		}
	}
	succeed(t, json.Unmarshal([]byte(readText(t, r.Dir(), store.SummaryFile)), &summary))
	search := summary.Search
	if search.K != 4 || search.Reason == "" || !slices.Contains(search.Levels, 4) {
		t.Errorf("run.json says %+v", search)
	}
	if !strings.Contains(summary.Command, "-k auto") {
		t.Errorf("it is repeated by %s", summary.Command)
	}
}

func TestOnlyFitsThatFollowASearchStartFromIt(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	r := finished(t, plantedSpec(fitTwo))
	before := readText(t, r.Dir(), "memberships.csv")
	for _, work := range []store.Work{{Kind: store.FitWork, K: 3}, findK, {Kind: store.FitWork, K: 5}} {
		do(t, r, work)
	}
	r.folder.Files.Remove("k2/restart1.bin")
	r.folder.Files.Remove("k2/result.bin")
	do(t, r, fitTwo)
	for k, want := range map[int]bool{2: false, 3: false, 4: true, 5: true} {
		if got := store.StartsFromSearch(r.folder, k); got != want {
			t.Errorf("K = %d starts from the search: %v", k, got)
		}
	}
	if r.K() != 2 || readText(t, r.Dir(), "memberships.csv") != before {
		t.Errorf("the search changed the run's own fit, or made K = %d its own", r.K())
	}

	found := finished(t, plantedSpec(findK))
	do(t, found, store.Work{Kind: store.FitWork, K: 5})
	sameTables(t, r.At(4).Dir(), found.Dir())
	sameTables(t, r.At(5).Dir(), found.At(5).Dir())
}

// stopSearch ends the run's search as a stop does, once it has shown a curve.
func stopSearch(t *testing.T, r *Run) {
	ctx, end := context.WithCancel(t.Context())
	defer end()
	attempt := quietAttempt()
	attempt.Stopping = func() bool { return true }
	attempt.Show = func(change func(*progress.Task)) {
		var shown progress.Task
		change(&shown)
		if shown.HasResult() {
			end()
		}
	}
	if err := (tasks.Task{Kind: tasks.Search}).Do(ctx, r.folder, attempt); !errors.Is(err, context.Canceled) {
		t.Fatalf("the search ended with %v", err)
	}
}

func TestAStoppedSearchIsUsedUntilTheSameWorkCompletesIt(t *testing.T) {
	dir := created(t, plantedSpec(findK)).Dir()
	stopSearch(t, reopened(t, dir))
	r := reopened(t, dir)
	do(t, r, store.Work{Kind: store.FitWork, K: 4})
	summary := readText(t, r.At(4).Dir(), store.SummaryFile)
	if !r.Hierarchy().Stopped || !strings.Contains(summary, `"stopped_early": true`) {
		t.Errorf("the stopped search was not kept, or run.json does not tell:\n%s", summary)
	}

	succeed(t, must(r.Jobs.Resume())(t)[0].Wait())
	if r.Hierarchy().Stopped || strings.Contains(readText(t, dir, store.SummaryFile), `"stopped_early": true`) {
		t.Error("the search is still stopped")
	}
	sameTables(t, dir, finished(t, plantedSpec(findK)).Dir())
}

func TestRestartsThatAreLeftOpenSuitTheWork(t *testing.T) {
	selection := store.Work{Kind: store.SelectWork, Ks: []int{2}}
	usual := inference.UsualRestarts(plantedSpec(findK).Data)
	for name, c := range map[string]struct {
		work     store.Work
		settings inference.Settings
		want     int
	}{
		"K is found":                 {findK, inference.DefaultSettings(), usual},
		"K is found for the paper's": {findK, inference.PaperSettings(), usual},
		"the paper's procedure":      {fitTwo, inference.PaperSettings(), 10},
		"a selection":                {selection, inference.DefaultSettings(), 10},
	} {
		spec := plantedSpec(c.work)
		spec.Settings, spec.UsualRestarts = c.settings, true
		if got := created(t, spec).Settings().Restarts; got != c.want {
			t.Errorf("%s: %d restarts, want %d", name, got, c.want)
		}
	}
}
