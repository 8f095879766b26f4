package runs

import (
	"context"
	"errors"
	"os"
	"path"
	"slices"
	"strings"
	"syscall"
	"time"

	"piham/internal/runs/lock"
)

// Other processes learn of a job, and steer it, through files in jobsDir that bear its name.
const (
	workSuffix     = ".work"     // a notice, there until the work is done or withdrawn
	progressSuffix = ".progress" // a bulletin
	arraySuffix    = ".array"    // the Slurm array that is at work on it
	stopSuffix     = ".stop"     // a request, and so is the next
	cancelSuffix   = ".cancel"
)

// pulse is how often those files are written and read.
const pulse = 250 * time.Millisecond

// A notice says what work has been asked for, and which process last took it up.
type notice struct {
	Work  Work
	Owner lock.Holder
}

// A bulletin is a job's latest snapshot.
type bulletin struct {
	Snapshot Snapshot
	Failure  string
}

func jobFile(name, suffix string) string { return path.Join(jobsDir, name+suffix) }

func (j *Job) file(suffix string) string { return jobFile(j.work.name(), suffix) }

// jobFiles lists the files of one sort, of all jobs.
func (r *Run) jobFiles(suffix string) []string {
	var files []string
	for _, name := range r.store.list(jobsDir) {
		if strings.HasSuffix(name, suffix) {
			files = append(files, jobFile(name, ""))
		}
	}
	return files
}

// announce records work that the user asked for, so that it can be followed and resumed.
func (j *Job) announce() error {
	if !j.asked.Load() {
		return nil
	}
	for _, suffix := range []string{progressSuffix, stopSuffix, cancelSuffix} {
		j.run.store.remove(j.file(suffix))
	}
	n := notice{j.work, j.run.lock.Holder}
	n.Work.Unasked = false
	return save(j.run.store, j.file(workSuffix), &n)
}

// attend serves other processes until the job has ended. A job shorter than a pulse writes nothing.
func (j *Job) attend(held *lock.Lock, ended <-chan struct{}) {
	ticker := time.NewTicker(pulse)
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
		if os.Remove(j.run.store.path(j.file(stopSuffix))) == nil {
			j.Stop()
		}
		if os.Remove(j.run.store.path(j.file(cancelSuffix))) == nil {
			j.Cancel()
		}
		j.post()
	}
}

// post writes a bulletin. The work matters more than its watchers, so a failure is passed over.
func (j *Job) post() {
	if j.asked.Load() {
		b := bulletin{Snapshot: j.Snapshot()}
		if b.Snapshot.State == Failed {
			b.Failure = j.err.Error()
		}
		_ = save(j.run.store, j.file(progressSuffix), &b)
	}
}

// retire leaves word of how the job ended, and takes its notice down unless the work is still wanted.
func (j *Job) retire(cause error) {
	if j.err == nil {
		j.run.store.remove(j.file(progressSuffix))
		j.run.store.remove(j.file(arraySuffix))
	} else {
		j.post()
	}
	if !j.stillWanted(cause) {
		j.run.store.remove(j.file(workSuffix))
	}
}

// stillWanted reports whether work that has ended is to be resumed. What the
// user has cancelled, or what would only fail again, is not, unless the run exists for it.
func (j *Job) stillWanted(cause error) bool {
	_, ofTheSystem := errors.AsType[syscall.Errno](j.err)
	switch {
	case j.err == nil:
		return false
	case j.isFirst():
		return true
	case errors.Is(j.err, context.Canceled):
		return errors.Is(cause, errClosed) || errors.Is(cause, errDetached)
	default:
		return j.work.Slurm || ofTheSystem
	}
}

// isFirst reports whether the job does the work that the run was created for.
func (j *Job) isFirst() bool { return j.work.name() == j.run.plan.Work.name() }

// request asks the job's owner to stop or cancel it.
func (j *Job) request(suffix string) {
	go func() {
		if err := os.WriteFile(j.run.store.path(j.file(suffix)), nil, 0o666); err != nil {
			j.progress.notef("cannot reach %s: %v", j.owner, err)
		}
	}()
}

// unfinished returns the notices of the work that is still wanted, the run's own first.
func (r *Run) unfinished() []notice {
	var notices []notice
	for _, file := range r.jobFiles(workSuffix) {
		if n, err := load[notice](r.store, file); err == nil {
			notices = append(notices, *n)
		} else if isDamaged(err) {
			r.store.remove(file)
		}
	}
	first := notice{Work: r.plan.Work}
	if at := slices.IndexFunc(notices, func(n notice) bool { return n.Work.name() == first.Work.name() }); at >= 0 {
		first, notices = notices[at], slices.Concat(notices[:at], notices[at+1:])
	} else if r.plan.published(r.dir) {
		return notices
	}
	return append([]notice{first}, notices...)
}

// published reports whether the work that the run was created for has written its tables.
func (p *plan) published(dir string) bool {
	if p.Work.ScoreOnly {
		return exists(path.Join(dir, scoresFile))
	}
	return readHeadline(dir).K > 0
}

// Resume returns a job for each piece of unfinished work, the run's own first:
// it follows those that another process is doing, and starts the rest. Work
// that was meant for Slurm is done here if there is no Slurm.
func (r *Run) Resume() ([]*Job, error) {
	holder, busy := lock.Held(r.store.path(lockDir))
	r.starting.Lock()
	busy = busy && r.holding == 0
	r.starting.Unlock()
	var jobs []*Job
	for _, n := range r.unfinished() {
		if busy {
			if n.Owner == holder {
				jobs = append(jobs, r.follow(n))
			}
			continue
		}
		n.Work.Slurm = n.Work.Slurm && SlurmAvailable()
		j, err := r.Start(n.Work)
		if err != nil {
			return jobs, err
		}
		jobs = append(jobs, j)
	}
	return jobs, nil
}

// follow returns a job that mirrors another process's.
func (r *Run) follow(n notice) *Job {
	r.starting.Lock()
	defer r.starting.Unlock()
	if j := r.jobNamed(n.Work.name()); j != nil {
		return j
	}
	j := r.newJob(n.Work)
	j.owner = &n.Owner
	j.progress.now.Where = n.Owner.String()
	r.enlist(j)
	go func() {
		err := j.mirror()
		for _, k := range r.Fitted() {
			r.forget(k)
		}
		r.scan()
		j.conclude(err)
		j.dismiss()
	}()
	return j
}

// mirror copies the owner's bulletins until its job ends, and returns how that ended.
func (j *Job) mirror() error {
	s := j.run.store
	for {
		// The owner writes its last bulletin before it takes the notice down, and lets the lock go last.
		alive, wanted := lock.Holds(s.path(lockDir), *j.owner), s.has(j.file(workSuffix))
		b, err := load[bulletin](s, j.file(progressSuffix))
		if err == nil {
			j.progress.change(func(now *Snapshot) {
				*now = b.Snapshot
				now.State, now.Where = Running, strings.TrimPrefix(b.Snapshot.Where+", "+j.owner.String(), ", ")
			})
			j.run.scanFolds()
		}
		switch {
		case err == nil && b.Snapshot.State == Failed:
			return errors.New(b.Failure)
		case err == nil && b.Snapshot.State == Cancelled:
			return context.Canceled
		case !wanted:
			return nil
		case !alive:
			return errors.New(j.owner.String() + " has died; go on from where it was with: " + CommandLine("resume", j.run.dir))
		}
		select {
		case <-j.ctx.Done():
			return context.Canceled
		case <-time.After(pulse / 2):
		}
	}
}
