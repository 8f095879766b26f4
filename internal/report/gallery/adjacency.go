package gallery

import (
	"context"
	"fmt"
	"image"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/model"
)

const mostCells = 200 // a side of an adjacency matrix

// drawAdjacency shows each layer's ties with the nodes in the order of their communities.
func drawAdjacency(_ context.Context, fit *fitted.Fit, _ Options) (*figure.Page, error) {
	page := &figure.Page{Legend: legend(fit), Note: adjacencyNote(fit.Data)}
	columns := min(len(fit.Data.Layers), 3)
	if len(fit.Data.Layers) == 4 {
		columns = 2
	}
	partition := describe.MainCommunities(fit.Data, fit.Result)
	for layer := range fit.Data.Layers {
		page.Panels = append(page.Panels, adjacencyPanel(fit, partition, layer, min(figure.Span(columns), 320)))
	}
	return page, nil
}

func adjacencyNote(data *model.Dataset) string {
	note := describe.Axes(data) + " Nodes are sorted by their main community, and within it from core to fringe; any strays come last."
	side := len(data.Nodes)
	if modes := data.Modes; modes != nil {
		side = max(modes.First, side-modes.First)
	}
	if side > mostCells {
		const cells = " A cell joins up to %d nodes a side, and darkens with the square root of their density."
		note += fmt.Sprintf(cells, (side+mostCells-1)/mostCells)
	}
	return note
}

// adjacencyPanel is one matrix, with a strip of the communities' colours along its top and its left.
func adjacencyPanel(fit *fitted.Fit, partition *describe.Partition, layer int, size figure.Length) figure.Panel {
	chart := &figure.Chart{Title: fit.Data.Layers[layer].Name, Aspect: 1}
	chart.Subtitle = phrase.Count(fit.Data.Layers[layer].Ties(), "tie")
	if fit.Data.TiesOf(layer).Measure {
		chart.Subtitle = "Pairs above the mean"
	}
	strip := float64(8 / size)
	chart.X.Hidden, chart.Y.Hidden = true, true
	chart.X.Fix(-strip, 1.005)
	chart.Y.Fix(-1.005, strip)
	chart.Picture(0, -1, 1, 0, densityPicture(describe.NewAdjacency(fit.Data, partition, layer, mostCells)))

	rows := borders(fit.Data.Modes, partition, 0)
	columns := rows
	if fit.Data.Modes != nil {
		columns = borders(fit.Data.Modes, partition, 1)
	}
	for c := range fit.Result.K {
		left, right, top, bottom := columns[c], columns[c+1], -rows[c], -rows[c+1]
		chart.Tag(left, strip/8, right, strip, fit.Colour(c), number(c))
		chart.Tag(-strip, bottom, -strip/8, top, fit.Colour(c), number(c))
		xs := []float64{left, right, right, left, left}
		ys := []float64{top, top, bottom, bottom, top}
		chart.Line(xs, ys, fit.Colour(c), false)
	}
	return chart.Panel(size, size+22)
}

// borders returns where each community begins among the sorted nodes of one mode, from 0, and then where the strays do.
func borders(modes *model.Modes, partition *describe.Partition, mode int) []float64 {
	nodes := make([]float64, len(partition.Sizes)+1)
	all := 0.0
	for node, c := range partition.Community {
		if modes.Of(node) == mode {
			all++
			if !partition.IsStray(node) {
				nodes[c+1]++
			}
		}
	}
	floats.Scale(1/all, nodes)
	return floats.CumSum(nodes, nodes)
}

// densityPicture shades up to the density that only a hundredth of the filled cells pass.
func densityPicture(adjacency *describe.Adjacency) *image.RGBA {
	filled := slices.DeleteFunc(slices.Clone(adjacency.Density), func(d float64) bool { return d == 0 })
	slices.Sort(filled)
	limit := 1.0
	if len(filled) > 0 {
		limit = stat.Quantile(0.99, stat.Empirical, filled, nil)
	}
	picture := image.NewRGBA(image.Rect(0, 0, adjacency.Columns, adjacency.Rows))
	for at, density := range adjacency.Density {
		picture.SetRGBA(at%adjacency.Columns, at/adjacency.Columns, figure.Shade(math.Sqrt(density/limit)))
	}
	return picture
}
