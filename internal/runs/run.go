package runs

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"piham/inference"
	"piham/internal/runs/jobs"
	"piham/internal/runs/pool"
	"piham/internal/runs/scripts"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
	"piham/model"
)

// A Run is an open run folder. It is safe for concurrent use.
type Run struct {
	// Jobs does the work that fills the folder.
	Jobs *jobs.Manager

	folder  *store.Folder
	openedK int // the K whose subfolder Open was given, or 0
}

func newRun(folder *store.Folder, openedK int) *Run {
	tasks.RecallShown(folder)
	return &Run{Jobs: jobs.NewManager(folder, scripts.Plan), folder: folder, openedK: openedK}
}

// IsRun reports whether path is a run folder, or the folder of one K inside it.
func IsRun(path string) bool {
	dir, _ := store.Locate(path)
	return store.IsRun(dir)
}

// Open opens a run, be it finished, unfinished or at work in another process. It writes nothing.
func Open(path string) (*Run, error) {
	dir, k := store.Locate(path)
	folder, err := store.Open(dir)
	if err != nil {
		return nil, err
	}
	return newRun(folder, k), nil
}

// Close interrupts this process's jobs and waits until they have saved their state.
func (r *Run) Close() { r.Jobs.Close() }

// Dir returns the folder.
func (r *Run) Dir() string { return r.folder.Dir }

// Data returns the data as they were read.
func (r *Run) Data() *model.Dataset { return r.folder.Data }

// Settings returns the settings.
func (r *Run) Settings() inference.Settings { return r.folder.Plan.Settings }

// Origin returns where the data came from.
func (r *Run) Origin() store.Origin { return r.folder.Plan.Origin }

// Work returns the work that the run was created for.
func (r *Run) Work() store.Work { return r.folder.Plan.Work }

// At returns what the run holds at k.
func (r *Run) At(k int) FitAt { return FitAt{r.folder, k} }

// Fitted lists, rising, the values of K that have a result. It is cheap.
func (r *Run) Fitted() []int { return r.folder.Fitted() }

// K returns the K to show first, or 0 while nothing is fitted.
func (r *Run) K() int {
	fitted := r.Fitted()
	for _, k := range append([]int{r.openedK, r.folder.OwnK(), r.Selection().Recommended}, fitted...) {
		if slices.Contains(fitted, k) {
			return k
		}
	}
	return 0
}

// Hierarchy returns what the search for K has found, or nil if there has been none. It is cheap.
func (r *Run) Hierarchy() *inference.Hierarchy { return r.folder.Hierarchy.Load() }

// Selection compares the values of K scored so far, also during a job. It is cheap.
func (r *Run) Selection() inference.Selection { return r.folder.Scores.Selection() }

// Folds returns the number of folds that the run is cross-validated on, or 0 if that is still open.
func (r *Run) Folds() int { return cmp.Or(r.folder.Scores.Folds(), r.Work().Folds) }

// Estimate estimates any work on this run. If that cannot be done here, the error says why.
func (r *Run) Estimate(work store.Work) (pool.Estimate, error) {
	return scripts.Estimate(r.folder, work)
}

// Spare refuses a path to write to that is one of the run's inputs or one of its own tables.
func (r *Run) Spare(path string) error {
	precious := []string{filepath.Join(r.Dir(), store.ScoresFile)}
	for _, input := range r.Origin().Inputs {
		precious = append(precious, input.Path)
	}
	for _, k := range r.Fitted() {
		for _, name := range store.FitFiles {
			precious = append(precious, filepath.Join(r.At(k).Dir(), name))
		}
	}
	for _, other := range precious {
		if store.SameFile(path, other) {
			return fmt.Errorf("%s is one of the run's inputs or tables; choose another name", path)
		}
	}
	return nil
}

// Losses says what the run at path has lost with damaged names or checks, which its fits can do without.
func Losses(path string) (losses []string) {
	for _, damage := range store.FindDamage(path) {
		losses = append(losses, damage.Loss())
	}
	return losses
}
