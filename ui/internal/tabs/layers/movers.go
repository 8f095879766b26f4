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
	return append(draw.Abridge(draw.Wrap(text, width), width, 4), "")
}

func (m *movers) Update(width, height int) {
	m.list.Update(len(m.Fit.Summary.Time.Movers), height-len(m.summary(width))-2)
}

func (m *movers) View(width, _ int) []string {
	time := m.Fit.Summary.Time
	if len(time.Movers) == 0 {
		return m.summary(width)
	}
	table := widget.Table{
		widget.Left("node", min(m.Nodes.Width, width/5)), widget.Left("move", 2*m.Communities.Width(0)+len(" > ")),
		widget.Left("when", min(draw.Widest(len(time.Slices), m.Label)+1, width/4)), widget.Right("likely", 0), {},
	}
	strip := table.Rest(width)
	table[len(table)-1] = widget.Left(draw.Pad(m.Axis(strip), strip), 0)
	rows := table.View(m.Theme, &m.list, width, func(row int) []string {
		shift := time.Movers[row]
		sure := describe.Sure(shift.Probability)
		if !shift.Likely() {
			sure = m.Muted.Paint(sure)
		}
		return []string{m.Nodes.Name(shift.Node), m.Route(shift), m.When(shift), sure, m.Strip(shift.Node, strip)}
	})
	return slices.Concat(m.summary(width), rows, []string{m.Muted.Paint(draw.Spread("  "+tabs.HistoryKey, m.list.Position(), width))})
}

func (m *movers) Keys() []widget.Binding {
	all := m.Fit.Summary.Time.Movers
	if len(all) == 0 {
		return nil
	}
	show := func() { m.showNode(all[m.list.Cursor].Node) }
	return append(m.list.Keys("node"), widget.Bind("enter", "history", "open this node's details", show))
}

func (m *movers) About() []widget.Topic {
	return []widget.Topic{tabs.AboutMoves, widget.Explain("The list",
		"Each node stands once, with its surest move and its whole history. The run's moves.csv has every move.")}
}
