package ui

import (
	"context"
	"slices"
	"strconv"

	"piham/internal/base/safetext"
	"piham/internal/report/describe"
)

// mapTab shows the nodes at their coordinates, and the adjacency matrix sorted by community.
type mapTab struct {
	*explorer
	matrix bool // in view, where the data allow both
	layer  int
	legend list // every community, and then each alone

	places    lazy[gridKey, *describe.Map]
	adjacency lazy[gridKey, *describe.Adjacency]
}

type gridKey struct {
	partition     *describe.Partition
	part          int // the community of a map, the layer of a matrix
	columns, rows int
}

func (m *mapTab) showsMatrix() bool {
	return m.data.Coordinates == nil || m.matrix && len(m.data.Layers) > 0
}

func (m *mapTab) view(width, height int) []string {
	if len(m.data.Layers) == 0 && m.data.Coordinates == nil {
		return m.remark("This data set has neither ties nor coordinates, so there is nothing to draw.", width)
	}
	var lines []string
	if len(m.data.Layers) > 0 && m.data.Coordinates != nil {
		page := 0
		if m.matrix {
			page = 1
		}
		lines = []string{m.strip([]string{"Places", "Matrix"}, page, page+1, width)}
	}
	if height -= len(lines); height < 4 || width < 30 {
		return lines
	}
	if m.showsMatrix() {
		return append(lines, m.matrixView(width, height)...)
	}
	return append(lines, m.placesView(width, height)...)
}

// symbol is the one character that stands for a community on the map.
func symbol(community int) string {
	const symbols = "123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if community >= len(symbols) {
		return "*"
	}
	return symbols[community : community+1]
}

func (m *mapTab) placesView(width, height int) []string {
	at, partition := m.data.Coordinates, m.fit.partition
	count := len(thousands(len(m.data.Nodes)))
	side := max(m.nameWidth(width/5), len("all")) + count + 5
	legend := m.legend.view(m.fit.K+1, height, func(row int, here bool) string {
		if row == 0 {
			return spread(m.cursor(here)+"  all", m.muted.paint(thousands(len(m.data.Nodes))), side)
		}
		c, mark := row-1, " "
		if symbol(c) != strconv.Itoa(c+1) {
			mark = m.ink(c).paint(symbol(c))
		}
		return spread(m.cursor(here)+mark+" "+m.named(c), m.muted.paint(thousands(partition.Sizes[c])), side)
	})
	width -= side + 3
	key := gridKey{partition, m.legend.cursor - 1, width, height - 1}
	places, ready := m.places.get(m.session, key, func(context.Context) (*describe.Map, error) {
		return describe.NewMap(at, key.partition, key.part, key.columns, key.rows, 2), nil
	})
	if !ready {
		return m.divided(legend, side, height, m.pending("Drawing", m.places.err, width))
	}
	c := newCanvas(width, height-1)
	left, top := (c.width-places.Columns)/2, (c.height-places.Rows)/2
	for cell, place := range places.Places {
		x, y := left+cell%places.Columns, top+cell/places.Columns
		if place.Nodes > 0 {
			c.write(x, y, symbol(place.Community), m.ink(place.Community))
		} else if place.Others > 0 {
			c.write(x, y, "·", m.muted)
		}
	}
	caption := "No node has a position."
	if places.Places != nil {
		caption = "→ " + safetext.Terminal(at.XName) + " " + span(places.Left, places.Right) + "   ↑ " + safetext.Terminal(at.YName) + " " + span(places.Bottom, places.Top)
		if places.Unplaced > 0 {
			caption += "   " + thousands(places.Unplaced) + " not placed"
		}
	}
	return m.divided(legend, side, height, append(c.lines(m.theme), m.muted.paint(clip(caption, width))))
}

// span writes a range with the digits that tell its ends apart.
func span(low, high float64) string {
	return tickLabel(low, (high-low)/10) + " to " + tickLabel(high, (high-low)/10)
}

// matrixView draws a dot for each tie where every pair can have one, and otherwise shades.
func (m *mapTab) matrixView(width, height int) []string {
	const margin, leastNotes = 3, 28
	rows, nodes, data := min(height-1, (width-margin-leastNotes)/2), len(m.data.Nodes), m.data
	if rows < 2 {
		return nil
	}
	dotted := nodes <= 4*rows && !m.ascii
	key := gridKey{partition: m.fit.partition, part: m.layer, columns: 2 * rows}
	if dotted {
		key.columns = nodes
	}
	grid, ready := m.adjacency.get(m.session, key, func(context.Context) (*describe.Adjacency, error) {
		return describe.NewAdjacency(data, key.partition, key.part, key.columns), nil
	})
	if !ready {
		return m.pending("Drawing", m.adjacency.err, width)
	}
	var picture *canvas
	var legend []string
	if dotted {
		picture, legend = m.dottedMatrix(grid, 4*rows/nodes), []string{"Each dot is a tie."}
	} else {
		picture, legend = m.shadedMatrix(grid, rows)
	}
	across, down := newCanvas(picture.width, 1), make([]string, picture.height+1)
	for first, end := 0, 0; first < grid.Size; first = end {
		c := grid.Community[first]
		for end < grid.Size && grid.Community[end] == c {
			end++
		}
		across.label((first+end)*picture.width/(2*grid.Size), 0, strconv.Itoa(c+1), m.ink(c))
		if row := &down[1+(first+end)*picture.height/(2*grid.Size)]; *row == "" {
			*row = padLeft(m.number(c), margin-1)
		}
	}
	body := beside(down, margin, "", append(across.lines(m.theme), picture.lines(m.theme)...))
	left := margin + picture.width
	return beside(body, left, "   ", m.matrixNotes(legend, min(width-left-3, 56), height))
}

