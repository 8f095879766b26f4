package export

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/internal/report/describe"
	"piham/internal/report/figure"
)

func lacksMap(fit *Fit) string {
	return when(len(placedNodes(fit)) == 0 && len(fit.Data.Layers) == 0, "the data have no coordinates and no layers; name coordinates with --proximity")
}

// placedNodes lists the nodes that have a position.
func placedNodes(fit *Fit) []int {
	var nodes []int
	if at := fit.Data.Coordinates; at != nil {
		for node, x := range at.X {
			if !math.IsNaN(x + at.Y[node]) {
				nodes = append(nodes, node)
			}
		}
	}
	return nodes
}

// drawMap shows every node in its main community's colour, and then each community's memberships.
func drawMap(fit *Fit, request Request) (*figure.Page, error) {
	const mostDots = 5000
	nodes, at, k := placedNodes(fit), fit.Data.Coordinates, fit.Result.K
	if len(nodes) == 0 {
		return drawAdjacency(fit, request)
	}
	side, title := fit.side(request.Side)
	page := &figure.Page{Legend: fit.legend()}
	if k > 1 {
		page.Note = "In the small maps, colour deepens from grey as the membership rises from 0 to 1."
	}
	if unplaced := len(at.X) - len(nodes); unplaced > 0 {
		page.Note += fmt.Sprintf(" Nodes without a position: %d.", unplaced)
	}
	if len(nodes) > mostDots {
		page.Note += fmt.Sprintf(" An even sample of %d of the %d nodes is shown.", mostDots, len(nodes))
		for i := range mostDots {
			nodes[i] = nodes[i*len(nodes)/mostDots]
		}
		nodes = nodes[:mostDots]
	}
	xs, ys := make([]float64, len(nodes)), make([]float64, len(nodes))
	for i, node := range nodes {
		xs[i], ys[i] = at.X[node], at.Y[node]
	}
	aspect := 1.0
	if at.Geographic {
		aspect = max(math.Cos(stat.Mean(ys, nil)*math.Pi/180), 0.01)
	}
	// shape is the height over the width. A strip is padded until it makes a picture.
	width, height := (slices.Max(xs)-slices.Min(xs))*aspect, slices.Max(ys)-slices.Min(ys)
	width, height = max(width, height/2), max(height, width/4)
	shape := figure.Length(1)
	if width > 0 {
		shape = figure.Length(min(height/width, 1))
	}
	newChart := func(title, subtitle string, hidden bool) *figure.Chart {
		chart := &figure.Chart{Title: title, Subtitle: subtitle, Aspect: aspect}
		x, y := (slices.Max(xs)+slices.Min(xs))/2, (slices.Max(ys)+slices.Min(ys))/2
		chart.X.Include(x-width/aspect/2, x+width/aspect/2)
		chart.Y.Include(y-height/2, y+height/2)
		chart.X.Hidden, chart.Y.Hidden = hidden, hidden
		return chart
	}
	radius := figure.Length(min(max(45/math.Sqrt(float64(len(nodes))), 0.8), 3))

	partition, whole := describe.NewPartition(fit.Result), newChart("Main community", "", false)
	whole.X.Label, whole.Y.Label = at.XName, at.YName
	for i, node := range nodes {
		whole.Dots(xs[i:i+1], ys[i:i+1], fit.colour(int(partition.Community[node])), radius)
	}
	page.Panels = append(page.Panels, whole.Panel(min(40+260/shape, figure.Width), 35+min(shape*figure.Width, 260)))

	columns := 4
	if k == 3 || k == 5 || k == 6 || k == 9 {
		columns = 3
	}
	shares, order := make([]float64, len(nodes)), make([]int, len(nodes))
	for c := 0; c < k && k > 1; c++ {
		chart := newChart(fit.title(c), title, true)
		for i, node := range nodes {
			shares[i] = fit.Result.Sides[side].Value[node*k+c]
		}
		floats.ArgsortStable(shares, order) // members go on top
		for rank, i := range order {
			chart.Dots(xs[i:i+1], ys[i:i+1], figure.Mix(figure.Faint, fit.colour(c), shares[rank]), radius*0.6)
		}
		page.Panels = append(page.Panels, chart.Panel(figure.Span(columns), 24+shape*figure.Span(columns)))
	}
	return page, nil
}

// drawAdjacency shows each layer's ties with the nodes in the order of their communities.
func drawAdjacency(fit *Fit, _ Request) (*figure.Page, error) {
	const mostCells = 200
	partition, nodes := describe.NewPartition(fit.Result), float64(len(fit.Data.Nodes))
	page := &figure.Page{Legend: fit.legend(), Note: "Ties run from rows to columns. Nodes are sorted by their main community, and within it from core to fringe."}
	if nodes > mostCells {
		page.Note += fmt.Sprintf(" Each cell joins about %.0f nodes a side, and darkens with the square root of their density.", math.Ceil(nodes/mostCells))
	}
	columns := min(len(fit.Data.Layers), 3)
	if len(fit.Data.Layers) == 4 {
		columns = 2
	}
	size := min(figure.Span(columns), 320)
	for l, layer := range fit.Data.Layers {
		chart := &figure.Chart{Title: layer.Name, Subtitle: fmt.Sprintf("%d ties", layer.Ties()), Aspect: 1}
		if describe.IsMeasure(fit.Data, l) {
			chart.Subtitle = "Pairs above the mean"
		}
		strip := nodes * float64(8/size)
		chart.X.Hidden, chart.Y.Hidden = true, true
		chart.X.Fix(-strip, nodes*1.005)
		chart.Y.Fix(-nodes*1.005, strip)
		chart.Picture(0, -nodes, nodes, 0, densityPicture(describe.NewAdjacency(fit.Data, partition, l, mostCells)))
		first := 0.0
		for c, members := range partition.Sizes {
			last, number := first+float64(members), strconv.Itoa(c+1)
			chart.Tag(first, strip/8, last, strip, fit.colour(c), number)
			chart.Tag(-strip, -last, -strip/8, -first, fit.colour(c), number)
			chart.Line([]float64{first, last, last, first, first}, []float64{-first, -first, -last, -last, -first}, fit.colour(c), false)
			first = last
		}
		page.Panels = append(page.Panels, chart.Panel(size, size+22))
	}
	return page, nil
}

// densityPicture shades up to the density that only a hundredth of the filled cells pass.
func densityPicture(adjacency *describe.Adjacency) *image.RGBA {
	filled, limit := slices.DeleteFunc(slices.Clone(adjacency.Density), func(d float64) bool { return d == 0 }), 1.0
	if slices.Sort(filled); len(filled) > 0 {
		limit = stat.Quantile(0.99, stat.Empirical, filled, nil)
	}
	picture := image.NewRGBA(image.Rect(0, 0, adjacency.Size, adjacency.Size))
	for at, density := range adjacency.Density {
		picture.SetRGBA(at%adjacency.Size, at/adjacency.Size, figure.Shade(math.Sqrt(density/limit)))
	}
	return picture
}
