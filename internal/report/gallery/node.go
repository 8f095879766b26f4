package gallery

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
)

// drawNode is the paper's figure of interpretation, for one node.
func drawNode(_ context.Context, fit *fitted.Fit, options Options) (*figure.Page, error) {
	node, err := chosenNode(fit, options)
	if err != nil {
		return nil, err
	}
	k := fit.Result.K
	posterior, ok := describe.NodePosterior(fit.Result, options.Side, node, false)
	if !ok {
		const problem = "the posterior of node %q could not be approximated; choose another node"
		return nil, fmt.Errorf(problem, fit.Data.Nodes[node])
	}

	estimates := make([]inference.Estimate, k)
	for c := range estimates {
		estimates[c] = fit.Result.Membership(options.Side, node, c)
	}
	intervals := &figure.Chart{Title: "Node " + fit.NodeName(node), Subtitle: fit.SideTitle(options.Side)}
	intervals.X.Fix(-0.02, 1.02)
	addIntervals(intervals, fit, estimates)

	const summaries = "Overlap %.2f, barycenter variance %.2f"
	gaussians := densityChart(fit, posterior, describe.Gaussian)
	gaussians.Title = "Gaussians"
	gaussians.Subtitle = fmt.Sprintf(summaries, posterior.Overlap, posterior.BarycenterVariance)
	gaussians.X.Label = "Score, centred"

	marginals := densityChart(fit, posterior, describe.Dirichlet)
	marginals.Title, marginals.Subtitle = "Dirichlet marginals", "Likely values of each "+fit.Terms().Weight
	marginals.X.Label = fit.SideTitle(options.Side)

	width, height := figure.Span(2), max(intervalHeight(k), densityHeight)
	if k == 2 { // no triangle
		width = figure.Span(3)
	}
	page := &figure.Page{
		Panels: []figure.Panel{
			intervals.Panel(width, height), gaussians.Panel(width, height), marginals.Panel(width, densityHeight),
		},
		Legend: append(legend(fit), figure.Key{Label: "Barycenter", Colour: figure.Faint}),
		Note:   sentences(intervalNote(fit), "The densities are approximations."),
	}
	if k >= 3 {
		page.Panels = append(page.Panels, triangleChart(fit, posterior).Panel(width, densityHeight))
	}
	return page, nil
}

// chosenNode finds the node of the options. An id that both modes have means the first mode's, unless it is qualified.
func chosenNode(fit *fitted.Fit, options Options) (int, error) {
	if options.Node == "" {
		return mostMixed(inference.Homes(fit.Data, fit.Result)), nil
	}
	for _, ids := range [][]string{describe.IDs(fit.Data), fit.Data.Nodes} {
		if node := slices.Index(ids, options.Node); node >= 0 {
			return node, nil
		}
	}
	return 0, fmt.Errorf("no node has the id %q; ids look like %q", options.Node, fit.Data.Nodes[0])
}

// mostMixed returns the node with the smallest share of its main community, among those that anything places.
func mostMixed(homes []inference.Home) int {
	mixed, least := 0, math.Inf(1)
	for node, home := range homes {
		if home.PlacedBy != inference.ByNothing && home.Share < least {
			mixed, least = node, home.Share
		}
	}
	return mixed
}

const densityHeight = 140

// densityChart draws a curve for each community, over their barycenter where the view has one.
func densityChart(fit *fitted.Fit, posterior describe.Posterior, view describe.View) *figure.Chart {
	const bins, edge = 300, 15
	low, high := posterior.Span(view)
	curves := posterior.Curves(view, low, high, bins)
	chart := &figure.Chart{Y: figure.Axis{Label: "Density"}}
	if curves.Barycenter != nil {
		chart.Area(curves.X, curves.Barycenter, figure.Faint)
	}
	top := 0.0
	for c, curve := range curves.Communities {
		chart.Line(curves.X, curve, fit.Colour(c), false)
		if view == describe.Dirichlet {
			curve = curve[edge : bins-edge] // a pole at 0 or 1 would flatten every other curve
		}
		top = max(top, slices.Max(curve))
	}
	if view == describe.Dirichlet {
		top = max(top, 3)
	}
	chart.X.Fix(low, high)
	chart.Y.Fix(0, 1.08*top)
	return chart
}

// triangleChart draws a node's Dirichlet on the simplex. It needs K of at least 3.
func triangleChart(fit *fitted.Fit, posterior describe.Posterior) *figure.Chart {
	const columns, rows = 401, 347
	triangle := posterior.Triangle(columns, rows)
	picture := image.NewRGBA(image.Rect(0, 0, columns, rows))
	for y, levels := range triangle.Level {
		for x, level := range levels {
			picture.SetRGBA(x, y, regionShade(level))
		}
	}
	height := math.Sqrt(3) / 2
	chart := &figure.Chart{Title: "Dirichlet", Subtitle: "Regions of 50%, 90% and 99%", Aspect: 1}
	chart.X.Hidden, chart.Y.Hidden = true, true
	chart.X.Fix(-0.5, 1.5)
	chart.Y.Fix(-0.12, height+0.12)
	chart.Picture(0, 0, 1, height, picture)
	chart.Line([]float64{0, 1, 0.5, 0}, []float64{0, 0, height, 0}, figure.Grey, false)
	for corner, at := range [][2]float64{{0, -0.07}, {1, -0.07}, {0.5, height + 0.07}} {
		label := "All others"
		if c := triangle.Corners[corner]; c >= 0 {
			label = fit.NumberedName(c)
		}
		chart.Label(at[0], at[1], label)
	}
	return chart
}

// regionShade colours a cell by the probability of all cells that are denser.
func regionShade(level float64) color.RGBA {
	switch {
	case level < 0.5:
		return figure.Shade(0.95)
	case level < 0.9:
		return figure.Shade(0.5)
	case level < 0.99:
		return figure.Shade(0.15)
	}
	return figure.White
}
