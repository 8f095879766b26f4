package jobs

import (
	"context"
	"errors"
	"slices"
	"syscall"

	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
)

// A Notice is the record of work that has been asked for, and of the process that last took it up.
type Notice struct {
	Work  store.Work
	Owner lock.Holder
}

// announce records a job's work, so that it can be followed and resumed.
func announce(j *Job, owner lock.Holder) error {
	for _, stale := range []store.JobFile{store.Bulletin, store.StopRequest, store.CancelRequest} {
		j.files.Remove(stale.Of(j.work))
	}
	return store.Save(j.files, store.Notice.Of(j.work), &Notice{Work: j.work, Owner: owner})
}

// retire leaves word of how a job ended, and takes its notice down unless the work is still wanted.
func retire(j *Job, plan *store.Plan) {
	if j.err == nil {
		j.files.Remove(store.Bulletin.Of(j.work))
		j.files.Remove(store.Array.Of(j.work))
	} else {
		post(j)
	}
	if !stillWanted(j, plan) {
		j.files.Remove(store.Notice.Of(j.work))
	}
}

// stillWanted reports whether work that has ended is to be resumed. What the
// user has cancelled, or what would only fail again, is not, unless the run exists for it.
func stillWanted(j *Job, plan *store.Plan) bool {
	cause := context.Cause(j.ctx)
	_, ofTheSystem := errors.AsType[syscall.Errno](j.err)
	switch {
	case j.err == nil:
		return false
	case j.work.Name() == plan.Work.Name():
		return true
	case errors.Is(j.err, context.Canceled):
		return errors.Is(cause, errClosed) || errors.Is(cause, errDetached)
	default:
		return j.work.Slurm || ofTheSystem
	}
}

// unfinished returns the notices of the work that is still wanted, the run's own first.
func unfinished(folder *store.Folder) []Notice {
	var own, others []Notice
	for _, file := range store.Notice.In(folder.Files) {
		notice, err := store.Load[Notice](folder.Files, file)
		switch {
		case store.IsDamaged(err):
			folder.Files.Remove(file)
		case err != nil: // it has just been taken down
		case notice.Work.Name() == folder.Plan.Work.Name():
			own = append(own, *notice)
		default:
			others = append(others, *notice)
		}
	}
	if own == nil && !folder.Plan.Published(folder.Dir) {
		own = append(own, Notice{Work: folder.Plan.Work})
	}
	return slices.Concat(own, others)
}
