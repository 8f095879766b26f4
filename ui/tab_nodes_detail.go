package ui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"piham/internal/report/describe"
)

// nodeDetail shows one node: pages of figures, outgoing beside incoming, above
// its attributes and its neighbours.
type nodeDetail struct {
	*nodesTab
	trail []int // the nodes visited; the last is in view

	page, panels int  // the first page in view, and how many are
	bottom       int  // the lines kept for the attributes and the neighbours
	part         int  // of a table that is longer than its panel
	overflows    bool // there is such a table in view

	found      lazy[int, []describe.Neighbour]
	neighbours list
}

// A detailPage is one way to look at a node.
type detailPage struct {
	title, caption string
	draw           func(width, height int) []string
}

func (d *nodeDetail) subject() int { return d.trail[len(d.trail)-1] }

func (d *nodeDetail) view(width, height int) []string {
	d.bottom = max(height/5, 5)
	pages, end := d.pages(), height-d.bottom
	d.panels = min(max((end-2)/11, 1), len(pages))
	d.page = min(d.page, len(pages)-1) / d.panels * d.panels
	last := min(d.page+d.panels, len(pages))

	titles := make([]string, len(pages))
	for at, page := range pages {
		titles[at] = page.title
	}
	lines := []string{d.nodeTitle(d.subject(), width), d.strip(titles, d.page, last, width)}
	d.overflows = false
	for at := d.page; at < last; at++ {
		size, gap := (end-len(lines))/(last-at), min(d.panels-1, 1)
		body := pages[at].draw(width, size-1-gap)
		lines = slices.Concat(lines, body[:max(min(len(body), size-1-gap), 0)], []string{d.muted.paint(clip(pages[at].caption, width))}, make([]string, gap))
	}
	if len(pages) > d.panels {
		lines = fill(lines, end) // the lower half stays put from page to page
	}
	lines = fill(lines, min(len(lines), end))
	return append(lines, d.surroundings(width, height-len(lines))...)
}

// pages lists what there is to see of this node in this fit.
func (d *nodeDetail) pages() []detailPage {
	pages := []detailPage{{"Shares", "● is the share, ├─┤ its 90% interval, on a line from 0 to 1.", d.bothSides(d.sharesPanel)}}
	if d.fit.K == 1 {
		pages[0].caption = ""
	} else if d.fit.Sides[0].Alpha == nil {
		pages[0].caption = "The curves need a fit that was made with intervals, not with --map-only."
	}
	if d.fit.K > 1 && d.fit.Sides[0].Alpha != nil {
		pages = append(pages,
			d.curvePage("Gaussians", describe.Gaussian, "Each community's score; shaded, their barycenter."),
			d.curvePage("Dirichlet", describe.Dirichlet, "Each share's likely values; narrow means sure."))
		if d.fit.K > 2 {
			pages = append(pages, detailPage{"Triangle", "Likely mixes: " + d.regionKey() + ". Corners are pure. " + d.curveNote(),
				d.eachPosterior("triangle", func(p describe.Posterior, _ []describe.Posterior, width, height int) []string {
					return d.triangle(p, width, height)
				})})
		}
		pages = append(pages,
			d.curvePage("Log-normal", describe.LogNormal, "exp(score): each community's positive weight."),
			d.curvePage("Logit-normal", describe.LogitNormal, "logistic(score): each on its own, from 0 to 1."))
	}
	if all := len(d.data.Attributes); all >= d.bottom {
		pages = append(pages, detailPage{"Attributes", "Predicted: what a node with these memberships usually has.", func(width, height int) []string {
			first := 0
			if all > height-1 {
				first = d.firstOfPart(all, height-2)
			}
			return d.attributeTable(d.subject(), first, width, height)
		}})
	}
	return pages
}

func (d *nodeDetail) curveNote() string { return "(" + d.curveSource() + ")" }

func (d *nodeDetail) curvePage(title string, view describe.View, caption string) detailPage {
	return detailPage{title, caption + " " + d.curveNote(), d.eachPosterior(title, func(p describe.Posterior, all []describe.Posterior, width, height int) []string {
		if view == describe.Gaussian {
			return d.gaussians(p, scaleOver(view, all...), width, height)
		}
		return d.ridges(p, view, scaleOver(view, all...), width, height)
	})}
}

