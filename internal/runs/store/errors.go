package store

import (
	"fmt"

	"piham/internal/runs/store/lock"
)

// A NotARunError says that a path leads to no run folder.
type NotARunError struct {
	Path string
	// Absent says that there is nothing at all at the path.
	Absent bool
}

func (e *NotARunError) Error() string {
	if e.Absent {
		return "there is no run folder " + e.Path
	}
	return fmt.Sprintf("%s is not a run folder: it has no %s in it", e.Path, StateDir)
}

// A NewerFormatError says that a later release wrote the folder.
type NewerFormatError struct {
	Dir    string
	Format int
}

func (e *NewerFormatError) Error() string {
	return fmt.Sprintf("%s has format version %d, and this release reads up to %d; install a newer piham",
		e.Dir, e.Format, FormatVersion)
}

// A DamagedError says that a run cannot be opened, since its plan or its data
// are lost. To create the same run again mends it and keeps its results.
type DamagedError struct {
	Dir  string
	Plan *Plan // nil if it is the plan that is lost
	Err  error
}

func (e *DamagedError) Error() string { return e.Err.Error() }
func (e *DamagedError) Unwrap() error { return e.Err }

// A MissingError says that something was never made, or is damaged, and which work makes it.
type MissingError struct {
	Dir  string
	Work Work
	Err  error // nil if it was never made
}

func (e *MissingError) Error() string {
	if e.Err == nil {
		return fmt.Sprintf("%s has no fit at K = %d yet", e.Dir, e.Work.K)
	}
	return e.Err.Error()
}

func (e *MissingError) Unwrap() error { return e.Err }

// A BusyError says that another process is at work in a folder.
type BusyError struct {
	Dir    string
	Holder lock.Holder
}

func (e *BusyError) Error() string { return fmt.Sprintf("%s is in use by %s", e.Dir, e.Holder) }

// A Conflict is what stands in the way of a new run, worded to follow "the folder holds".
type Conflict string

// The conflicts.
const (
	OtherFiles     Conflict = "files that are not a run"
	OtherNumbers   Conflict = "a run whose communities are numbered otherwise"
	Unrecognisable Conflict = "a run that is too damaged to recognise"
	OtherData      Conflict = "a run on other data"
	OtherSettings  Conflict = "a run with other settings"
	OtherWork      Conflict = "another run on these data"
)

// An OccupiedError says that a folder holds something other than the run that was asked for.
type OccupiedError struct {
	Dir      string
	Conflict Conflict
	// Held is the run that is there, if it can be read.
	Held, Asked *Plan
	// Changed is an input of both runs whose content differs, or "".
	Changed string
}

func (e *OccupiedError) Error() string {
	switch {
	case e.Changed != "":
		return fmt.Sprintf("%s holds %s (%s has changed since)", e.Dir, e.Conflict, e.Changed)
	case e.Conflict == OtherWork:
		return fmt.Sprintf("%s holds %s (%s)", e.Dir, e.Conflict, e.Held.Work)
	default:
		return fmt.Sprintf("%s holds %s", e.Dir, e.Conflict)
	}
}
