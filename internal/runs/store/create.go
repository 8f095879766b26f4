package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"piham/model"
)

// Create makes dir hold the planned run, or opens that run if it is there
// already, and mends its plan and its data if need be.
func Create(dir string, plan *Plan, data *model.Dataset) (*Folder, error) {
	if !IsRun(dir) && len(NamesIn(dir)) > 0 {
		return nil, &OccupiedError{Dir: dir, Conflict: OtherFiles, Asked: plan}
	}
	held, err := acquire(dir)
	if err != nil {
		return nil, err
	}
	defer held.Release()

	old, err := ReadPlan(dir)
	if err != nil && !IsAbsent(err) && !IsDamaged(err) {
		return nil, err
	}
	if old == nil {
		files := plan.files(dir)
		isFresh := !files.Has(dataFile) && len(NamesIn(dir)) == 1
		if !isFresh && Verify(files, dataFile) != nil {
			return nil, &OccupiedError{Dir: dir, Conflict: Unrecognisable, Asked: plan}
		}
		return write(dir, plan, data)
	}
	conflict := old.ConflictWith(plan)
	if conflict == "" && old.DataSum != plan.DataSum && Verify(old.files(dir), dataFile) != nil {
		conflict = Unrecognisable // its data were read otherwise, so these cannot mend them
	}
	if conflict != "" {
		changed := changedInput(old, plan)
		return nil, &OccupiedError{Dir: dir, Conflict: conflict, Held: old, Asked: plan, Changed: changed}
	}
	switch {
	case old.DataSum != plan.DataSum:
		return Open(dir)
	case Verify(old.files(dir), dataFile) != nil:
		return write(dir, old, data)
	default:
		return newFolder(dir, old, data), nil
	}
}

// Replace makes dir hold the planned run in place of any other, and leaves the
// user's own files alone. It calls abandon before it removes anything, once the folder is locked.
func Replace(dir string, plan *Plan, data *model.Dataset, abandon func()) (*Folder, error) {
	if input := inputAmongTables(dir, plan); input != "" {
		return nil, fmt.Errorf("the run's tables would replace its input %s; choose another folder", input)
	}
	held, err := acquire(dir)
	if err != nil {
		return nil, err
	}
	defer held.Release()
	if _, err := ReadPlan(dir); err != nil && !IsAbsent(err) && !IsDamaged(err) {
		return nil, err
	}
	abandon()
	if err := clearRun(dir); err != nil {
		return nil, err
	}
	return write(dir, plan, data)
}

// inputAmongTables returns an input that lies where a run in dir writes a table, or "".
func inputAmongTables(dir string, plan *Plan) string {
	for _, input := range plan.Origin.Inputs {
		for _, name := range append([]string{ScoresFile}, FitFiles...) {
			if SameFile(input.Path, filepath.Join(dir, name)) {
				return input.Path
			}
		}
	}
	return ""
}

func write(dir string, plan *Plan, data *model.Dataset) (*Folder, error) {
	if err := Save(Unlabelled(dir), planFile, plan); err != nil {
		return nil, err
	}
	if err := Save(plan.files(dir), dataFile, data); err != nil {
		return nil, err
	}
	return newFolder(dir, plan, data), nil
}

// clearRun removes what a run has written, the tables first, and nothing else.
func clearRun(dir string) error {
	err := errors.Join(removeTables(dir), removeIfThere(filepath.Join(dir, ScoresFile)))
	files := Unlabelled(dir)
	for _, name := range files.List(".") {
		if k := kOfDir(name); k > 0 {
			err = errors.Join(err, RemoveTablesOfK(dir, k))
		}
		if name != lockDir {
			err = errors.Join(err, os.RemoveAll(files.Path(name)))
		}
	}
	return err
}

// RemoveTablesOfK removes the subfolder of one K, but for any files that the user has put there.
func RemoveTablesOfK(runDir string, k int) error {
	dir := filepath.Join(runDir, DirOfK(k))
	if !Exists(filepath.Join(dir, SummaryFile)) || IsRun(dir) {
		return nil
	}
	if err := removeTables(dir); err != nil || len(NamesIn(dir)) > 0 {
		return err
	}
	return os.Remove(dir)
}

func removeTables(dir string) error {
	var failures error
	for _, name := range FitFiles {
		failures = errors.Join(failures, removeIfThere(filepath.Join(dir, name)))
	}
	return failures
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !IsAbsent(err) {
		return err
	}
	return nil
}
