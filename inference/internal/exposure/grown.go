package exposure

import (
	"math"
	"slices"

	"piham/model"
)

// GrownControls returns the controls of fitted data for the same data with more nodes.
// They keep their levels, so that the fitted factors apply.
func GrownControls(controls []*Control, fitted, grown *model.Dataset) []*Control {
	var all []*Control
	next := func() *Control {
		own := *controls[len(all)]
		all = append(all, &own)
		return &own
	}
	for i := range grown.Attributes {
		a := &grown.Attributes[i]
		if !a.Control {
			continue
		}
		c := next()
		if c.category != nil {
			c.category = categoryControl(a).category
			continue
		}
		cuts := quantileCuts(slices.DeleteFunc(slices.Clone(fitted.Attributes[i].Values), math.IsNaN), numberGroups)
		blank := c.groups - 1
		if fitted.Attributes[i].Missing() == 0 {
			blank /= 2 // there is no level for a blank, so it counts as the median
		}
		c.group = slices.Repeat([]int32{int32(blank)}, len(a.Values))
		for node, value := range a.Values {
			if !math.IsNaN(value) {
				c.group[node] = int32(binOf(cuts, value))
			}
		}
	}
	for i := range grown.Layers {
		if grown.Layers[i].Control {
			next().layer = &grown.Layers[i]
		}
	}
	return all
}
