package export

import (
	"fmt"
	"image"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
)

func lacksPosterior(fit *Fit) string {
	if fit.Result.K == 1 {
		return "at K = 1 every membership is certain; fit a larger K"
	}
	return when(fit.Result.Sides[0].Overlap == nil, "the fit has no uncertainty; fit again without --map-only")
}

// drawNode is the paper's figure of interpretation, for one node.
func drawNode(fit *Fit, request Request) (*figure.Page, error) {
	side, title := fit.side(request.Side)
	memberships, k := &fit.Result.Sides[side], fit.Result.K
	node := mostMixed(memberships.Value, k)
	if request.Node != "" {
		if node = slices.Index(fit.Data.Nodes, request.Node); node < 0 {
			return nil, fmt.Errorf("no node has the id %q; ids look like %q", request.Node, fit.Data.Nodes[0])
		}
	}
	posterior, ok := describe.NodePosterior(fit.Result, side, node, false)
	if !ok {
		return nil, fmt.Errorf("the posterior of node %q could not be approximated; choose another node", fit.Data.Nodes[node])
	}

	intervals := &figure.Chart{Title: "Node " + fit.nodeName(node), Subtitle: title}
	intervals.X.Fix(-0.02, 1.02)
	gaussians := fit.densityChart(posterior, describe.Gaussian)
	gaussians.Title, gaussians.X.Label = "Gaussians", "Raw membership, centred"
	gaussians.Subtitle = fmt.Sprintf("Overlap %.2f, barycenter variance %.2f", posterior.Overlap, posterior.BarycenterVariance)
	marginals := fit.densityChart(posterior, describe.Dirichlet)
	marginals.Title, marginals.Subtitle, marginals.X.Label = "Dirichlet marginals", "By Laplace matching", "Membership"

	width, height := figure.Span(2), max(intervalHeight(k), densityHeight)
	if k == 2 { // no triangle
		width = figure.Span(3)
	}
	page := &figure.Page{
		Panels: []figure.Panel{
			fit.withIntervals(intervals, func(c int) inference.Estimate {
				at := node*k + c
				return inference.Estimate{Value: memberships.Value[at], Low: memberships.Low[at], High: memberships.High[at]}
			}).Panel(width, height),
			gaussians.Panel(width, height),
			marginals.Panel(width, densityHeight),
		},
		Legend: append(fit.legend(), figure.Key{Label: "Barycenter", Colour: figure.Faint}),
		Note:   intervalNote(fit.Result.Source) + " The densities are those of the Laplace approximation.",
	}
	if k >= 3 {
		page.Panels = append(page.Panels, fit.triangle(posterior).Panel(width, densityHeight))
	}
	return page, nil
}

// mostMixed returns the node whose largest membership is the smallest.
func mostMixed(memberships []float64, k int) (node int) {
	for other := range len(memberships) / k {
		if floats.Max(memberships[other*k:][:k]) < floats.Max(memberships[node*k:][:k]) {
			node = other
		}
	}
	return node
}

const densityHeight = 140

// densityChart draws a curve for each community, over their barycenter where the view has one.
func (f *Fit) densityChart(posterior describe.Posterior, view describe.View) *figure.Chart {
	low, high := posterior.Span(view)
	curves := posterior.Curves(view, low, high, 300)
	chart := &figure.Chart{Y: figure.Axis{Label: "Density"}}
	if curves.Barycenter != nil {
		chart.Area(curves.X, curves.Barycenter, figure.Faint)
	}
	top := 0.0
	for c, curve := range curves.Communities {
		chart.Line(curves.X, curve, f.colour(c), false)
		if view == describe.Dirichlet {
			curve = curve[15 : len(curve)-15] // a pole at 0 or 1 would flatten every other curve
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

// triangle draws a node's Dirichlet on the simplex. It needs K of at least 3.
func (f *Fit) triangle(posterior describe.Posterior) *figure.Chart {
	const columns, rows = 401, 347
	triangle := posterior.Triangle(columns, rows)
	picture := image.NewRGBA(image.Rect(0, 0, columns, rows))
	for y, levels := range triangle.Level {
		for x, level := range levels {
			shade := figure.White
			for _, region := range []struct{ mass, shade float64 }{{0.99, 0.15}, {0.9, 0.5}, {0.5, 0.95}} {
				if level < region.mass {
					shade = figure.Shade(region.shade)
				}
			}
			picture.SetRGBA(x, y, shade)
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
			label = f.title(c)
		}
		chart.Label(at[0], at[1], label)
	}
	return chart
}
