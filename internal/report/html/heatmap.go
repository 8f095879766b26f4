package html

import (
	"bytes"
	"cmp"
	"html/template"
	"image"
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
	Largest []listedCell
}

// A heading is a community, or else a label.
type heading struct {
	Chip  *chip
	Label string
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

func newCell(e inference.Estimate, darkest float64) heatCell {
	write, shade := digitsFor(darkest), figure.Shade(e.Value/darkest)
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
			cells[column] = newCell(g.at(row, column), darkest)
		}
		h.Rows = append(h.Rows, heatRow{heading, cells})
	}
	return h
}

// picture has a pixel for each cell.
func (g grid) picture(title, about string) (*heatmap, error) {
	const mostListed = 8
	darkest := g.darkest()
	picture := image.NewRGBA(image.Rect(0, 0, len(g.columns), len(g.rows)))
	var cells []image.Point
	for row := range g.rows {
		for column := range g.columns {
			picture.SetRGBA(column, row, figure.Shade(g.at(row, column).Value/darkest))
			cells = append(cells, image.Pt(column, row))
		}
	}
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, picture); err != nil {
		return nil, err
	}

	h := &heatmap{Title: title, About: about, Picture: dataURL("image/png", encoded.Bytes())}
	size := func(cell image.Point) float64 { return math.Abs(g.at(cell.Y, cell.X).Value) }
	slices.SortStableFunc(cells, func(a, b image.Point) int { return cmp.Compare(size(b), size(a)) })
	for _, cell := range first(cells, mostListed) {
		h.Largest = append(h.Largest, listedCell{g.rows[cell.Y], g.columns[cell.X], newCell(g.at(cell.Y, cell.X), darkest)})
	}
	return h, nil
}
