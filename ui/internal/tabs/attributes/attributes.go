// Package attributes is the tab that sets the nodes' attributes beside the communities
// and the ties: H, what explains the ties, and the features.
package attributes

import (
	"piham/internal/report/describe"
	"piham/ui/internal/tabs"
)

// New returns the tab, with the views that the data allow.
func New(scene *tabs.Scene) *tabs.Views {
	tab := &tabs.Views{Theme: scene.Theme}
	h := newProfiles(scene)
	if len(h.rows) > 0 {
		tab.Add("Attributes", "attributes", h)
	}
	if scene.Data.Features != nil {
		tab.Add("Features", "attributes", &features{Scene: scene})
	}
	if describe.HasEffects(scene.Data) {
		h.ties = &ties{Scene: scene}
		tab.Add(tiesTitle, "effects", h.ties)
	}
	remark := ""
	switch {
	case len(scene.Data.Attributes)+len(scene.Data.Ignored) == 0 && scene.Data.Features == nil:
		remark = "This data set has no node attributes. To add a table of nodes, open the data again " +
			"and press f on the Columns screen."
	case len(tab.All) == 0:
		remark = "The attributes were left out of the fit. Press c to compare the communities with them."
	default:
		return tab
	}
	tab.Lead = func(width int) []string { return scene.Remark(remark, width) }
	return tab
}
