// Package attributes is the tab that sets the nodes' attributes beside the communities
// and the ties: H, what explains the ties, and the features.
package attributes

import (
	"slices"

	"piham/internal/report/describe"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// A page is one of the tab's views.
type page interface {
	update(width, height int)
	view(width, height int) []string
	keys() []widget.Binding
	about() []widget.Topic
}

// Tab is the Attributes tab.
type Tab struct {
	*tabs.Scene
	titles  []string
	pages   []page
	current int

	ties *ties // nil if there is nothing to explain ties by
	// spare is how many lines the page of profiles leaves, in which a tall terminal shows the ties too.
	spare int
}

// New returns the tab, with the pages that the data allow.
func New(scene *tabs.Scene) *Tab {
	t := &Tab{Scene: scene}
	add := func(title string, p page) { t.titles, t.pages = append(t.titles, title), append(t.pages, p) }
	if p := newProfiles(scene); len(p.rows) > 0 {
		add("Attributes", p)
	}
	if scene.Data.Features != nil {
		add("Features", &features{Scene: scene})
	}
	if describe.HasEffects(scene.Data) {
		t.ties = &ties{Scene: scene}
		add(tiesTitle, t.ties)
	}
	return t
}

// head names the pages, and says so if there are no attributes at all.
func (t *Tab) head(width int) (lines []string) {
	if len(t.Data.Attributes)+len(t.Data.Ignored) == 0 && t.Data.Features == nil {
		lines = t.Remark("This data set has no node attributes. To add a table of nodes, open the data again "+
			"and press f on the Columns screen.", width)
	}
	if len(t.pages) > 1 || t.ties != nil {
		lines = append(lines, widget.Strip(t.Theme, t.titles, t.current, t.current+1, width))
	}
	if len(t.pages) == 0 && lines == nil {
		return t.Remark("The attributes were left out of the fit. Press c to compare the communities with them.", width)
	}
	return lines
}

// Update fits the page in view.
func (t *Tab) Update(width, height int) {
	const tall, leastSpare = 28, 10
	t.spare = 0
	if len(t.pages) == 0 {
		return
	}
	height -= len(t.head(width))
	shown := t.pages[t.current]
	if p, ok := shown.(*profiles); ok && t.ties != nil && height >= tall && height-p.height() >= leastSpare {
		t.spare = height - max(p.height(), height/2)
		t.ties.update(width, t.spare-len(t.divider(width))+linesOnCursor)
	}
	shown.update(width, height-t.spare)
}

func (t *Tab) divider(width int) []string { return []string{"", t.Rule(tiesTitle, width)} }

// View draws the page in view.
func (t *Tab) View(width, height int) []string {
	lines := t.head(width)
	if len(t.pages) == 0 {
		return lines
	}
	lines = append(lines, t.pages[t.current].view(width, height-len(lines))...)
	if t.spare > 0 {
		return slices.Concat(lines, t.divider(width), t.ties.table(width, false))
	}
	return lines
}

// Keys returns those of the page in view.
func (t *Tab) Keys() []widget.Binding {
	if len(t.pages) == 0 {
		return nil
	}
	table := t.pages[t.current].keys()
	if len(t.pages) == 1 {
		return table
	}
	turn := func() { t.current = widget.Cycle(t.current, 1, len(t.pages)) }
	return slices.Insert(table, 0, widget.Bind("v", "view", "switch to the next view", turn))
}

// Illustration names the figure of the page in view.
func (t *Tab) Illustration() (string, int) {
	if len(t.pages) > 0 && t.titles[t.current] == tiesTitle {
		return "effects", -1
	}
	return "attributes", -1
}

// About explains the page in view.
func (t *Tab) About() []widget.Topic {
	if len(t.pages) == 0 {
		return nil
	}
	return t.pages[t.current].about()
}
