package store

import (
	"os"

	"piham/inference"
)

// Start returns the problem whose restarts make the fit at k: from the search's
// partitions if PinStart has said so, and otherwise afresh.
func (f *Fit) Start() (*inference.Problem, error) {
	return f.start.Get(func() (*inference.Problem, error) {
		problem, err := f.Problem()
		if err != nil {
			return nil, err
		}
		pinned, err := Load[inference.Hierarchy](f.folder.Files, f.file(startFile))
		if IsAbsent(err) {
			return problem, nil
		}
		if err != nil {
			return nil, f.Missing(err, FitWork)
		}
		return problem.From(pinned), nil
	})
}

// StartsFromSearch reports whether the fit at k is pinned to a search's partitions.
func StartsFromSearch(f *Folder, k int) bool { return f.Files.Has(AtK(k, startFile)) }

// StartsFromStoppedSearch reports whether that search was cut short.
func StartsFromStoppedSearch(f *Folder, k int) bool {
	pinned, err := Load[struct{ Stopped bool }](f.Files, AtK(k, startFile))
	return err == nil && pinned.Stopped
}

// HasStaleStart reports whether the fit at k starts from a search that was stopped and has been completed since.
func HasStaleStart(f *Folder, k int) bool {
	found := f.Hierarchy.Load()
	return found != nil && !found.Stopped && StartsFromStoppedSearch(f, k)
}

// PinStart settles where the restarts at k start, before any is run. They must
// all start alike, whichever process runs them and whenever, so the fit gets its
// own copy of the search. One that began before the run had a search goes on
// without, and one with a stale start is removed and begins again.
func PinStart(f *Folder, k int) error {
	found := f.Hierarchy.Load()
	name := AtK(k, startFile)
	err := Verify(f.Files, name)
	switch {
	case found == nil:
		return nil
	case HasStaleStart(f, k):
		if err := os.RemoveAll(f.Files.Path(DirOfK(k))); err != nil {
			return err
		}
		f.Forget(k)
	case err == nil:
		return nil
	case IsAbsent(err) && hasBegunAfresh(f, k):
		return nil
	}
	f.Fit(k).start.Set(nil)
	return Save(f.Files, name, found)
}

// hasBegunAfresh reports whether work at k began before the run had a search, which cannot be so if the run began with one.
func hasBegunAfresh(f *Folder, k int) bool {
	return !f.Plan.Work.FindsK() && len(f.Files.List(DirOfK(k))) > 0
}
