package store

import (
	"piham/inference"
	"piham/internal/report/describe"
)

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

// HasNames reports whether names have been saved for the fit at k.
func HasNames(f *Folder, k int) bool { return f.Files.Has(AtK(k, namesFile)) }

// LikeRun returns the folder of the run that this one was made like, or "".
func (p *Plan) LikeRun() string {
	if p.Like == nil {
		return ""
	}
	return p.Like.Run
}
