package runs

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
	"slices"

	"piham/internal/runs/store"
)

// A Stale says that a run's input files no longer hold what it read.
type Stale struct {
	Changed []string // the files
	// Args read the data as they are now, from the working directory.
	Args []string
	// Command fits them like the run.
	Command string
}

// CheckInputs reads the input files of the run at path. It returns nil unless one has changed;
// one that is no longer there has not, since a run stands alone.
func CheckInputs(path string) *Stale {
	dir, _ := store.Locate(path)
	plan, err := store.ReadPlan(dir)
	if err != nil {
		return nil
	}
	stale := &Stale{Args: slices.Clone(plan.Origin.Args)}
	for _, input := range plan.Origin.Inputs {
		now := whereNow(dir, plan.Origin, input.Path)
		for at, arg := range plan.Origin.Args {
			if arg == input.Path {
				stale.Args[at] = now
			}
		}
		if sum := checksum(now); sum != "" && sum != input.SHA256 && !slices.Contains(stale.Changed, now) {
			stale.Changed = append(stale.Changed, now)
		}
	}
	if stale.Changed == nil {
		return nil
	}
	stale.Command = plan.CommandLike(path, stale.Args)
	return stale
}

// whereNow returns the path from here to an input of the run in dir.
func whereNow(dir string, origin store.Origin, input string) string {
	if origin.WorkDir == "" || filepath.IsAbs(input) || input == "-" {
		return input
	}
	if beside := filepath.Join(dir, origin.WorkDir, input); !store.SameFile(beside, input) {
		return beside
	}
	return input
}

// workDirFrom returns the way from a run folder to the working directory, which holds when both are moved together.
func workDirFrom(dir string) string {
	from, _ := filepath.Abs(dir)
	to, _ := os.Getwd()
	way, _ := filepath.Rel(from, to) // "" where there is none
	return way
}

// checksum returns "" for what is no regular file, such as a pipe, or cannot be read.
func checksum(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }() // it was only read
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return ""
	}
	return hex.EncodeToString(sum.Sum(nil))
}
