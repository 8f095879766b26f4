package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/pool"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

const (
	// cacheLag is how long a network file system may hide a file that another host has written.
	cacheLag = 70 * time.Second
	// The controller is asked less and less often, but at least this often.
	longestWait = 30 * time.Second
	// mostSilences is how many questions in a row the controller may leave unanswered.
	mostSilences = 20
)

// A watch keeps an order's list up to date with an array.
type watch struct {
	Order
	array    slurm.Array
	elements [][]tasks.Task

	status slurm.Status // the controller's last answer
	// known is each element's last state, also once the controller has forgotten it.
	known map[int]slurm.State
	// seen says that this process has known the array to be in the queue.
	seen  bool
	noted []slurm.Reason
}

func newWatch(order Order, array slurm.Array) *watch {
	w := &watch{Order: order, array: array, known: map[int]slurm.State{}}
	if b, err := store.Load[batch](order.Folder.Files, batchFile(array.Mark)); err == nil {
		w.elements = b.Elements
	}
	return w
}

// follow returns when the array has ended. If stage ends first, it cancels the array, unless that is handed over.
func (w *watch) follow(job, stage context.Context) error {
	w.Tracker.Change(func(s *progress.Snapshot) { s.Where = "Slurm job " + w.array.ID })
	err := w.await(stage)
	if err != nil {
		cause := context.Cause(stage)
		if cause == nil || errors.Is(cause, ErrHandedOver) {
			return err // the array goes on, and its record stays for the next process
		}
		if failure := w.array.Cancel(context.WithoutCancel(stage)); failure != nil {
			return fmt.Errorf("cannot cancel Slurm job %s: %w", w.array.ID, failure)
		}
		w.Tracker.Notef("cancelled Slurm job %s", w.array.ID)
		if errors.Is(cause, pool.ErrStopped) {
			w.seen = false                  // no file is worth waiting for beyond the array's end
			err = cmp.Or(w.await(job), err) // its elements save how far they came
		}
	}
	w.Folder.Files.Remove(store.Array.Of(w.Work))
	return err
}

// await returns nil once every task is saved, or no element can save any more.
func (w *watch) await(ctx context.Context) error {
	began := time.Now()
	silences := 0
	var nextQuestion, ended time.Time
	for {
		if ended.IsZero() && time.Now().After(nextQuestion) {
			err := w.ask(ctx)
			switch {
			case err == nil && w.status.Ended():
				ended = time.Now()
			case err == nil:
				silences = 0
			case ctx.Err() == nil && silences == mostSilences:
				return fmt.Errorf("the job %s cannot be followed: %w; the same work takes it up again", w.array.ID, err)
			default:
				silences++
			}
			nextQuestion = time.Now().Add(min(time.Second+time.Since(began)/10, longestWait))
		}
		lagging := w.collect()
		if len(w.List.Unfinished()) == 0 {
			return nil
		}
		if !ended.IsZero() && (!lagging || time.Since(ended) > cacheLag) {
			return nil
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(progress.Pulse+time.Since(began)/100, 2*time.Second)):
		}
	}
}

// ask brings the elements' states up to date, and tells why they wait.
func (w *watch) ask(ctx context.Context) error {
	status, err := w.array.Status(ctx)
	if err != nil {
		return err
	}
	w.status = status
	w.seen = w.seen || !status.Ended()
	maps.Copy(w.known, status.States)
	w.Tracker.Change(func(s *progress.Snapshot) { s.Reason = string(status.Reason) })
	if !status.Reason.Ordinary() && !slices.Contains(w.noted, status.Reason) {
		w.noted = append(w.noted, status.Reason)
		w.Tracker.Notef("Slurm job %s is not starting, and may never; squeue gives the reason %s",
			w.array.ID, status.Reason)
	}
	return nil
}

// mayHaveSaved reports whether an element may have ended well, so that a file of
// its that cannot be seen is only late. That holds too of one which the
// controller has purged between two questions, as it may within seconds.
func (w *watch) mayHaveSaved(element int) bool {
	last := w.known[element]
	if last.Ended() {
		return last == slurm.Completed
	}
	if _, listed := w.status.States[element]; listed {
		return false
	}
	// An element that is cancelled while it waits just drops out of the list.
	droppedOut := len(w.status.States) > 0 && last == slurm.Pending
	return w.seen && !droppedOut
}

// collect reads what the elements have saved and posted. It reports whether a file may be late.
func (w *watch) collect() (lagging bool) {
	shown := w.List.Tasks()
	for element, packed := range w.elements {
		posted := w.posted(element)
		for n, task := range packed {
			i := slices.Index(w.Stage.Tasks, task)
			if i < 0 || shown[i].State == progress.Finished {
				continue
			}
			saved, err := task.Recall(w.Folder)
			switch {
			case err == nil:
				w.List.Set(i, saved)
			case w.mayHaveSaved(element):
				lagging = true
			case w.known[element].Ended():
				w.List.Update(i, func(t *progress.Task) { t.State = progress.Failed })
			case n < len(posted) && posted[n].State != progress.Finished:
				w.List.Set(i, posted[n])
			}
		}
	}
	return lagging
}

// posted returns what an element last said of its tasks.
func (w *watch) posted(element int) []progress.Task {
	if w.known[element] == slurm.Pending {
		return nil
	}
	snapshot, err := store.Load[progress.Snapshot](w.Folder.Files, progressFile(w.array.Mark, element))
	if err != nil {
		return nil
	}
	return snapshot.Tasks
}
