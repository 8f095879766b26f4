package running

import (
	"math"
	"strings"
	"testing"

	"github.com/muesli/termenv"
	"pgregory.net/rapid"

	"piham/internal/runs/progress"
	"piham/ui/internal/draw"
)

func TestTheLossChartKeepsToItsRoom(t *testing.T) {
	theme := draw.NewTheme(termenv.Ascii, false, false)
	rapid.Check(t, func(t *rapid.T) {
		tasks := make([]progress.Task, rapid.IntRange(0, 12).Draw(t, "restarts"))
		for n := range tasks {
			for step, loss := range rapid.SliceOfN(rapid.Float64Range(-1e300, 1e300), 0, 30).Draw(t, "losses") {
				tasks[n].Trace = append(tasks[n].Trace, progress.Point{Step: 1 + step*(n+1), Loss: loss})
				tasks[n].LogPosterior = -loss
			}
		}
		width, height := rapid.IntRange(38, 200).Draw(t, "width"), rapid.IntRange(1, 50).Draw(t, "height")
		plot := lossChart
		if rapid.Bool().Draw(t, "chains") {
			plot = chainChart
		}
		lines := plot(theme, tasks, width, height)
		widest := draw.Longest(lines[min(len(lines), 3):], func(line string) string { return line })
		if len(lines) > height || widest > width || strings.Contains(strings.Join(lines, ""), "\x1b") {
			t.Fatalf("in %d × %d:\n%s", width, height, strings.Join(lines, "\n"))
		}
	})
}

func TestExcessIsOnALogarithmicScale(t *testing.T) {
	got := excess([]progress.Point{{Step: 0, Loss: 1004}, {Step: 2, Loss: 14}, {Step: 3, Loss: 5}}, 5, 4, 5)
	for n, want := range []float64{3, 2, 1, 0} {
		if math.Abs(got[n]-want) > 1e-12 {
			t.Errorf("got %v", got)
		}
	}
	if !math.IsNaN(got[4]) {
		t.Errorf("the line goes on after its end: %v", got)
	}
}
