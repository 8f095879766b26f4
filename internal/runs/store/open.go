package store

import (
	"path/filepath"

	"piham/model"
)

// Locate returns the run folder that path is or, as the subfolder of one K, lies in. K is 0 for the folder itself.
func Locate(path string) (dir string, k int) {
	dir = filepath.Clean(path)
	k = kOfDir(filepath.Base(dir))
	if k > 0 && !IsRun(dir) && Exists(filepath.Join(dir, SummaryFile)) {
		return filepath.Dir(dir), k
	}
	return dir, 0
}

// IsRun reports whether dir is a run folder.
func IsRun(dir string) bool { return Exists(filepath.Join(dir, StateDir)) }

// Open opens a run folder, be it finished, unfinished or at work in another process. It writes nothing.
func Open(dir string) (*Folder, error) {
	if !IsRun(dir) {
		return nil, &NotARunError{Path: dir, Absent: !Exists(dir)}
	}
	plan, err := ReadPlan(dir)
	if IsAbsent(err) || IsDamaged(err) {
		return nil, &DamagedError{Dir: dir, Err: err}
	}
	if err != nil {
		return nil, err
	}
	data, err := Load[model.Dataset](plan.files(dir), dataFile)
	if err != nil {
		return nil, &DamagedError{Dir: dir, Plan: plan, Err: err}
	}
	return newFolder(dir, plan, data), nil
}
