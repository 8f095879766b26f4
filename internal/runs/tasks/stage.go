package tasks

import (
	"time"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
)

// A Stage is tasks of one kind that can be done side by side.
type Stage struct {
	Name progress.Stage
	// K is the K that the tasks share, or 0.
	K     int
	Tasks []Task
	Costs []Cost

	// KeepsUnfinished says that a task which is stopped saves how far it came. So a stop waits until one has begun.
	KeepsUnfinished bool
	// Concludes says that the stage sums up the one before it. A stop does not
	// end it, snapshots go on showing the earlier tasks, and if it is brief it is spared Slurm's queue.
	Concludes bool
}

// A Cost is what one task takes on one thread.
type Cost struct {
	Time time.Duration
	// Bytes are its own, and Shared those that all tasks of a process hold together.
	Bytes, Shared int64
}

// Single returns a stage of one piece of work that is no task, since the job does it itself and anew each time.
func Single(name progress.Stage, k int, cost Cost) Stage {
	return Stage{Name: name, K: k, Tasks: []Task{{K: k}}, Costs: []Cost{cost}, Concludes: true}
}

// add appends n copies of a task, numbered from 0.
func (s *Stage) add(like Task, n int, each Cost) {
	for index := range n {
		like.Index = index
		s.Tasks = append(s.Tasks, like)
		s.Costs = append(s.Costs, each)
	}
}

// Largest returns the most memory that any of the tasks takes.
func (s Stage) Largest() Cost {
	var most Cost
	for _, cost := range s.Costs {
		most.Bytes = max(most.Bytes, cost.Bytes)
		most.Shared = max(most.Shared, cost.Shared)
	}
	return most
}

// NewList returns the stage's progress before any task has begun.
func (s Stage) NewList() *progress.List {
	shown := make([]progress.Task, len(s.Tasks))
	lengths := make([]time.Duration, len(s.Tasks))
	for i, t := range s.Tasks {
		shown[i] = progress.Task{K: t.K, Index: t.Index, State: progress.Waiting}
		lengths[i] = s.Costs[i].Time
	}
	return progress.NewList(shown, lengths)
}

// Reporter returns a function that shows a task's reports in the list.
func Reporter(list *progress.List, i int) func(inference.Progress) {
	return func(p inference.Progress) {
		list.Update(i, func(shown *progress.Task) {
			shown.Step = p.Step
			if p.Done > shown.Done {
				shown.Done = min(p.Done, 1)
			}
		})
	}
}

// DropStopped removes what a stop has left of a stage's tasks, once they have all been finished.
func DropStopped(f *store.Folder, stage Stage) {
	for _, t := range stage.Tasks {
		f.Files.Remove(t.stoppedFile())
	}
}
