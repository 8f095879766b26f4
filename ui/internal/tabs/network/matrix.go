package network

import (
	"slices"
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

// matrix draws the adjacency matrix: a dot for each tie where every pair can have one, and otherwise shades.
type matrix struct {
	*tabs.Scene
	layer  *int
	rows   int // of cells
	dotted bool
	grid   background.Lazy[matrixKey, *describe.Adjacency]
}

type matrixKey struct {
	partition   *describe.Partition
	layer, size int
}

const matrixMargin = 4 // for the rows' numbers

func (m *matrix) Update(width, height int) {
	const leastNotes = 28
	m.rows = max(min(height-1, (width-matrixMargin-leastNotes)/2), 2)
	m.dotted = len(m.Data.Nodes) <= 4*m.rows && !m.ASCII && m.Data.Modes == nil
	key, data := matrixKey{m.Fit.Partition, *m.layer, 2 * m.rows}, m.Data
	if m.dotted {
		key.size = len(data.Nodes)
	}
	m.grid.Compute(m.Work, key, func() *describe.Adjacency {
		return describe.NewAdjacency(data, key.partition, key.layer, key.size)
	})
}

func (m *matrix) View(width, height int) []string {
	const widestNotes = 56
	grid, ready := m.grid.Get()
	if !ready {
		return advice.Pending(m.Theme, "Drawing", m.grid.Err(), width)
	}
	plot := m.shaded
	if m.dotted {
		plot = m.dots
	}
	c, legend := plot(grid)
	across, down := draw.NewCanvas(c.Width, 1), make([]string, c.Height+1)
	eachBlock(grid.Across, func(community int, middle float64) {
		across.Label(int(middle*float64(c.Width)), 0, strconv.Itoa(community+1), m.Communities.Ink(community))
	})
	eachBlock(grid.Community, func(community int, middle float64) {
		label := &down[1+int(middle*float64(c.Height))]
		if *label == "" {
			*label = draw.PadLeft(m.Communities.Number(community), matrixMargin-1)
		}
	})
	body := draw.Beside(down, matrixMargin, "", append(across.Lines(m.Theme), c.Lines(m.Theme)...))
	left := matrixMargin + c.Width
	return draw.Beside(body, left, "   ", draw.Cut(m.notes(legend, min(width-left-3, widestNotes), height), height))
}

// eachBlock visits each stretch of one community, with its middle as a share of the whole.
func eachBlock(communities []int, visit func(community int, middle float64)) {
	for first, end := 0, 0; first < len(communities); first = end {
		for end < len(communities) && communities[end] == communities[first] {
			end++
		}
		if communities[first] != describe.NoCommunity {
			visit(communities[first], float64(first+end)/float64(2*len(communities)))
		}
	}
}

// ink colours the ties within a community, and leaves the others plain.
func (m *matrix) ink(grid *describe.Adjacency, row, column int) draw.Ink {
	c := grid.Community[row]
	if c == grid.Across[column] {
		return m.Communities.Ink(c)
	}
	return m.Muted
}

// dots gives each pair a square of dots.
func (m *matrix) dots(grid *describe.Adjacency) (*draw.Canvas, []string) {
	side := min(4*m.rows/grid.Columns, 4)
	c := draw.NewCanvas((grid.Columns*side+1)/2, (grid.Columns*side+3)/4)
	for cell, density := range grid.Density {
		row, column := cell/grid.Columns, cell%grid.Columns
		for dot := 0; density > 0 && dot < side*side; dot++ {
			c.Dot(column*side+dot%side, row*side+dot/side, m.ink(grid, row, column))
		}
	}
	return c, []string{"Each dot is a tie."}
}

// shaded shades each cell by its ties per pair. A cell is twice as high as wide, so it may span two rows of the grid.
func (m *matrix) shaded(grid *describe.Adjacency) (*draw.Canvas, []string) {
	wide, tall := 1, 2
	if grid.Columns <= m.rows {
		wide = 2
	}
	if grid.Rows <= m.rows {
		tall = 1
	}
	c := draw.NewCanvas(grid.Columns*wide, (grid.Rows+tall-1)/tall)
	densities := grid.Banded(tall)
	filled := slices.DeleteFunc(slices.Clone(densities), func(d float64) bool { return d == 0 })
	if len(filled) == 0 {
		return c, nil
	}
	slices.Sort(filled) // a few very dense cells must not bleach the rest
	shading := draw.Shading{Scale: draw.Scale{Low: 0, High: filled[len(filled)*97/100]}, Power: 0.7}
	for cell, density := range densities {
		y, column := cell/grid.Columns, cell%grid.Columns
		if density > 0 {
			glyph := draw.Shades[draw.Level(shading.Share(density), len(draw.Shades))]
			c.Write(column*wide, y, draw.Repeat(glyph, wide), m.ink(grid, y*tall, column))
		}
	}
	if filled[0] == 1 && filled[len(filled)-1] == 1 {
		return c, []string{"Each block is a tie."}
	}
	legend := []string{m.Muted.Paint("Ties per pair of nodes:")}
	for step, glyph := range slices.Backward(draw.Shades) {
		least := shading.Value(float64(step) / float64(len(draw.Shades)))
		legend = append(legend, glyph+glyph+m.Muted.Paint(" above "+words.Figure(least)))
	}
	return c, legend
}

func (m *matrix) notes(legend []string, width, height int) []string {
	order := m.Remark(safetext.Terminal(describe.Axes(m.Data))+" Nodes run by community, each from core to fringe.", width)
	lines := slices.Concat(order, []string{""}, legend, []string{""})
	if m.Fit.K > 1 {
		lines = slices.Concat(lines, draw.Wrap(m.Layers.Mixing(m.Fit.Summary, *m.layer), width), []string{""})
	}
	var sizes []string
	for c, size := range m.Fit.Partition.Sizes {
		sizes = append(sizes, m.Communities.Named(c)+m.Muted.Paint(": "+phrase.Count(size, "node")))
	}
	if strays := m.Fit.Partition.Strays; strays > 0 {
		sizes = append(sizes, m.Muted.Paint("last: "+phrase.Count(strays, "stray")))
	}
	return append(lines, draw.Flow("", sizes, "  ", width, height-len(lines))...)
}

func (m *matrix) Caption() string { return "ties in " + m.Accent.Paint(m.Layers.Name(*m.layer)) }

func (m *matrix) Keys() []widget.Binding { return m.Layers.Keys(m.layer) }

func (m *matrix) About() []widget.Topic {
	return []widget.Topic{widget.Explain("Matrix", "The ties as observed, with the nodes sorted by main community.",
		"Dense squares on the diagonal are close-knit communities; dense patches elsewhere are ties between two;",
		"a stripe is a hub."), tabs.AboutMain}
}
