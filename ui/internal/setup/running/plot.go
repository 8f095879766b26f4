package running

import (
	"math"
	"strings"

	"github.com/guptarohit/asciigraph"

	"piham/internal/runs/progress"
	"piham/ui/internal/draw"
)

// A line is a series of heights, one for each column of the chart.
type line struct {
	heights []float64
	ink     draw.Ink
}

// plot draws the lines from 0 to top against that many steps, the last line uppermost.
func plot(t *draw.Theme, lines []line, top float64, steps, rows int, label func(height float64) string) []string {
	reset := ""
	if t.Coloured {
		reset = draw.Reset
	}
	// asciigraph colours by number, so each line gets one, which its ink then replaces.
	var series [][]float64
	var colours []asciigraph.AnsiColor
	inks := []string{asciigraph.Default.String(), reset}
	for n, l := range lines {
		colour := asciigraph.AnsiColor(n + 1)
		series, colours = append(series, l.heights), append(colours, colour)
		inks = append(inks, colour.String(), string(l.ink))
	}
	text := asciigraph.PlotMany(series,
		asciigraph.Height(rows), asciigraph.LowerBound(0), asciigraph.UpperBound(top),
		asciigraph.SeriesColors(colours...), asciigraph.YAxisValueFormatter(label),
		asciigraph.XAxisRange(0, float64(steps)), asciigraph.XAxisTickCount(6))
	return strings.Split(strings.NewReplacer(inks...).Replace(text), "\n")
}

// resample returns a trace's height at evenly spaced steps, and NaN after its end.
func resample(trace []progress.Point, height func(progress.Point) float64, steps, columns int) []float64 {
	stride := float64(steps) / float64(columns-1)
	values, at := make([]float64, columns), 0
	for column := range values {
		step := float64(column) * stride
		for at+1 < len(trace) && float64(trace[at+1].Step) <= step {
			at++
		}
		from := trace[at]
		since := step - float64(from.Step)
		switch {
		case at+1 < len(trace):
			to := trace[at+1]
			along := max(since, 0) / float64(max(to.Step-from.Step, 1))
			values[column] = height(from) + along*(height(to)-height(from))
		case column < 2 || since < stride:
			values[column] = height(from)
		default:
			values[column] = math.NaN()
		}
	}
	return values
}

// roundedUp returns the next round number that five divides, so that the axis seldom moves.
func roundedUp(steps int) int {
	for scale := 1; ; scale *= 10 {
		for _, round := range []int{25, 50, 75, 100, 150, 200} {
			if steps <= round*scale {
				return round * scale
			}
		}
	}
}
