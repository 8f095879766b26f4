package session

import (
	"fmt"

	"piham/internal/runs/jobs"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
)

// A Job is the event loop's view of a piece of work.
type Job struct {
	Work     store.Work
	Snapshot progress.Snapshot
	Ended    bool
	Err      error // why it failed, unless the user stopped it
	NoResult error // of a run's first job: why there is nothing to show

	handle      *jobs.Job       // nil until it has started, and once it has ended
	ending      func(*jobs.Job) // Stop or Cancel, once the user has asked for either
	endingStage progress.Stage  // when the user asked
	next        *store.Work     // starts when it has ended
	previewed   bool            // its provisional answer has been asked for
	preview     *Fit            // that answer, until the job ends
}

// Activity says what the job does, as in "fitting K = 4".
func (j *Job) Activity() string {
	switch j.Work.Kind {
	case store.SelectWork:
		return "scoring values of K"
	case store.SampleWork:
		return fmt.Sprintf("sampling K = %d", j.Work.K)
	case store.CheckWork:
		return fmt.Sprintf("checking K = %d", j.Work.K)
	}
	k := max(j.Work.K, j.Snapshot.K)
	if k > 0 {
		return fmt.Sprintf("fitting K = %d", k)
	}
	return "searching for K"
}

// Local reports whether the job would end with this process.
func (j *Job) Local() bool { return j.Snapshot.Where == "" || j.Work.Slurm }

// Stop asks the job to finish with what it has.
func (j *Job) Stop() { j.end((*jobs.Job).Stop) }

// Cancel asks the job to end without a result. What is finished stays saved.
func (j *Job) Cancel() { j.end((*jobs.Job).Cancel) }

// Stopping reports whether the job has been asked to end, and has not yet moved on.
func (j *Job) Stopping() bool {
	return j.ending != nil && j.endingStage == j.Snapshot.Stage && !j.Ended
}

// end ends the job now, or as soon as it has started.
func (j *Job) end(how func(*jobs.Job)) {
	j.ending, j.endingStage, j.next = how, j.Snapshot.Stage, nil
	if j.handle != nil {
		how(j.handle)
	}
}
