package runs

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"piham/internal/base/atomicfile"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
)

// remembered is the length of the user's list of runs.
const remembered = 50

// An Entry describes a run in a list.
type Entry struct {
	Dir, Title string
	Work       store.Work
	K          int            // 0 while nothing is fitted
	State      progress.State // Running, Finished, or Cancelled for any that is unfinished
	Changed    time.Time
	// Distinction tells the run from others of its title, if there are any: the flags that not all of them have, and its folder.
	Distinction string

	command string
}

// recentFile returns where the user's list is kept, or "" if there is no home for it.
func recentFile() string {
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) {
		home, err := os.UserHomeDir()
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

// Remember puts the run first in the list. The list is a convenience, so a failure is passed over.
func (r *Run) Remember() {
	dir, err := filepath.Abs(r.Dir())
	file := recentFile()
	if err != nil || file == "" || strings.Contains(dir, "\n") {
		return
	}
	others := slices.DeleteFunc(rememberedDirs(), func(other string) bool { return other == dir })
	dirs := append([]string{dir}, others[:min(len(others), remembered-1)]...)
	_ = os.MkdirAll(filepath.Dir(file), 0o700)
	_ = atomicfile.Write(file, false, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Join(dirs, "\n")+"\n")
		return err
	})
}

// Recent lists the remembered runs and those under piham-runs, newest first.
func Recent() []Entry {
	var dirs []string
	for _, name := range store.NamesIn(freshParent) {
		dirs = append(dirs, filepath.Join(freshParent, name))
	}
	var entries []Entry
	var seen []os.FileInfo
	for _, dir := range append(dirs, rememberedDirs()...) {
		info, err := os.Stat(store.LockDir(dir)) // every job touches it
		if err != nil {
			info, err = os.Stat(dir)
		}
		if err != nil || slices.ContainsFunc(seen, func(other os.FileInfo) bool { return os.SameFile(info, other) }) {
			continue
		}
		seen = append(seen, info)
		plan, err := store.ReadPlan(dir)
		if err != nil {
			continue
		}
		entries = append(entries, Entry{
			Dir:     dir,
			Title:   plan.Origin.Title,
			Work:    plan.Work,
			K:       store.ReadHeadline(dir).K,
			State:   stateOf(dir, plan),
			Changed: info.ModTime(),
			command: plan.Command(dir),
		})
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return b.Changed.Compare(a.Changed) })
	distinguish(entries)
	return entries
}

// stateOf returns the state of the run in dir, as an Entry gives it.
func stateOf(dir string, plan *store.Plan) progress.State {
	wanted := store.Notice.In(store.Unlabelled(dir))
	if len(wanted) == 0 && plan.Published(dir) {
		return progress.Finished
	}
	if _, held := lock.Held(store.LockDir(dir)); held {
		return progress.Running
	}
	return progress.Cancelled
}
