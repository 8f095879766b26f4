package gallery

import (
	"context"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/model"
)

// drawMap shows every node in its main community's colour, and then each community's memberships.
func drawMap(ctx context.Context, fit *fitted.Fit, options Options) (*figure.Page, error) {
	const mostDots = 5000
	nodes, k := placedNodes(fit.Data), fit.Result.K
	if len(nodes) == 0 {
		return drawAdjacency(ctx, fit, options)
	}
	page := &figure.Page{Legend: legend(fit)}
	if k > 1 {
		page.Note = "In the small maps, colour deepens from grey as a node's part in the community rises from 0 to 1."
	}
	if unplaced := len(fit.Data.Nodes) - len(nodes); unplaced > 0 {
		page.Note += fmt.Sprintf(" Nodes without a position: %d.", unplaced)
	}
	if len(nodes) > mostDots {
		page.Note += fmt.Sprintf(" An even sample of %d of the %d nodes is shown.", mostDots, len(nodes))
		for i := range mostDots {
			nodes[i] = nodes[i*len(nodes)/mostDots]
		}
		nodes = nodes[:mostDots]
	}

	area := newMapArea(fit.Data.Coordinates, nodes)
	page.Panels = append(page.Panels, area.mainPanel(fit))
	if k > 1 {
		for c := range k {
			page.Panels = append(page.Panels, area.communityPanel(fit, options.Side, c))
		}
	}
	return page, nil
}

// placedNodes lists the nodes that have a position.
func placedNodes(data *model.Dataset) []int {
	at := data.Coordinates
	if at == nil {
		return nil
	}
	var nodes []int
	for node, x := range at.X {
		if !math.IsNaN(x + at.Y[node]) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// A mapArea is the ground that some nodes cover.
type mapArea struct {
	nodes         []int
	xs, ys        []float64
	aspect        float64       // the length of a unit of x, in units of y
	width, height float64       // in units of y
	shape         figure.Length // height over width, at most 1
	radius        figure.Length // of a dot
}

func newMapArea(at *model.Coordinates, nodes []int) *mapArea {
	a := &mapArea{nodes: nodes, aspect: 1, shape: 1}
	for _, node := range nodes {
		a.xs = append(a.xs, at.X[node])
		a.ys = append(a.ys, at.Y[node])
	}
	if at.Geographic { // degrees of longitude shrink towards the poles
		a.aspect = max(math.Cos(stat.Mean(a.ys, nil)*math.Pi/180), 0.01)
	}
	width := (slices.Max(a.xs) - slices.Min(a.xs)) * a.aspect
	height := slices.Max(a.ys) - slices.Min(a.ys)
	// A strip is padded until it makes a picture.
	a.width, a.height = max(width, height/2), max(height, width/4)
	if a.width > 0 {
		a.shape = figure.Length(min(a.height/a.width, 1))
	}
	a.radius = figure.Length(min(max(45/math.Sqrt(float64(len(nodes))), 0.8), 3))
	return a
}

func (a *mapArea) newChart(title, subtitle string) *figure.Chart {
	chart := &figure.Chart{Title: title, Subtitle: subtitle, Aspect: a.aspect}
	x := (slices.Max(a.xs) + slices.Min(a.xs)) / 2
	y := (slices.Max(a.ys) + slices.Min(a.ys)) / 2
	chart.X.Include(x-a.width/a.aspect/2, x+a.width/a.aspect/2)
	chart.Y.Include(y-a.height/2, y+a.height/2)
	return chart
}

// dot draws the area's node of that index.
func (a *mapArea) dot(chart *figure.Chart, i int, colour color.RGBA, radius figure.Length) {
	chart.Dots(a.xs[i:i+1], a.ys[i:i+1], colour, radius)
}

func (a *mapArea) mainPanel(fit *fitted.Fit) figure.Panel {
	const tallest = 260
	partition := describe.MainCommunities(fit.Data, fit.Result)
	chart := a.newChart("Main community", "")
	chart.X.Label, chart.Y.Label = fit.Data.Coordinates.XName, fit.Data.Coordinates.YName
	for i, node := range a.nodes {
		a.dot(chart, i, fit.Colour(partition.Main(node)), a.radius)
	}
	return chart.Panel(min(40+tallest/a.shape, figure.Width), 35+min(a.shape*figure.Width, tallest))
}

func (a *mapArea) communityPanel(fit *fitted.Fit, side model.Side, community int) figure.Panel {
	chart := a.newChart(fit.NumberedName(community), fit.SideTitle(side))
	chart.X.Hidden, chart.Y.Hidden = true, true
	shares := make([]float64, len(a.nodes))
	for i, node := range a.nodes {
		shares[i] = fit.Result.Membership(side, node, community).Value
	}
	for _, i := range slices.Backward(describe.Descending(shares)) { // members go on top
		a.dot(chart, i, figure.Mix(figure.Faint, fit.Colour(community), shares[i]), 0.6*a.radius)
	}

	width := figure.Span(4)
	if slices.Contains([]int{3, 5, 6, 9}, fit.Result.K) { // these fill rows of three better
		width = figure.Span(3)
	}
	return chart.Panel(width, 24+a.shape*width)
}
