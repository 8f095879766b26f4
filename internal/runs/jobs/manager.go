package jobs

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"piham/internal/base/parallel"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/pool"
	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
	"piham/internal/runs/tasks"
)

// A Script does a job's work, stage by stage.
type Script func(ctx context.Context, runner *Runner) error

// A Planner returns work with its defaults filled in and the script that does it, or says what is wrong with it.
type Planner func(*store.Folder, store.Work) (store.Work, Script, error)

// A Manager runs the jobs of one folder. It is safe for concurrent use.
type Manager struct {
	folder *store.Folder
	plan   Planner
	pool   *pool.Pool
	roster roster

	// mu orders the beginnings and ends of jobs, and guards the lease.
	mu    sync.Mutex
	lease lease
}

// NewManager returns the manager of a folder.
func NewManager(folder *store.Folder, plan Planner) *Manager {
	return &Manager{folder: folder, plan: plan, pool: pool.New(folder)}
}

// Start begins work in the background, skipping what is saved already. Several
// jobs may run at once; work that is under way returns its job. If another
// process is at work in the folder, the error is a *store.BusyError.
func (m *Manager) Start(work store.Work) (*Job, error) {
	work, script, err := m.plan(m.folder, work)
	if err != nil {
		return nil, err
	}
	for {
		j, fresh, err := m.admit(work, script)
		if err != nil || fresh || j.ctx.Err() == nil {
			return j, err
		}
		<-j.done // the same work is just ending
	}
}

// admit returns the job that is doing the work, or a fresh one.
func (m *Manager) admit(work store.Work, script Script) (j *Job, fresh bool, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if j := m.roster.doing(work); j != nil {
		return j, false, nil
	}
	if err := m.lease.take(m.folder); err != nil {
		return nil, false, err
	}
	j = newJob(m.folder.Files, work)
	if err := announce(j, m.lease.lock.Holder); err != nil {
		m.lease.giveBack()
		return nil, false, err
	}
	m.roster.add(j)
	go m.run(j, script, m.lease.lock)
	return j, true, nil
}

// run does the job, from its first stage to its end.
func (m *Manager) run(j *Job, script Script, held *lock.Lock) {
	ended := make(chan struct{})
	var attending sync.WaitGroup
	attending.Go(func() { attend(j, held, ended) })
	runner := &Runner{Folder: m.folder, Work: j.work, Tracker: j.tracker, job: j, pool: m.pool, others: &m.roster}
	// A pool of one turns a panic into an error.
	err := parallel.Pool(j.ctx, 1, 1, func(ctx context.Context, _ int) error { return script(ctx, runner) })
	close(ended)
	attending.Wait()
	lost := errors.Is(context.Cause(j.ctx), errLockLost)
	if err != nil && lost {
		err = fmt.Errorf("%s: %w", m.folder.Dir, errLockLost)
	}

	m.mu.Lock()
	defer m.mu.Unlock()
	j.conclude(err)
	if !lost {
		retire(j, m.folder.Plan)
	}
	m.lease.giveBack()
	m.roster.dismiss(j)
}

// Resume returns a job for each piece of unfinished work, the run's own first:
// it follows those that another process is doing, and starts the rest. Work
// that was meant for Slurm is done here if there is no Slurm.
func (m *Manager) Resume() ([]*Job, error) {
	holder, locked := lock.Held(store.LockDir(m.folder.Dir))
	m.mu.Lock()
	elsewhere := locked && m.lease.users == 0
	m.mu.Unlock()
	var jobs []*Job
	for _, notice := range unfinished(m.folder) {
		if elsewhere {
			if notice.Owner == holder {
				jobs = append(jobs, m.follow(notice))
			}
			continue
		}
		notice.Work.Slurm = notice.Work.Slurm && slurm.Available()
		j, err := m.Start(notice.Work)
		if err != nil {
			return jobs, err
		}
		jobs = append(jobs, j)
	}
	return jobs, nil
}

// follow returns a job that mirrors another process's.
func (m *Manager) follow(notice Notice) *Job {
	m.mu.Lock()
	defer m.mu.Unlock()
	if j := m.roster.doing(notice.Work); j != nil {
		return j
	}
	j := newMirror(m.folder.Files, notice)
	m.roster.add(j)
	go func() {
		j.conclude(mirror(j, m.folder))
		m.roster.dismiss(j)
	}()
	return j
}

// Wait returns when this process's jobs have ended.
func (m *Manager) Wait() {
	for _, j := range m.roster.all() {
		if j.isOwn() {
			<-j.done
		}
	}
}

// Close interrupts this process's jobs and waits until they have saved their state. Resume takes them up again.
func (m *Manager) Close() { m.roster.endAll(errClosed) }

// Detach hands the jobs to a process of their own, which outlives the terminal.
// If that fails, the error is an *InterruptedError.
func (m *Manager) Detach() error { return detach(m.folder, &m.roster) }

// A lease is the folder's lock, held for as long as any job of this process uses it.
type lease struct {
	lock  *lock.Lock
	users int
}

func (l *lease) take(folder *store.Folder) error {
	if l.users == 0 {
		held, err := store.Lock(folder)
		if err != nil {
			return err
		}
		l.lock = held
		tasks.CatchUp(folder)
	}
	l.users++
	return nil
}

func (l *lease) giveBack() {
	l.users--
	if l.users == 0 {
		l.lock.Release()
	}
}
