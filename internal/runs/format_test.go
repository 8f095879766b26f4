package runs

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/report/layout"
	"piham/internal/report/tables"
	"piham/internal/runs/jobs"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
	"piham/internal/study/synthetic"
	"piham/model"
)

var writeFixture = flag.Bool("write-fixture", false, "write the folder of this format version, if testdata lacks it")

// storedFields lists "record.Field.Field kind" for every field that is stored.
func storedFields() []string {
	var lines []string
	var walk func(path string, t reflect.Type)
	walk = func(path string, t reflect.Type) {
		switch t.Kind() {
		case reflect.Pointer:
			walk(path, t.Elem())
		case reflect.Slice, reflect.Array:
			walk(path+"[]", t.Elem())
		case reflect.Struct:
			for field := range t.Fields() {
				if field.IsExported() {
					walk(path+"."+field.Name, field.Type)
				}
			}
		default:
			lines = append(lines, fmt.Sprint(path, " ", t.Kind()))
		}
	}
	for name, t := range map[string]reflect.Type{
		"plan":    reflect.TypeFor[store.Plan](),
		"data":    reflect.TypeFor[model.Dataset](),
		"search":  reflect.TypeFor[inference.Hierarchy](),
		"fold":    reflect.TypeFor[tasks.SavedFold](),
		"restart": reflect.TypeFor[tasks.SavedRestart](),
		"result":  reflect.TypeFor[store.Result](),
		"names":   reflect.TypeFor[store.Names](),
		"chain":   reflect.TypeFor[inference.Chain](),
		"checks":  reflect.TypeFor[store.Checks](),
		"layout":  reflect.TypeFor[layout.Positions](),
		"work":    reflect.TypeFor[jobs.Notice](),
	} {
		walk(name, t)
	}
	slices.Sort(lines)
	return lines
}

// Records are stored by field name, so to change a struct is to change the format.
func TestTheStoredFieldsAreThosePromised(t *testing.T) {
	text := strings.TrimSpace(string(must(os.ReadFile("testdata/fields.txt"))(t)))
	promised, stored := strings.Split(text, "\n"), storedFields()
	for _, line := range promised {
		if !slices.Contains(stored, line) {
			t.Errorf("%s is gone, so existing run folders would be misread", line)
		}
	}
	for _, line := range stored {
		if !slices.Contains(promised, line) {
			t.Errorf("%s is new; if its zero value suits existing run folders, add it to testdata/fields.txt", line)
		}
	}
}

// makeFixture writes a run with every kind of record: selected, sampled,
// checked and named at K = 2, and with a fit at K = 3 that is half done.
func makeFixture(t *testing.T, dir string) {
	spec := sparseSpec(2, store.Work{Kind: store.SelectWork, Ks: []int{2}, Folds: 2})
	spec.Data = synthetic.Heterogeneous(10, 2, 1).Data
	spec.Origin = store.Origin{Title: "synthetic", Args: []string{"synthetic.csv"}}
	r := must(Create(dir, spec))(t)
	for _, work := range []store.Work{spec.Work, {Kind: store.SampleWork, K: 2, Sampling: shortRun}, {Kind: store.CheckWork, K: 2, Draws: 20}} {
		do(t, r, work)
	}
	succeed(t, r.At(2).SetNames([]string{"north", "south"}))
	holdBack(t, r, restartAt(3, 1))
	job := must(r.Jobs.Start(store.Work{Kind: store.FitWork, K: 3}))(t)
	eventually(t, "a restart finishes", func() bool { return job.Snapshot().Count(progress.Finished) == 1 })
	r.Close()
	r.folder.Files.Remove(store.Bulletin.Of(job.Work()))
	notice := jobs.Notice{Work: job.Work()} // without this host's name
	succeed(t, store.Save(r.folder.Files, store.Notice.Of(job.Work()), &notice))
}

