package runs

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"piham/internal/base/atomicfile"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/study/synthetic"
)

func TestNothingIsMixedIntoAnotherRun(t *testing.T) {
	old := finished(t, smallSpec(2, fitTwo))
	for name, c := range map[string]struct {
		change  func(*Spec)
		want    store.Conflict
		changed string
	}{
		"restarts":    {func(s *Spec) { s.Settings.Restarts = 3 }, store.OtherSettings, ""},
		"the model":   {func(s *Spec) { s.Settings.Model.Activity = false }, store.OtherSettings, ""},
		"K":           {func(s *Spec) { s.Work.K = 3 }, store.OtherWork, ""},
		"the reading": {func(s *Spec) { s.Data.Layers = s.Data.Layers[1:] }, store.OtherData, ""},
		"the file": {func(s *Spec) {
			s.Data.Layers[2].Values[9]++
			s.Origin.Inputs[0].SHA256 = "5678"
		}, store.OtherData, "edges.csv"},
	} {
		spec := smallSpec(2, fitTwo)
		c.change(&spec)
		_, err := Create(old.Dir(), spec)
		if got, ok := errors.AsType[*store.OccupiedError](err); !ok || got.Conflict != c.want || got.Changed != c.changed {
			t.Errorf("a change of %s gave %v", name, err)
		}
	}

	// Nor is a file that was copied from another run.
	spec := smallSpec(2, fitTwo)
	spec.Settings.Seed = 9
	r := created(t, spec)
	succeed(t, os.CopyFS(r.folder.Files.Path("k2"), os.DirFS(old.folder.Files.Path("k2"))))
	do(t, r, fitTwo)
	sameTables(t, r.Dir(), finished(t, spec).Dir())
}

func TestOverwriteRemovesTheRunAndNothingElse(t *testing.T) {
	dir, spec := t.TempDir(), smallSpec(1, store.Work{Kind: store.SelectWork, Ks: []int{1}, Folds: 2})
	succeed(t, os.WriteFile(filepath.Join(dir, "notes.txt"), nil, 0o666))
	_, err := Create(dir, spec)
	if !errors.As(err, new(*store.OccupiedError)) || len(store.NamesIn(dir)) != 1 {
		t.Fatalf("a folder of other files gave %v, and now holds %v", err, store.NamesIn(dir))
	}
	spec.Overwrite = true
	old := must(Create(dir, spec))(t)
	do(t, old, spec.Work)
	do(t, old, fitTwo)

	spec.Settings.Seed++
	r := must(Create(dir, spec))(t)
	if r.K() != 0 || !slices.Equal(store.NamesIn(dir), []string{"notes.txt", store.StateDir}) {
		t.Errorf("the folder holds %v", store.NamesIn(dir))
	}
	_, err = old.Jobs.Start(fitTwo)
	wantError(t, err, "replaced")
}

func TestARunInsideARunIsLeftAlone(t *testing.T) {
	outer, spec := finished(t, smallSpec(1, fitTwo)), smallSpec(2, store.Work{Kind: store.FitWork, K: 1})
	inner := must(Create(filepath.Join(outer.Dir(), "k3"), spec))(t)
	do(t, inner, spec.Work)
	wantError(t, must(outer.Jobs.Start(store.Work{Kind: store.FitWork, K: 3}))(t).Wait(), "a run of its own")
	replacement := smallSpec(1, fitTwo)
	replacement.Overwrite = true
	must(Create(outer.Dir(), replacement))(t)
	sameTables(t, inner.Dir(), finished(t, spec).Dir())
}

func TestAJobClearsAwayOnlyTheRunsOwnDrafts(t *testing.T) {
	r := finished(t, smallSpec(1, fitTwo))
	for name, stays := range map[string]bool{
		"memberships.csv":                 false,
		store.StateDir + "/k2/result.bin": false,
		"export.csv":                      true,
	} {
		draft := must(atomicfile.Prepare(filepath.Join(r.Dir(), name), false, func(io.Writer) error { return nil }))(t)
		do(t, r, fitTwo)
		if err := draft.Commit(); (err == nil) != stays {
			t.Errorf("the draft of %s gave %v", name, err)
		}
	}
}

func TestWorkThatCannotRunLeavesNoFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "run")
	_, err := Create(dir, smallSpec(1, store.Work{Kind: store.FitWork, K: 1000}))
	wantError(t, err, "1000")

	t.Setenv("SLURM_MEM_PER_NODE", "20")
	spec := smallSpec(10, store.Work{Kind: store.FitWork, K: 30})
	spec.Data = synthetic.Sparse(5000, 2, 2, 1).Data
	_, err = Create(dir, spec)
	wantError(t, err, "memory")
	if store.Exists(dir) {
		t.Error("a folder was made")
	}
}

func TestTheSameCommandMendsAnyDamagedFile(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	testMending(t, smallSpec(2, store.Work{Kind: store.SelectWork, Ks: []int{2}, Folds: 2}))
	testMending(t, plantedSpec(findK))
}

func testMending(t *testing.T, spec Spec) {
	spec.Settings.Context = false
	whole := finished(t, spec)
	k := whole.K()
	succeed(t, fs.WalkDir(os.DirFS(whole.Dir()), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		dir := filepath.Join(t.TempDir(), "run")
		succeed(t, os.CopyFS(dir, os.DirFS(whole.Dir())))
		damage(t, filepath.Join(dir, name))
		r, err := Open(dir)
		if err == nil {
			_, err = r.At(k).Predictor(t.Context())
		}
		base := path.Base(name)
		if base == "plan.bin" || base == "data.bin" || base == "result.bin" || strings.HasPrefix(base, "restart") {
			wantError(t, err, base, "damaged")
		}
		do(t, must(Create(dir, spec))(t), spec.Work)
		sameTables(t, dir, whole.Dir())
		must(reopened(t, dir).At(k).Predictor(t.Context()))(t)
		return nil
	}))
}

func TestANewerFormatIsRefused(t *testing.T) {
	r := finished(t, smallSpec(1, fitTwo))
	succeed(t, os.WriteFile(filepath.Join(r.Dir(), store.SummaryFile), []byte(`{"format_version": 99}`), 0o666))
	_, err := Open(r.Dir())
	wantError(t, err, "format version 99", "newer")
	_, err = Create(r.Dir(), smallSpec(1, fitTwo))
	wantError(t, err, "format version 99")
}

func TestFreshFoldersAndTheListOfRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	spec := smallSpec(1, fitTwo)
	first := must(Create("", spec))(t)
	if again := must(Create("", spec))(t); again.Dir() != first.Dir() || filepath.Dir(first.Dir()) != "piham-runs" {
		t.Errorf("the unfinished run in %s was followed by %s", first.Dir(), again.Dir())
	}
	do(t, first, fitTwo)
	first.Remember()
	second := must(Create("", spec))(t)
	elsewhere, _, _ := halfway(t)
	elsewhere.Remember()

	want := map[string]progress.State{first.Dir(): progress.Finished, second.Dir(): progress.Cancelled, elsewhere.Dir(): progress.Running}
	entries := Recent()
	for _, entry := range entries {
		if entry.State != want[entry.Dir] || entry.Title != "edges.csv" {
			t.Errorf("listed %+v", entry)
		}
	}
	if len(entries) != 3 {
		t.Errorf("listed %d runs", len(entries))
	}
}

func TestARunNeverReplacesItsOwnInput(t *testing.T) {
	dir, spec := t.TempDir(), smallSpec(1, fitTwo)
	spec.Origin.Inputs[0].Path = filepath.Join(dir, "features.csv")
	succeed(t, os.WriteFile(spec.Origin.Inputs[0].Path, []byte("node,feature\n"), 0o666))
	spec.Overwrite = true
	_, err := Create(dir, spec)
	wantError(t, err, "features.csv")
	if got := store.NamesIn(dir); !slices.Equal(got, []string{"features.csv"}) {
		t.Errorf("the folder holds %v", got)
	}
}
