// Package network is the tab that draws the network: as a graph, as a map where
// the nodes have coordinates, and as its adjacency matrix sorted by community.
package network

import (
	"piham/internal/report/describe"
	"piham/ui/internal/tabs"
)

// New returns the tab, with the views that the data allow.
func New(scene *tabs.Scene, showNode func(node int)) *tabs.Views {
	tab := &tabs.Views{Theme: scene.Theme}
	layer := describe.AllLayers // shared by the views that draw ties
	if len(scene.Data.Layers) > 0 {
		tab.Add("Graph", "network", &graph{Scene: scene, layer: &layer, showNode: showNode})
	}
	if scene.Data.Coordinates != nil {
		tab.Add("Map", "map", &places{Scene: scene})
	}
	if len(scene.Data.Layers) > 0 {
		tab.Add("Matrix", "adjacency", &matrix{Scene: scene, layer: &layer})
	}
	if len(tab.All) == 0 {
		tab.Lead = func(width int) []string {
			return scene.Remark("This data set has neither ties nor coordinates, so there is nothing to draw.", width)
		}
	}
	return tab
}

// symbol is the one character that stands for a community where there is no room for its number.
func symbol(community int) string {
	const symbols = "123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if community >= len(symbols) {
		return "*"
	}
	return symbols[community : community+1]
}
