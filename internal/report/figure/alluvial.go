package figure

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// An Alluvial shows groups as blocks, stacked in a column for each moment, and what passes between them as ribbons.
type Alluvial struct {
	Title, Subtitle string
	Groups          []Heading // from top to bottom
	// Absent says that the last group holds what is in no other, so that passing to it is no change.
	Absent  bool
	Columns []Column
	// Flows counts, for each column but the last, what goes from each of its groups to each of the next column's.
	Flows [][][]int
}

// A Column is one moment of an [Alluvial].
type Column struct {
	Label    string
	AfterGap bool
}

// Panel draws the diagram, which needs two columns or more.
func (a *Alluvial) Panel(width, height Length) Panel {
	return Panel{width, height, func(c draw.Canvas) {
		c = drawHead(c, a.Title, a.Subtitle)
		c = a.drawLabels(c)
		stacks := a.stack(c)
		for column := range a.Flows {
			a.drawRibbons(c, stacks, column)
		}
		a.drawBlocks(c, stacks)
	}}
}

const blockWidth vg.Length = 9

// left returns where a column's blocks begin.
func (a *Alluvial) left(c draw.Canvas, column int) vg.Length {
	return c.Min.X + (c.Size().X-blockWidth)*vg.Length(column)/vg.Length(len(a.Columns)-1)
}

// drawLabels names the columns, aslant if they would touch, and returns the room for the diagram.
func (a *Alluvial) drawLabels(c draw.Canvas) draw.Canvas {
	const longest, axis = 80, 26
	style := textStyle(labelSize, text.XCenter, text.YTop)
	var widest vg.Length
	for _, column := range a.Columns {
		widest = max(widest, style.Width(shorten(style, column.Label, longest)))
	}
	below, before, after := labelSize+4, max(widest/2, axis), widest/2
	if (widest+4)*vg.Length(len(a.Columns)) > c.Size().X-axis {
		style.Rotation, style.XAlign, style.YAlign = math.Pi/4, text.XRight, text.YCenter
		below, before, after = widest/math.Sqrt2+labelSize+2, max(widest/math.Sqrt2, axis), 0
	}
	c = draw.Crop(c, before, -after, below, 0)
	for at, column := range a.Columns {
		point := vg.Point{X: a.left(c, at) + blockWidth/2, Y: c.Min.Y - 4}
		c.FillText(style, point, shorten(style, column.Label, longest))
	}
	return c
}

// stacks say where the blocks lie.
type stacks struct {
	sizes [][]int       // by column and group
	tops  [][]vg.Length // the same
	unit  vg.Length     // the height of one thing
}

// stack gives each group a band of its own if that costs little room, so that what stays runs level.
// Otherwise each block lies right below the one before.
func (a *Alluvial) stack(c draw.Canvas) stacks {
	groups := len(a.Groups)
	s := stacks{sizes: slices.Collect(slices.Chunk(make([]int, len(a.Columns)*groups), groups))}
	for column, flows := range a.Flows {
		clear(s.sizes[column])
		for from, row := range flows {
			for to, count := range row {
				s.sizes[column][from] += count
				s.sizes[column+1][to] += count
			}
		}
	}
	bands, total, banded := make([]int, groups), 0, 0
	for group := range bands {
		for _, sizes := range s.sizes {
			bands[group] = max(bands[group], sizes[group])
		}
		total, banded = total+s.sizes[0][group], banded+bands[group]
	}
	level := 2*banded <= 3*total
	if level {
		total = banded
	}
	space := min(4, c.Size().Y/5/vg.Length(groups))
	s.unit = (c.Size().Y - space*vg.Length(groups-1)) / vg.Length(max(total, 1))
	for _, sizes := range s.sizes {
		tops, y := make([]vg.Length, groups), c.Max.Y
		for group, size := range sizes {
			room := size
			if level {
				room = bands[group]
			}
			tops[group] = y - s.unit*vg.Length(room-size)/2
			y -= s.unit*vg.Length(room) + space
		}
		s.tops = append(s.tops, tops)
	}
	return s
}

