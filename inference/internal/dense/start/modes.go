package start

import (
	"piham/inference/internal/dense/spectral"
	"piham/internal/base/parallel"
	"piham/model"
)

// modesGraph joins each node of the first mode to its partners, and each of the
// second to itself. So a node lies where its partners do, and groups take in
// both modes (Dhillon's co-clustering, KDD 2001). The leading vectors of the
// plain graph would first of all tell the modes apart.
func modesGraph(data *model.Dataset, team *parallel.Team) spectral.Graph {
	first, nodes := data.Ends(model.In)
	var all spectral.Entries
	for i := range data.Layers {
		entries := layerEntries(&data.Layers[i], nodes)
		all.Row = append(all.Row, entries.Row...)
		all.Column = append(all.Column, entries.Column...)
		all.Weight = append(all.Weight, entries.Weight...)
	}
	for node := int32(first); node < int32(nodes); node++ {
		all.Row = append(all.Row, node)
		all.Column = append(all.Column, node)
		all.Weight = append(all.Weight, 1)
	}
	return spectral.Rectangular(team, nodes, nodes, all)
}
