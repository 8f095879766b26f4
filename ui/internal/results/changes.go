package results

import (
	"fmt"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// changes is the page that says who has changed since the run that this one was made like.
type changes struct {
	*tabs.Scene
	results *Page
	list    widget.List
}

// changesKeys open the page, if the run was made like another.
func changesKeys(p *Page) []widget.Binding {
	if p.scene.Fit.Likeness == nil {
		return nil
	}
	open := func() { p.Pages.Push(&changes{Scene: p.scene, results: p}) }
	return []widget.Binding{widget.Bind("L", "", "list who has changed since the run that this one was made like", open)}
}

// announceChanges leads the user to the page.
func announceChanges(p *Page) {
	if l := p.scene.Fit.Likeness; l != nil {
		p.Status.Say(fmt.Sprintf("like the earlier run: %s changed, %s new; L lists them",
			phrase.Thousands(len(l.Changed)), phrase.Thousands(len(l.Newcomers))))
	}
}

func (c *changes) Header(width int) (title, rule string) { return c.results.Header(width) }

func (c *changes) node(row int) int {
	l := c.Fit.Likeness
	if row < len(l.Changed) {
		return l.Changed[row]
	}
	return l.Newcomers[row-len(l.Changed)]
}

func (c *changes) rows() int { return len(c.Fit.Likeness.Changed) + len(c.Fit.Likeness.Newcomers) }

func (c *changes) summary(width int) []string {
	return append(draw.Wrap(safetext.Terminal(strings.Join(c.Fit.Likeness.Sentences(c.Data), " ")), width), "")
}

func (c *changes) Update(width, height int) { c.list.Update(c.rows(), height-len(c.summary(width))-1) }

func (c *changes) View(width, height int) []string {
	if c.rows() == 0 {
		return draw.Cut(c.summary(width), height)
	}
	l, cell := c.Fit.Likeness, min(width/4, 24)
	table := widget.Table{widget.Left("node", cell), widget.Left("then", cell), widget.Left("now", cell), widget.Right("sure", 0)}
	rows := table.View(c.Theme, &c.list, width, func(row int) []string {
		node := c.node(row)
		then, home := c.Muted.Paint("new"), l.Homes[node]
		if was := l.Main[node]; was >= 0 {
			then = c.Slot(l.Colours[was]).Paint(fmt.Sprint(was+1, " ", safetext.Terminal(l.Names[was])))
		}
		return []string{c.Nodes.Name(node), then, c.Communities.Named(home.Community), tabs.Sure(c.Theme, home.Probability)}
	})
	return draw.Cut(append(c.summary(width), rows...), height)
}

func (c *changes) Keys() []widget.Binding {
	table := []widget.Binding{c.results.Pages.Back()}
	if c.rows() == 0 {
		return table
	}
	show := func() {
		c.results.Pages.Pop()
		c.results.showNode(c.node(c.list.Cursor))
	}
	return slices.Concat(c.list.Keys("node"), []widget.Binding{widget.Bind("enter", "show", "show this node", show)}, table)
}

func (c *changes) About() []widget.Topic {
	return []widget.Topic{tabs.AboutSure, widget.Explain("Persists",
		"A community carries on an earlier one if at least three in ten of the nodes in either are in both.")}
}
