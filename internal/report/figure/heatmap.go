package figure

import (
	"fmt"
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

var (
	paleBlue = color.RGBA{0x7f, 0xb4, 0xd9, 0xff}
	darkBlue = color.RGBA{0x08, 0x3d, 0x77, 0xff}
	paleRed  = color.RGBA{0xee, 0xa0, 0x82, 0xff}
	darkRed  = color.RGBA{0x8f, 0x1a, 0x1c, 0xff}
	paper    = color.RGBA{0xf7, 0xf8, 0xfa, 0xff}
)

// Shade returns the heatmaps' colour for a share of the limit, from -1 to 1.
func Shade(share float64) color.RGBA {
	pale, dark := paleBlue, darkBlue
	if share < 0 {
		pale, dark, share = paleRed, darkRed, -share
	}
	if share > 0.5 {
		return Mix(pale, dark, 2*share-1)
	}
	return Mix(paper, pale, 2*share)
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
	style, left, columns := textStyle(labelSize, text.XRight, text.YCenter), vg.Length(0), vg.Length(1)
	for _, h := range heatmaps {
		columns = max(columns, vg.Length(len(h.Columns)))
		for _, heading := range h.Rows {
			left = max(left, style.Width(shorten(style, heading.Label, longestName))+strip+4)
		}
	}
	cell := func() vg.Length { return max(min((Span(across)-left-scaleRoom)/columns, 22), 8) }
	for across = 3; across > 1 && cell() < numbered; {
		across--
	}
	for _, h := range heatmaps {
		panels = append(panels, h.panel(left, cell(), max(left+columns*cell()+scaleRoom, Span(across))))
	}
	return panels, across
}

// panel returns the heatmap with its scale; left is the room for the rows' labels.
func (h *Heatmap) panel(left, cellWidth, width vg.Length) Panel {
	rowStyle := textStyle(labelSize, text.XRight, text.YCenter)
	columns, rows := vg.Length(len(h.Columns)), vg.Length(len(h.Rows))
	cell := vg.Point{X: cellWidth, Y: cellWidth}
	if !slices.Equal(h.Rows, h.Columns) {
		cell.Y = min(cell.X, 12)
	}
	low, high := h.ends()
	limit := max(-low, high)
	unit, subtitle := 1.0, h.Subtitle
	if exponent := int(math.Floor(math.Log10(limit))); exponent < -1 || exponent > 2 {
		unit = math.Pow10(exponent - 1)
		subtitle += fmt.Sprintf(", × %s", tickLabel(unit, exponent-1))
	}

	return Panel{width, headHeight + topRoom + rows*cell.Y + 3, func(c draw.Canvas) {
		c = drawHead(c, h.Title, subtitle)
		corner := vg.Point{X: c.Min.X + left, Y: c.Max.Y - topRoom}
		centred := textStyle(min(labelSize, cell.X*0.7), text.XCenter, text.YCenter)
		for column, heading := range h.Columns {
			x := corner.X + vg.Length(column)*cell.X
			c.FillText(centred, vg.Point{X: x + cell.X/2, Y: corner.Y + strip + 5}, heading.Label)
			if heading.Colour.A > 0 {
				fillBox(c, heading.Colour, x, corner.Y+0.5, cell.X-hairline, strip)
			}
		}
		centred.Font.Size = smallSize
		for row, heading := range h.Rows {
			y := corner.Y - vg.Length(row+1)*cell.Y
			c.FillText(rowStyle, vg.Point{X: corner.X - strip - 3, Y: y + cell.Y/2}, shorten(rowStyle, heading.Label, longestName))
			if heading.Colour.A > 0 {
				fillBox(c, heading.Colour, corner.X-strip-1, y, strip, cell.Y-hairline)
			}
			for column, value := range h.Values[row*len(h.Columns):][:len(h.Columns)] {
				x, shade := corner.X+vg.Length(column)*cell.X, Shade(value/limit)
				fillBox(c, shade, x, y, cell.X-hairline, cell.Y-hairline)
				if centred.Color = inkOn(shade); cell.X >= numbered && finite(value) {
					c.FillText(centred, vg.Point{X: x + cell.X/2, Y: y + cell.Y/2}, cellLabel(value/unit, max(high, -10*low)/unit))
				}
			}
		}
		drawScale(c, vg.Point{X: corner.X + columns*cell.X + 4, Y: corner.Y}, min(rows*cell.Y, 80), low/unit, high/unit)
	}}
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
