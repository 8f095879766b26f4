// Package layers is the tab that shows W, one heatmap a layer, and for layers
// that are slices of time, how each community's ties rise and fall.
package layers

import (
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// Tab is the Layers tab.
type Tab struct {
	*tabs.Scene
	affinities affinities
	trends     trends
	overTime   bool
}

// New returns the tab.
func New(scene *tabs.Scene) *Tab {
	t := &Tab{Scene: scene, affinities: affinities{Scene: scene}, trends: trends{Scene: scene}}
	t.overTime = t.sliced()
	return t
}

func (t *Tab) sliced() bool { return len(t.Fit.Summary.Trends) > 0 }

// Update fits the page in view, below the strip if there is one.
func (t *Tab) Update(width, height int) {
	switch {
	case len(t.Data.Layers) == 0:
	case t.overTime:
		t.trends.update(width, height-1)
	case t.sliced():
		t.affinities.update(width, height-1)
	default:
		t.affinities.update(width, height)
	}
}

// View draws the page in view.
func (t *Tab) View(width, _ int) []string {
	titles := []string{"Over time", "Slice by slice"}
	switch {
	case len(t.Data.Layers) == 0:
		return t.Remark("This data set has no ties, so its communities rest on the attributes alone.", width)
	case t.overTime:
		return append([]string{widget.Strip(t.Theme, titles, 0, 1, width)}, t.trends.view(width)...)
	case t.sliced():
		return append([]string{widget.Strip(t.Theme, titles, 1, 2, width)}, t.affinities.view(width)...)
	}
	return t.affinities.view(width)
}

// Keys returns those of the page in view.
func (t *Tab) Keys() []widget.Binding {
	switch {
	case len(t.Data.Layers) == 0:
		return nil
	case t.overTime:
		open := func() { t.overTime, t.affinities.layer = false, t.trends.layer() }
		return append(t.trends.keys(), widget.Bind("enter v", "this slice", "show this slice's heatmap", open))
	case t.sliced():
		back := widget.Bind("v esc", "over time", "show all slices together", func() { t.overTime = true })
		return append([]widget.Binding{back}, t.affinities.keys()...)
	}
	return t.affinities.keys()
}

// Illustration names the figure of W.
func (t *Tab) Illustration() (string, int) { return "affinity", -1 }

// About explains the page in view.
func (t *Tab) About() []widget.Topic {
	if t.overTime {
		return []widget.Topic{
			widget.Explain("Over time", "Each line is a community's share of all ties in each slice of time,",
				"on a scale of its own. The first line is the number of ties."),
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
		widget.Explain("By chance", "The share of ties that would lie within a community",
			"if all nodes kept their number of ties and picked partners at random."),
	}
}
