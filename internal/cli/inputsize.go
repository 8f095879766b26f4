package cli

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"piham/internal/runs/pool"
	"piham/internal/runs/store"
)

var packedEndings = []string{".gz", ".bz2", ".xz", ".zip", ".xlsx", ".npz", ".rds", ".rda", ".rdata"}

// bytesToRead guesses the memory that it takes to read the files or the run that these arguments name.
func bytesToRead(args []string) int64 {
	const (
		textGrowth   = 6 // from a table's bytes to its rows in memory
		packedGrowth = 4 // from a packed file to its text
		recordGrowth = 2
	)
	bytes := int64(pool.ProgramBytes)
	for _, path := range args {
		info, err := os.Stat(path)
		switch {
		case err != nil: // the command says so
		case info.IsDir():
			dir, _ := store.Locate(path)
			bytes += recordGrowth * sizeOfState(dir)
		case slices.Contains(packedEndings, strings.ToLower(filepath.Ext(path))):
			bytes += packedGrowth * textGrowth * info.Size()
		default:
			bytes += textGrowth * info.Size()
		}
	}
	return bytes
}

// sizeOfState returns the bytes of a run's data and of its largest result, which is what a command holds at once.
func sizeOfState(dir string) int64 {
	state := os.DirFS(filepath.Join(dir, store.StateDir))
	largest := func(pattern string) (size int64) {
		names, _ := fs.Glob(state, pattern)
		for _, name := range names {
			if info, err := fs.Stat(state, name); err == nil {
				size = max(size, info.Size())
			}
		}
		return size
	}
	return largest("*.bin") + largest("*/"+store.ResultFile)
}
