package describe

import (
	"cmp"
	"math"
	"slices"

	"piham/model"
)

const mostFeatures = 20

// A Feature is one that a community's nodes have more often than the others.
// Nodes that have no feature at all are not counted.
type Feature struct {
	Name             string
	Nodes            int     // those of the community that have it
	Share, Elsewhere float64 // the share of nodes that have it, in the community and outside
	Evidence         float64 // the log-likelihood ratio of the two shares against one common share
}

// FindFeatures lists, by community, up to twenty features that set it apart,
// those with the most evidence first (Dunning, Computational Linguistics 19,
// 1993). That favours neither rare features nor common ones. The evidence must
// exceed the logarithm of the number of features times K, which noise seldom does.
func FindFeatures(data *model.Dataset, p *Partition) [][]Feature {
	k := len(p.Sizes)
	found := make([][]Feature, k)
	if data.Features == nil {
		return found
	}
	names, entries := data.Features.Names, data.Features.Entries
	held := make([][]int32, k) // by community: the feature of each of its nodes' entries
	everywhere, sizes, all := make([]int, len(names)), make([]int, k), 0
	for entry, node := range entries.From {
		c := p.Main(int(node))
		if c == NoCommunity {
			continue
		}
		held[c] = append(held[c], entries.To[entry])
		everywhere[entries.To[entry]]++
		if entry == 0 || entries.From[entry-1] != node {
			sizes[c]++
			all++
		}
	}

	least := math.Log(float64(len(names) * k))
	inCommunity := make([]int, len(names))
	for c, size := range sizes {
		clear(inCommunity)
		for _, feature := range held[c] {
			inCommunity[feature]++
		}
		for feature, inside := range inCommunity {
			if inside == 0 {
				continue
			}
			f := contrast(inside, size, everywhere[feature]-inside, all-size)
			if f.Share > f.Elsewhere && f.Evidence > least {
				f.Name = names[feature]
				found[c] = append(found[c], f)
			}
		}
		slices.SortStableFunc(found[c], func(a, b Feature) int { return cmp.Compare(b.Evidence, a.Evidence) })
		found[c] = found[c][:min(len(found[c]), mostFeatures)]
	}
	return found
}

// contrast compares how many of a community's nodes have a feature with how many of the others do.
func contrast(inside, size, outside, others int) Feature {
	apart := bestBinomial(inside, size) + bestBinomial(outside, others)
	return Feature{
		Nodes:     inside,
		Share:     float64(inside) / float64(size),
		Elsewhere: float64(outside) / float64(others),
		Evidence:  apart - bestBinomial(inside+outside, size+others),
	}
}

// bestBinomial returns the log-likelihood of so many successes at their own rate.
func bestBinomial(successes, trials int) float64 {
	sum := 0.0
	for _, count := range [...]int{successes, trials - successes} {
		if count > 0 {
			sum += float64(count) * math.Log(float64(count)/float64(trials))
		}
	}
	return sum
}
