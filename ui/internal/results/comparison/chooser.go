package comparison

import (
	"fmt"
	"slices"

	"piham/internal/base/safetext"
	"piham/internal/runs"
	"piham/ui/internal/advice"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/paths"
	"piham/ui/internal/session"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
)

// A chooser is the page that picks another run to compare with.
type chooser struct {
	shell.Shell
	own    session.Folder
	choose func(dir string)
	runs   background.Lazy[struct{}, []runs.Entry]
	list   widget.List
}

func (c *chooser) Header(width int) (title, rule string) {
	return c.Titled("Compare with another run", "", width)
}

func (c *chooser) Update(_, height int) {
	own := c.own
	c.runs.Compute(c.Work, struct{}{}, func() []runs.Entry {
		return slices.DeleteFunc(runs.Recent(), func(e runs.Entry) bool { return e.K == 0 || own.Is(e.Dir) })
	})
	runs, _ := c.runs.Get()
	c.list.Update(len(runs), height)
}

func (c *chooser) Loading() bool { return c.runs.Loading() }

func (c *chooser) View(width, _ int) []string {
	runs, ready := c.runs.Get()
	switch {
	case !ready:
		return advice.Pending(c.Theme, "Looking for runs", c.runs.Err(), width)
	case len(runs) == 0:
		return c.Remark("There is no other recent run. Press p to type the path of a run's folder.", width)
	}
	return c.list.View(func(n int, here bool) string {
		run := runs[n]
		title := c.Emphasis(here).Paint(safetext.Terminal(run.Title)) + "  " + c.Muted.Paint(safetext.Terminal(run.Distinction))
		return c.Cursor(here) + draw.Spread(title, c.Muted.Paint(fmt.Sprintf("K = %d", run.K)), width-2)
	})
}

func (c *chooser) Keys() []widget.Binding {
	take := func(dir string) {
		c.Pages.Pop()
		c.choose(dir)
	}
	var table []widget.Binding
	if runs, _ := c.runs.Get(); len(runs) > 0 {
		table = append(c.list.Keys("move"),
			widget.Bind("enter", "compare", "compare with this run", func() { take(paths.Near(runs[c.list.Cursor].Dir)) }))
	}
	accept := func(text string) error {
		if !runs.IsRun(paths.Typed(text)) {
			return fmt.Errorf("%q is not a run folder", text)
		}
		take(paths.Typed(text))
		return nil
	}
	ask := func() { c.Status.Ask(widget.Prompt{Label: "Run folder", Accept: accept, Complete: paths.Complete}) }
	return append(table, widget.Bind("p", "path", "type the path of a run's folder", ask), c.Pages.Back().Pin())
}

func (c *chooser) About() []widget.Topic {
	return []widget.Topic{widget.Explain("Another run", "Its nodes are matched with this one's by their ids.",
		"Runs of the same data are told apart by their folders, and by the flags in which they differ.")}
}
