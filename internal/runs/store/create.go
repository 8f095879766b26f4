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
	files := plan.files(dir)
	hasData := Verify(files, dataFile) == nil
	if old == nil {
		if !hasData && (files.Has(dataFile) || len(NamesIn(dir)) > 1) {
			return nil, &OccupiedError{Dir: dir, Conflict: Unrecognisable, Asked: plan}
		}
		return write(dir, plan, data)
	}
	if conflict := old.ConflictWith(plan); conflict != "" {
		return nil, &OccupiedError{Dir: dir, Conflict: conflict, Held: old, Asked: plan, Changed: changedInput(old, plan)}
	}
	if !hasData {
		return write(dir, old, data)
	}
	return newFolder(dir, old, data), nil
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

// ConflictWith says what sets p apart from a plan that was asked for; "" if nothing does.
func (p *Plan) ConflictWith(asked *Plan) Conflict {
	switch {
	case p.DataSum != asked.DataSum:
		return OtherData
	case p.Settings != asked.Settings:
		return OtherSettings
	case p.Work.Name() != asked.Work.Name():
		return OtherWork
	default:
		return ""
	}
}

// changedInput returns the path of a file that gave the two plans different data, or "".
func changedInput(old, asked *Plan) string {
	if old.DataSum == asked.DataSum {
		return ""
	}
	for _, then := range old.Origin.Inputs {
		for _, now := range asked.Origin.Inputs {
			if now.Path == then.Path && now.SHA256 != then.SHA256 {
				return then.Path
			}
		}
	}
	return ""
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
