package export

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/model"
)

const (
	mostBars  = 500 // more nodes than this are averaged in groups
	mostNamed = 90  // more nodes than this have no room for their names
)

// drawMemberships stacks each node's memberships in a bar, one panel for each side.
func drawMemberships(fit *Fit, _ Request) (*figure.Page, error) {
	partition := describe.NewPartition(fit.Result)
	order := partition.Order()
	page := &figure.Page{
		Legend: fit.legend(),
		Note:   fmt.Sprintf("The %d nodes are sorted by their main community, and within it from core to fringe.", len(order)),
	}
	if len(fit.Result.Sides) > 1 {
		page.Note += " The main community is the largest in the mean of the two sides."
	}
	for c, size := range partition.Sizes {
		page.Legend[c].Label += fmt.Sprintf(" (%d)", size)
	}
	each := (len(order) + mostBars - 1) / mostBars
	if each > 1 {
		page.Note += fmt.Sprintf(" Each bar is the mean of up to %d nodes.", each)
	}

	for side := range fit.Result.Sides {
		_, title := fit.side(model.Side(side))
		chart, height := &figure.Chart{Title: title}, figure.Length(115)
		chart.X.Fix(-0.5, float64(len(order))-0.5)
		chart.Y.Fix(0, 1.11)
		chart.X.Hidden = true
		first := 0
		for c, size := range partition.Sizes {
			if size > 0 {
				fit.stack(chart, fit.Result.Sides[side].Value, order[first:first+size], float64(first)-0.5, each)
				chart.Tag(float64(first)-0.5, 1.02, float64(first+size)-0.5, 1.11, fit.colour(c), fit.title(c), strconv.Itoa(c+1))
			}
			if first > 0 {
				chart.Line([]float64{float64(first) - 0.5, float64(first) - 0.5}, []float64{0, 1.11}, figure.White, false)
			}
			first += size
		}
		if len(order) <= mostNamed && side == len(fit.Result.Sides)-1 {
			chart.X.Hidden = false
			for _, node := range order {
				chart.X.Names = append(chart.X.Names, fit.nodeName(int(node)))
			}
			height += figure.NameRoom(chart.X.Names)
		}
		page.Panels = append(page.Panels, chart.Panel(figure.Width, height))
	}
	return page, nil
}

// stack draws the bars of some nodes from x = left on. Each community's shape
// reaches down to 0 behind the next, which leaves no seams.
func (f *Fit) stack(chart *figure.Chart, memberships []float64, nodes []int32, left float64, each int) {
	k := f.Result.K
	xs, tops, sum := []float64(nil), make([][]float64, k), make([]float64, k)
	for group := range slices.Chunk(nodes, each) {
		clear(sum)
		for _, node := range group {
			floats.AddScaled(sum, 1/float64(len(group)), memberships[int(node)*k:][:k])
		}
		for c, top := range floats.CumSum(sum, sum) {
			tops[c] = append(tops[c], top, top)
		}
		xs = append(xs, left, left+float64(len(group)))
		left += float64(len(group))
	}
	for c, top := range slices.Backward(tops) {
		chart.Area(xs, top, f.colour(c))
	}
}

// nodeName returns a node's label, or else its id.
func (f *Fit) nodeName(node int) string {
	if f.Data.Labels != nil && f.Data.Labels[node] != "" {
		return f.Data.Labels[node]
	}
	return f.Data.Nodes[node]
}
