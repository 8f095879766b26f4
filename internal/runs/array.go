package runs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"piham/internal/runs/slurm"
)

const (
	// cacheLag is how long a network file system may hide a file that another host has written.
	cacheLag = 70 * time.Second
	// The controller is asked less and less often, but at least this often.
	longestWait = 30 * time.Second
	// mostSilences is how many questions in a row the controller may leave unanswered.
	mostSilences = 20
)

// An arrayWatch keeps a task list up to date with a Slurm array.
type arrayWatch struct {
	job      *Job
	list     *taskList
	array    slurm.Array
	elements [][]task
	states   slurm.States // the controller's last answer
}

// followArray returns when the array has ended, and says which of its elements failed. If ctx ends, so does the array.
func (j *Job) followArray(ctx context.Context, list *taskList, array slurm.Array) (failure string, err error) {
	w := &arrayWatch{job: j, list: list, array: array}
	if b, err := load[batch](j.run.store, inBatch(array.Mark, batchFile)); err == nil {
		w.elements = b.Elements
	}
	j.progress.change(func(s *Snapshot) { s.Where = "Slurm job " + array.ID })
	if err = w.await(ctx); err != nil {
		cause := context.Cause(ctx)
		if ctx.Err() == nil || errors.Is(cause, errDetached) || errors.Is(cause, errLockLost) {
			return "", err // the array goes on, and its record stays for the next process
		}
		if failed := array.Cancel(context.WithoutCancel(ctx)); failed != nil {
			return "", fmt.Errorf("cannot cancel Slurm job %s: %w", array.ID, failed)
		}
		j.progress.notef("cancelled Slurm job %s", array.ID)
		if errors.Is(cause, errStopped) {
			err = cmp.Or(w.await(j.ctx), err) // while its elements save how far they came
		}
	}
	j.run.store.remove(j.file(arraySuffix))
	return w.failure(), err
}

// await returns nil once every task is saved, or no element can save any more.
func (w *arrayWatch) await(ctx context.Context) error {
	began, silences := time.Now(), 0
	var ask, ended time.Time
	for {
		if time.Now().After(ask) {
			states, err := w.array.States(ctx)
			switch {
			case err == nil:
				w.states, silences = states, 0
			case ctx.Err() == nil && silences == mostSilences:
				return fmt.Errorf("the job %s cannot be followed: %w; repeat the command to take it up again", w.array.ID, err)
			default:
				silences++
			}
			ask = time.Now().Add(min(time.Second+time.Since(began)/10, longestWait))
			if err == nil && states.Ended() && ended.IsZero() {
				ended = time.Now()
			}
		}
		lagging := w.collect()
		if len(w.list.unfinished()) == 0 || !ended.IsZero() && (!lagging || time.Since(ended) > cacheLag) {
			return nil
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(pulse+time.Since(began)/100, 2*time.Second)):
		}
	}
}

// collect reads what the elements have saved and posted. It reports whether an element has ended well, yet a file of its is not to be seen.
func (w *arrayWatch) collect() (lagging bool) {
	r, now := w.job.run, w.list.snapshot()
	for element, tasks := range w.elements {
		var posted []Task
		if w.states[element] != slurm.Pending {
			if s, err := load[Snapshot](r.store, progressFile(w.array.Mark, element)); err == nil {
				posted = s.Tasks
			}
		}
		for n, t := range tasks {
			i := slices.Index(w.list.tasks, t)
			if i < 0 || now[i].State == Finished {
				continue
			}
			shown, err := r.recall(t)
			switch {
			case err == nil && t.Kind == summaryTask:
				r.forget(t.K)
			case err == nil:
			case w.states[element] == slurm.Completed:
				lagging = true
				continue
			case w.states[element].Ended():
				shown = now[i]
				shown.State = Failed
			case n < len(posted) && posted[n].State != Finished:
				shown = posted[n]
			default:
				continue
			}
			w.list.set(i, shown)
		}
	}
	return lagging
}

// failure says how the elements with unfinished tasks ended, and what the first one logged.
func (w *arrayWatch) failure() string {
	var failed []string
	var log string
	todo := w.list.unfinished()
	for element, tasks := range w.elements {
		if slices.ContainsFunc(todo, func(i int) bool { return slices.Contains(tasks, w.list.tasks[i]) }) {
			failed = append(failed, fmt.Sprintf("%s_%d %s", w.array.ID, element, cmp.Or(w.states[element], "ended")))
			log = cmp.Or(log, w.job.run.store.path(inBatch(w.array.Mark, fmt.Sprint(element, ".log"))))
		}
	}
	const shownElements, shownLines = 5, 4
	if len(failed) > shownElements {
		failed = append(failed[:shownElements], fmt.Sprintf("and %d more", len(failed)-shownElements))
	}
	report := fmt.Sprintf("Slurm job %s left tasks undone: %s", w.array.ID, strings.Join(failed, ", "))
	if text, _ := os.ReadFile(log); len(text) > 0 {
		lines := strings.Split(strings.TrimSpace(string(text)), "\n")
		report += fmt.Sprintf("\n%s ends:\n  %s", log, strings.Join(lines[max(0, len(lines)-shownLines):], "\n  "))
	} else if !exists(log) && slices.Contains(slices.Collect(maps.Values(w.states)), slurm.Failed) {
		report += "\nThere is no log: the run folder must be on a file system that the cluster's nodes can write to."
	}
	return report
}
