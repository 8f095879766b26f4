package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestAFailedWriteLeavesTheOldFileAlone(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "table.csv")
	write := func(text string, failure error) error {
		return Write(path, true, func(w io.Writer) error {
			_, err := io.WriteString(w, strings.Repeat(text, 100_000))
			return errors.Join(err, failure)
		})
	}
	if err := write("old", nil); err != nil {
		t.Fatal(err)
	}
	err := write("new", &fs.PathError{Op: "write", Path: ".1" + draftSuffix, Err: syscall.ENOSPC})
	if err == nil || !strings.Contains(err.Error(), path) || !strings.Contains(err.Error(), "make room") {
		t.Errorf("a full disk gave: %v", err)
	}
	entries, _ := os.ReadDir(dir)
	if text, _ := os.ReadFile(path); string(text) != strings.Repeat("old", 100_000) || len(entries) != 1 {
		t.Errorf("the folder holds %v, and the file begins %.9q", entries, text)
	}
}
