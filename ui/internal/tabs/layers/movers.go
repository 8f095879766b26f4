package layers

import (
	"slices"
	"strings"

	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// movers lists the nodes that may have changed community, the surest first.
type movers struct {
	tabs.History
	showNode func(node int)
	list     widget.List
}

func (m *movers) summary(width int) []string {
	text := safetext.Terminal(strings.Join(m.Fit.Summary.Time.Sentences(m.Fit.Names), " "))
	return append(draw.Cut(draw.Wrap(text, width), 4), "")
}

func (m *movers) update(width, height int) {
	m.list.Update(len(m.Fit.Summary.Time.Movers), height-len(m.summary(width))-2)
}

func (m *movers) view(width int) []string {
	time := m.Fit.Summary.Time
	if len(time.Movers) == 0 {
		return m.summary(width)
	}
	name := min(max(m.Nodes.Width, len("node")), width/5)
	route := max(2*m.Communities.Width(0)+3, len("move"))
	when := min(max(draw.Widest(len(time.Slices), m.Label)+1, len("when")), width/4)
	cells := func(node, move, slice, sure string) string {
		return draw.Pad(node, name) + "  " + draw.Pad(move, route) + "  " + draw.Pad(slice, when) + draw.PadLeft(sure, 7) + "  "
	}
	heading := "  " + m.Muted.Paint(cells("node", "move", "when", "likely"))
	strip := width - draw.Width(heading)
	rows := m.list.View(func(row int, here bool) string {
		shift := time.Movers[row]
		sure := describe.Sure(shift.Probability)
		if !shift.Likely() {
			sure = m.Muted.Paint(sure)
		}
		return m.Cursor(here) + cells(m.Nodes.Name(shift.Node), m.Route(shift), m.When(shift), sure) + m.Strip(shift.Node, strip)
	})
	key := m.Muted.Paint(draw.Spread("  "+tabs.HistoryKey, m.list.Position(), width))
	return slices.Concat(m.summary(width), []string{heading + m.Axis(strip)}, rows, []string{key})
}

func (m *movers) keys() []widget.Binding {
	all := m.Fit.Summary.Time.Movers
	if len(all) == 0 {
		return nil
	}
	show := func() { m.showNode(all[m.list.Cursor].Node) }
	return append(m.list.Keys("node"), widget.Bind("enter", "history", "open this node's details", show))
}

func (m *movers) about() []widget.Topic {
	return []widget.Topic{tabs.AboutMoves, widget.Explain("The list",
		"Each node stands once, with its surest move and its whole history. The run's moves.csv has every move.")}
}
