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

// placed is a panel with its top left corner, measured down from the page's.
type placed struct {
	Panel
	x, y vg.Length
}

type layout struct {
	parts         []placed
	width, height vg.Length
}

// flow adds panels in rows of at most that width, below what is there.
func (l *layout) flow(panels []Panel, width, across, down vg.Length) {
	const slack = 0.01 // for rounding
	var x, y vg.Length
	for i, panel := range panels {
		if i == 0 || x+panel.width > width+slack {
			x, y = 0, l.height
			if len(l.parts) > 0 {
				y += down
			}
		}
		l.parts = append(l.parts, placed{panel, x, y})
		l.width, l.height = max(l.width, x+panel.width), max(l.height, y+panel.height)
		x += panel.width + across
	}
}

func (p *Page) layout() *layout {
	l := &layout{}
	l.flow(p.Panels, Width, gap, 10)
	width := max(l.width, Span(2))

	var keys, lines []Panel
	for _, key := range p.Legend {
		keys = append(keys, key.panel(width))
	}
	style := textStyle(smallSize, text.XLeft, text.YTop)
	style.Color = Grey
	for _, line := range wrap(style, p.Note, width) {
		lines = append(lines, Panel{style.Width(line), smallSize, func(c draw.Canvas) {
			c.FillText(style, vg.Point{X: c.Min.X, Y: c.Max.Y}, line)
		}})
	}
	for _, block := range []struct {
		panels []Panel
		across vg.Length
	}{{keys, 10}, {lines, width}} {
		if block.panels != nil {
			l.height += 4
			l.flow(block.panels, width, block.across, 2)
		}
	}
	l.width, l.height = l.width+2*margin, l.height+2*margin
	return l
}

func (l *layout) draw(c draw.Canvas) {
	fillBox(c, White, 0, 0, l.width, l.height)
	for _, part := range l.parts {
		top := vg.Point{X: margin + part.x + part.width, Y: l.height - margin - part.y}
		part.draw(draw.Canvas{Canvas: c, Rectangle: vg.Rectangle{Min: top.Sub(vg.Point{X: part.width, Y: part.height}), Max: top}})
	}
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

func lineStyle(colour color.Color, dashed bool) draw.LineStyle {
	if dashed {
		return draw.LineStyle{Color: colour, Width: 0.8, Dashes: []vg.Length{2.5, 1.8}}
	}
	return draw.LineStyle{Color: colour, Width: 1}
}
