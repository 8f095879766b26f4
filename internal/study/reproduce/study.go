package reproduce

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"piham/internal/base/atomicfile"
)

// A study is one plan at work in one folder.
type study struct {
	Plan
	dir     string
	threads int
	report  func(line string)
}

const (
	planFile = "plan.json"
	tasksDir = "tasks"
)

// An OccupiedError says that the folder holds something that the experiments would overwrite.
type OccupiedError struct {
	Dir       string
	OtherPlan bool // it holds experiments, but of another plan
}

func (e *OccupiedError) Error() string {
	if e.OtherPlan {
		return fmt.Sprintf("%s holds experiments with another setting or seed (see its %s)", e.Dir, planFile)
	}
	return e.Dir + " holds other files"
}

// claim makes the folder, unless it holds anything but this plan's work.
func (s *study) claim() error {
	plan, err := json.MarshalIndent(s.Plan, "", "  ")
	if err != nil {
		return err
	}
	earlier, err := os.ReadFile(filepath.Join(s.dir, planFile))
	entries, _ := os.ReadDir(s.dir) // a folder that cannot be read fails below
	entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return atomicfile.IsDraft(e.Name()) })
	switch {
	case err == nil && !bytes.Equal(earlier, plan):
		return &OccupiedError{Dir: s.dir, OtherPlan: true}
	case err != nil && len(entries) > 0:
		return &OccupiedError{Dir: s.dir}
	}
	if err := os.MkdirAll(s.dir, 0o777); err != nil {
		return err
	}
	if err := s.save(planFile, plan); err != nil {
		return err
	}
	return os.MkdirAll(filepath.Join(s.dir, tasksDir), 0o777)
}

func (s *study) write(name string, write func(io.Writer) error) error {
	return atomicfile.Write(filepath.Join(s.dir, name), true, write)
}

func (s *study) save(name string, content []byte) error {
	return s.write(name, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
