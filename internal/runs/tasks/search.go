package tasks

import (
	"cmp"
	"context"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
)

// Search finds the numbers of communities that the data support. Its record is an [inference.Hierarchy].
const Search Kind = "search"

// Searching returns the search, which is one task.
func Searching(f *store.Folder) Stage {
	cost := inference.EstimateSearch(f.Data)
	shared := inference.EstimateCost(f.Data, 1, f.Plan.Settings).SharedBytes
	stage := Stage{Name: progress.Searching, KeepsUnfinished: true}
	stage.add(Task{Kind: Search}, 1, Cost{cost.Time, cost.Bytes, shared})
	return stage
}

type search struct{}

func (search) file(Task) string { return "search.bin" }

func (search) recall(f *store.Folder, t Task, shown *progress.Task) error {
	found, err := store.Load[inference.Hierarchy](f.Files, t.File())
	if err != nil {
		return err
	}
	f.Hierarchy.Store(found)
	shown.Curve = found.Curve
	return nil
}

// do saves the best so far if it is ended because the user said stop.
func (search) do(ctx context.Context, f *store.Folder, t Task, attempt Attempt) error {
	showCurve := func(curve []inference.CurvePoint) {
		attempt.Show(func(shown *progress.Task) { shown.Curve = curve })
	}
	control := attempt.Control
	control.ReportCurve = showCurve
	found, err := inference.Search(ctx, f.Data, f.Plan.Settings, control)
	if err != nil {
		if !attempt.Stopping() || found == nil {
			return err
		}
		return cmp.Or(store.Save(f.Files, t.stoppedFile(), found), err)
	}
	if err := store.Save(f.Files, t.File(), found); err != nil {
		return err
	}
	f.Hierarchy.Store(found)
	showCurve(found.Curve)
	return nil
}

// KeepStoppedSearch makes what a stopped search had found the run's hierarchy, and returns it; nil if there is nothing.
func KeepStoppedSearch(f *store.Folder) *inference.Hierarchy {
	found, err := store.Load[inference.Hierarchy](f.Files, Task{Kind: Search}.stoppedFile())
	if err != nil {
		return nil
	}
	f.Hierarchy.Store(found)
	return found
}

// recallSearch reads the finished search or, failing that, a stopped one, unless it is in memory.
func recallSearch(f *store.Folder) {
	known := f.Hierarchy.Load()
	if known != nil && !known.Stopped {
		return
	}
	_, err := Task{Kind: Search}.Recall(f)
	if err != nil && known == nil {
		KeepStoppedSearch(f)
	}
}
