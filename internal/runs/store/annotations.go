package store

import (
	"piham/inference"
	"piham/internal/report/layout"
)

// The small records that stand beside a fit.
type (
	// Checks is the record of a predictive check.
	Checks struct{ Checks []inference.Check }
	// Names is the record of the names that the user gave to the communities.
	Names struct{ Names []string }
)

// LoadChecks returns the predictive check of the fit at k, or nil if there has been none.
func LoadChecks(f *Folder, k int) ([]inference.Check, error) {
	saved, err := Load[Checks](f.Files, AtK(k, checksFile))
	if IsAbsent(err) {
		return nil, nil
	}
	if err != nil {
		return nil, f.Fit(k).Missing(err, CheckWork)
	}
	return saved.Checks, nil
}

// SaveChecks saves the predictive check of the fit at k.
func SaveChecks(f *Folder, k int, checks []inference.Check) error {
	return Save(f.Files, AtK(k, checksFile), &Checks{checks})
}

// LoadNames returns the names of the k communities; "" where there is none.
func LoadNames(f *Folder, k int) []string {
	names := make([]string, k)
	if saved, err := Load[Names](f.Files, AtK(k, namesFile)); err == nil {
		copy(names, saved.Names)
	}
	return names
}

// HasNames reports whether names have been saved for the fit at k.
func HasNames(f *Folder, k int) bool { return f.Files.Has(AtK(k, namesFile)) }

// SaveNames saves the names of the k communities. It needs no lock, since no job writes them.
func SaveNames(f *Folder, k int, names []string) error {
	return Save(f.Files, AtK(k, namesFile), &Names{names})
}

// LoadLayout returns the saved positions of the nodes at k, or nil if there are none to be had.
func LoadLayout(f *Folder, k int) *layout.Positions {
	positions, _ := Load[layout.Positions](f.Files, AtK(k, layoutFile))
	return positions
}

// HasLayout reports whether positions of the nodes at k have been saved.
func HasLayout(f *Folder, k int) bool { return f.Files.Has(AtK(k, layoutFile)) }

// SaveLayout saves the positions of the nodes at k. They can be made again, so
// a failure, as in a folder that is read-only, is passed over.
func SaveLayout(f *Folder, k int, positions *layout.Positions) {
	_ = Save(f.Files, AtK(k, layoutFile), positions)
}
