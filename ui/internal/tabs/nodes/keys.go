package nodes

import (
	"slices"

	"piham/ui/internal/widget"
)

// listKeys returns the keys that move through, sort and filter the list.
func listKeys(l *list) []widget.Binding {
	table := l.rows.Keys("")
	if l.filter != (filter{}) {
		table = append(table, widget.Bind("esc", "all", "list all nodes again", func() { l.filter = filter{} }))
	}
	const aboutFind = "find nodes by part of their id or label, or by a category's name"
	table = append(table, widget.Bind("/", "find", aboutFind, func() { find(l) }))
	if l.Fit.K > 1 {
		table = append(table, widget.Bind("d", "doubtful", "whom should I doubt? the least sure nodes first", func() {
			l.rows.Cursor = 0
			l.sortBy(doubtKey(l.order), false)
		}))
	}
	table = append(table,
		widget.Bind("s", "sort", "sort by the next figure", func() {
			offered := l.order.offered()
			l.sortBy(offered[widget.Cycle(slices.Index(offered, l.order.by), 1, len(offered))], false)
		}),
		widget.Bind("r", "", "reverse the order", func() { l.sortBy(l.order.by, !l.order.reversed) }))
	table = append(table, filterKeys(l)...)
	if len(l.Fit.Sides) > 1 {
		turn := func() { l.order.side = 1 - l.order.side }
		table = append(table, widget.Bind("i", "in/out", "show the outgoing or the incoming side", turn))
	}
	return table
}

// doubtKey returns the best key for finding doubtful nodes. A fit without intervals can only say who is mixed.
func doubtKey(o order) key {
	if slices.Contains(o.offered(), byDoubt) {
		return byDoubt
	}
	return byShare
}

func filterKeys(l *list) []widget.Binding {
	var table []widget.Binding
	f := l.filter
	if l.Fit.K > 1 {
		nextRole := func() {
			f.role = role(widget.Cycle(int(f.role), 1, len(roleNames)))
			if f.role == stray && l.Fit.Partition.Strays == 0 {
				f.role = anyRole
			}
			l.narrow(f)
		}
		stepCommunity := func(by int) { l.narrow(withNextCommunity(f, by, l.Fit.K)) }
		table = append(table,
			widget.Bind("f", "filter", "list only mixed nodes, only strays, or all", nextRole),
			widget.BindSideways("community", "list one community, or all", stepCommunity))
	}
	if l.Data.Modes != nil {
		table = append(table, widget.Bind("m", "mode", "list the nodes of one mode, or of both", func() {
			f.mode = widget.Cycle(f.mode, 1, 3)
			l.narrow(f)
		}))
	}
	return table
}

// withNextCommunity steps through the k communities, and then all together.
func withNextCommunity(f filter, by, k int) filter {
	at := 0
	if f.k > 0 {
		at = f.community + 1
	}
	at = widget.Cycle(at, by, k+1)
	f.k, f.community = k, at-1
	if at == 0 {
		f.k, f.community = 0, 0
	}
	return f
}

// find narrows the list as the user types.
func find(l *list) {
	before, node := l.filter.query, l.node
	l.Status.Ask(widget.Prompt{
		Label: "Find", Text: before, Step: l.rows.Move,
		Changed: func(text string) { l.filter.query, l.restart = text, true },
		Cancel: func() {
			l.filter.query = before
			l.goTo(node)
		},
	})
}
