// Package attributes is the tab that shows what sets the communities apart beside their ties: H, and the features.
package attributes

import (
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// Tab is the Attributes tab.
type Tab struct {
	*tabs.Scene
	effects    effects
	features   features
	onFeatures bool
}

// New returns the tab.
func New(scene *tabs.Scene) *Tab {
	onlyFeatures := scene.Data.Features != nil && len(scene.Data.Attributes) == 0
	return &Tab{Scene: scene, effects: newEffects(scene), features: features{Scene: scene}, onFeatures: onlyFeatures}
}

func (t *Tab) hasBoth() bool { return t.Data.Features != nil && len(t.Data.Attributes) > 0 }

// strip names the two pages, if the data have both.
func (t *Tab) strip(width int) []string {
	if !t.hasBoth() {
		return nil
	}
	page := 0
	if t.onFeatures {
		page = 1
	}
	return []string{widget.Strip(t.Theme, []string{"Attributes", "Features"}, page, page+1, width)}
}

// Update fits the page in view.
func (t *Tab) Update(width, height int) {
	height -= len(t.strip(width))
	if t.onFeatures {
		t.features.communities.Update(t.Fit.K, height)
	} else if len(t.Data.Attributes) > 0 {
		t.effects.update(width, height)
	}
}

// View draws the page in view.
func (t *Tab) View(width, height int) []string {
	strip := t.strip(width)
	switch {
	case t.onFeatures:
		return append(strip, t.features.view(width, height-len(strip))...)
	case len(t.Data.Attributes) > 0:
		return append(strip, t.effects.view(width)...)
	}
	return t.Remark("This data set has no node attributes, so its communities rest on the ties alone. To see what "+
		"sets them apart, open the data again and press f on the Columns screen to add a table of nodes.", width)
}

// Keys returns those of the page in view.
func (t *Tab) Keys() []widget.Binding {
	var table []widget.Binding
	if t.hasBoth() {
		turn := func() { t.onFeatures = !t.onFeatures }
		table = append(table, widget.Bind("v", "view", "switch between the attributes and the features", turn))
	}
	switch {
	case t.onFeatures:
		return append(table, t.features.communities.Keys("community")...)
	case len(t.Data.Attributes) > 0:
		return append(table, t.effects.keys()...)
	}
	return nil
}

// Illustration names the figure of H.
func (t *Tab) Illustration() (string, int) { return "attributes", -1 }

// About explains the page in view.
func (t *Tab) About() []widget.Topic {
	if t.onFeatures {
		return []widget.Topic{
			widget.Explain("Features", "The features that a community's nodes have more often than the other nodes do,",
				"the clearest difference first. Nodes that have no feature at all are not counted."),
			tabs.AboutMain,
		}
	}
	return []widget.Topic{
		widget.Explain("Profile (H)", "Each cell is what to expect of a node that belongs wholly to that community,",
			"in the data's own units. A mixed node gets a blend of its communities' columns."),
		widget.Explain("Reading a row", "A row that differs across the columns sets communities apart;",
			"an even row has little to do with them."),
		widget.Explain("Observed", "The plain mean or share among the nodes whose main community this is.",
			"Small communities are pulled towards the overall figure, so the two can differ."),
		tabs.AboutInterval,
	}
}
