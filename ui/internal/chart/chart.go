// Package chart plots a score against the number of communities, for the Running screen and the Choose K tab.
package chart

import (
	"math"
	"slices"
	"strconv"

	"piham/ui/internal/draw"
	"piham/ui/internal/words"
)

// A Chart is a score against K.
type Chart struct {
	Title, Key string
	Points     []Point // by rising K
	Ks         []int   // further values that the axis must cover
	Fitted     []int   // marked on the axis
	Cursor     int     // the K that is bracketed on the axis; 0 for none
}

// A Point is the score of one K.
type Point struct {
	K            int
	Value, Error float64
	Mark         string // "" leaves it to the line
	Ink          draw.Ink
}

// StarMark is the mark of the chosen point. It differs from the other marks in ASCII too.
func StarMark(t *draw.Theme) string {
	if t.ASCII {
		return "@"
	}
	return "◆"
}

// View draws the chart in at most that size.
func (c Chart) View(t *draw.Theme, width, height int) []string {
	const cellsPerK = 12
	ks := c.allKs()
	if len(ks) == 0 {
		return nil
	}
	plot := draw.NewCanvas(min(width-draw.AxisWidth, cellsPerK*(ks[len(ks)-1]-ks[0]+1)), height-3)
	if plot.Width < 1 || plot.Height < 2 {
		return nil
	}
	column := columns(ks[0], ks[len(ks)-1], plot.Width)
	score := c.plot(t, plot, column)
	body := plot.Lines(t)
	if words.Known(score.Low) {
		body = score.Framed(t, body)
	}
	title := t.Muted.Paint(draw.Spread(c.Title, c.Key, min(width, max(draw.AxisWidth+plot.Width, 78))))
	corner := []string{"", t.Muted.Paint(draw.PadLeft("K", draw.AxisWidth-2))}
	axis := draw.Beside(corner, draw.AxisWidth, "", c.axis(t, ks, column, plot.Width))
	return slices.Concat([]string{title}, body, axis)
}

func (c Chart) allKs() []int {
	ks := slices.Clone(c.Ks)
	for _, p := range c.Points {
		ks = append(ks, p.K)
	}
	slices.Sort(ks)
	return slices.Compact(ks)
}

// columns returns where each K lies. A range too long to give each K two cells is drawn on a logarithmic scale.
func columns(low, high, width int) func(k int) int {
	warp := func(k float64) float64 { return k }
	if 2*(high-low) > width {
		warp = math.Log
	}
	across := draw.Scale{Low: warp(float64(low) - 0.3), High: warp(float64(high) + 0.3)}
	return func(k int) int { return across.Step(warp(float64(k)), width) }
}

// plot joins the points and draws their marks and error bars. It returns the scale of the scores.
func (c Chart) plot(t *draw.Theme, plot *draw.Canvas, column func(int) int) draw.Scale {
	score := draw.NoScale
	for _, p := range c.Points {
		score = score.With(p.Value-p.Error, p.Value, p.Value+p.Error)
	}
	dots := 4 * plot.Height
	for n, p := range c.Points {
		before := c.Points[max(n-1, 0)]
		plot.Line(2*column(before.K), score.Drop(before.Value, dots), 2*column(p.K), score.Drop(p.Value, dots), t.Muted)
	}
	for _, p := range c.Points {
		if p.Error > 0 {
			top, bottom := score.Drop(p.Value+p.Error, plot.Height), score.Drop(p.Value-p.Error, plot.Height)
			for row := top; row <= bottom; row++ {
				plot.Write(column(p.K), row, "│", p.Ink)
			}
		}
	}
	for _, star := range []bool{false, true} { // the star goes on top
		for _, p := range c.Points {
			if (p.Mark == StarMark(t)) == star {
				plot.Write(column(p.K), score.Drop(p.Value, plot.Height), p.Mark, p.Ink)
			}
		}
	}
	return score
}

// axis labels the cursor's K, then those with a mark, and then as many others as fit.
func (c Chart) axis(t *draw.Theme, ks []int, column func(int) int, width int) []string {
	axis := draw.NewCanvas(width, 2)
	axis.Write(0, 0, draw.Repeat("─", width), t.Muted)
	label := func(k int, text string, ink draw.Ink) {
		if axis.Label(column(k), 1, text, ink) {
			axis.Write(column(k), 0, "┬", t.Muted)
		}
	}
	if c.Cursor > 0 {
		label(c.Cursor, "["+strconv.Itoa(c.Cursor)+"]", t.Accent+t.Strong)
	}
	for _, p := range c.Points {
		if p.Mark != "" {
			label(p.K, strconv.Itoa(p.K), t.Muted)
		}
	}
	for _, k := range ks {
		label(k, strconv.Itoa(k), t.Muted)
	}
	for _, k := range c.Fitted {
		axis.Write(column(k), 0, "■", t.Muted)
	}
	return axis.Lines(t)
}
