package store

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"piham/internal/base/atomicfile"
	"piham/internal/runs/record"
)

// Files is the state directory of one run. Its files are named with slashes.
// Each record is labelled with the run's id and its own name, so that none from
// another run or another place is ever taken for it.
type Files struct {
	dir, id string
	// compact says that the format allows single precision.
	compact bool
}

// Unlabelled returns the state directory of a run folder, for the records that bear no run's id.
func Unlabelled(dir string) Files { return Files{dir: filepath.Join(dir, StateDir)} }

// Path returns where a file lies.
func (f Files) Path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

// Label returns what ties a file's content to its run and its name.
func (f Files) Label(name string) string { return f.id + "/" + name }

// Has reports whether a file is there, whole or not.
func (f Files) Has(name string) bool { return Exists(f.Path(name)) }

// Remove is for files and directories that do no harm if they stay.
func (f Files) Remove(name string) { _ = os.RemoveAll(f.Path(name)) }

// List returns the names in a directory, which may be absent.
func (f Files) List(dir string) []string { return NamesIn(f.Path(dir)) }

// Write waits for the disk only if durable: a record that a power cut spoils
// fails its checksum and is made again.
func (f Files) Write(name string, durable bool, write func(io.Writer) error) error {
	// The state directory is not made here, so a folder that the user has removed stays removed.
	if dir := path.Dir(name); dir != "." && f.Has(".") {
		if err := os.MkdirAll(f.Path(dir), 0o777); err != nil {
			return err
		}
	}
	return atomicfile.Write(f.Path(name), durable, write)
}

// Save writes a record. The names and types of its fields are then part of the format.
func Save[T any](f Files, name string, value *T) error {
	write := record.Write[T]
	if f.compact {
		write = record.WriteCompact[T]
	}
	return f.Write(name, false, func(w io.Writer) error { return write(w, f.Label(name), value) })
}

// Load reads a record. It checks every byte, and keeps the fields that T has.
func Load[T any](f Files, name string) (*T, error) {
	file, err := os.Open(f.Path(name))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	value, err := record.Read[T](file, info.Size(), f.Label(name))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name(), err)
	}
	return value, nil
}

// Verify checks every byte of a record, and keeps none.
func Verify(f Files, name string) error {
	_, err := Load[struct{}](f, name)
	return err
}

// IsAbsent reports whether Load failed for want of the file.
func IsAbsent(err error) bool { return errors.Is(err, fs.ErrNotExist) }

// IsDamaged reports whether Load found a file that is cut short, altered or not this run's.
func IsDamaged(err error) bool { return errors.Is(err, record.ErrDamaged) }
