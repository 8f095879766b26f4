package ui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/safetext"
)

// nodesTab lists the nodes beside an inspector, and opens one node's details.
type nodesTab struct {
	*explorer
	side     int
	paper    bool // show the paper's uncentred numbers
	by       nodeSort
	reversed bool
	filter   nodeFilter

	sorted   lazy[ordering, []int32]
	filtered lazy[listing, []int32]
	listed   listing // what shown was made from
	shown    []int32
	rows     list
	node     int  // under the cursor, which follows it into the next listing
	restart  bool // unless this sends it to the top

	hubTies   lazy[nodeInFit, [2][]int]
	listWidth int
	detail    *nodeDetail // nil while the list is in view
}

// A listing is all that the rows depend on.
type listing struct {
	ordering
	nodeFilter
}

func (n *nodesTab) view(width, height int) []string {
	n.side = min(n.side, len(n.fit.Sides)-1)
	settled := n.refresh()
	if n.detail != nil {
		return n.detail.view(width, height)
	}
	n.listWidth = min(max(width*45/100, width-100), width-3)
	left := n.table(n.listWidth, height-1)
	var right []string
	switch {
	case len(n.shown) > 0:
		if settled {
			n.node = int(n.shown[n.rows.cursor])
		}
		right = n.inspector(int(n.shown[n.rows.cursor]), width-n.listWidth-3, height)
	case settled:
		left = append(left, n.remark("No node matches. Esc shows all.", n.listWidth)...)
	}
	return n.divided(append(fill(left, height-1), n.caption(settled)), n.listWidth, height, right)
}

func (n *nodesTab) ordering() ordering {
	o := ordering{data: n.data, result: n.fit.Result, side: n.side, by: n.by, reversed: n.reversed, paper: n.paper}
	if n.by == byTies {
		o.network = n.network()
	}
	return o
}

// refresh sorts and filters in the background, and reports whether the rows are up to date.
func (n *nodesTab) refresh() bool {
	if p := n.filter.partition; p != nil && len(p.Sizes) == n.fit.K {
		n.filter.partition = n.fit.partition
	} else {
		n.filter.partition = nil // another K has other communities
	}
	want := listing{n.ordering(), n.filter}
	if want != n.listed {
		order, ready := n.sorted.get(n.session, want.ordering, func(context.Context) ([]int32, error) { return want.sorted(), nil })
		if !ready {
			return false
		}
		shown, ready := n.filtered.get(n.session, want, func(ctx context.Context) ([]int32, error) { return want.apply(ctx, want.data, order) })
		if !ready {
			return false
		}
		n.listed, n.shown, n.rows.cursor = want, shown, 0
		if !n.restart {
			n.locate()
		}
	}
	n.restart = false
	return true
}

func (n *nodesTab) locate() {
	n.rows.cursor = max(slices.Index(n.shown, int32(n.node)), 0)
	if n.rows.cursor < n.rows.top || n.rows.cursor >= n.rows.top+n.rows.height {
		n.rows.top = n.rows.cursor - n.rows.height/2
	}
}

// caption says which nodes are listed, and in what order.
func (n *nodesTab) caption(settled bool) string {
	if err := errors.Join(n.sorted.err, n.filtered.err); err != nil {
		return n.bad.paint(safetext.Terminal(err.Error()))
	}
	text, position := n.by.words()[0], n.rows.position()
	if n.reversed {
		text = n.by.words()[1]
	}
	if position == "" {
		position = counted(len(n.shown), "node")
	}
	if n.filter.query != "" {
		text = n.accent.paint("“"+safetext.Terminal(n.filter.query)+"”") + " " + text
	}
	if n.filter.partition != nil {
		text = "in " + n.named(n.filter.community) + ", " + text
	}
	if !settled {
		position = "…"
	}
	return n.muted.paint(spread(text, position, n.listWidth))
}

// A nodeColumn is a column of figures, which is also an order of the list.
type nodeColumn struct {
	by    nodeSort
	title string
	write func(float64) string
}

