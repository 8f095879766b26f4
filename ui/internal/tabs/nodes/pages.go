package nodes

import (
	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/draw"
	"piham/ui/internal/words"
)

// A page is one way to look at a node.
type page struct {
	title, caption string
	draw           drawer
	rows           int // of its table, if that may be too long to show at once
}

// A drawer draws a page; of a long table, that part.
type drawer func(part, width, height int) []string

// pages lists what there is to see of a node in this fit. below is the room for its attributes under the pages.
func pages(c *card, below int) []page {
	weight := c.Fit.Terms().Weight
	key := "● is the " + weight + ", ├─┤ its 90% interval, on a line from 0 to 1."
	shares := page{words.Capitalised(weight) + "s", key, sharesDrawer(c), c.Fit.K}
	curves := c.Fit.K > 1 && c.Fit.Row(0, c.node).Alpha != nil
	switch {
	case c.Fit.K == 1:
		shares.caption = ""
	case c.Fit.Provisional:
		shares.caption = "These are the search's. Shares, intervals and curves come with the fit."
	case !curves:
		shares.caption = "The curves need a fit with intervals; see Uncertainty in Settings."
	}
	all := append([]page{shares}, historyPages(c)...)
	_, sampled := c.Fit.Marginal(0, c.node, 0)
	if sampled && curves {
		const caption = "Each membership's likely values by the draws, above the paper's Dirichlet (α)."
		all = append(all, page{title: "Sampled", caption: caption, draw: eachPosterior(c, "sampled", marginals)})
	}
	if curves {
		all = append(all, curvePages(c)...)
	}
	count := len(ownAttributes(c))
	if count >= below {
		table := func(part, width, height int) []string {
			return attributeTable(c, firstOfPart(part, count, height-2), width, height)
		}
		const caption = "Predicted: what a node with these communities usually has."
		all = append(all, page{"Attributes", caption, table, count})
	}
	return all
}

// curvePages are the figures of the paper.
func curvePages(c *card) []page {
	var all []page
	add := func(title, caption string, figure sideFigure) {
		caption += " " + c.curveSource()
		all = append(all, page{title: title, caption: caption, draw: eachPosterior(c, title, figure)})
	}
	add("Gaussians", "Each community's score; shaded, their barycenter.", gaussianFigure)
	add("Dirichlet", "Likely "+c.Fit.Terms().Weight+"s; narrow means sure.", ridgeFigure(describe.Dirichlet))
	if c.Fit.K > 2 {
		add("Triangle", "Likely mixes: "+regionKey(c.Theme)+". Corners are pure.", triangle)
	}
	add("Log-normal", "exp(score): each community's positive weight.", ridgeFigure(describe.LogNormal))
	add("Logit-normal", "logistic(score): each on its own, from 0 to 1.", ridgeFigure(describe.LogitNormal))
	return all
}

// firstOfPart returns where one part of a long table begins. The parts go round.
func firstOfPart(part, rows, perPart int) int {
	perPart = max(perPart, 1)
	return part % ((rows + perPart - 1) / perPart) * perPart
}

// bothSides puts outgoing beside incoming.
func bothSides(c *card, width int, view func(p panel, width int) []string) []string {
	if len(c.Fit.Sides) == 1 {
		return view(panel{c, 0}, min(width, draw.ProseWidth))
	}
	half := (width - 3) / 2
	return draw.Beside(view(panel{c, 0}, half), half, "   ", view(panel{c, 1}, half))
}

// sharesDrawer draws the inspector's panel, or where that would leave communities
// out, all of them in parts, the strongest first.
func sharesDrawer(c *card) drawer {
	return func(part, width, height int) []string {
		return bothSides(c, width, func(p panel, width int) []string {
			if c.Fit.K == 1 || c.Fit.K <= p.rows(width, height) {
				return p.view(width, height)
			}
			order := describe.Descending(c.Fit.Shares(p.side, c.node))
			order = order[firstOfPart(part, c.Fit.K, height-2):]
			return p.table(order[:max(min(height-2, len(order)), 0)], width)
		})
	}
}

// A sideFigure draws one side's posterior.
type sideFigure func(p panel, posterior describe.Posterior, width, height int) []string

// eachPosterior draws a figure for each side, under its overlap and barycenter variance.
func eachPosterior(c *card, name string, figure sideFigure) drawer {
	return func(_, width, height int) []string {
		return bothSides(c, width, func(p panel, width int) []string {
			title := sideName(c.Fit.Result, p.side)
			posterior, ok := c.posterior(p.side)
			if !ok {
				const none = "The fit gives no approximation for this node; see the warnings in Overview."
				return append([]string{c.Rule(title, width)}, c.Remark(none, width)...)
			}
			variance := "  σ² "
			if width >= tableWidth {
				title, variance = title+": "+name, "  barycenter variance "
			}
			figures := c.Muted.Paint(" overlap ") + words.Decimal(posterior.Overlap) +
				c.Muted.Paint(variance) + words.Figure(posterior.BarycenterVariance)
			heading := c.Rule(title, width-draw.Width(figures)) + figures
			return append([]string{heading}, figure(p, posterior, width, height-1)...)
		})
	}
}

// sharedScale returns an axis that suits both sides, so that they can be compared.
func sharedScale(c *card, view describe.View) draw.Scale {
	var all []describe.Posterior
	for side := range model.Side(len(c.Fit.Sides)) {
		posterior, ok := c.posterior(side)
		if ok {
			all = append(all, posterior)
		}
	}
	return scaleOver(view, all...)
}

func scaleOver(view describe.View, posteriors ...describe.Posterior) draw.Scale {
	s := draw.NoScale
	for _, p := range posteriors {
		s = s.With(p.Span(view))
	}
	return s
}
