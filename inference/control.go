package inference

import (
	"io"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// A Control is how a caller watches, saves and resumes one task. It never
// changes the task's result, and its zero value runs the task quietly on one
// thread. The functions are called on the task's goroutine.
type Control struct {
	Threads int

	// Report, if set, is called after every step.
	Report func(Progress)

	// ReportCurve, if set, is called during a search with the evidence so far.
	ReportCurve func([]CurvePoint)

	// Offer, if set, is called between steps with a function that writes the
	// task's state. It saves the state when it sees fit, and ignores most offers.
	Offer func(write func(io.Writer) error)

	// Resume, if set, holds a state that the same task offered earlier. The
	// task goes on from there, and ends with the digits of an unbroken run.
	Resume io.Reader
}

// Progress is how far a task has come.
type Progress struct {
	Step         int
	LogPosterior float64
	Done         float64 // a guess at the share of the task that is done
}

func (c Control) threads() int { return max(c.Threads, 1) }

func (c Control) report(p Progress) {
	if c.Report != nil {
		c.Report(p)
	}
}

func (c Control) offer(write func(io.Writer) error) {
	if c.Offer != nil {
		c.Offer(write)
	}
}

// A sharedControl reports the progress of several tasks as that of one, from one goroutine at a time.
type sharedControl struct {
	Threads int // of each task

	whole Control
	mutex sync.Mutex
	steps int
	done  []float64
}

func (c Control) together(tasks int) *sharedControl {
	return &sharedControl{whole: c, done: make([]float64, tasks)}
}

func (s *sharedControl) of(task int) Control {
	return Control{Threads: s.Threads, Report: func(p Progress) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.steps++
		s.done[task] = p.Done
		s.whole.report(Progress{Step: s.steps, LogPosterior: p.LogPosterior, Done: floats.Sum(s.done) / float64(len(s.done))})
	}}
}
