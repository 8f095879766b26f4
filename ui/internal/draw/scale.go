package draw

import (
	"math"

	"piham/ui/internal/words"
)

// Level maps a share from 0 to 1 to one of n steps. NaN is the lowest.
func Level(share float64, n int) int {
	if !(share > 0) {
		return 0
	}
	return min(int(math.Min(share, 1)*float64(n)), n-1)
}

// A Scale is the stretch of values that an axis covers.
type Scale struct{ Low, High float64 }

// NoScale covers nothing yet.
var NoScale = Scale{Low: math.Inf(1), High: math.Inf(-1)}

// With returns the scale widened to cover those of the values that are finite.
func (s Scale) With(values ...float64) Scale {
	for _, x := range values {
		if words.Known(x) {
			s.Low, s.High = min(s.Low, x), max(s.High, x)
		}
	}
	return s
}

// Share says where a value lies, from 0 to 1; in the middle of a scale without length.
func (s Scale) Share(x float64) float64 {
	if !(s.High > s.Low) {
		return 0.5
	}
	return (x - s.Low) / (s.High - s.Low)
}

// Step returns which of n steps holds the value.
func (s Scale) Step(x float64, n int) int { return Level(s.Share(x), max(n, 1)) }

// Drop is Step, counted from the top.
func (s Scale) Drop(x float64, n int) int { return n - 1 - s.Step(x, n) }

// Axis draws a horizontal axis with ticks at round values, and their labels below.
func (s Scale) Axis(t *Theme, width int) []string {
	const cellsPerTick = 7
	c := NewCanvas(width, 2)
	c.Write(0, 0, Repeat("─", width), t.Muted)
	if !(s.High > s.Low) {
		return c.Lines(t)
	}
	unit := roundUnit((s.High - s.Low) / float64(max(width/cellsPerTick, 2)))
	for n := range width {
		tick := (math.Ceil(s.Low/unit) + float64(n)) * unit
		if tick > s.High+unit/1e6 {
			break
		}
		x := s.Step(tick, width)
		if c.Label(x, 1, words.Tick(tick, unit), t.Muted) {
			c.Write(x, 0, "┬", t.Muted)
		}
	}
	return c.Lines(t)
}

// roundUnit returns the least of 1, 2 or 5 times a power of ten that is no less than rough.
func roundUnit(rough float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= rough {
			return multiple * power
		}
	}
	return 10 * power
}

// AxisWidth is the number of cells that Framed adds.
const AxisWidth = 10

// Framed puts a vertical axis before a plot's lines, with values at its ends and middle.
func (s Scale) Framed(t *Theme, plot []string) []string {
	framed := make([]string, len(plot))
	row := (s.High - s.Low) / float64(len(plot))
	values := map[int]float64{len(plot) - 1: s.Low, 0: s.High}
	if len(plot) > 4 {
		middle := len(plot) / 2
		values[middle] = s.High - (float64(middle)+0.5)*row
	}
	for y, line := range plot {
		label := "│"
		value, labelled := values[y]
		if labelled {
			label = words.Tick(value, 2*row) + " ┤"
		}
		framed[y] = t.Muted.Paint(PadLeft(label, AxisWidth)) + line
	}
	return framed
}

// A Shading maps values to intensities from 0 to 1. A Power below 1 spreads the
// small values, which suits rates and chances that span orders of magnitude.
type Shading struct {
	Scale Scale
	Power float64
}

// Share returns the intensity of a value.
func (s Shading) Share(value float64) float64 { return math.Pow(s.Scale.Share(value), s.Power) }

// Value is the inverse of Share.
func (s Shading) Value(share float64) float64 {
	return s.Scale.Low + (s.Scale.High-s.Scale.Low)*math.Pow(share, 1/s.Power)
}
