package store

import (
	"os"
	"slices"
	"sync"

	"piham/inference"
	"piham/internal/base/align"
	"piham/internal/report/describe"
)

// A Fit is what a folder holds at one K. It keeps in memory what has been read or prepared.
type Fit struct {
	K      int
	folder *Folder

	problem, start   Kept[inference.Problem]
	optimum, sampled Kept[Result]

	// Predictor and Samplers are made from the optimum, and dropped when that changes.
	Predictor Kept[inference.Predictor]
	Samplers  sync.Map // of *Kept[inference.Sampler], by inference.Sampling
}

func (f *Fit) file(name string) string { return AtK(f.K, name) }

// Problem returns the run's problem at this K.
func (f *Fit) Problem() (*inference.Problem, error) {
	return f.problem.Get(func() (*inference.Problem, error) {
		problem, err := inference.NewProblem(f.folder.Data, f.K, f.folder.Plan.Settings)
		if like := f.folder.Plan.Like; err == nil && like != nil {
			return problem.Like(like.Main)
		}
		return problem, err
	})
}

// Missing turns a failure to load one of the fit's files into a *MissingError
// that names the kind of work which makes the file. Other errors, and nil, pass.
func (f *Fit) Missing(err error, kind Kind) error {
	switch {
	case IsAbsent(err) && !slices.Contains(f.folder.Fitted(), f.K):
		return &MissingError{Dir: f.folder.Dir, Work: Work{Kind: FitWork, K: f.K}}
	case IsAbsent(err) || IsDamaged(err):
		return &MissingError{Dir: f.folder.Dir, Work: Work{Kind: kind, K: f.K}, Err: err}
	default:
		return err
	}
}

// Optimum returns the fit as it was before any chains of its own were run.
func (f *Fit) Optimum() (*Result, error) {
	saved, err := f.optimum.Get(func() (*Result, error) { return f.loadResult(ResultFile) })
	return saved, f.Missing(err, FitWork)
}

// Latest returns the fit, sampled if it has been.
func (f *Fit) Latest() (*Result, error) {
	saved, err := f.sampled.Get(func() (*Result, error) { return f.loadResult(sampledFile) })
	if IsAbsent(err) {
		return f.Optimum()
	}
	return saved, f.Missing(err, SampleWork)
}

// SaveOptimum saves the summary of the restarts. If it replaces a stopped fit,
// what was made from that goes: its samples and checks, and its names unless the
// communities keep their numbers. A result that is only being mended comes out as it was, so there all stays.
func (f *Fit) SaveOptimum(saved *Result) error {
	files := f.folder.Files
	old, _ := Load[Result](files, f.file(ResultFile))
	if old != nil && old.Stopped {
		if !sameCommunities(old.Result, saved.Result) {
			files.Remove(f.file(namesFile))
		}
		if err := os.RemoveAll(files.Path(f.file(DerivedDir))); err != nil {
			return err
		}
	}
	saved, err := f.saveResult(ResultFile, saved)
	if err != nil {
		return err
	}
	f.optimum.Set(saved)
	f.sampled.Set(nil)
	f.Predictor.Set(nil)
	f.Samplers.Clear()
	return nil
}

// sameCommunities reports whether each community of one result goes on under its number in another.
func sameCommunities(old, now *inference.Result) bool {
	if !now.Model.Sparse {
		return slices.Equal(old.Optimum, now.Optimum)
	}
	mains := make([]int, now.Nodes())
	for node, main := range now.Sides[0].Strongest {
		mains[node] = int(main)
	}
	for community, earlier := range align.Continues(old.Sides[0].Strongest, old.K, mains, now.K) {
		if earlier != community {
			return false
		}
	}
	return true
}

// SaveSampled saves the summary of the chains, which Latest returns from then on.
func (f *Fit) SaveSampled(saved *Result) error {
	saved, err := f.saveResult(sampledFile, saved)
	if err != nil {
		return err
	}
	f.folder.Files.Remove(f.file(layoutFile))
	f.sampled.Set(saved)
	f.Samplers.Clear()
	return nil
}

// DropDamagedSample removes a sampled result that cannot be read, and returns what was wrong with it; nil if nothing.
func (f *Fit) DropDamagedSample() error {
	_, err := f.Latest()
	if !IsDamaged(err) || !f.folder.Files.Has(f.file(sampledFile)) {
		return nil
	}
	f.folder.Files.Remove(f.file(sampledFile))
	return err
}

// Likeness compares the fit with the one that the run was made like. It returns nil if there is no such.
func (f *Fit) Likeness() (*describe.Likeness, error) {
	earlier := f.folder.Plan.Like
	if earlier == nil {
		return nil, nil
	}
	saved, err := f.Latest()
	if err != nil {
		return nil, err
	}
	return describe.NewLikeness(earlier, inference.Homes(f.folder.Data, saved.Result), f.K), nil
}