// The kinds of ribbon, from the back to the front.
const (
	comingOrGoing = iota
	staying
	changing
	ribbonKinds
)

func (a *Alluvial) ribbon(from, to int) (kind int, colour color.Color) {
	last, hue := len(a.Groups)-1, a.Groups[from].Colour
	switch {
	case a.Absent && (from == last || to == last):
		return comingOrGoing, Mix(a.Groups[last].Colour, White, 0.55)
	case from == to:
		return staying, Mix(hue, White, 0.7)
	}
	return changing, color.NRGBA{hue.R, hue.G, hue.B, 0xb0}
}

// drawRibbons joins a column to the next.
func (a *Alluvial) drawRibbons(c draw.Canvas, s stacks, column int) {
	left, right := a.left(c, column)+blockWidth, a.left(c, column+1)
	for wanted := range ribbonKinds {
		starts, ends := slices.Clone(s.tops[column]), slices.Clone(s.tops[column+1])
		for from, row := range a.Flows[column] {
			for to, count := range row {
				thickness := s.unit * vg.Length(count)
				if kind, colour := a.ribbon(from, to); count > 0 && kind == wanted {
					fillRibbon(c, colour, vg.Point{X: left, Y: starts[from]}, vg.Point{X: right, Y: ends[to]}, thickness)
				}
				starts[from] -= thickness
				ends[to] -= thickness
			}
		}
	}
	if middle := (left + right) / 2; a.Columns[column+1].AfterGap {
		fillBox(c, White, middle-2, c.Min.Y, 4, c.Size().Y)
		c.StrokeLine2(lineStyle(Grey, true), middle, c.Min.Y, middle, c.Max.Y)
	}
}

// fillRibbon fills a band that hangs below an S-curve.
func fillRibbon(c draw.Canvas, colour color.Color, from, to vg.Point, thickness vg.Length) {
	middle, down := (from.X+to.X)/2, vg.Point{Y: -thickness}
	var path vg.Path
	path.Move(from)
	path.CubeTo(vg.Point{X: middle, Y: from.Y}, vg.Point{X: middle, Y: to.Y}, to)
	from, to = from.Add(down), to.Add(down)
	path.Line(to)
	path.CubeTo(vg.Point{X: middle, Y: to.Y}, vg.Point{X: middle, Y: from.Y}, from)
	path.Close()
	c.SetColor(colour)
	c.Fill(path)
}

// drawBlocks draws them with their labels where those fit, and a scale to their left.
func (a *Alluvial) drawBlocks(c draw.Canvas, s stacks) {
	style, largest := textStyle(smallSize, text.XCenter, text.YCenter), 1
	for column, sizes := range s.sizes {
		for g, size := range sizes {
			if size == 0 {
				continue
			}
			group, left, top, height := a.Groups[g], a.left(c, column), s.tops[column][g], s.unit*vg.Length(size)
			fillBox(c, group.Colour, left, top-height, blockWidth, height)
			if style.Color = InkOn(group.Colour); height > smallSize && style.Width(group.Label) < blockWidth {
				c.FillText(style, vg.Point{X: left + blockWidth/2, Y: top - height/2}, group.Label)
			}
			largest = max(largest, size)
		}
	}
	count := int(math.Pow10(len(strconv.Itoa(largest)) - 1))
	if 5*count <= largest {
		count *= 5
	}
	x, height := c.Min.X-6, s.unit*vg.Length(count)
	c.StrokeLine2(lineStyle(Black, false), x, c.Max.Y, x, c.Max.Y-height)
	style = textStyle(smallSize, text.XRight, text.YCenter)
	c.FillText(style, vg.Point{X: x - 2, Y: c.Max.Y - height/2}, strconv.Itoa(count))
}
