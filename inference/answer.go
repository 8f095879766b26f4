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
	switch excess, freedom := tiesAgainstChance(data, labels, k); {
	case freedom == 0:
	case !hasEvidence(data, labels):
		all = append(all, byChance+": a random network divides as well. Do not interpret them, and let K be found.")
	case excess < 3*math.Sqrt(2*freedom) && slices.Contains(describedNodes(data), true):
		all = append(all, byChance+", so the communities describe the attributes and not the network.")
	}
	return all
}

// hasEvidence reports whether a partition, or any that joins its blocks, is likelier than a single block.
// Unlike modularity, the evidence allows for how many partitions there were to choose from.
func hasEvidence(data *model.Dataset, labels []int32) bool {
	partition := blocks.NewPartition(slices.Clone(labels))
	if partition.K > blocks.MostBlocks {
		return true // too many to weigh
	}
	evidence := newNetwork(data).Tree(partition).Evidence
	return len(evidence) < 2 || slices.Max(evidence[1:]) > 0
}

// tiesAgainstChance crosses the blocks of each tie's two ends, layer by layer. It returns
// by how much Pearson's χ² exceeds its degrees of freedom, and those.
func tiesAgainstChance(data *model.Dataset, labels []int32, k int) (excess, freedom float64) {
	for _, layer := range data.TieLayers() {
		var cells []int
		sent, received := map[int]float64{}, map[int]float64{}
		ways := 1.0
		if !data.Layers[layer].Directed && data.Modes == nil {
			ways = 2
		}
		data.TiesOf(layer).Each(func(from, to int32) {
			for range int(ways) {
				a, b := int(labels[from]), int(labels[to])
				cells = append(cells, a*k+b)
				sent[a]++
				received[b]++
				from, to = to, from
			}
		})
		if len(cells) == 0 {
			continue
		}
		slices.Sort(cells)
		ties, sum := float64(len(cells)), 0.0
		for len(cells) > 0 {
			count, _ := slices.BinarySearch(cells, cells[0]+1)
			sum += float64(count) * float64(count) * ties / (sent[cells[0]/k] * received[cells[0]%k])
			cells = cells[count:]
		}
		own := float64(len(sent)-1) * (float64(len(received)-1) + ways - 1) / ways
		excess, freedom = excess+(sum-ties)/ways-own, freedom+own
	}
	return excess, freedom
}
