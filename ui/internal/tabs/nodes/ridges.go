package nodes

import (
	"math"
	"slices"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
)

// A ridge is one density, with a value for each cell across.
type ridge struct {
	label   string
	density []float64
	ink     draw.Ink
}

// ridgeFigure draws the strongest communities' densities in one view of the posterior.
func ridgeFigure(view describe.View) sideFigure {
	const mostRidges = 8
	return func(p panel, posterior describe.Posterior, width, height int) []string {
		axis, name := sharedScale(p.card, view), p.Communities.Width(width/5)
		var all []ridge
		for _, c := range strongest(posterior.Mu, min(height-2, mostRidges)) {
			curve := posterior.Curve(view, c, axis.Low, axis.High, max(width-name-1, 1))
			all = append(all, ridge{p.Communities.Short(c, name), curve, p.Communities.Ink(c)})
		}
		return ridges(p.Theme, all, axis, name, height)
	}
}

// marginals draws the strongest memberships as they were sampled, each above its marginal of the matched Dirichlet.
func marginals(p panel, posterior describe.Posterior, width, height int) []string {
	const mostCommunities = 4
	name := p.Communities.Width(width / 5)
	bins := max(width-name-1, 1)
	var all []ridge
	for _, c := range strongest(p.Fit.Shares(p.side, p.node), min((height-2)/2, mostCommunities)) {
		marginal, ok := p.Fit.Marginal(p.side, p.node, c)
		if !ok {
			continue
		}
		all = append(all,
			ridge{p.Communities.Short(c, name), sampledCurve(marginal, bins), p.Communities.Ink(c)},
			ridge{p.Muted.Paint("α"), posterior.Curve(describe.Dirichlet, c, 0, 1, bins), p.Muted})
	}
	return ridges(p.Theme, all, draw.Scale{Low: 0, High: 1}, name, height)
}

// sampledCurve returns a marginal's mass in each of that many bins from 0 to 1. Of
// its outer 5% only the ends are known, and spreading those evenly over the logits
// would heap them up at 0 and 1. So a tail may only fall.
func sampledCurve(marginal inference.Marginal, bins int) []float64 {
	const tail = 0.05
	below := func(edge int) float64 { return marginal.Below(float64(edge) / float64(bins)) }
	curve := make([]float64, bins)
	for bin := range curve {
		curve[bin] = below(bin+1) - below(bin)
		if bin > 0 && below(bin) > 1-tail {
			curve[bin] = min(curve[bin], curve[bin-1])
		}
	}
	for bin := bins - 2; bin >= 0; bin-- {
		if below(bin+1) < tail {
			curve[bin] = min(curve[bin], curve[bin+1])
		}
	}
	return curve
}

// ridges draws densities one above the other, each to its own height, over their axis.
func ridges(t *draw.Theme, all []ridge, axis draw.Scale, labelWidth, height int) (lines []string) {
	const tallest = 4
	if len(all) == 0 {
		return nil
	}
	tall, width := min((height-2)/len(all), tallest), len(all[0].density)
	for _, r := range all {
		c := draw.NewCanvas(width, tall)
		c.Write(0, tall-1, draw.Repeat("·", width), t.Muted)
		top := slices.Max(r.density)
		for x, value := range r.density {
			if !(value > 0) {
				continue
			}
			eighths := int(math.Round(value / top * float64(8*tall-1))) // one stays free, so that ridges never touch
			for y := tall - 1; eighths > 0; y, eighths = y-1, eighths-8 {
				c.Write(x, y, string(draw.Eighths[min(eighths, 8)-1]), r.ink)
			}
		}
		label := append(make([]string, tall-1), r.label)
		lines = append(lines, draw.Beside(label, labelWidth, " ", c.Lines(t))...)
	}
	return append(lines, draw.Beside(nil, labelWidth, " ", axis.Axis(t, width))...)
}
