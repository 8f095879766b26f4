package figure

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Heatmap is a table of numbers, shaded from 0: blue above it, red below.
type Heatmap struct {
	Title, Subtitle string
	Rows, Columns   []Heading
	Values          []float64 // at row*len(Columns) + column
	// Limit is the value of the darkest shade; 0 takes the largest.
	Limit float64
}

// A Heading names a row or a column. A column has room for a short label only.
type Heading struct {
	Label  string
	Colour color.RGBA // of a strip beside it; none if zero
}

const (
	strip     vg.Length = 2.5 // of a heading's colour
	topRoom   vg.Length = 12
	scaleRoom vg.Length = 30
	numbered  vg.Length = 15.5 // the narrowest cell that holds a number
)

// Heatmaps returns panels whose cells line up, and how many of them stand side
// by side: as many, up to three, as can keep the numbers in their cells.
func Heatmaps(heatmaps []*Heatmap) (panels []Panel, across int) {
	const narrowest, widest = 8, 22 // cells
	style := textStyle(labelSize, text.XRight, text.YCenter)
	labelRoom, columns := vg.Length(0), vg.Length(1)
	for _, h := range heatmaps {
		columns = max(columns, vg.Length(len(h.Columns)))
		for _, heading := range h.Rows {
			labelRoom = max(labelRoom, style.Width(shorten(style, heading.Label, longestName))+strip+4)
		}
	}
	cellWidth := func(across int) vg.Length {
		return max(min((Span(across)-labelRoom-scaleRoom)/columns, widest), narrowest)
	}
	across = 3
	for across > 1 && cellWidth(across) < numbered {
		across--
	}
	width := max(labelRoom+columns*cellWidth(across)+scaleRoom, Span(across))
	for _, h := range heatmaps {
		panels = append(panels, h.panel(labelRoom, cellWidth(across), width))
	}
	return panels, across
}

// A grid places a heatmap's cells.
type grid struct {
	corner vg.Point // top left
	cell   vg.Point // width and height
}

// at returns a cell's bottom left corner.
func (g grid) at(row, column int) (x, y vg.Length) {
	return g.corner.X + vg.Length(column)*g.cell.X, g.corner.Y - vg.Length(row+1)*g.cell.Y
}

// panel returns the heatmap with its scale.
func (h *Heatmap) panel(labelRoom, cellWidth, width vg.Length) Panel {
	cell := vg.Point{X: cellWidth, Y: cellWidth}
	if !slices.Equal(h.Rows, h.Columns) {
		cell.Y = min(cell.X, 12)
	}
	height := vg.Length(len(h.Rows)) * cell.Y

	// Numbers that are too long for a cell are given in a unit, which the subtitle names.
	low, high := h.ends()
	unit, subtitle := 1.0, h.Subtitle
	exponent := int(math.Floor(math.Log10(max(-low, high))))
	if exponent < -1 || exponent > 2 {
		unit = math.Pow10(exponent - 1)
		subtitle += ", × " + tickLabel(unit, exponent-1)
	}

	return Panel{width, headHeight + topRoom + height + 3, func(c draw.Canvas) {
		c = drawHead(c, h.Title, subtitle)
		g := grid{corner: vg.Point{X: c.Min.X + labelRoom, Y: c.Max.Y - topRoom}, cell: cell}
		h.drawHeadings(c, g)
		h.drawCells(c, g, unit)
		right, _ := g.at(0, len(h.Columns))
		drawScale(c, vg.Point{X: right + 4, Y: g.corner.Y}, min(height, 80), low/unit, high/unit)
	}}
}

func (h *Heatmap) drawHeadings(c draw.Canvas, g grid) {
	style := textStyle(min(labelSize, 0.7*g.cell.X), text.XCenter, text.YCenter)
	for column, heading := range h.Columns {
		x, _ := g.at(0, column)
		c.FillText(style, vg.Point{X: x + g.cell.X/2, Y: g.corner.Y + strip + 5}, heading.Label)
		if heading.Colour.A > 0 {
			fillBox(c, heading.Colour, x, g.corner.Y+hairline, g.cell.X-hairline, strip)
		}
	}
	style = textStyle(labelSize, text.XRight, text.YCenter)
	for row, heading := range h.Rows {
		x, y := g.at(row, 0)
		c.FillText(style, vg.Point{X: x - strip - 3, Y: y + g.cell.Y/2}, shorten(style, heading.Label, longestName))
		if heading.Colour.A > 0 {
			fillBox(c, heading.Colour, x-strip-1, y, strip, g.cell.Y-hairline)
		}
	}
}

func (h *Heatmap) drawCells(c draw.Canvas, g grid, unit float64) {
	low, high := h.ends()
	widest := max(high, -10*low) / unit // a minus sign takes a digit's room
	style := textStyle(smallSize, text.XCenter, text.YCenter)
	for at, value := range h.Values {
		x, y := g.at(at/len(h.Columns), at%len(h.Columns))
		shade := Shade(value / max(-low, high))
		fillBox(c, shade, x, y, g.cell.X-hairline, g.cell.Y-hairline)
		if g.cell.X >= numbered && finite(value) {
			style.Color = InkOn(shade)
			c.FillText(style, vg.Point{X: x + g.cell.X/2, Y: y + g.cell.Y/2}, cellLabel(value/unit, widest))
		}
	}
}

// ends returns the ends of the scale, which holds 0.
func (h *Heatmap) ends() (low, high float64) {
	high = h.Limit
	for _, value := range h.Values {
		if finite(value) {
			low, high = min(low, value), max(high, value)
		}
	}
	if low == high {
		high = 1
	}
	return low, high
}

// cellLabel writes a number in about four characters, as finely as suits the widest.
func cellLabel(value, widest float64) string {
	decimals := 0
	switch {
	case widest < 10:
		decimals = 2
	case widest < 100:
		decimals = 1
	}
	label := strconv.FormatFloat(value, 'f', decimals, 64)
	if strings.Trim(label, "-0.") == "" {
		return "0"
	}
	return label
}

// drawScale draws a colour bar down from its top left corner.
func drawScale(c draw.Canvas, top vg.Point, height vg.Length, low, high float64) {
	const (
		steps = 48
		width = 4
	)
	limit := max(-low, high)
	for step := range steps { // each covers the rest of the last, which leaves no seams
		share := float64(step) / steps
		fillBox(c, Shade((high-share*(high-low))/limit), top.X, top.Y-height, width, height*vg.Length(1-share))
	}
	style := textStyle(smallSize, text.XLeft, text.YCenter)
	for _, tick := range numberTicks(low, high, float64(height/16), false) {
		y := top.Y - height*vg.Length((high-tick.Value)/(high-low))
		c.StrokeLine2(draw.LineStyle{Color: Black, Width: hairline}, top.X+width, y, top.X+width+1.5, y)
		c.FillText(style, vg.Point{X: top.X + width + 3, Y: y}, tick.Label)
	}
}
