package information

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// OfAttribute returns each node's gain from an attribute. Numbers are put in
// bins of equal frequency first, so that any distribution is served alike.
func OfAttribute(attribute *model.Attribute, p Partition) []float64 {
	kinds, kindOf := len(attribute.Categories), func(value float64) int { return int(value) }
	if attribute.Distribution != model.Categorical {
		kinds, kindOf = quantileBins(attribute.Values)
	}
	table := &model.Features{Names: make([]string, kinds)}
	for node, value := range attribute.Values {
		if !math.IsNaN(value) {
			table.Entries.From = append(table.Entries.From, int32(node))
			table.Entries.To = append(table.Entries.To, int32(kindOf(value)))
			table.Counts = append(table.Counts, 1)
		}
	}
	return OfFeatures(table, p)
}

// quantileBins cuts n values into about 2 n^⅓ bins, by the Rice rule.
func quantileBins(values []float64) (bins int, binOf func(value float64) int) {
	sorted := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	slices.Sort(sorted)
	bins = int(math.Ceil(2 * math.Cbrt(float64(len(sorted)))))
	edges := make([]float64, bins)
	for bin := range edges {
		edges[bin] = sorted[(bin+1)*(len(sorted)-1)/bins]
	}
	return bins, func(value float64) int {
		bin, _ := slices.BinarySearch(edges, value)
		return bin
	}
}

// OfFeatures returns each node's gain from its features: the log-probability of
// drawing them from those of the other nodes of its community, less that of
// drawing them from those of all other nodes.
//
// A community's frequencies are shrunk towards the network's, as by a Dirichlet
// prior. Of a few strengths of that prior, the one that predicts best is taken.
func OfFeatures(features *model.Features, p Partition) []float64 {
	counts := countOthers(features, p)
	best := make([]float64, len(p.Community)) // an infinite strength gains nothing
	for _, perFeature := range []float64{1.0 / 16, 1.0 / 2, 4, 32} {
		gains := counts.gains(features, perFeature*float64(len(features.Names)))
		if floats.Sum(gains) > floats.Sum(best) {
			best = gains
		}
	}
	return best
}

// otherCounts hold, for each node, what the other nodes have.
type otherCounts struct {
	overall     []float64 // by entry: its feature's frequency among all of them
	inCommunity []float64 // by entry: its feature's count among those of the node's community
	totals      []float64 // by node: the count of all features among those
}

func countOthers(features *model.Features, p Partition) otherCounts {
	nodeOf, featureOf := features.Entries.From, features.Entries.To
	byNode, byFeature := make([]float64, len(p.Community)), make([]float64, len(features.Names))
	byCommunity, entries := make([]float64, p.K), make([][]int32, p.K)
	for entry, count := range features.Counts {
		community := p.Community[nodeOf[entry]]
		byNode[nodeOf[entry]] += count
		byFeature[featureOf[entry]] += count
		byCommunity[community] += count
		entries[community] = append(entries[community], int32(entry))
	}

	others := otherCounts{
		overall:     make([]float64, len(features.Counts)),
		inCommunity: make([]float64, len(features.Counts)),
		totals:      make([]float64, len(p.Community)),
	}
	all := floats.Sum(byNode)
	for entry, count := range features.Counts {
		others.overall[entry] = (byFeature[featureOf[entry]] - count) / (all - byNode[nodeOf[entry]])
	}
	for node, community := range p.Community {
		others.totals[node] = byCommunity[community] - byNode[node]
	}
	for _, own := range entries {
		clear(byFeature)
		for _, entry := range own {
			byFeature[featureOf[entry]] += features.Counts[entry]
		}
		for _, entry := range own {
			others.inCommunity[entry] = byFeature[featureOf[entry]] - features.Counts[entry]
		}
	}
	return others
}

func (others otherCounts) gains(features *model.Features, strength float64) []float64 {
	gains := make([]float64, len(others.totals))
	for entry, node := range features.Entries.From {
		ratio := shrunkRatio(others.inCommunity[entry], others.totals[node], others.overall[entry], strength)
		gains[node] += features.Counts[entry] * math.Log(ratio)
	}
	return gains
}

// shrunkRatio returns the frequency count / total over the overall one, once
// that many further counts have been added at the overall frequency.
func shrunkRatio(count, total, overall, strength float64) float64 {
	if !(overall > 0) {
		return 1 // what no other node has, no community predicts
	}
	return (count/overall + strength) / (total + strength)
}