// bothSides puts outgoing beside incoming.
func (d *nodeDetail) bothSides(draw func(side, width, height int) []string) func(width, height int) []string {
	return func(width, height int) []string {
		if len(d.fit.Sides) == 1 {
			return draw(0, min(width, proseWidth), height)
		}
		half := (width - 3) / 2
		return beside(draw(0, half, height), half, "   ", draw(1, half, height))
	}
}

// eachPosterior draws a figure for each side, under its overlap and barycenter variance.
func (d *nodeDetail) eachPosterior(name string, draw func(p describe.Posterior, all []describe.Posterior, width, height int) []string) func(width, height int) []string {
	return d.bothSides(func(side, width, height int) []string {
		var all []describe.Posterior
		for other := range d.fit.Sides {
			if p, ok := describe.NodePosterior(d.fit.Result, other, d.subject(), d.paper); ok {
				all = append(all, p)
			}
		}
		p, ok := describe.NodePosterior(d.fit.Result, side, d.subject(), d.paper)
		if !ok {
			return append([]string{d.rule(d.sideName(side), width)}, d.remark("The fit gives no approximation for this node; see the warnings in Overview.", width)...)
		}
		title, variance := d.sideName(side), " σ² "
		if width >= tableWidth {
			title, variance = title+": "+name, " barycenter variance "
		}
		figures := d.muted.paint("overlap ") + decimal(p.Overlap) + " " + d.muted.paint(variance) + figure(p.BarycenterVariance)
		title = d.rule(title, width-cells(figures)-1) + " " + figures
		return append([]string{title}, draw(p, all, width, height-1)...)
	})
}

// firstOfPart returns where the part in view of a long table begins.
func (d *nodeDetail) firstOfPart(rows, perPart int) int {
	d.overflows, perPart = true, max(perPart, 1)
	return d.part % ((rows + perPart - 1) / perPart) * perPart
}

// sharesPanel is the inspector's panel, or where that would leave communities
// out, all of them in parts, the strongest first.
func (d *nodeDetail) sharesPanel(side, width, height int) []string {
	node := d.subject()
	frame := 1 + len(d.summaries(side, node, width)) + 2
	if d.fit.K <= min(height-frame, 12) || d.fit.K == 1 {
		return d.sidePanel(side, node, width, height)
	}
	rows := height - 1
	if width >= tableWidth {
		rows--
	}
	order := descending(d.shares(side, node))
	if rows < d.fit.K {
		order = order[d.firstOfPart(d.fit.K, rows):]
	}
	return append([]string{d.rule(d.intervalTitle(side), width)}, d.membershipTable(side, node, order[:max(min(rows, len(order)), 0)], width)...)
}

// surroundings puts the node's attributes beside its neighbours.
func (d *nodeDetail) surroundings(width, height int) []string {
	switch {
	case len(d.data.Layers) == 0:
		return d.attributeTable(d.subject(), 0, width, height)
	case len(d.data.Attributes) == 0:
		return d.neighbourTable(width, height)
	}
	half := (width - 3) / 2
	return beside(d.attributeTable(d.subject(), 0, half, height), half, "   ", d.neighbourTable(width-half-3, height))
}

// tied returns the node's neighbours, and false until they are found.
func (d *nodeDetail) tied() ([]describe.Neighbour, bool) {
	network, node := d.network(), d.subject()
	if network == nil {
		return nil, false
	}
	found, ready := d.found.get(d.session, node, func(context.Context) ([]describe.Neighbour, error) { return network.Neighbours(node), nil })
	if !ready {
		return nil, false
	}
	return found, true
}

