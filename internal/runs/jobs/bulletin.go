package jobs

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
	"piham/internal/runs/tasks"
)

// A bulletin is a job's latest snapshot, for other processes to show.
type bulletin struct {
	Snapshot progress.Snapshot
	Failure  string
}

// attend serves other processes until the job has ended: it posts bulletins and
// obeys requests. A job shorter than a pulse writes nothing.
func attend(j *Job, held *lock.Lock, ended <-chan struct{}) {
	requested := func(request store.JobFile) bool { return os.Remove(j.files.Path(request.Of(j.work))) == nil }
	ticker := time.NewTicker(progress.Pulse)
	defer ticker.Stop()
	for {
		select {
		case <-ended:
			return
		case <-ticker.C:
		}
		if held.Lost() {
			j.end(errLockLost)
			return
		}
		if requested(store.StopRequest) {
			j.Stop()
		}
		if requested(store.CancelRequest) {
			j.Cancel()
		}
		post(j)
	}
}

// post writes a bulletin. The work matters more than its watchers, so a failure is passed over.
func post(j *Job) {
	latest := bulletin{Snapshot: j.Snapshot()}
	if latest.Snapshot.State == progress.Failed {
		latest.Failure = j.err.Error()
	}
	_ = store.Save(j.files, store.Bulletin.Of(j.work), &latest)
}

// newMirror returns the job that stands in this process for another process's.
func newMirror(files store.Files, notice Notice) *Job {
	j := newJob(files, notice.Work)
	j.owner = &notice.Owner
	j.tracker.Change(func(s *progress.Snapshot) { s.Where = j.owner.String() })
	return j
}

// mirror copies the owner's bulletins until its job ends, and returns how that ended.
func mirror(j *Job, folder *store.Folder) error {
	defer func() {
		for _, k := range folder.Fitted() {
			folder.Forget(k)
		}
		tasks.CatchUp(folder)
	}()
	for {
		// The owner writes its last bulletin before it takes the notice down, and lets the lock go last.
		alive := lock.Holds(store.LockDir(folder.Dir), *j.owner)
		wanted := j.files.Has(store.Notice.Of(j.work))
		latest := copyBulletin(j)
		switch {
		case latest.Snapshot.State == progress.Failed:
			return errors.New(latest.Failure)
		case latest.Snapshot.State == progress.Cancelled:
			return context.Canceled
		case !wanted:
			return nil
		case !alive:
			return &InterruptedError{Dir: folder.Dir, Err: fmt.Errorf("%s has died", j.owner)}
		}
		tasks.RecallShown(folder)
		select {
		case <-j.ctx.Done():
			return context.Canceled
		case <-time.After(progress.Pulse / 2):
		}
	}
}

// copyBulletin shows the owner's latest bulletin and returns it, or an empty one if there is none.
func copyBulletin(j *Job) bulletin {
	latest, err := store.Load[bulletin](j.files, store.Bulletin.Of(j.work))
	if err != nil {
		return bulletin{}
	}
	j.tracker.Change(func(now *progress.Snapshot) {
		*now = latest.Snapshot
		now.State = progress.Running // until this process has caught up with the files
		now.Where = strings.TrimPrefix(latest.Snapshot.Where+", "+j.owner.String(), ", ")
	})
	return *latest
}
