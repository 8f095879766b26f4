package nodes

import (
	"fmt"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/words"
)

// A panel shows one side of a node's memberships.
type panel struct {
	*card
	side model.Side
}

const (
	// tableWidth is the least at which the Dirichlet and the ties are columns of the memberships.
	tableWidth = 60
	// mostRows is the most communities that a panel shows, however tall it is.
	mostRows = 12
)

// view shows the memberships and their summaries. Where not all communities fit, it shows the strongest.
func (p panel) view(width, height int) []string {
	if p.Fit.K == 1 {
		return p.Remark("With K = 1 every node belongs wholly to the one community. Press + to fit two.", width)
	}
	shares, below := p.Fit.Shares(p.side, p.node), p.summaries(width)
	shown := strongest(shares, p.Fit.K)
	rows := p.rows(width, height)
	if rows < p.Fit.K {
		shown = strongest(shares, min(max(rows-1, 1), 8))
		for len(shown) > 1 && shares[shown[len(shown)-1]] < 0.005 {
			shown = shown[:len(shown)-1]
		}
	}
	lines := p.table(shown, width)
	left := p.Fit.K - len(shown)
	if left > 0 {
		rest := 1.0
		for _, c := range shown {
			rest -= shares[c]
		}
		others := fmt.Sprintf("%d more, with %s together", left, words.Decimal(max(rest, 0)))
		lines = append(lines, p.Muted.Paint(others))
	}
	if width < tableWidth {
		lines = append(lines, p.lists(shown, width)...)
	}
	return append(lines, below...)
}

// rows returns how many communities view has room for.
func (p panel) rows(width, height int) int {
	others := 2 + len(p.summaries(width)) // the title, and the heading or the first list
	if width < tableWidth {
		others++
	}
	return min(height-others, mostRows)
}

// strongest returns every index in order if there are at most n, and otherwise
// those of the n largest values, the largest first.
func strongest(values []float64, n int) []int {
	order := describe.Descending(values)
	if n < len(order) {
		return order[:max(n, 0)]
	}
	slices.Sort(order)
	return order
}

// table draws a title, and the given communities' intervals, a line each. From
// tableWidth on it has a heading and more columns.
func (p panel) table(communities []int, width int) []string {
	m, name, wide := p.Fit.Row(p.side, p.node), p.Communities.Width(width/5), width >= tableWidth
	title, heading := sideName(p.Fit.Result, p.side)+", no intervals", ""
	if m.Low != nil {
		title, heading = sideName(p.Fit.Result, p.side)+", 90% ("+tabs.SourceName(p.Fit.Result)+")", "     90%"
	}
	alpha := p.alpha()
	withAlpha, withTies := wide && alpha != nil, wide && p.ties[p.side] != nil
	if withAlpha {
		heading += "      α"
	}
	if withTies {
		heading += draw.PadLeft(p.tiesTitle(), 10)
	}
	bar := width - name - 6 - draw.Width(heading)
	lines := []string{p.Rule(title, width)}
	if wide {
		lines = append(lines, p.Muted.Paint(draw.Repeat(" ", name+6)+draw.Centred("from 0 to 1", bar)+heading))
	}
	for _, c := range communities {
		low, high := describe.Entry(m.Low, c), describe.Entry(m.High, c)
		line := p.Communities.Padded(c, name) + " " + words.Decimal(m.Value[c]) + " " +
			draw.Interval(p.Theme, m.Value[c], low, high, bar, p.Communities.Ink(c))
		if m.Low != nil {
			line += " " + draw.Pad(words.Fraction(low)+"-"+words.Fraction(high), 7)
		}
		if withAlpha {
			line += draw.PadLeft(words.Figure(alpha[c]), 7)
		}
		if withTies {
			line += draw.PadLeft(phrase.Thousands(p.ties[p.side][c]), 10)
		}
		lines = append(lines, line)
	}
	return lines
}

// alpha returns the node's Dirichlet, or nil.
func (p panel) alpha() []float64 {
	row := p.Fit.Row(p.side, p.node)
	if p.paper {
		return row.AlphaPaper
	}
	return row.Alpha
}

func (p panel) tiesTitle() string {
	if len(p.Fit.Sides) == 1 {
		return "ties with"
	}
	return [...]string{"ties to", "ties from"}[p.side]
}

// lists gives the Dirichlet and the ties where they have no room as columns.
func (p panel) lists(communities []int, width int) (lines []string) {
	if alpha := p.alpha(); alpha != nil {
		var items []string
		for _, c := range communities {
			items = append(items, p.Communities.Ink(c).Paint(words.Brief(alpha[c])))
		}
		lines = draw.Flow(p.Muted.Paint("Dirichlet α "), items, " ", width, 1)
	}
	ties := p.ties[p.side]
	if ties == nil {
		return lines
	}
	var items []string
	for _, c := range describe.Descending(ties) {
		if ties[c] > 0 {
			items = append(items, p.Communities.Number(c)+p.Muted.Paint(": ")+phrase.Thousands(ties[c]))
		}
	}
	if items == nil {
		items = []string{p.Warning.Paint("no one")}
	}
	return append(lines, draw.Flow(p.Muted.Paint(p.tiesTitle()+" "), items, "  ", width, 1)...)
}

// summaries gives the overlap, the barycenter variance and the agreement.
func (p panel) summaries(width int) []string {
	m := p.Fit.Side(p.side)
	var items []string
	overlap, barycenter := spread(m, p.paper)
	if overlap != nil {
		items = append(items,
			p.Muted.Paint("overlap ")+words.Decimal(overlap[p.node]),
			p.Muted.Paint("barycenter var. ")+words.Figure(describe.Entry(barycenter, p.node)))
	}
	share := describe.Entry(m.Agreement, p.node)
	if words.Known(share) {
		items = append(items, p.Muted.Paint(p.Fit.Terms().Restart+"s agree ")+tabs.Sureness(p.Theme, share))
	}
	if items == nil {
		return nil
	}
	if p.paper {
		items = append(items, p.Accent.Paint("paper's numbers"))
	}
	return draw.Flow("", items, "  ", width, 3)
}