// columns lists the figures that this fit has.
func (n *nodesTab) columns() (columns []nodeColumn) {
	m := &n.fit.Sides[n.side]
	if n.fit.K > 1 && m.Overlap != nil {
		columns = append(columns, nodeColumn{byOverlap, "overlap", decimal})
	}
	if n.fit.K > 1 && m.Low != nil {
		columns = append(columns, nodeColumn{byInterval, "interval", decimal})
	}
	if n.fit.K > 1 && m.Agreement != nil {
		columns = append(columns, nodeColumn{byAgreement, "agree", n.doubted})
	}
	if len(n.data.Layers) > 0 {
		columns = append(columns, nodeColumn{byTies, "  ties", datum})
	}
	if n.fit.K > 1 && m.BarycenterVariance != nil {
		columns = append(columns, nodeColumn{byBarycenter, "baryc.", figure})
	}
	return columns
}

func (n *nodesTab) table(width, height int) []string {
	name := max(min(n.nodeWidth(), width*3/10), len("node"))
	columns, bar := n.columns(), width-name-8
	if at := slices.IndexFunc(columns, func(c nodeColumn) bool { return c.by == n.by }); at >= 0 && width < 60 {
		columns = columns[at:][:1]
	}
	for at, column := range columns {
		if at > 0 && bar-len(column.title)-1 < 16 && !slices.ContainsFunc(columns[at:], func(c nodeColumn) bool { return c.by == n.by }) {
			columns = columns[:at]
			break
		}
		bar -= len(column.title) + 1
	}
	heading := n.muted.paint("  " + pad("node", name) + " " + pad(n.sideName(n.side), bar) + "  top")
	for _, column := range columns {
		title := n.muted.paint(column.title)
		if column.by == n.by {
			title = n.accent.paint(column.title)
		}
		heading += " " + title
	}
	figures := n.ordering()
	figures.network = n.network()
	return append([]string{heading}, n.rows.view(len(n.shown), height-1, func(row int, here bool) string {
		node := int(n.shown[row])
		shares, label := n.shares(n.side, node), n.emphasis(here).paint(n.nodeName(node))
		line := n.cursor(here) + pad(label, name) + " " + n.membershipBar(shares, bar) + " " + decimal(slices.Max(shares))
		for _, column := range columns {
			figures.by = column.by
			value, _ := figures.value(node)
			line += " " + padLeft(column.write(value), len(column.title))
		}
		return line
	})...)
}

// shares returns one side of a node's memberships.
func (e *explorer) shares(side, node int) []float64 {
	return e.fit.Sides[side].Value[node*e.fit.K:][:e.fit.K]
}

func (e *explorer) sideName(side int) string {
	if len(e.fit.Sides) == 1 {
		return "membership"
	}
	return [...]string{"outgoing", "incoming"}[side]
}

func (n *nodesTab) keys() []binding {
	if n.detail != nil {
		return n.detail.keys()
	}
	table := n.rows.keys("")
	if len(n.shown) > 0 {
		table = append(table, bind("enter", "details", "open this node's details", func() { n.open(n.current()) }))
	}
	if n.filter.query != "" || n.filter.partition != nil {
		table = append(table, bind("esc", "all", "list all nodes again", func() { n.filter = nodeFilter{} }))
	}
	table = append(table,
		bind("/", "find", "find nodes by part of their id or label, or by a category's name", n.find),
		bind("s", "sort", "sort by the next figure", n.sortNext),
		bind("r", "", "reverse the order", func() { n.reversed, n.restart = !n.reversed, true }),
	)
	if len(n.fit.Sides) > 1 {
		table = append(table, bind("i", "in/out", "switch between outgoing and incoming memberships", func() { n.side = 1 - n.side }))
	}
	if n.fit.K > 1 {
		table = append(table, bindPair("left h", "right l", "community", "list one community's members, or all nodes", n.stepCommunity))
	}
	if len(n.shown) > 0 {
		table = append(table, n.nodeKeys(n.current)...)
	}
	return table
}

// nodeKeys are those that the list and the details share.
func (n *nodesTab) nodeKeys(node func() int) []binding {
	table := []binding{bind("y", "copy", "copy this node's row, to paste into a spreadsheet", func() {
		n.copyText("the row of "+n.nodeName(node()), n.clipboardRow(node()))
	})}
	if n.fit.K > 1 && n.fit.Sides[0].OverlapPaper != nil {
		short := "paper's"
		if n.paper {
			short = "centred"
		}
		table = slices.Insert(table, 0, bind("p", short, "switch between the centred numbers and the paper's uncentred ones", func() { n.paper = !n.paper }))
	}
	return table
}

