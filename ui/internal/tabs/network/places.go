package network

import (
	"strconv"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/advice"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// places draws the nodes at their coordinates.
type places struct {
	*tabs.Scene
	legend      widget.List // every community, and then each alone
	legendWidth int
	grid        background.Lazy[mapKey, *describe.Map]
}

type mapKey struct {
	partition     *describe.Partition
	community     int // -1 for all
	columns, rows int
}

func (p *places) Update(width, height int) {
	const cellAspect = 2
	p.legend.Update(p.Fit.K+1, height)
	p.legendWidth = max(p.Communities.Width(width/5), len("all")) + len(phrase.Thousands(len(p.Data.Nodes))) + 5
	key := mapKey{p.Fit.Partition, p.legend.Cursor - 1, max(width-p.legendWidth-draw.DividerWidth, 1), max(height-1, 1)}
	coordinates := p.Data.Coordinates
	p.grid.Compute(p.Work, key, func() *describe.Map {
		return describe.NewMap(coordinates, key.partition, key.community, key.columns, key.rows, cellAspect)
	})
}

func (p *places) View(width, height int) []string {
	width -= p.legendWidth + draw.DividerWidth
	body := advice.Pending(p.Theme, "Drawing", p.grid.Err(), width)
	if grid, ready := p.grid.Get(); ready {
		body = append(p.plot(grid, width, height-1), p.Muted.Paint(draw.Clip(p.extent(grid), width)))
	}
	return p.Divided(p.legend.View(p.legendRow), p.legendWidth, height, body)
}

func (p *places) legendRow(row int, here bool) string {
	name, size := "  all", len(p.Data.Nodes)
	c := row - 1
	if c >= 0 {
		mark := " "
		if symbol(c) != strconv.Itoa(c+1) {
			mark = p.Communities.Ink(c).Paint(symbol(c))
		}
		name, size = mark+" "+p.Communities.Named(c), p.Fit.Partition.Sizes[c]
	}
	return draw.Spread(p.Cursor(here)+name, p.Muted.Paint(phrase.Thousands(size)), p.legendWidth)
}

func (p *places) plot(grid *describe.Map, width, height int) []string {
	c := draw.NewCanvas(width, height)
	left, top := (c.Width-grid.Columns)/2, (c.Height-grid.Rows)/2
	for cell, place := range grid.Places {
		x, y := left+cell%grid.Columns, top+cell/grid.Columns
		if place.Nodes > 0 {
			c.Write(x, y, symbol(place.Community), p.Communities.Ink(place.Community))
		} else if place.Others > 0 {
			c.Write(x, y, "·", p.Muted)
		}
	}
	return c.Lines(p.Theme)
}

// extent gives the range of each coordinate, with the digits that tell its ends apart.
func (p *places) extent(grid *describe.Map) string {
	if grid.Places == nil {
		return "No node has a position."
	}
	span := func(name string, low, high float64) string {
		unit := (high - low) / 10
		return safetext.Terminal(name) + " " + words.Tick(low, unit) + " to " + words.Tick(high, unit)
	}
	at := p.Data.Coordinates
	return "→ " + span(at.XName, grid.Left, grid.Right) + "   ↑ " + span(at.YName, grid.Bottom, grid.Top)
}

func (p *places) Caption() string {
	grid, ready := p.grid.Get()
	if ready && grid.Unplaced > 0 {
		return phrase.Thousands(grid.Unplaced) + " not placed"
	}
	return ""
}

func (p *places) Keys() []widget.Binding { return p.legend.Keys("community") }

func (p *places) About() []widget.Topic {
	return []widget.Topic{widget.Explain("Map",
		"Each character is the commonest main community among the nodes at that spot;",
		"from 10 on, communities have letters."), tabs.AboutMain}
}
