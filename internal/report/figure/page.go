package figure

import (
	"image/color"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Length is a distance on the page, in points.
type Length = vg.Length

const (
	// Width is the room for panels on a page of 180 mm, two columns of a journal.
	Width = 180*vg.Millimeter - 2*margin

	margin vg.Length = 4
	gap    vg.Length = 14
)

// Span returns the width of each of that many panels side by side.
func Span(columns int) vg.Length { return (Width+gap)/vg.Length(columns) - gap }

// A Panel is one part of a figure, with the size that it needs.
type Panel struct {
	width, height vg.Length
	draw          func(draw.Canvas)
}

// A Key is one entry of a legend.
type Key struct {
	Label  string
	Colour color.RGBA
	Line   bool // a line, not a patch
	Dashed bool
}

// A Page is a whole figure. Its panels run from left to right and wrap, and the
// page is only as large as they need.
type Page struct {
	Panels []Panel
	Legend []Key
	Note   string // small print at the foot

	// Warn, if set, is told what a written figure could not show.
	Warn func(warning string)
}

// Width returns the width of the whole page.
func (p *Page) Width() Length { return p.arrange().width }

// placed is a panel with its top left corner, measured down from the page's.
type placed struct {
	Panel
	x, y vg.Length
}

// An arrangement is a page with everything in its place.
type arrangement struct {
	parts         []placed
	width, height vg.Length
}

// flow adds panels in rows of at most that width, with those gaps, below what is there.
func (a *arrangement) flow(panels []Panel, width, across, down vg.Length) {
	const slack = 0.01 // for rounding
	var x, y vg.Length
	for i, panel := range panels {
		if i == 0 || x+panel.width > width+slack {
			x, y = 0, a.height
			if len(a.parts) > 0 {
				y += down
			}
		}
		a.parts = append(a.parts, placed{panel, x, y})
		a.width = max(a.width, x+panel.width)
		a.height = max(a.height, y+panel.height)
		x += panel.width + across
	}
}

func (p *Page) arrange() *arrangement {
	const aboveFoot = 4
	a := &arrangement{}
	a.flow(p.Panels, Width, gap, 10)
	width := max(a.width, Span(2))

	if len(p.Legend) > 0 {
		var keys []Panel
		for _, key := range p.Legend {
			keys = append(keys, key.panel(width))
		}
		a.height += aboveFoot
		a.flow(keys, width, 10, 2)
	}
	if lines := noteLines(p.Note, width); len(lines) > 0 {
		a.height += aboveFoot
		a.flow(lines, width, width, 2)
	}
	a.width += 2 * margin
	a.height += 2 * margin
	return a
}

func (a *arrangement) draw(c draw.Canvas) {
	fillBox(c, White, 0, 0, a.width, a.height)
	for _, part := range a.parts {
		left, top := margin+part.x, a.height-margin-part.y
		box := vg.Rectangle{Min: vg.Point{X: left, Y: top - part.height}, Max: vg.Point{X: left + part.width, Y: top}}
		part.draw(draw.Canvas{Canvas: c, Rectangle: box})
	}
}

// noteLines returns a panel for each line of the small print.
func noteLines(note string, width vg.Length) []Panel {
	style := textStyle(smallSize, text.XLeft, text.YTop)
	style.Color = Grey
	var lines []Panel
	for _, line := range wrap(style, note, width) {
		lines = append(lines, Panel{style.Width(line), smallSize, func(c draw.Canvas) {
			c.FillText(style, vg.Point{X: c.Min.X, Y: c.Max.Y}, line)
		}})
	}
	return lines
}

func (k Key) panel(room vg.Length) Panel {
	style := textStyle(labelSize, text.XLeft, text.YCenter)
	mark := labelSize
	if k.Line {
		mark *= 2
	}
	label := shorten(style, k.Label, room-mark-3)
	return Panel{mark + 3 + style.Width(label), labelSize + 1, func(c draw.Canvas) {
		middle := c.Center().Y
		if k.Line {
			c.StrokeLine2(lineStyle(k.Colour, k.Dashed), c.Min.X, middle, c.Min.X+mark, middle)
		} else {
			fillBox(c, k.Colour, c.Min.X, middle-mark/2, mark, mark)
		}
		c.FillText(style, vg.Point{X: c.Min.X + mark + 3, Y: middle}, label)
	}}
}