func (n *nodesTab) current() int { return int(n.shown[min(n.rows.cursor, len(n.shown)-1)]) }

func (n *nodesTab) find() {
	before, node := n.filter.query, n.node
	n.ask(prompt{
		label: "Find", text: before, step: n.rows.move,
		changed: func(text string) { n.filter.query, n.restart = text, true },
		cancel:  func() { n.filter.query, n.node, n.restart = before, node, false; n.locate() },
	})
}

func (n *nodesTab) sortNext() {
	orders := []nodeSort{asRead}
	if n.fit.K > 1 {
		orders = append(orders, byCommunity, byShare)
	}
	for _, column := range n.columns() {
		orders = append(orders, column.by)
	}
	orders = append(orders, byName)
	n.by, n.reversed, n.restart = orders[(slices.Index(orders, n.by)+1)%len(orders)], false, true
}

func (n *nodesTab) stepCommunity(by int) {
	at := 0
	if n.filter.partition != nil {
		at = n.filter.community + 1
	}
	n.filter.partition, n.restart = nil, true
	if at = cycle(at, by, n.fit.K+1); at > 0 {
		n.filter.partition, n.filter.community = n.fit.partition, at-1
	}
}

// showCommunity switches to this tab, with one community's members listed.
func (n *nodesTab) showCommunity(community int) {
	n.showNode(n.node)
	n.detail, n.restart = nil, true
	n.filter = nodeFilter{partition: n.fit.partition, community: community}
}

// openNode opens a node's details, with the list behind them at that node.
func (n *nodesTab) openNode(node int) {
	n.filter = nodeFilter{}
	n.open(node)
}

func (n *nodesTab) open(node int) {
	n.detail = &nodeDetail{nodesTab: n, trail: []int{node}, page: 1}
	n.node, n.restart = node, false
	n.locate()
}

func (n *nodesTab) click(x, y int) {
	if n.detail == nil && x < n.listWidth {
		n.rows.pick(y - 1)
	}
}

// clipboardRow writes a heading and the node's row, with tabs between the cells.
func (n *nodesTab) clipboardRow(node int) string {
	heading, row := []string{"node"}, []string{safetext.GuardCSV(safetext.Terminal(n.data.Nodes[node]))}
	add := func(title string, value float64) {
		heading, row = append(heading, title), append(row, "")
		if known(value) {
			row[len(row)-1] = strconv.FormatFloat(value, 'g', 6, 64)
		}
	}
	for side := range n.fit.Sides {
		m, prefix, suffix := &n.fit.Sides[side], n.sideName(side), ""
		for c := range n.fit.K {
			title, at := fmt.Sprintf("%s_%d", prefix, c+1), node*n.fit.K+c
			add(title, m.Value[at])
			add(title+"_low", entry(m.Low, at))
			add(title+"_high", entry(m.High, at))
		}
		if n.paper {
			suffix = "_paper"
		}
		overlap, barycenter := spreadColumns(m, n.paper)
		add(prefix+"_overlap"+suffix, entry(overlap, node))
		add(prefix+"_barycenter_variance"+suffix, entry(barycenter, node))
		add(prefix+"_agreement", entry(m.Agreement, node))
	}
	return strings.Join(heading, "\t") + "\tintervals\n" + strings.Join(row, "\t") + "\t" + string(n.fit.Source) + "\n"
}

func (n *nodesTab) illustration() (string, int) {
	if n.detail != nil {
		return "node", n.detail.subject()
	}
	return "memberships", n.node
}

func (n *nodesTab) about() []topic {
	if n.detail != nil {
		return n.detail.about()
	}
	return []topic{
		membershipTopic,
		{"The bar", "A node's shares end to end, the largest first, each led by its community's number. Top is the largest share, and interval the width of that share's 90% interval."},
		intervalTopic, overlapTopic, barycenterTopic, dirichletTopic, agreementTopic, mainTopic,
	}
}
