package draw

import (
	"fmt"
	"strings"
	"time"

	"github.com/charmbracelet/bubbles/spinner"

	"piham/ui/internal/words"
)

// Gauge draws a share from 0 to 1 as a bar, padded to that width. It is "" without room.
func Gauge(share float64, width int, ink Ink) string {
	if width < 1 {
		return ""
	}
	full := Level(share+0.5/float64(width), width+1)
	if full == 0 && share > 0 {
		return Pad(ink.Paint("▏"), width)
	}
	return ink.Paint(Repeat("▇", full)) + Repeat(" ", width-full)
}

// Progress returns a bar with its percentage, of that width in all.
func Progress(t *Theme, share float64, width int) string {
	bar := max(width-len(" 100%"), 0)
	full := Level(share, bar+1)
	percent := fmt.Sprintf(" %3d%%", Level(share, 101))
	return t.Accent.Paint(Repeat("█", full)) + t.Muted.Paint(Repeat("░", bar-full)) + percent
}

// Spinner returns the glyph that shows work going on, after that much time.
func Spinner(t *Theme, elapsed time.Duration) string {
	s := spinner.Line // many terminal fonts lack the others
	return t.Accent.Paint(s.Frames[int(elapsed/s.FPS)%len(s.Frames)])
}

// Interval draws a value within its interval, on a track from 0 to 1. Without an interval it is a gauge.
func Interval(t *Theme, value, low, high float64, width int, ink Ink) string {
	if !words.Known(low) || !words.Known(high) {
		return Gauge(value, width, ink)
	}
	c, unit := NewCanvas(width, 1), Scale{Low: 0, High: 1}
	from, to := unit.Step(low, width), unit.Step(high, width)
	c.Write(0, 0, Repeat("·", width), t.Muted)
	c.Write(from, 0, "├"+Repeat("─", to-from-1), ink)
	c.Write(to, 0, "┤", ink)
	c.Write(unit.Step(value, width), 0, "●", ink)
	return c.Lines(t)[0]
}

// Against draws a value within its interval, beside an upright line at a reference. It is "" without a value or room.
func (s Scale) Against(t *Theme, reference, value, low, high float64, width int, ink Ink) string {
	if width < 5 || !words.Known(value) {
		return ""
	}
	c, at := NewCanvas(width, 1), s.Step(reference, width)
	c.Write(at, 0, "│", t.Muted)
	if words.Known(low) && words.Known(high) {
		c.Write(s.Step(low, width), 0, Repeat("─", s.Step(high, width)-s.Step(low, width)+1), ink)
		if low <= reference && reference <= high {
			c.Write(at, 0, "┼", ink)
		}
	}
	c.Write(s.Step(value, width), 0, "●", ink)
	return c.Lines(t)[0]
}

// Eighths are the glyphs that fill a cell from below, by one eighth to all of it.
var Eighths = []rune("▁▂▃▄▅▆▇█")

// Sparkline draws each value as a column of one cell, on a scale from 0 to top.
func Sparkline(values []float64, top float64) string {
	var line strings.Builder
	for _, value := range values {
		line.WriteRune(Eighths[Level(value/top, len(Eighths)-1)]) // a full cell would touch the line above
	}
	return line.String()
}
