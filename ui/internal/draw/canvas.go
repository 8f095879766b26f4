package draw

import (
	"math"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// A Canvas is a grid of cells, each with one glyph and one ink. It can also be
// drawn on in Braille dots, two across and four down in a cell. Whatever falls
// outside is dropped.
type Canvas struct {
	Width, Height int
	cells         []cell
}

type cell struct {
	glyph   string
	covered bool // by the wide glyph to its left
	dots    uint8
	ink     Ink
}

func (c *cell) written() bool { return c.glyph != "" || c.covered }

// NewCanvas returns an empty canvas of that many cells.
func NewCanvas(width, height int) *Canvas {
	width, height = max(width, 0), max(height, 0)
	return &Canvas{Width: width, Height: height, cells: make([]cell, width*height)}
}

// Write puts plain text at a cell, over any dots.
func (c *Canvas) Write(x, y int, text string, ink Ink) {
	if y < 0 || y >= c.Height {
		return
	}
	row := c.cells[y*c.Width:][:c.Width]
	for text != "" {
		glyph, width := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
		text = text[len(glyph):]
		if x >= 0 && width > 0 && x+width <= c.Width {
			put(row, x, width, cell{glyph: glyph, ink: ink})
		}
		x += width
	}
}

// put fills that many cells of a row, and blanks what is left of any wide glyph that it cuts.
func put(row []cell, x, width int, first cell) {
	if row[x].covered {
		row[x-1] = cell{glyph: " "}
	}
	end := x + width
	if end < len(row) && row[end].covered {
		row[end] = cell{glyph: " "}
	}
	row[x] = first
	for at := x + 1; at < x+width; at++ {
		row[at] = cell{covered: true}
	}
}

// Label writes text centred on a cell, or as near as the edges allow, unless it
// would touch other text. It reports whether it did.
func (c *Canvas) Label(x, y int, text string, ink Ink) bool {
	x = c.LabelStart(x, text)
	if !c.Free(x-1, y, Width(text)+2) || Width(text) > c.Width {
		return false
	}
	c.Write(x, y, text, ink)
	return true
}

// LabelStart returns the cell at which Label would begin.
func (c *Canvas) LabelStart(x int, text string) int {
	width := Width(text)
	return max(min(x-(width-1)/2, c.Width-width), 0)
}

// Free reports whether a row exists and holds no text in that stretch.
func (c *Canvas) Free(x, y, width int) bool {
	if y < 0 || y >= c.Height {
		return false
	}
	for at := max(x, 0); at < min(x+width, c.Width); at++ {
		if c.cells[y*c.Width+at].written() {
			return false
		}
	}
	return true
}

var brailleBits = [4][2]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// Dot sets one dot. All dots of a cell take the ink of the last.
func (c *Canvas) Dot(x, y int, ink Ink) {
	if x < 0 || y < 0 || x >= 2*c.Width || y >= 4*c.Height {
		return
	}
	at := &c.cells[y/4*c.Width+x/2]
	at.dots |= brailleBits[y%4][x%2]
	if !at.written() {
		at.ink = ink
	}
}

// Line joins two dots.
func (c *Canvas) Line(x0, y0, x1, y1 int, ink Ink) { c.Dotted(x0, y0, x1, y1, 1, ink) }

// Dotted joins two dots by every nth dot between them. However far outside the
// ends lie, it takes no more steps than the canvas is large.
func (c *Canvas) Dotted(x0, y0, x1, y1, every int, ink Ink) {
	dx, dy := float64(x1-x0), float64(y1-y0)
	steps := max(math.Abs(dx), math.Abs(dy), 1)
	firstX, lastX := inside(float64(x0), dx, float64(2*c.Width))
	firstY, lastY := inside(float64(y0), dy, float64(4*c.Height))
	first, last := max(firstX, firstY, 0), min(lastX, lastY, 1)
	for step := math.Floor(first * steps); step <= last*steps; step += float64(every) {
		c.Dot(x0+int(math.Round(dx*step/steps)), y0+int(math.Round(dy*step/steps)), ink)
	}
}

// inside returns the range of s for which start + s·length lies from -1 to size
// (Liang and Barsky's clipping, for one axis). It is empty if first exceeds last.
func inside(start, length, size float64) (first, last float64) {
	switch {
	case length != 0:
		enter, leave := (-1-start)/length, (size-start)/length
		return min(enter, leave), max(enter, leave)
	case start < 0 || start >= size:
		return 1, -1
	}
	return 0, 1
}

// Lines returns the picture.
func (c *Canvas) Lines(t *Theme) []string {
	lines := make([]string, c.Height)
	for y := range lines {
		var line strings.Builder
		var current Ink
		for _, at := range c.cells[y*c.Width:][:c.Width] {
			if !at.written() && at.dots == 0 {
				at.glyph = " "
			}
			if at.ink != current && !at.covered {
				if current != "" {
					line.WriteString(Reset)
				}
				current = at.ink
				line.WriteString(string(current))
			}
			if at.written() {
				line.WriteString(at.glyph)
			} else {
				line.WriteRune(dotGlyph(at.dots, t.ASCII))
			}
		}
		if current != "" {
			line.WriteString(Reset)
		}
		lines[y] = line.String()
	}
	return lines
}

// dotGlyph draws a cell's dots; ASCII can only tell the upper half from the lower.
func dotGlyph(dots uint8, ascii bool) rune {
	const upper = 0x01 | 0x08 | 0x02 | 0x10
	switch {
	case !ascii:
		return '\u2800' + rune(dots)
	case dots&upper == 0:
		return '.'
	case dots&^upper == 0:
		return '\''
	}
	return ':'
}
