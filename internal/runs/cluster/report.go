package cluster

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/runs/cluster/slurm"
)

// A report names this many elements, and quotes this many lines of a log.
const shownElements, shownLines = 5, 4

// report says how the elements with unfinished tasks ended, and what the first one logged.
func (w *watch) report() string {
	failed := w.failedElements()
	var endings []string
	for _, element := range failed {
		state := w.known[element]
		if !state.Ended() {
			state = "ended"
		}
		endings = append(endings, fmt.Sprintf("%s_%d %s", w.array.ID, element, state))
	}
	report := fmt.Sprintf("Slurm job %s left tasks undone", w.array.ID)
	if len(failed) == 0 {
		return report
	}
	return report + ": " + phrase.Some(endings, shownElements) + w.endOfLog(failed[0])
}

func (w *watch) failedElements() []int {
	todo := w.List.Unfinished()
	var failed []int
	for element, packed := range w.elements {
		if slices.ContainsFunc(todo, func(i int) bool { return slices.Contains(packed, w.Stage.Tasks[i]) }) {
			failed = append(failed, element)
		}
	}
	return failed
}

// endOfLog returns, as further lines of a report, what an element logged last.
func (w *watch) endOfLog(element int) string {
	path := w.Folder.Files.Path(logFile(w.array.Mark, element))
	text, err := os.ReadFile(path)
	if err != nil && w.known[element] == slurm.Failed {
		return "\nThere is no log: the run folder must be on a file system that the cluster's nodes can write to."
	}
	if len(text) == 0 {
		return ""
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	return fmt.Sprintf("\n%s ends:\n  %s", path, strings.Join(lines[max(0, len(lines)-shownLines):], "\n  "))
}