// blockInk colours the ties within a community, and leaves the others plain.
func (m *mapTab) blockInk(grid *describe.Adjacency, row, column int) ink {
	if c := grid.Community[row]; c == grid.Community[column] {
		return m.ink(c)
	}
	return m.muted
}

// dottedMatrix gives each pair a square of that many dots a side.
func (m *mapTab) dottedMatrix(grid *describe.Adjacency, dots int) *canvas {
	dots = min(dots, 4)
	c := newCanvas((grid.Size*dots+1)/2, (grid.Size*dots+3)/4)
	for cell, density := range grid.Density {
		row, column := cell/grid.Size, cell%grid.Size
		for dot := 0; density > 0 && dot < dots*dots; dot++ {
			c.dot(column*dots+dot%dots, row*dots+dot/dots, m.blockInk(grid, row, column))
		}
	}
	return c
}

// shadedMatrix shades each cell by its ties per pair. A cell is twice as high as wide, so it may span two rows of the grid.
func (m *mapTab) shadedMatrix(grid *describe.Adjacency, rows int) (*canvas, []string) {
	wide, tall := 1, 2
	if grid.Size <= rows {
		wide, tall = 2, 1
	}
	c := newCanvas(grid.Size*wide, (grid.Size+tall-1)/tall)
	densities := grid.Banded(tall)
	// A few very dense cells must not bleach the rest.
	filled := slices.DeleteFunc(slices.Clone(densities), func(d float64) bool { return d == 0 })
	if len(filled) == 0 {
		return c, nil
	}
	slices.Sort(filled)
	s := shading{scale{0, filled[len(filled)*97/100]}, 0.7}
	for cell, density := range densities {
		if y, column := cell/grid.Size, cell%grid.Size; density > 0 {
			c.write(column*wide, y, repeat(shades[level(s.share(density), len(shades))], wide), m.blockInk(grid, y*tall, column))
		}
	}
	legend := []string{m.muted.paint("Ties per pair of nodes:")}
	for step, glyph := range slices.Backward(shades) {
		legend = append(legend, glyph+glyph+m.muted.paint(" above "+figure(s.value(float64(step)/float64(len(shades))))))
	}
	return c, legend
}

func (m *mapTab) matrixNotes(legend []string, width, height int) []string {
	layer := m.layer
	if len(m.data.Layers) == 1 {
		layer = 0
	}
	lines := slices.Concat([]string{m.rule("Ties in "+m.layerName(layer), width)},
		m.remark("Rows send, columns receive. Nodes run by community, each from core to fringe.", width), []string{""}, legend, []string{""})
	if summary := m.summary(); summary != nil && m.fit.K > 1 {
		mixing := summary.Ties
		if layer != describe.AllLayers {
			mixing = summary.Layers[layer]
		}
		lines = slices.Concat(lines, wrap(m.mixingSentence(layer, mixing), width), []string{""})
	}
	var sizes []string
	for c, size := range m.fit.partition.Sizes {
		sizes = append(sizes, m.named(c)+m.muted.paint(": "+counted(size, "node")))
	}
	return append(lines, flow("", sizes, "  ", width, height-len(lines))...)
}

func (m *mapTab) keys() []binding {
	var table []binding
	if len(m.data.Layers) > 0 && m.data.Coordinates != nil {
		table = append(table, bindPair("left h", "right l", "places/matrix", "switch between the map and the matrix (also h, l)", func(int) { m.matrix = !m.matrix }))
	}
	if m.showsMatrix() {
		return append(table, m.layerKeys(&m.layer)...)
	}
	return append(table, m.legend.keys("community")...)
}

func (m *mapTab) illustration() (string, int) { return "map", -1 }

func (m *mapTab) about() []topic {
	return []topic{
		{"Places", "Each character is the commonest main community among the nodes at that spot; from 10 on, communities have letters. It needs coordinates: choose two columns as the proximity in the Columns form."},
		{"Matrix", "The ties as observed, with the nodes sorted by main community. Dense squares on the diagonal are close-knit communities; dense patches elsewhere are ties between two; a stripe is a hub."},
		mainTopic,
	}
}
