package store

import (
	"cmp"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"piham/inference"
	"piham/model"
)

// fitsInMemory allows for the fit that is shown and one that is being made.
const fitsInMemory = 2

// A Folder is an open run folder. It is safe for concurrent use.
type Folder struct {
	Dir    string
	Plan   *Plan
	Data   *model.Dataset
	Files  Files
	Scores Scores
	// Hierarchy is what the search for K has found; nil without one.
	Hierarchy atomic.Pointer[inference.Hierarchy]
	Claims    Claims

	// mu is never held while the disk is used.
	mu     sync.Mutex
	topK   int // the K whose tables stand at the top of the folder, or 0
	fitted []int
	recent []*Fit // the last used first
}

// Prospect returns a run that has no folder yet, so that work on it can be checked and estimated.
func Prospect(data *model.Dataset, settings inference.Settings) *Folder {
	return &Folder{Plan: &Plan{Format: FormatVersion, Settings: settings}, Data: data}
}

func newFolder(dir string, plan *Plan, data *model.Dataset) *Folder {
	f := &Folder{Dir: dir, Plan: plan, Data: data, Files: plan.files(dir)}
	f.Scan()
	return f
}

// Scan catches up with the fits that other processes have finished.
func (f *Folder) Scan() {
	for _, name := range f.Files.List(".") {
		if k := kOfDir(name); k > 0 && f.Files.Has(AtK(k, ResultFile)) {
			f.NoteFitted(k, false)
		}
	}
	topK := ReadHeadline(f.Dir).K
	f.mu.Lock()
	defer f.mu.Unlock()
	f.topK = cmp.Or(topK, f.topK)
}

// NoteFitted records that k has a result, and whether its tables now stand at the top of the folder.
func (f *Folder) NoteFitted(k int, top bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if at, found := slices.BinarySearch(f.fitted, k); !found {
		f.fitted = slices.Insert(f.fitted, at, k)
	}
	if top {
		f.topK = k
	}
}

// Fitted lists, rising, the values of K that have a result.
func (f *Folder) Fitted() []int {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Clone(f.fitted)
}

// OwnK returns the K whose tables stand, or will stand, at the top of the folder; 0 while that is open.
func (f *Folder) OwnK() int {
	f.mu.Lock()
	defer f.mu.Unlock()
	return cmp.Or(f.topK, f.Plan.Work.K)
}

// TablesDir returns the folder of one K's tables: Dir for the run's own K, a subfolder for the others.
func (f *Folder) TablesDir(k int) string {
	if k == f.OwnK() {
		return f.Dir
	}
	return filepath.Join(f.Dir, DirOfK(k))
}

// Fit returns what the folder holds at k. Only the fits that were used last stay in memory.
func (f *Folder) Fit(k int) *Fit {
	f.mu.Lock()
	defer f.mu.Unlock()
	fit := &Fit{K: k, folder: f}
	if at := slices.IndexFunc(f.recent, func(other *Fit) bool { return other.K == k }); at >= 0 {
		fit = f.recent[at]
		f.recent = slices.Delete(f.recent, at, at+1)
	}
	f.recent = slices.Insert(f.recent, 0, fit)
	if len(f.recent) > fitsInMemory {
		f.recent = slices.Delete(f.recent, fitsInMemory, len(f.recent))
	}
	return fit
}

// Forget drops what is in memory of one K. It is read again when it is needed.
func (f *Folder) Forget(k int) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.recent = slices.DeleteFunc(f.recent, func(fit *Fit) bool { return fit.K == k })
}