func (d *nodeDetail) neighbourTable(width, height int) []string {
	neighbours, ready := d.tied()
	switch {
	case !ready:
		return append([]string{d.rule("neighbours", width)}, d.pending("Finding them", errors.Join(d.indexed.err, d.found.err), width)...)
	case len(neighbours) == 0:
		return append([]string{d.rule("no neighbours", width)}, d.remark("Without ties, its memberships rest on its attributes and the prior.", width)...)
	}
	name := min(d.nodeWidth()+3+d.nameWidth(0), width/2)
	rows := d.neighbours.view(len(neighbours), height-1, func(row int, here bool) string {
		return clip(d.cursor(here)+d.taggedNode(neighbours[row].Node, name)+" "+d.linkWords(neighbours[row].Links), width)
	})
	return append([]string{d.rule(counted(len(neighbours), "neighbour"), width)}, rows...)
}

// linkWords names the layers that tie two nodes, with the directions and any weights.
func (e *explorer) linkWords(links []describe.Link) string {
	var words []string
	for at := 0; at < len(links); at++ {
		link, arrow, weight := links[at], "", ""
		if link.Value != 1 {
			weight = " " + datum(link.Value)
		}
		switch {
		case link.Out && link.In:
		case at+1 < len(links) && links[at+1].Layer == link.Layer:
			at++
			if arrow = "↔"; links[at].Value != link.Value {
				weight = fmt.Sprintf(" %s/%s", datum(link.Value), datum(links[at].Value))
			}
		case link.Out:
			arrow = "→"
		default:
			arrow = "←"
		}
		name := e.layerName(link.Layer)
		if len(e.data.Layers) == 1 {
			name = map[string]string{"": "tied", "→": " sent", "←": " received", "↔": " both ways"}[arrow]
		}
		words = append(words, arrow+e.muted.paint(name)+weight)
	}
	return strings.Join(words, " ")
}

func (d *nodeDetail) keys() []binding {
	var table []binding
	if pages := len(d.pages()); pages > d.panels {
		table = append(table, bindPair("left h", "right l", "view", "show the previous or the next view (also h, l)", func(by int) {
			panels := max(d.panels, 1)
			d.page, d.part = cycle(d.page/panels, by, (pages+panels-1)/panels)*panels, 0
		}))
	}
	if d.overflows {
		table = append(table, bind("space", "more", "show the next part of the table", func() { d.part++ }))
	}
	if neighbours, _ := d.tied(); len(neighbours) > 0 {
		table = slices.Concat(table, d.neighbours.keys(""), []binding{bind("enter", "neighbour", "go to the neighbour under the cursor", func() {
			d.trail = append(d.trail, neighbours[min(d.neighbours.cursor, len(neighbours)-1)].Node)
			d.neighbours = list{}
		})})
	}
	table = append(table, bind("esc backspace", "back", "go back to the node before, or to the list", d.back))
	table = append(table, d.nodeKeys(d.subject)...)
	if len(d.shown) > 1 {
		table = append(table, bindPair("[", "]", "node", "go to the previous or the next node of the list", func(by int) {
			d.rows.length = len(d.shown)
			d.rows.move(by)
			d.node = d.current()
			d.trail, d.neighbours = []int{d.node}, list{}
		}))
	}
	return table
}

func (d *nodeDetail) back() {
	if d.trail, d.neighbours = d.trail[:len(d.trail)-1], (list{}); len(d.trail) == 0 {
		d.detail = nil
	}
}

func (d *nodeDetail) about() []topic {
	return []topic{
		membershipTopic, intervalTopic,
		{"Gaussians", "Behind each share is a score: the higher, the larger the share. Each curve shows a score's likely values, for up to six of the strongest communities. The shaded barycenter is the average of all curves."},
		overlapTopic,
		{barycenterTopic.term + " (σ²)", barycenterTopic.text},
		dirichletTopic,
		{"Triangle", "Every mix of three communities is a point: a corner is a pure member, the middle an even mix. A small patch is a sure node. Above K = 3 the corners are the node's two strongest communities and all others."},
		{"Log-normal, logit-normal", "The same scores as positive weights, and each squeezed between 0 and 1. Unlike shares they need not add up to 1."},
		{"Centred", "Raising all of a node's scores alike changes no share, so that doubt is removed. The paper leaves it in, which makes its curves several times as wide. All curves are Laplace approximations, also after sampling."},
		agreementTopic,
		{"Neighbours", "→ is a tie that this node sends, ← one that it receives, ↔ both. The number in brackets is the neighbour's main community."},
	}
}
