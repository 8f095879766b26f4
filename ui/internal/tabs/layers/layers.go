// Package layers is the tab that shows W, one heatmap a layer, and for layers
// that are slices of time, how each community's ties rise and fall, and who moves.
package layers

import (
	"piham/ui/internal/shell"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// New returns the tab. Data without slices of time have only the heatmaps.
func New(scene *tabs.Scene, showNode func(node int)) shell.Screen {
	tab, heatmaps := &tabs.Views{Theme: scene.Theme}, &affinities{Scene: scene}
	switch {
	case len(scene.Data.Layers) == 0:
		tab.Lead = func(width int) []string {
			return scene.Remark("This data set has no ties, so its communities rest on the attributes alone.", width)
		}
		return tab
	case len(scene.Fit.Summary.Trends) == 0:
		tab.Add("", "affinity", heatmaps)
		return tab
	}
	history, trends := tabs.History{Scene: scene}, &trends{Scene: scene}
	tab.Add("Over time", "affinity", trends)
	tab.Add("Slice by slice", "affinity", heatmaps)
	if scene.Fit.Summary.Time != nil { // where the fit does not follow moves, this view says so
		tab.Add("Moves", "affinity", &movers{History: history, showNode: showNode})
	}
	return &overTime{Views: tab, history: history, trends: trends, heatmaps: heatmaps}
}

// overTime is the tab for slices of time.
type overTime struct {
	*tabs.Views
	history  tabs.History
	trends   *trends
	heatmaps *affinities
}

// The views of slices, in their order.
const (
	trendsView = iota
	heatmapsView
	moversView
	flowsView
)

// Update adds the flows once the fit follows moves, which a provisional one does not yet.
func (t *overTime) Update(width, height int) {
	if t.history.FollowsMoves() && len(t.All) == flowsView {
		t.Add("Flows", "alluvial", &flows{History: t.history, to: 1})
		t.All[trendsView].Figure, t.All[moversView].Figure = "alluvial", "alluvial"
	}
	t.Views.Update(width, height)
	if t.Current == trendsView {
		t.heatmaps.layer = t.trends.layer()
	}
}

func (t *overTime) Keys() []widget.Binding {
	if t.Current == trendsView {
		return append(t.Views.Keys(), widget.Bind("enter", "this slice", "show this slice's heatmap", func() { t.Current = heatmapsView }))
	}
	return append(t.Views.Keys(), widget.Bind("esc", "over time", "show all slices together", func() { t.Current = trendsView }))
}
