// Package atomicfile writes files that appear whole or not at all.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

const draftSuffix = ".piham-draft"

// A Draft is a finished file that does not have its name yet.
type Draft struct{ path, temporary string }

// Prepare writes a draft beside path, through a buffer. A durable draft
// reaches the disk first, so that a power cut after Commit cannot empty it.
func Prepare(path string, durable bool, write func(io.Writer) error) (*Draft, error) {
	name := fmt.Sprintf("%s%016x%s", draftPrefix(path), rand.Uint64(), draftSuffix)
	d := &Draft{path: path, temporary: filepath.Join(filepath.Dir(path), name)}
	file, err := os.OpenFile(d.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, explain(path, err)
	}
	buffer := bufio.NewWriterSize(file, 32<<10)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	if err == nil && durable {
		err = file.Sync()
	}
	if closing := file.Close(); err == nil {
		err = closing
	}
	if err != nil {
		d.Discard()
		return nil, explain(path, err)
	}
	return d, nil
}

// Commit gives the draft its name, in place of any file that had it.
func (d *Draft) Commit() error {
	if err := os.Rename(d.temporary, d.path); err != nil {
		d.Discard()
		return explain(d.path, err)
	}
	return nil
}

// Discard removes the draft. After Commit it does nothing.
func (d *Draft) Discard() { _ = os.Remove(d.temporary) }

// Write is Prepare and then Commit.
func Write(path string, durable bool, write func(io.Writer) error) error {
	draft, err := Prepare(path, durable, write)
	if err != nil {
		return err
	}
	return draft.Commit()
}

// IsDraft reports whether a file name is that of a draft, such as a killed process leaves behind.
func IsDraft(name string) bool { return strings.HasSuffix(name, draftSuffix) }

// draftPrefix marks the drafts of one file, in few characters however long its name is.
func draftPrefix(path string) string {
	return fmt.Sprintf(".%08x-", crc32.ChecksumIEEE([]byte(filepath.Base(path))))
}

// RemoveDrafts removes the drafts of one file. One that stays only wastes disk space.
func RemoveDrafts(path string) {
	entries, _ := os.ReadDir(filepath.Dir(path))
	for _, entry := range entries {
		if name := entry.Name(); IsDraft(name) && strings.HasPrefix(name, draftPrefix(path)) {
			_ = os.Remove(filepath.Join(filepath.Dir(path), name))
		}
	}
}

// explain names the file that was meant, where the system names the draft.
func explain(path string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok && IsDraft(failed.Path) {
		err = failed.Err
	} else if failed, ok := errors.AsType[*os.LinkError](err); ok {
		err = failed.Err
	} else {
		return err
	}
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) {
		return fmt.Errorf("cannot write %s: %w; make room and try again, earlier results are whole", path, err)
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
