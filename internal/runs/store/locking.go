package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"piham/internal/base/atomicfile"
	"piham/internal/runs/store/lock"
)

// LockDir returns the directory of a run folder's lock. Every job touches it.
func LockDir(dir string) string { return Unlabelled(dir).Path(lockDir) }

// acquire takes the folder's lock, and makes the folder if need be.
func acquire(dir string) (*lock.Lock, error) {
	held, err := lock.Acquire(LockDir(dir))
	if busy, ok := errors.AsType[*lock.BusyError](err); ok {
		return nil, &BusyError{Dir: dir, Holder: busy.Holder}
	}
	if err != nil {
		return nil, fmt.Errorf("cannot work in %s: %w", dir, err)
	}
	return held, nil
}

// Lock makes this the one process that works in an open folder, and clears away what killed ones have left.
func Lock(f *Folder) (*lock.Lock, error) {
	if !f.Files.Has(planFile) {
		return nil, fmt.Errorf("%s has been moved or removed", f.Dir)
	}
	held, err := acquire(f.Dir)
	if err != nil {
		return nil, err
	}
	now, err := ReadPlan(f.Dir)
	if err == nil && now.ID != f.Plan.ID {
		err = fmt.Errorf("another run has replaced this one in %s; open it again", f.Dir)
	}
	if err != nil {
		held.Release()
		return nil, err
	}
	removeDrafts(f)
	return held, nil
}

// removeDrafts removes the half-written files of killed processes. One that stays only wastes disk space.
func removeDrafts(f *Folder) {
	atomicfile.RemoveDrafts(filepath.Join(f.Dir, ScoresFile))
	for _, dir := range append(f.Files.List("."), ".") {
		if dir != "." && kOfDir(dir) == 0 {
			continue
		}
		for _, name := range FitFiles {
			atomicfile.RemoveDrafts(filepath.Join(f.Dir, dir, name))
		}
	}
	if len(Array.In(f.Files)) > 0 {
		return // Slurm's processes may be writing
	}
	_ = filepath.WalkDir(f.Files.dir, func(path string, _ fs.DirEntry, _ error) error {
		if atomicfile.IsDraft(path) {
			_ = os.Remove(path)
		}
		return nil
	})
}

// Claims keeps the goroutines of one process from making the same file at the same time.
type Claims struct{ slots sync.Map }

// Claim waits until nobody else has claimed the name.
func (c *Claims) Claim(ctx context.Context, name string) (release func(), err error) {
	stored, _ := c.slots.LoadOrStore(name, make(chan struct{}, 1))
	slot := stored.(chan struct{})
	select {
	case slot <- struct{}{}:
		return func() { <-slot }, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
