package runs

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"piham/internal/base/atomicfile"
	"piham/internal/runs/lock"
)

// remembered is the length of the user's list of runs.
const remembered = 50

// An Entry describes a run in a list.
type Entry struct {
	Dir, Title string
	Work       Work
	K          int   // 0 while nothing is fitted
	State      State // Running, Finished, or Cancelled for any that is unfinished
	Changed    time.Time
}

// recentFile returns where the user's list is kept, or "" if there is no home for it.
func recentFile() string {
	state := os.Getenv("XDG_STATE_HOME")
	if home, err := os.UserHomeDir(); !filepath.IsAbs(state) {
		if err != nil {
			return ""
		}
		state = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(state, "piham", "recent")
}

// rememberedDirs returns the list, newest first.
func rememberedDirs() []string {
	text, _ := os.ReadFile(recentFile())
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
}

// Remember adds the run to the user's list of recent runs. The list is a convenience, so a failure is passed over.
func (r *Run) Remember() {
	dir, err := filepath.Abs(r.dir)
	file := recentFile()
	if err != nil || file == "" || strings.Contains(dir, "\n") || os.MkdirAll(filepath.Dir(file), 0o700) != nil {
		return
	}
	dirs := append([]string{dir}, slices.DeleteFunc(rememberedDirs(), func(other string) bool { return other == dir })...)
	_ = atomicfile.Write(file, false, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Join(dirs[:min(len(dirs), remembered)], "\n")+"\n")
		return err
	})
}

// Recent lists the remembered runs and those under piham-runs, newest first.
func Recent() []Entry {
	var dirs []string
	for _, name := range namesIn(freshParent) {
		dirs = append(dirs, filepath.Join(freshParent, name))
	}
	var entries []Entry
	var seen []os.FileInfo
	for _, dir := range append(dirs, rememberedDirs()...) {
		info, err := os.Stat(storeIn(dir, "").path(lockDir)) // every job touches it
		if err != nil {
			info, err = os.Stat(dir)
		}
		if err != nil || slices.ContainsFunc(seen, func(other os.FileInfo) bool { return os.SameFile(info, other) }) {
			continue
		}
		seen = append(seen, info)
		if p, err := readPlan(dir); err == nil {
			entries = append(entries, Entry{dir, p.Origin.Title, p.Work, readHeadline(dir).K, p.state(dir), info.ModTime()})
		}
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return b.Changed.Compare(a.Changed) })
	return entries
}

// state returns the state of the run in dir, as an Entry gives it.
func (p *plan) state(dir string) State {
	s := storeIn(dir, p.ID)
	wanted := slices.ContainsFunc(s.list(jobsDir), func(name string) bool { return strings.HasSuffix(name, workSuffix) })
	if !wanted && p.published(dir) {
		return Finished
	}
	if _, held := lock.Held(s.path(lockDir)); held {
		return Running
	}
	return Cancelled
}
