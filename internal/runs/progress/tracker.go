package progress

import (
	"fmt"
	"math"
	"sync"
	"time"
)

// A Tracker turns the estimates of a job's stages, and its tasks' reports, into snapshots.
type Tracker struct {
	mu    sync.Mutex
	now   Snapshot
	began time.Time
	// current measures the stage, and listed is what a snapshot shows.
	current, listed *List
	// The estimated seconds of the stages past, this one and those to come, and of what was found saved.
	past, stage, later, skipped float64
}

// NewTracker returns the tracker of a job that begins now, with this stage at this K.
func NewTracker(stage Stage, k int) *Tracker {
	return &Tracker{began: time.Now(), now: Snapshot{State: Running, Stage: stage, K: k}}
}

// A Step is one stage as a tracker sees it.
type Step struct {
	Stage Stage
	K     int
	List  *List
	// Listed makes snapshots show the list, during this stage and the unlisted ones that follow.
	Listed bool
	// Length is how long the stage should take, and Later how long those after it.
	Length, Later time.Duration
}

// Begin starts a stage.
func (t *Tracker) Begin(step Step) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.showTasks()
	t.now.Stage, t.now.K = step.Stage, step.K
	t.current = step.List
	if step.Listed {
		t.listed = step.List
		t.now.Done = 0 // more work may have turned up than was foreseen
	}
	t.past += t.stage
	t.stage, t.later = step.Length.Seconds(), step.Later.Seconds()
}

// Skip says that what is done of this stage so far took no time.
func (t *Tracker) Skip() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.skipped += t.stage * t.current.share()
}

// Change changes what snapshots say.
func (t *Tracker) Change(change func(*Snapshot)) {
	t.mu.Lock()
	defer t.mu.Unlock()
	change(&t.now)
}

// Notef adds a note.
func (t *Tracker) Notef(format string, args ...any) {
	t.Change(func(s *Snapshot) { s.Notes = append(s.Notes, fmt.Sprintf(format, args...)) })
}

// End freezes the snapshot.
func (t *Tracker) End(state State) {
	last := t.Snapshot()
	last.State, last.Left = state, 0
	if state == Finished {
		last.Done = 1
	}
	t.Change(func(s *Snapshot) { *s = last })
}

// Snapshot is cheap, and never waits for the disk.
func (t *Tracker) Snapshot() Snapshot {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.now.State != Running || t.current == nil {
		return t.now
	}
	t.showTasks()
	t.now.Elapsed = time.Since(t.began)
	if total := t.past + t.stage + t.later; total > 0 {
		done := t.past + t.stage*t.current.share()
		t.now.Done = max(t.now.Done, done/total)
		t.now.Left = time.Duration((total - done) * t.pace(done, total) * float64(time.Second))
	}
	return t.now
}

func (t *Tracker) showTasks() {
	if t.listed == nil {
		return
	}
	t.now.Tasks = t.listed.Tasks()
	if len(t.now.Tasks) > 0 && t.now.Tasks[0].Curve != nil {
		t.now.Curve = t.now.Tasks[0].Curve
	}
}

// pace returns the real seconds that an estimated one takes. The estimate counts
// at first, and the measured pace alone once a sixth of the work, or ten tasks' worth, is done.
func (t *Tracker) pace(done, total float64) float64 {
	worked := done - t.skipped
	if worked <= 0 {
		return 1
	}
	perTask := t.stage / float64(max(len(t.current.lengths), 1))
	enough := min((total-t.skipped)/6, 10*perTask)
	weight := math.Pow(min(worked/enough, 1), 2)
	measured := t.now.Elapsed.Seconds() / worked
	return 1 + weight*(measured-1)
}
