package inference

import (
	"fmt"
	"math"
	"slices"

	"piham/inference/internal/blocks"
	"piham/model"
)

// answerWarnings takes a last look at the main communities, whichever model found them.
func answerWarnings(data *model.Dataset, homes []Home, k int) (all []string) {
	const nearlyAll = 0.9
	labels, sizes, placed := make([]int32, len(homes)), make([]int, k), 0
	for node, home := range homes {
		labels[node] = int32(home.Community)
		if home.PlacedBy != ByNothing {
			sizes[home.Community]++
			placed++
		}
	}
	if k < 2 || placed == 0 {
		return nil
	}
	largest := slices.Max(sizes)
	if share := float64(largest) / float64(placed); share >= nearlyAll {
		all = append(all, fmt.Sprintf("Community %d holds nearly everyone, %.0f%% of the nodes, so the fit sets "+
			"at most a few nodes apart and does not divide the rest.", slices.Index(sizes, largest)+1, math.Floor(100*share)))
	}
	const byChance = "The ties follow the communities no more than chance would have it"
	switch {
	case !slices.ContainsFunc(homes, func(h Home) bool { return h.PlacedBy == ByTies }), tiesBearOut(data, labels):
		return all
	case slices.Contains(describedNodes(data), true):
		return append(all, byChance+", so the communities describe the attributes, if anything, and not the network.")
	}
	return append(all, byChance+": a random network divides as well. Do not interpret them. If you gave K, let it be found.")
}

// tiesBearOut reports whether the ties alone make a partition, or any that joins its blocks, likelier than a
// single block. Unlike modularity, the evidence allows for how many partitions there were to choose from.
func tiesBearOut(data *model.Dataset, labels []int32) bool {
	partition := blocks.NewPartition(labels)
	if partition.K > blocks.MostBlocks {
		return true // too many to weigh
	}
	ties := *data
	ties.Features = nil
	ties.Attributes = controlAttributes(data)
	return newNetwork(&ties).Favours(partition)
}
