package html

import (
	"bytes"
	"cmp"
	"html/template"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"

	"piham/inference"
	"piham/internal/report/figure"
)

const mostColumns = 14 // that a printed page holds

// A heatmap is a table of shaded numbers, or else a picture with its largest cells in a list.
type heatmap struct {
	Title, About string
	Columns      []heading
	Rows         []heatRow

	Picture template.URL
	Ticks   []tick     // along both sides of the picture
	Scale   []heatCell // its shades, from the lowest value to the highest
	Largest []listedCell
}

// A heading is a community, or else a label.
type heading struct {
	Chip  *chip
	Label string
}

// A tick names a row or a column of a picture, at that percentage of its side.
type tick struct {
	Heading heading
	At      float64
}

type heatRow struct {
	Heading heading
	Cells   []heatCell
}

type heatCell struct{ Value, Interval, Shade, Ink string }

type listedCell struct {
	Row, Column heading
	Cell        heatCell
}

// size is the room that the heatmap takes in the file, in cells of a table.
func (h *heatmap) size() int {
	const bytesPerCell = 100
	return len(h.Rows)*(len(h.Columns)+1) + len(h.Picture)/bytesPerCell
}

// A grid is estimates by row and column.
type grid struct {
	rows, columns []heading
	at            func(row, column int) inference.Estimate
	limit         float64 // the darkest shade stands for at least this
	// rates span orders of magnitude, so each gets its own digits, and the shades go by the square root.
	rates bool
}

func withoutInterval(value float64) inference.Estimate {
	return inference.Estimate{Value: value, Low: math.NaN(), High: math.NaN()}
}

func (g grid) transposed() grid {
	at := func(row, column int) inference.Estimate { return g.at(column, row) }
	return grid{rows: g.columns, columns: g.rows, at: at, limit: g.limit}
}

// darkest returns the size of the value that gets the darkest shade.
func (g grid) darkest() float64 {
	limit := g.limit
	for row := range g.rows {
		for column := range g.columns {
			if size := math.Abs(g.at(row, column).Value); size > limit {
				limit = size
			}
		}
	}
	return limit
}

func (g grid) shade(value, darkest float64) color.RGBA {
	if g.rates {
		return figure.Shade(math.Sqrt(value / darkest))
	}
	return figure.Shade(value / darkest)
}

func (g grid) newCell(e inference.Estimate, darkest float64) heatCell {
	write, shade := digitsFor(darkest), g.shade(e.Value, darkest)
	if g.rates {
		write = digitsFor(max(e.Value, darkest/100))
	}
	cell := heatCell{Value: write(e.Value), Shade: figure.Hex(shade), Ink: figure.Hex(figure.InkOn(shade))}
	switch {
	case e.Low < 0: // a dash would read as a minus
		cell.Interval = write(e.Low) + " to " + write(e.High)
	case e.Low >= 0:
		cell.Interval = write(e.Low) + "–" + write(e.High)
	}
	return cell
}

func (g grid) table(title, about string) *heatmap {
	h := &heatmap{Title: title, About: about, Columns: g.columns}
	darkest := g.darkest()
	for row, heading := range g.rows {
		cells := make([]heatCell, len(g.columns))
		for column := range cells {
			cells[column] = g.newCell(g.at(row, column), darkest)
		}
		h.Rows = append(h.Rows, heatRow{heading, cells})
	}
	return h
}

// picture has a pixel for each cell of a square grid.
func (g grid) picture(title, about string) (*heatmap, error) {
	const mostListed = 8
	darkest := g.darkest()
	picture := image.NewRGBA(image.Rect(0, 0, len(g.columns), len(g.rows)))
	var cells []image.Point
	for row := range g.rows {
		for column := range g.columns {
			picture.SetRGBA(column, row, g.shade(g.at(row, column).Value, darkest))
			cells = append(cells, image.Pt(column, row))
		}
	}
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, picture); err != nil {
		return nil, err
	}

	h := &heatmap{Title: title, About: about, Picture: dataURL("image/png", encoded.Bytes())}
	h.Ticks, h.Scale = g.ticks(), g.scale(darkest)
	size := func(cell image.Point) float64 { return math.Abs(g.at(cell.Y, cell.X).Value) }
	slices.SortStableFunc(cells, func(a, b image.Point) int { return cmp.Compare(size(b), size(a)) })
	for _, cell := range first(cells, mostListed) {
		value := g.newCell(g.at(cell.Y, cell.X), darkest)
		h.Largest = append(h.Largest, listedCell{g.rows[cell.Y], g.columns[cell.X], value})
	}
	return h, nil
}

// ticks names every row, or every so many where they have no room.
func (g grid) ticks() (ticks []tick) {
	const most = 25
	every := 1
	for _, round := range []int{2, 5, 10, 20, 50, 100, 500} {
		if len(g.rows) > most*every {
			every = round
		}
	}
	for row := every - 1; row < len(g.rows); row += every {
		ticks = append(ticks, tick{g.rows[row], 100 * (float64(row) + 0.5) / float64(len(g.rows))})
	}
	return ticks
}

// scale gives some values in evenly spaced shades.
func (g grid) scale(darkest float64) (cells []heatCell) {
	parts := []float64{0, 0.25, 0.5, 0.75, 1}
	for row := range g.rows {
		for column := range g.columns {
			if g.at(row, column).Value < 0 {
				parts = []float64{-1, -0.5, 0, 0.5, 1}
			}
		}
	}
	for _, part := range parts {
		if g.rates {
			part *= part
		}
		cells = append(cells, g.newCell(withoutInterval(part*darkest), darkest))
	}
	return cells
}
