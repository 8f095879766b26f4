package nodes

import (
	"slices"

	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
)

// A detail shows one node: pages of figures, outgoing beside incoming, above its attributes and its neighbours.
type detail struct {
	*card
	trail      []int // the nodes visited; the last is in view
	neighbours neighbours

	pages        []page
	first, shown int // the first page in view, and how many are
	pageHeight   int // of a page's figure
	part         int // of a table that is longer than its page
}

// linesAbove are the title, where the node belongs, and the strip of pages.
const linesAbove = 3

func newDetail(c *card, node int) *detail {
	return &detail{card: c, trail: []int{node}, first: 1, neighbours: neighbours{card: c}}
}

func (d *detail) node() int { return d.trail[len(d.trail)-1] }

func (d *detail) update(width, height int) {
	const leastPage = 11
	below := max(height/5, 4)
	room := height - below - linesAbove
	d.pages = pages(d.card, below)
	d.shown = min(max(room/leastPage, 1), len(d.pages))
	d.first = min(d.first, len(d.pages)-1) / d.shown * d.shown
	d.pageHeight = room/d.shown - 1 - min(d.shown-1, 1) // less the caption, and a gap between pages
	d.neighbours.update(height - len(d.upperHalf(width)) - 1)
}

func (d *detail) inView() []page { return d.pages[d.first:min(d.first+d.shown, len(d.pages))] }

func (d *detail) view(width, height int) []string {
	lines := d.upperHalf(width)
	room := height - len(lines)
	switch {
	case len(d.Data.Layers) == 0:
		return append(lines, attributeTable(d.card, 0, width, room)...)
	case len(ownAttributes(d.card)) == 0:
		return append(lines, d.neighbours.view(width)...)
	}
	half := (width - 3) / 2
	attributes := attributeTable(d.card, 0, half, room)
	return append(lines, draw.Beside(attributes, half, "   ", d.neighbours.view(width-half-3))...)
}

// upperHalf draws all down to the last caption.
func (d *detail) upperHalf(width int) []string {
	titles := make([]string, len(d.pages))
	for n, p := range d.pages {
		titles[n] = p.title
	}
	lines := []string{
		d.title(width),
		d.belonging(width),
		widget.Strip(d.Theme, titles, d.first, d.first+len(d.inView()), width),
	}
	gap := make([]string, min(d.shown-1, 1))
	for _, p := range d.inView() {
		body := draw.Cut(p.draw(d.part, width, d.pageHeight), d.pageHeight)
		lines = slices.Concat(lines, body, []string{d.Muted.Paint(draw.Clip(p.caption, width))}, gap)
	}
	if len(d.pages) > d.shown { // the lower half stays put from page to page
		return draw.Fill(lines, linesAbove+d.shown*(d.pageHeight+1+len(gap)))
	}
	return lines
}

// belonging says in one line where the node belongs, and with what shares.
func (d *detail) belonging(width int) string {
	if d.Fit.K == 1 {
		return ""
	}
	text := d.Nodes.Belonging(d.card.node, width/2) + d.Muted.Paint("; ")
	return draw.Clip(text+d.shares(width-draw.Width(text)), width)
}

// keys returns those of the details. leave goes back to the list.
func (d *detail) keys(leave func()) []widget.Binding {
	var table []widget.Binding
	if len(d.pages) > d.shown {
		table = append(table, widget.BindSideways("view", "show the previous or the next view", func(by int) {
			spreads := (len(d.pages) + d.shown - 1) / d.shown
			d.first, d.part = widget.Cycle(d.first/d.shown, by, spreads)*d.shown, 0
		}))
	}
	if slices.ContainsFunc(d.inView(), func(p page) bool { return p.rows > d.pageHeight-2 }) {
		table = append(table, widget.Bind("space", "more", "show the next part of the table", func() { d.part++ }))
	}
	table = append(table, d.neighbours.keys(func(node int) { d.trail = append(d.trail, node) })...)
	return append(table, widget.Bind("esc backspace", "back", "go back to the node before, or to the list", func() {
		d.trail = d.trail[:len(d.trail)-1]
		if len(d.trail) == 0 {
			leave()
		}
	}))
}
