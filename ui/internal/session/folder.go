package session

import (
	"piham/internal/base/safetext"
	"piham/internal/report/export"
	"piham/internal/runs"
)

// A Folder is where a run is saved, and what it was made for.
type Folder struct{ run *runs.Run }

// Title names the run's data, safe for the terminal.
func (f Folder) Title() string { return safetext.Terminal(f.run.Origin().Title) }

// Dir returns the run's folder.
func (f Folder) Dir() string { return f.run.Dir() }

// TablesDir returns the folder of one K's tables.
func (f Folder) TablesDir(k int) string { return f.run.At(k).Dir() }

// CrossValidated reports whether the run's own K was chosen by cross-validation.
func (f Folder) CrossValidated() bool { return f.run.Work().Kind == Selecting }

// Spare refuses a path to write to that is one of the run's inputs or one of its own tables.
func (f Folder) Spare(path string) error { return f.run.Spare(path) }

// Command returns the command line that repeats the fit at k. It may read the disk.
func (f Folder) Command(k int) (string, error) { return f.run.At(k).Command() }

// Exportable returns all that can be exported of a fit, but for its Command.
func (f Folder) Exportable(fit *Fit) *export.Fit {
	return &export.Fit{
		Data: f.run.Data(), Result: fit.Result, Names: fit.Names, Colours: fit.Colours,
		Hierarchy: f.run.Hierarchy(), Selection: f.run.Selection(), Checks: fit.Checks,
		Settings: f.run.Settings(), Layout: fit.Layout,
		Title: f.run.Origin().Title, Notes: f.run.Origin().Notes,
	}
}
