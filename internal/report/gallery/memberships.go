package gallery

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/model"
)

const (
	mostBars  = 500 // more nodes than this are averaged in groups
	mostNamed = 90  // more nodes than this have no room for their names
)

// A barRow is one panel of the figure: some nodes' memberships on one side.
type barRow struct {
	title     string
	side      model.Side
	groups    [][]int32 // by main community: its nodes, from core to fringe
	nodes     int
	showNames bool
}

// drawMemberships stacks each node's memberships in a bar. It has a panel for each side, or for each mode.
func drawMemberships(_ context.Context, fit *fitted.Fit, _ Options) (*figure.Page, error) {
	const note = "The %d nodes are sorted by their main community, and within it from core to fringe."
	partition := describe.MainCommunities(fit.Data, fit.Result)
	page := &figure.Page{Legend: legend(fit), Note: fmt.Sprintf(note, len(fit.Data.Nodes)-partition.Strays)}
	if partition.Strays > 0 {
		page.Note += " Left out, for being in no community: " + phrase.Count(partition.Strays, "stray") + "."
	}
	for c, size := range partition.Sizes {
		page.Legend[c].Label += fmt.Sprintf(" (%d)", size)
	}
	if len(fit.Result.Sides) > 1 {
		page.Note += " The main community comes from both sides."
	}
	perBar := 1
	for _, row := range barRows(fit, partition) {
		page.Panels = append(page.Panels, row.panel(fit))
		perBar = max(perBar, row.perBar())
	}
	if perBar > 1 {
		page.Note += fmt.Sprintf(" Each bar is the mean of up to %d nodes.", perBar)
	}
	return page, nil
}

func barRows(fit *fitted.Fit, partition *describe.Partition) []barRow {
	order, modes := partition.Order(), fit.Data.Modes
	newRow := func(title string, side model.Side, mode int) barRow {
		row := barRow{title: title, side: side, groups: make([][]int32, fit.Result.K)}
		for _, node := range order {
			if modes.Of(int(node)) == mode && !partition.IsStray(int(node)) {
				c := partition.Community[node]
				row.groups[c] = append(row.groups[c], node)
				row.nodes++
			}
		}
		row.showNames = row.nodes <= mostNamed
		return row
	}
	switch {
	case modes != nil:
		return []barRow{
			newRow(fit.SideTitle(model.Out)+": "+modes.Names[0], model.Out, 0),
			newRow(fit.SideTitle(model.Out)+": "+modes.Names[1], model.Out, 1),
		}
	case len(fit.Result.Sides) == 1:
		return []barRow{newRow(fit.SideTitle(model.Out), model.Out, 0)}
	}
	outgoing := newRow(fit.SideTitle(model.Out), model.Out, 0)
	outgoing.showNames = false // the row below has them
	return []barRow{outgoing, newRow(fit.SideTitle(model.In), model.In, 0)}
}

func (r barRow) perBar() int { return max((r.nodes+mostBars-1)/mostBars, 1) }

func (r barRow) panel(fit *fitted.Fit) figure.Panel {
	const tagBottom, tagTop = 1.02, 1.11
	chart := &figure.Chart{Title: r.title}
	chart.X.Fix(-0.5, float64(r.nodes)-0.5)
	chart.Y.Fix(0, tagTop)
	left := -0.5
	for c, group := range r.groups {
		if len(group) == 0 {
			continue
		}
		right := left + float64(len(group))
		r.stack(chart, fit, group, left)
		chart.Tag(left, tagBottom, right, tagTop, fit.Colour(c), fit.NumberedName(c), number(c))
		if left > 0 {
			chart.Line([]float64{left, left}, []float64{0, tagTop}, figure.White, false)
		}
		left = right
	}

	chart.X.Hidden = !r.showNames
	if r.showNames {
		for _, node := range slices.Concat(r.groups...) {
			chart.X.Names = append(chart.X.Names, fit.NodeName(int(node)))
		}
	}
	return chart.Panel(figure.Width, 115+figure.NameRoom(chart.X.Names))
}

// stack draws the bars of some nodes from x = left on. Each community's shape
// reaches down to 0 behind the next, which leaves no seams.
func (r barRow) stack(chart *figure.Chart, fit *fitted.Fit, nodes []int32, left float64) {
	var xs []float64
	tops, mean := make([][]float64, fit.Result.K), make([]float64, fit.Result.K)
	for bar := range slices.Chunk(nodes, r.perBar()) {
		clear(mean)
		for _, node := range bar {
			floats.AddScaled(mean, 1/float64(len(bar)), fit.Result.Shares(r.side, int(node)))
		}
		for c, top := range floats.CumSum(mean, mean) {
			tops[c] = append(tops[c], top, top)
		}
		right := left + float64(len(bar))
		xs = append(xs, left, right)
		left = right
	}
	for c, top := range slices.Backward(tops) {
		chart.Area(xs, top, fit.Colour(c))
	}
}
