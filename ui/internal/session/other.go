package session

import (
	"fmt"
	"os"

	"piham/inference"
	"piham/internal/runs"
	"piham/model"
)

// ReadOther returns the data and the own fit of another run, to compare with. It is slow.
func ReadOther(dir string) (*model.Dataset, *Fit, error) {
	run, err := runs.Open(dir)
	if err != nil {
		return nil, nil, err
	}
	defer run.Close()
	if run.K() == 0 {
		return nil, nil, fmt.Errorf("%s has no result yet; open it to finish it", dir)
	}
	fit, err := readFit(run, run.K(), nil)
	return run.Data(), fit, err
}

// Is reports whether dir is this run's folder, by whatever path. It reads the disk.
func (f Folder) Is(dir string) bool {
	own, err := os.Stat(f.Dir())
	other, otherErr := os.Stat(dir)
	return err == nil && otherErr == nil && os.SameFile(own, other)
}

// Settings returns those that the run was made with.
func (f Folder) Settings() inference.Settings { return f.run.Settings() }
