package progress

import (
	"slices"
	"sync"
	"time"
)

// A List is how far each task of one stage has come. It is safe for concurrent use.
type List struct {
	lengths []time.Duration

	mu    sync.Mutex
	tasks []Task
}

// NewList returns a list of tasks that should take that long.
func NewList(tasks []Task, lengths []time.Duration) *List {
	return &List{tasks: tasks, lengths: lengths}
}

// Update changes one task.
func (l *List) Update(i int, change func(*Task)) {
	l.mu.Lock()
	defer l.mu.Unlock()
	change(&l.tasks[i])
	if l.tasks[i].State == Finished {
		l.tasks[i].Done = 1
	}
}

// Set replaces one task.
func (l *List) Set(i int, task Task) { l.Update(i, func(old *Task) { *old = task }) }

// Tasks returns the tasks as they stand.
func (l *List) Tasks() []Task {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.tasks)
}

// Unfinished returns the indices of the tasks that are not saved.
func (l *List) Unfinished() []int {
	var indices []int
	for i, task := range l.Tasks() {
		if task.State != Finished {
			indices = append(indices, i)
		}
	}
	return indices
}

// share returns how much of the stage is done.
func (l *List) share() float64 {
	l.mu.Lock()
	defer l.mu.Unlock()
	var done, all float64
	for i, length := range l.lengths {
		weight := float64(max(length, 1))
		done += weight * l.tasks[i].Done
		all += weight
	}
	return done / max(all, 1)
}
