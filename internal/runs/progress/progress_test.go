package progress

import (
	"math"
	"testing"
	"time"
)

func TestTimeLeftFollowsTheMeasuredPace(t *testing.T) {
	// Each task is estimated at a minute, and takes an hour.
	for _, c := range []struct{ saved, finished, all int }{{0, 2, 10}, {0, 12, 2000}, {500, 12, 2000}} {
		list := NewList(make([]Task, c.all), make([]time.Duration, c.all))
		tracker := NewTracker(Fitting, 2)
		tracker.began = time.Now().Add(-time.Duration(c.finished) * time.Hour)
		tracker.Begin(Step{Stage: Fitting, K: 2, List: list, Length: time.Duration(c.all) * time.Minute})
		for i := range c.saved + c.finished {
			if i == c.saved {
				tracker.Skip()
			}
			list.Set(i, Task{State: Finished})
		}
		got, want := tracker.Snapshot().Left.Hours(), float64(c.all-c.saved-c.finished)
		if math.Abs(got/want-1) > 0.05 {
			t.Errorf("%+v: %.0f hours left, want %.0f", c, got, want)
		}
	}
}

func TestALongTraceIsThinnedEvenly(t *testing.T) {
	var trace, early []Point
	for step := range 10_000 {
		trace = Extend(trace, Point{step, float64(-step)})
		if step == longestTrace-1 {
			early = trace
		}
	}
	gap := trace[1].Step
	for i, point := range trace {
		if point.Step != i*gap {
			t.Fatalf("point %d is at step %d, with gaps of %d", i, point.Step, gap)
		}
	}
	if len(trace) > longestTrace || trace[len(trace)-1].Step+gap < 10_000 || early[5].Step != 5 {
		t.Errorf("%d points end at %+v, and an earlier snapshot holds %+v", len(trace), trace[len(trace)-1], early[5])
	}
}
