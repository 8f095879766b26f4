package jobs

import (
	"slices"
	"sync"

	"piham/internal/runs/store"
)

// A roster is the jobs that are under way. Its lock is never held while the disk is used.
type roster struct {
	mu   sync.Mutex
	jobs []*Job
}

func (r *roster) add(j *Job) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.jobs = append(r.jobs, j)
}

// dismiss takes a job off the roster, and tells those who wait for it.
func (r *roster) dismiss(j *Job) {
	r.mu.Lock()
	r.jobs = slices.DeleteFunc(r.jobs, func(other *Job) bool { return other == j })
	r.mu.Unlock()
	j.end(nil)
	close(j.done)
}

func (r *roster) all() []*Job {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.jobs)
}

// doing returns the job that does this work, or nil.
func (r *roster) doing(work store.Work) *Job {
	for _, j := range r.all() {
		if j.work.Name() == work.Name() {
			return j
		}
	}
	return nil
}

// endAll ends every job for this cause, and waits until they have saved their state.
func (r *roster) endAll(cause error) {
	jobs := r.all()
	for _, j := range jobs {
		j.end(cause)
	}
	for _, j := range jobs {
		<-j.done
	}
}
