package runs

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"piham/inference"
	"piham/internal/runs/lock"
	"piham/model"
)

// A Run is an open run folder. It is safe for concurrent use.
type Run struct {
	// Jobs does the work that fills the folder.
	Jobs Jobs

	dir     string
	store   store
	plan    *plan
	data    *model.Dataset
	openedK int // the K whose subfolder Open was given, or 0
	claims  claims
	memory  func() *budget

	// mu is never held while the disk is used.
	mu        sync.Mutex
	topK      int // the K whose tables stand at the top of the folder, or 0
	fitted    []int
	fits      map[int]*fit
	folds     map[task][]inference.Score
	selection *inference.Selection // nil when folds has changed
	jobs      []*Job

	// starting orders the beginnings and ends of jobs, and guards the rest.
	starting sync.Mutex
	lock     *lock.Lock // held while any job of this process is under way
	holding  int        // counts those jobs
}

func newRun(dir string, p *plan, data *model.Dataset) *Run {
	r := &Run{
		dir: dir, store: storeIn(dir, p.ID), plan: p, data: data, memory: sync.OnceValue(newBudget),
		fits: map[int]*fit{}, folds: map[task][]inference.Score{},
	}
	r.Jobs = Jobs{r}
	r.scan()
	return r
}

// locate returns the run folder that path is or, as the folder of one K, lies in.
func locate(path string) (dir string, k int) {
	if k := kOfDir(filepath.Base(path)); k > 0 && !exists(filepath.Join(path, stateDir)) && exists(filepath.Join(path, summaryFile)) {
		return filepath.Dir(filepath.Clean(path)), k
	}
	return filepath.Clean(path), 0
}

// IsRun reports whether path is a run folder, or the folder of one K inside it.
func IsRun(path string) bool {
	dir, _ := locate(path)
	return exists(filepath.Join(dir, stateDir))
}

// Open opens a run, be it finished, unfinished or at work in another process. It writes nothing.
func Open(path string) (*Run, error) {
	dir, k := locate(path)
	switch {
	case !exists(path):
		return nil, fmt.Errorf("there is no run folder %s", path)
	case !IsRun(path):
		return nil, fmt.Errorf("%s is not a run folder: it has no %s in it; make one with 'piham fit', or copy the whole folder", path, stateDir)
	}
	p, err := readPlan(dir)
	if isAbsent(err) || isDamaged(err) {
		return nil, fmt.Errorf("%w; repeat the command that made the run, which mends it", err)
	} else if err != nil {
		return nil, err
	}
	data, err := load[model.Dataset](storeIn(dir, p.ID), dataFile)
	if err != nil {
		return nil, fmt.Errorf("%w; this command mends it and keeps the results: %s", err, p.command(dir))
	}
	r := newRun(dir, p, data)
	r.openedK = k
	return r, nil
}

// scan catches up with what other processes have finished.
func (r *Run) scan() {
	var fitted []int
	for _, name := range r.store.list(".") {
		if k := kOfDir(name); k > 0 && r.store.has(atK(k, resultFile)) {
			fitted = append(fitted, k)
		}
	}
	slices.Sort(fitted)
	topK := readHeadline(r.dir).K
	r.mu.Lock()
	r.topK = cmp.Or(topK, r.topK)
	r.fitted = slices.Compact(slices.Sorted(slices.Values(append(fitted, r.fitted...))))
	r.mu.Unlock()
	r.scanFolds()
}

// Dir returns the folder.
func (r *Run) Dir() string { return r.dir }

// TablesDir returns the folder of one K's tables: Dir for the run's own K, a subfolder for the others.
func (r *Run) TablesDir(k int) string {
	r.mu.Lock()
	defer r.mu.Unlock()
	if k == cmp.Or(r.topK, r.plan.Work.K) {
		return r.dir
	}
	return filepath.Join(r.dir, dirOfK(k))
}

// Data returns the data as they were read.
func (r *Run) Data() *model.Dataset { return r.data }

// Settings returns the settings.
func (r *Run) Settings() inference.Settings { return r.plan.Settings }

// Origin returns where the data came from.
func (r *Run) Origin() Origin { return r.plan.Origin }

// Work returns the work that the run was created for.
func (r *Run) Work() Work { return r.plan.Work }

// Command returns the command line that makes this run again.
func (r *Run) Command() string { return r.plan.command(r.dir) }

// K returns the K to show first, or 0 while nothing is fitted.
func (r *Run) K() int {
	recommended := r.Selection().Recommended
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, k := range append([]int{r.openedK, r.topK, r.plan.Work.K, recommended}, r.fitted...) {
		if slices.Contains(r.fitted, k) {
			return k
		}
	}
	return 0
}

// Fitted lists, rising, the values of K that have a result. It is cheap.
func (r *Run) Fitted() []int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.fitted)
}

// claims keeps goroutines from doing the same piece of work at the same time.
type claims struct{ slots sync.Map }

// claim waits until nobody else has claimed the name.
func (c *claims) claim(ctx context.Context, name string) (release func(), err error) {
	stored, _ := c.slots.LoadOrStore(name, make(chan struct{}, 1))
	slot := stored.(chan struct{})
	select {
	case slot <- struct{}{}:
		return func() { <-slot }, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
