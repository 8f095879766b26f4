// Package nodes is the tab that says who belongs where, and how surely: a list
// beside an inspector, and one node's details.
package nodes

import (
	"piham/internal/report/describe"
	"piham/internal/report/gallery"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// Tab is the Nodes tab.
type Tab struct {
	*tabs.Scene
	copyText  func(string)
	list      list
	card      card
	detail    *detail // nil while the list is in view
	listWidth int
}

// New returns the tab. copyText puts text on the user's clipboard.
func New(scene *tabs.Scene, copyText func(string)) *Tab {
	return &Tab{Scene: scene, copyText: copyText, list: list{Scene: scene}, card: card{Scene: scene}}
}

// ShowCommunity lists the nodes whose main community this is.
func (t *Tab) ShowCommunity(community int) {
	t.detail = nil
	t.list.narrow(filter{k: t.Fit.K, community: community})
}

// ShowNode opens a node's details, with the whole list behind them at that node.
func (t *Tab) ShowNode(node int) {
	t.list.filter = filter{}
	t.open(node)
}

func (t *Tab) open(node int) {
	t.list.goTo(node)
	t.detail = newDetail(&t.card, node)
}

// Update sorts and filters the list, and looks up the node in view.
func (t *Tab) Update(width, height int) {
	t.listWidth = max(width*45/100, width-100)
	t.list.update(height - 2)
	if t.detail == nil {
		t.card.update(t.list.node, t.list.order.paper)
		return
	}
	t.card.update(t.detail.node(), t.list.order.paper)
	t.detail.update(width, height)
}

// Loading reports whether the rows or the neighbours are not yet there.
func (t *Tab) Loading() bool {
	return t.list.loading() || t.detail != nil && t.detail.neighbours.loading()
}

// View draws the list beside the inspector, or the details.
func (t *Tab) View(width, height int) []string {
	if t.detail != nil {
		return t.detail.view(width, height)
	}
	left := table(&t.list, t.listWidth)
	var right []string
	if len(t.list.shown) > 0 {
		right = inspector(&t.card, t.list.order.side, width-t.listWidth-draw.DividerWidth, height)
	} else if !t.list.loading() {
		none := "No node matches."
		if t.Fit.Provisional && t.list.filter.role == mixed {
			none = "Who is mixed will be known when the fit has finished."
		}
		left = append(left, t.Remark(none+" Esc shows all.", t.listWidth)...)
	}
	return t.Divided(draw.Above(left, []string{caption(&t.list, t.listWidth)}, height), t.listWidth, height, right)
}

// Keys returns those of the list or of the details.
func (t *Tab) Keys() []widget.Binding {
	if t.detail != nil {
		return append(t.detail.keys(func() { t.detail = nil }), t.nodeKeys()...)
	}
	if len(t.list.shown) == 0 {
		return listKeys(&t.list)
	}
	details := widget.Bind("enter", "details", "open this node's details", func() { t.open(t.list.node) })
	return append(append([]widget.Binding{details}, listKeys(&t.list)...), t.nodeKeys()...)
}

// nodeKeys are those that the list and the details share.
func (t *Tab) nodeKeys() []widget.Binding {
	var table []widget.Binding
	if t.Fit.Terms().Uncentred && t.Fit.K > 1 && t.Fit.Sides[0].OverlapPaper != nil {
		short := "paper's"
		if t.list.order.paper {
			short = "centred"
		}
		turn := func() { t.list.order.paper = !t.list.order.paper }
		const long = "switch between centred numbers and the paper's uncentred ones"
		table = append(table, widget.Bind("p", short, long, turn))
	}
	table = append(table, widget.Bind("y", "copy", "copy this node's row, to paste into a spreadsheet", func() {
		t.copyText(clipboardRow(&t.card))
		t.Status.Say("Copied the row of " + t.Nodes.Name(t.card.node))
	}))
	if t.detail != nil && len(t.list.shown) > 1 {
		table = append(table, widget.BindPair("[", "]", "node", "go to another node of the list", func(by int) {
			t.list.rows.Move(by)
			t.detail.trail = []int{int(t.list.shown[t.list.rows.Cursor])}
		}))
	}
	return table
}

// Click picks a node.
func (t *Tab) Click(x, y int) {
	if t.detail == nil && x < t.listWidth {
		t.list.rows.Pick(y - 1)
	}
}

// Illustration names the figure of all memberships, or of the one node.
func (t *Tab) Illustration() gallery.Options {
	options := gallery.Options{Figure: "memberships", Node: describe.IDs(t.Data)[t.card.node], Side: t.list.order.side}
	if t.detail != nil {
		options.Figure = "node"
	}
	return options
}

// About explains the list or the details.
func (t *Tab) About() []widget.Topic {
	if t.detail != nil {
		return detailTopics(t.Fit.Terms())
	}
	return listTopics(t.Fit.Terms())
}
