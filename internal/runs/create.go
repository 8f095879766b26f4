package runs

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"piham/inference"
	"piham/internal/runs/cluster"
	"piham/internal/runs/pool"
	"piham/internal/runs/progress"
	"piham/internal/runs/scripts"
	"piham/internal/runs/store"
	"piham/loaders"
	"piham/model"
)

// freshParent holds the runs for which the user names no folder.
const freshParent = "piham-runs"

// A Spec is all that makes a run.
type Spec struct {
	Data     *model.Dataset
	Settings inference.Settings
	// UsualRestarts says that the user has left their number open, so that [UsualRestarts] replaces it.
	UsualRestarts bool
	Origin        store.Origin
	// Work is the Fit or Select whose tables stand at the top of the folder.
	Work store.Work
	// Like is a run whose numbers, colours and names are kept where its communities persist, or "".
	Like string
	// Overwrite lets the run replace another one in its folder.
	Overwrite bool
	// Parent is where a fresh folder is made; "" means piham-runs.
	Parent string
}

// OriginOf describes data that were loaded with these options.
func OriginOf(options loaders.Options, report *loaders.Report) store.Origin {
	origin := store.Origin{Args: options.Args()}
	var names []string
	for _, file := range report.Files {
		origin.Inputs = append(origin.Inputs, store.Input{Path: file.Path, SHA256: file.SHA256})
		names = append(names, filepath.Base(file.Path))
	}
	origin.Title = strings.Join(slices.Compact(names), " + ")
	for _, note := range report.Notes {
		origin.Notes = append(origin.Notes, note.Text)
	}
	for _, column := range slices.Concat(report.Advised()) {
		origin.Notes = append(origin.Notes, fmt.Sprintf("Advice on %q: %s", column.Name, column.Advice))
	}
	return origin
}

// UsualRestarts returns how many restarts a new run gets unless the user says.
// A fit that starts from a search's partitions needs fewer than the settings' default.
func UsualRestarts(data *model.Dataset, settings inference.Settings, work store.Work) int {
	fromPartitions := work.FindsK() || work.Kind == store.FitWork && settings.Partitions
	switch {
	case settings.Sparse:
		return inference.SparseSettings().Restarts
	case fromPartitions && settings.Optimizer == inference.LBFGS:
		return inference.UsualRestarts(data)
	}
	return settings.Restarts
}

// EstimateWork estimates a Fit or a Select before there is a run. If that cannot be done here, the error says why.
func EstimateWork(data *model.Dataset, settings inference.Settings, work store.Work) (pool.Estimate, error) {
	return scripts.Estimate(store.Prospect(data, settings), work)
}

// Create makes a run in dir, or with "" in a fresh folder under piham-runs. If
// dir holds the same run already, or piham-runs holds it unfinished, it opens
// that. It refuses work that cannot fit in memory, and starts nothing: give
// spec.Work to the run's Jobs.
func Create(dir string, spec Spec) (*Run, error) {
	plan, err := spec.plan()
	if err != nil {
		return nil, err
	}
	if plan.Like, err = spec.earlier(dir); err != nil {
		return nil, err
	}
	if dir == "" {
		dir, err = freshFolder(cmp.Or(spec.Parent, freshParent), plan)
		if err != nil {
			return nil, err
		}
	}
	plan.Origin.WorkDir = workDirFrom(dir)
	var folder *store.Folder
	if spec.Overwrite {
		folder, err = store.Replace(dir, plan, spec.Data, func() { cluster.AbandonAll(dir) })
	} else {
		folder, err = store.Create(dir, plan, spec.Data)
	}
	if err != nil {
		return nil, err
	}
	return newRun(folder, 0), nil
}

// plan checks that the work can be done, and returns the plan of the run.
func (spec Spec) plan() (*store.Plan, error) {
	if spec.UsualRestarts {
		spec.Settings.Restarts = UsualRestarts(spec.Data, spec.Settings, spec.Work)
	}
	prospect := store.Prospect(spec.Data, spec.Settings)
	work, err := scripts.Complete(prospect, spec.Work)
	if err != nil {
		return nil, err
	}
	if _, err := scripts.Estimate(prospect, work); err != nil {
		return nil, err
	}
	plan := &store.Plan{Settings: spec.Settings, UsualRestarts: spec.UsualRestarts, Origin: spec.Origin, Work: work}
	return plan, plan.Identify(spec.Data)
}

// A FreshFolderError says that there is no place for a run whose folder the user did not name.
type FreshFolderError struct{ Err error }

func (e *FreshFolderError) Error() string { return e.Err.Error() }
func (e *FreshFolderError) Unwrap() error { return e.Err }

// freshFolder returns a folder under parent: the one where this run was left unfinished, or a new one.
func freshFolder(parent string, plan *store.Plan) (string, error) {
	for _, name := range store.NamesIn(parent) {
		dir := filepath.Join(parent, name)
		old, err := store.ReadPlan(dir)
		if err == nil && old.ConflictWith(plan) == "" && stateOf(dir, old) == progress.Cancelled {
			return dir, nil
		}
	}
	if err := os.MkdirAll(parent, 0o777); err != nil {
		return "", &FreshFolderError{err}
	}
	stem := filepath.Join(parent, freshName(plan))
	dir := stem
	for n := 2; ; n++ {
		err := os.Mkdir(dir, 0o777)
		if err == nil {
			return dir, nil
		}
		if !errors.Is(err, fs.ErrExist) {
			return "", &FreshFolderError{err}
		}
		dir = fmt.Sprintf("%s-%d", stem, n)
	}
}

// freshName gives "2026-03-14-0926-edges-k4": the time, the first word of the title, and the work.
func freshName(plan *store.Plan) string {
	apart := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }
	words := append(strings.FieldsFunc(strings.ToLower(plan.Origin.Title), apart), "run")
	work := string(plan.Work.Kind)
	if plan.Work.K > 0 {
		work = store.DirOfK(plan.Work.K)
	}
	return fmt.Sprintf("%s-%.24s-%s", time.Now().Format("2006-01-02-1504"), words[0], work)
}
