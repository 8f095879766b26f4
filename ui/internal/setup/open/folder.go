package open

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"piham/internal/runs"
	"piham/loaders"
)

// An entryKind is what a name in a folder stands for. The picker lists them in this order.
type entryKind int

const (
	parentEntry entryKind = iota
	networkEntry
	runEntry
	folderEntry
	otherEntry
)

type entry struct {
	name string
	kind entryKind
	size int64
}

var parent = entry{name: "..", kind: parentEntry}

func (e entry) isFile() bool { return e.kind == networkEntry || e.kind == otherEntry }

// listFolder lists a folder without its hidden files, with likely networks first.
func listFolder(ctx context.Context, dir string) ([]entry, error) {
	found, err := os.ReadDir(dir)
	entries, extensions := []entry{parent}, loaders.Extensions()
	for _, file := range found {
		if file.Name()[0] == '.' || ctx.Err() != nil {
			continue
		}
		path := filepath.Join(dir, file.Name())
		info, err := os.Stat(path) // through a link
		if err == nil && (info.IsDir() || info.Mode().IsRegular()) {
			entries = append(entries, entry{file.Name(), kindOf(path, info, extensions), info.Size()})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.kind, b.kind) })
	return entries, err
}

func kindOf(path string, info fs.FileInfo, extensions []string) entryKind {
	endsIn := func(extension string) bool { return strings.HasSuffix(strings.ToLower(path), extension) }
	switch {
	case info.IsDir() && runs.IsRun(path):
		return runEntry
	case info.IsDir():
		return folderEntry
	case slices.ContainsFunc(extensions, endsIn):
		return networkEntry
	}
	return otherEntry
}