func TestFoldersOfEveryFormatVersionOpen(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	for version := 1; version <= store.FormatVersion; version++ {
		fixture, dir := fmt.Sprintf("testdata/version%d", version), t.TempDir()
		if *writeFixture && version == store.FormatVersion && !store.Exists(fixture) {
			makeFixture(t, fixture)
		}
		succeed(t, os.CopyFS(dir, os.DirFS(fixture)))
		r := reopened(t, dir)
		succeed(t, r.Data().Validate())
		checks := must(r.At(2).Checks())(t)
		if r.K() != 2 || r.Selection().Recommended != 2 || r.At(2).Names()[1] != "south" || len(checks) != 6 {
			t.Errorf("%s opens at K = %d, with the names %q", fixture, r.K(), r.At(2).Names())
		}

		// The records still give the tables that were written with them. Columns may have been added.
		result := must(r.At(2).Result())(t)
		for _, table := range tables.OfResult(r.Data(), result) {
			var now strings.Builder
			succeed(t, table.WriteCSV(t.Context(), &now, 1))
			then := strings.Split(readText(t, dir, table.Name+".csv"), "\n")
			if !slices.EqualFunc(strings.Split(now.String(), "\n"), then, strings.HasPrefix) {
				t.Errorf("%s: %s.csv comes out differently", fixture, table.Name)
			}
		}

		// Its parameters still mean what they meant.
		if problem := must(r.folder.Fit(2).Problem())(t); result.Model.Sparse {
			own, restarts := must(r.folder.Fit(2).Optimum())(t).Result, must(tasks.RestartsBehind(r.folder, result))(t)
			again := must(problem.Summarise(t.Context(), restarts, inference.Control{}))(t)
			if got, want := again.Shares(model.Out, 0), own.Shares(model.Out, 0); !slices.Equal(got, want) {
				t.Errorf("%s: the stored chains give the shares %v, and not %v", fixture, got, want)
			}
		} else {
			evaluator := problem.Model().Evaluator(1)
			gap := evaluator.LogPosterior(result.Optimum, make([]float64, len(result.Optimum))) - result.LogPosterior
			evaluator.Close()
			if !(gap*gap < 1e-10) {
				t.Errorf("%s: the log-posterior at the stored optimum is off by %g", fixture, gap)
			}
		}

		// And work goes on in it.
		must(r.At(2).Predictor(t.Context()))(t)
		jobs := must(r.Jobs.Resume())(t)
		if len(jobs) != 1 || jobs[0].Wait() != nil || !noted(jobs[0], "1 of 2 restarts are saved") {
			t.Fatalf("%s: the unfinished fit was not resumed", fixture)
		}
		do(t, r, store.Work{Kind: store.SampleWork, K: 2, Sampling: shortRun})
		do(t, r, store.Work{Kind: store.CheckWork, K: 2, Draws: 20})
	}
}

func TestAFitFromAnEarlierReleaseGetsTheNewerTables(t *testing.T) {
	dir := t.TempDir()
	succeed(t, os.CopyFS(dir, os.DirFS("testdata/version1")))
	r := reopened(t, dir)
	r.At(2).Supplement(t.Context())
	if rows := strings.Count(readText(t, dir, "communities.csv"), "\n"); rows != 1+len(r.Data().Nodes) {
		t.Errorf("communities.csv has %d lines", rows)
	}
	for _, name := range []string{"run.json", "memberships.csv"} {
		if readText(t, dir, name) != readText(t, "testdata/version1", name) {
			t.Errorf("%s has changed", name)
		}
	}
	supplied := readText(t, dir, "members.csv")
	do(t, r, fitTwo)
	if readText(t, dir, "members.csv") != supplied {
		t.Error("members.csv is not what a fit publishes")
	}
}

func TestTheCommandThatMadeAnOldRunGoesOnWithIt(t *testing.T) {
	dir := t.TempDir()
	succeed(t, os.CopyFS(dir, os.DirFS("testdata/version1")))
	old := reopened(t, dir)
	spec := Spec{Data: old.Data(), Settings: inference.DefaultSettings(), Origin: old.Origin(), Work: old.Work()}
	if _, err := Create(dir, spec); !errors.As(err, new(*store.OccupiedError)) {
		t.Errorf("a command without the run's two restarts gave %v", err)
	}
	spec.Settings.Restarts = 2
	r := must(Create(dir, spec))(t)
	do(t, r, spec.Work)
	if r.Settings() != old.Settings() || store.ReadHeadline(dir).FormatVersion != 1 {
		t.Errorf("the run has become %+v, in version %d", r.Settings(), store.ReadHeadline(dir).FormatVersion)
	}
}
