package nodes

import (
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/words"
)

// table draws the visible rows: each node's name, its shares as a bar, its main community and some figures.
func table(l *list, width int) []string {
	const mainWidth = len(" main")
	name := max(min(l.Nodes.Width, width*3/10), len("node"))
	columns, bar := figureColumns(l.order, width-name-mainWidth-3)
	heading := l.Muted.Paint("  " + draw.Pad("node", name) + " " + draw.Pad("shares", bar))
	heading += l.Muted.Paint(" main")
	for _, by := range columns {
		ink := l.Muted
		if by == l.order.by {
			ink = l.Accent
		}
		heading += " " + ink.Paint(keys[by].title)
	}
	return append([]string{heading}, l.rows.View(func(row int, here bool) string {
		node := int(l.shown[row])
		line := l.Cursor(here) + draw.Pad(l.Emphasis(here).Paint(l.Nodes.Name(node)), name) + " " +
			shareBar(l.Scene, node, bar) +
			draw.PadLeft(l.Communities.Number(l.Fit.Partition.Main(node)), mainWidth)
		for _, by := range columns {
			line += " " + draw.PadLeft(figure(l.Theme, by, l.order.value(by, node)), len(keys[by].title))
		}
		return line
	})...)
}

func shareBar(s *tabs.Scene, node, width int) string {
	if s.Fit.Partition.IsStray(node) {
		return s.Muted.Paint(draw.Pad("stray", width))
	}
	return s.Communities.Bar(s.Fit.Blended(node), width)
}

// figureColumns picks the figures that leave the bar enough of the room, and
// returns the bar's width. The figure that the list is sorted by always has a place.
func figureColumns(o order, room int) (columns []key, bar int) {
	const leastBar = 16
	offered := slices.DeleteFunc(o.offered(), func(by key) bool { return keys[by].title == "" })
	at := slices.Index(offered, o.by)
	if at > 0 {
		offered = slices.Insert(slices.Delete(offered, at, at+1), 0, o.by)
	}
	bar = room
	for n, by := range offered {
		rest := bar - len(keys[by].title) - 1
		if n > 0 && rest < leastBar {
			break
		}
		columns, bar = append(columns, by), rest
	}
	slices.Sort(columns)
	return columns, bar
}

func figure(t *draw.Theme, by key, value float64) string {
	switch by {
	case byDoubt:
		return tabs.Sure(t, value)
	case byAgreement:
		return tabs.Sureness(t, value)
	case byTies:
		return words.Datum(value)
	case byBarycenter:
		return words.Figure(value)
	}
	return words.Decimal(value)
}

// caption says which nodes are listed, and in what order.
func caption(l *list, width int) string {
	err := l.err()
	if err != nil {
		return l.Bad.Paint(safetext.Terminal(err.Error()))
	}
	var parts []string
	if l.filter.query != "" {
		parts = append(parts, "“"+safetext.Terminal(l.filter.query)+"”")
	}
	if l.filter.mode > 0 {
		parts = append(parts, l.Nodes.ModeName(l.filter.mode-1))
	}
	if l.filter.role != anyRole {
		parts = append(parts, roleNames[l.filter.role])
	}
	if l.filter.k > 0 && l.filter.role != stray {
		parts = append(parts, "in "+l.Communities.Named(l.filter.community))
	}
	text := keys[l.order.by].forward
	if l.order.reversed {
		text = keys[l.order.by].backward
	}
	narrowed := l.Accent.Paint(strings.Join(parts, " "))
	if narrowed != "" && l.order.by == asRead {
		text = narrowed
	} else if narrowed != "" {
		text = narrowed + ", " + text
	}
	position := l.rows.Position()
	switch {
	case l.loading():
		position = "…"
	case position == "":
		position = phrase.Count(len(l.shown), "node")
	}
	return l.Muted.Paint(draw.Spread(text, position, width))
}
