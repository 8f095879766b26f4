package session

import (
	"context"
	"slices"

	"piham/inference"
	"piham/internal/runs"
	"piham/internal/runs/store"
	"piham/ui/internal/background"
)

// Fits decides which fit is in view, and reads or makes the others as they are wanted.
type Fits struct {
	Current *Fit // nil until the run has its first result
	Wanted  int  // the K to show as soon as it is there

	lastFinished int // the K of the last fit in view that was not provisional

	run     *runs.Run
	runner  *background.Runner
	jobs    *Jobs
	shelf   shelf
	colours map[int][]int              // by K; they outlast the fits on the shelf
	reading map[int]context.CancelFunc // by K: the latest reading of a fit

	ready  func() // the first fit is in view
	failed func(k int, err error)
}

// Begun reports whether a finished fit has been in view.
func (fs *Fits) Begun() bool { return fs.lastFinished > 0 }

// Fitted lists, rising, the values of K that have a result.
func (fs *Fits) Fitted() []int { return fs.run.Fitted() }

// Hierarchy returns what the search for K has found, or nil if there has been none.
func (fs *Fits) Hierarchy() *inference.Hierarchy { return fs.run.Hierarchy() }

// Open shows that K: at once if it is in memory, otherwise once it has been read or fitted.
func (fs *Fits) Open(k int) {
	if fs.jobs.barred() {
		return
	}
	fs.Wanted = k
	f := fs.shelf.get(k)
	switch {
	case f != nil:
		fs.take(f)
	case slices.Contains(fs.Fitted(), k):
		fs.load(k)
	default:
		fs.jobs.start(store.Work{Kind: store.FitWork, K: k})
		if j := fs.jobs.Latest(store.FitWork, k); j.preview != nil && j.ending == nil {
			fs.Current = j.preview
		}
	}
}

// Reader returns a function that gives the fit at a K that has been fitted,
// without putting it in view. Call that function in the background.
func (fs *Fits) Reader(k int) func() (*Fit, error) {
	f := fs.shelf.get(k)
	if f != nil {
		return func() (*Fit, error) { return f, nil }
	}
	read := fs.reader(k)
	return func() (*Fit, error) {
		defer fs.run.At(k).Forget()
		return read()
	}
}

// Rename gives the communities of the fit in view new names, and saves them.
func (fs *Fits) Rename(names []string, done func(error)) {
	if fs.Current.Provisional {
		done(ErrProvisional)
		return
	}
	k := fs.Current.K
	save := func() error { return fs.run.At(k).SetNames(names) }
	background.Save(fs.runner, "Saving the names", save, func(err error) {
		f := fs.shelf.get(k)
		if f != nil {
			f.Names = names
		}
		// The names carry over to the other values of K, which are read again when they are wanted.
		fs.shelf.fits = slices.DeleteFunc(fs.shelf.fits, func(other *Fit) bool { return other.K != k })
		done(err)
	})
}

// reader returns a function that reads a fit from the run, in the colours that it had before or else those of its kin.
func (fs *Fits) reader(k int) func() (*Fit, error) {
	kin, colours := fs.shelf.nearest(k), fs.colours[k]
	return func() (*Fit, error) {
		f, err := readFit(fs.run, k, kin)
		if err == nil && colours != nil {
			f.Colours = colours
		}
		return f, err
	}
}

// load reads a fit, afresh if it is in memory.
func (fs *Fits) load(k int) {
	overtaken := fs.reading[k]
	if overtaken != nil {
		overtaken()
	}
	read := fs.reader(k)
	work := func(context.Context) (*Fit, error) { return read() }
	fs.reading[k] = background.Go(fs.runner, work, func(f *Fit, err error) {
		if err != nil {
			fs.failed(k, err)
			return
		}
		old := fs.shelf.get(k)
		if old != nil {
			f.Names = old.Names // they may be newer than what was read
		}
		fs.take(f)
	})
}

// take keeps a fit, and shows it if it is the one wanted or renews the one in view.
func (fs *Fits) take(f *Fit) {
	first := fs.Current == nil
	if first || f.K == fs.Wanted || f.K == fs.Current.K {
		fs.Current, fs.lastFinished = f, f.K
	}
	fs.colours[f.K] = f.Colours
	for _, k := range fs.shelf.put(f, fs.Current.K) {
		fs.run.At(k).Forget()
	}
	if first {
		fs.ready()
	}
}
