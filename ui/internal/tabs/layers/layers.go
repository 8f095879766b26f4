// Package layers is the tab that shows W, one heatmap a layer, and for layers
// that are slices of time, how each community's ties rise and fall, and who moves.
package layers

import (
	"piham/internal/report/describe"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// A page is one view of the tab. Data without slices of time have only the heatmaps.
type page int

const (
	trendsPage page = iota
	heatmapsPage
	moversPage
	flowsPage
)

var titles = []string{"Over time", "Slice by slice", "Moves", "Flows"}

// Tab is the Layers tab.
type Tab struct {
	*tabs.Scene
	affinities affinities
	trends     trends
	movers     movers
	flows      flows
	page       page
}

// New returns the tab.
func New(scene *tabs.Scene, showNode func(node int)) *Tab {
	history := tabs.History{Scene: scene}
	t := &Tab{
		Scene: scene, affinities: affinities{Scene: scene}, trends: trends{Scene: scene},
		movers: movers{History: history, showNode: showNode}, flows: flows{History: history, to: 1},
	}
	if !t.sliced() {
		t.page = heatmapsPage
	}
	return t
}

func (t *Tab) sliced() bool { return len(t.Fit.Summary.Trends) > 0 }

// pages counts those of sliced data. Where a fit does not follow moves, their page says so.
func (t *Tab) pages() int {
	switch {
	case t.FollowsMoves():
		return int(flowsPage) + 1
	case t.Fit.Summary.Time != nil:
		return int(moversPage) + 1
	}
	return int(heatmapsPage) + 1
}

func (t *Tab) inView() interface {
	update(width, height int)
	view(width int) []string
	keys() []widget.Binding
} {
	switch t.page {
	case trendsPage:
		return &t.trends
	case moversPage:
		return &t.movers
	case flowsPage:
		return &t.flows
	}
	return &t.affinities
}

// Update fits the page in view, below the strip if there is one.
func (t *Tab) Update(width, height int) {
	t.page = min(t.page, page(t.pages()-1))
	if t.sliced() {
		height--
	}
	if len(t.Data.Layers) > 0 {
		t.inView().update(width, height)
	}
}

// View draws the page in view.
func (t *Tab) View(width, _ int) []string {
	switch {
	case len(t.Data.Layers) == 0:
		return t.Remark("This data set has no ties, so its communities rest on the attributes alone.", width)
	case t.sliced():
		strip := widget.Strip(t.Theme, titles[:t.pages()], int(t.page), int(t.page)+1, width)
		return append([]string{strip}, t.inView().view(width)...)
	}
	return t.affinities.view(width)
}

// Keys returns those of the page in view.
func (t *Tab) Keys() []widget.Binding {
	switch {
	case len(t.Data.Layers) == 0:
		return nil
	case !t.sliced():
		return t.affinities.keys()
	}
	next := func() {
		if t.page == trendsPage {
			t.affinities.layer = t.trends.layer()
		}
		t.page = page(widget.Cycle(int(t.page), 1, t.pages()))
	}
	table := append(t.inView().keys(), widget.Bind("v", "view", "go to the next view", next).Pin())
	if t.page == trendsPage {
		return append(table, widget.Bind("enter", "this slice", "show this slice's heatmap", next))
	}
	return append(table, widget.Bind("esc", "over time", "show all slices together", func() { t.page = trendsPage }))
}

// Illustration names the figure of W, or that of the flows.
func (t *Tab) Illustration() (string, int) {
	if t.page != heatmapsPage && t.FollowsMoves() {
		return "alluvial", -1
	}
	return "affinity", -1
}

// About explains the page in view.
func (t *Tab) About() []widget.Topic {
	switch t.page {
	case moversPage:
		return t.movers.about()
	case flowsPage:
		return t.flows.about()
	case trendsPage:
		return []widget.Topic{
			widget.Explain("Over time", "Each line is a community's share of all ties in each slice of time,",
				"on a scale of its own. The first line is the number of ties, and the second the share of them",
				"within a community. ╎ marks time without ties that is left out, such as a night."),
			widget.Explain("Rises, falls", "The community's share in the later half of the slices differs from that",
				"in the earlier half by at least a quarter, and by more than chance."),
		}
	}
	return []widget.Topic{
		widget.Explain("Affinity (W)", "Each cell is what to expect between two unmixed nodes of average activity:",
			"the row's community sends the tie and the column's receives it.",
			"With two modes, the rows are the first mode and the columns the second."),
		widget.Explain("The pattern", "A strong diagonal means that people keep to their own community.",
			"A strong column is a community that everyone turns to, and a strong row one that reaches out."),
		widget.Explain("Undirected",
			"Beside directed layers, an undirected layer's two cells for a pair of communities",
			"can differ. Its predictions take their mean."),
		widget.Explain("Shades", "Each layer has its own scale, which the slices of one kind of tie share.",
			"For chances and counts the steps widen towards the top, so that weak links still show."),
		tabs.AboutInterval,
		tabs.Explain(describe.ChanceTerm),
	}
}
