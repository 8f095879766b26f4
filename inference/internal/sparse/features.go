package sparse

import (
	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// features enter as in the dense presets (see model/features.go): as a topic model
// in which a community's profile is what its other members have.
type features struct {
	weight       float64
	firstEntries []int32 // by node, and one more
	names        []int32 // by entry
	amounts      []float32
	pseudoCounts []float64
	pseudoTotal  float64
}

// profiles sum the features of each community's members.
type profiles struct {
	counts []float64 // by community × features + feature
	totals []float64 // by community
}

// FeatureWeight returns the factor on the features' log-likelihood; 0 if they have no say.
func FeatureWeight(data *model.Dataset) float64 {
	if data.Features == nil || data.Features.Weight.Given {
		return data.FeatureWeight()
	}
	return featureBoost * data.FeatureWeight()
}

func newFeatures(data *model.Dataset) *features {
	if weight := FeatureWeight(data); weight > 0 {
		return arrangeFeatures(data, weight)
	}
	return nil
}

func arrangeFeatures(data *model.Dataset, weight float64) *features {
	f := &features{weight: weight}
	var amounts []float64
	amounts, f.pseudoCounts = data.Features.Topics(len(data.Nodes))
	f.pseudoTotal, f.names = floats.Sum(f.pseudoCounts), data.Features.Entries.To
	f.firstEntries = make([]int32, len(data.Nodes)+1)
	for e, node := range data.Features.Entries.From {
		f.firstEntries[node+1]++
		f.amounts = append(f.amounts, float32(amounts[e]))
	}
	for node := range data.Nodes {
		f.firstEntries[node+1] += f.firstEntries[node]
	}
	return f
}

func (f *features) amountsOf(node int) []float32 {
	return f.amounts[f.firstEntries[node]:f.firstEntries[node+1]]
}

func (f *features) total(node int) (total float64) {
	for _, amount := range f.amountsOf(node) {
		total += float64(amount)
	}
	return total
}

// shiftFeatures adds a node's features, times a sign, to the profiles of its communities.
func (c *Chain) shiftFeatures(node int, sign float64) {
	f := c.features
	if f == nil {
		return
	}
	names := f.names[f.firstEntries[node]:]
	c.eachSeenSpell(node, func(r *row, part float64) {
		for x, community := range r.communities[:r.size] {
			counts, weight := c.profiles.counts[int(community)*len(f.pseudoCounts):], sign*part*float64(r.weights[x])
			for e, amount := range f.amountsOf(node) {
				counts[names[e]] += weight * float64(amount)
			}
			c.profiles.totals[community] += weight * f.total(node)
		}
	})
}

// countFeatures sums the profiles anew, and returns the weighted log-likelihood of the features that they hold.
func (c *Chain) countFeatures() (logLikelihood float64) {
	f := c.features
	if f == nil {
		return 0
	}
	if c.profiles == nil {
		c.profiles = &profiles{}
	}
	p, width := c.profiles, len(f.pseudoCounts)
	p.counts, p.totals = zeroed(p.counts, c.k*width), zeroed(p.totals, c.k)
	for node := range c.nodes {
		c.shiftFeatures(node, 1)
	}
	for community, total := range p.totals {
		for feature, count := range p.counts[community*width:][:width] {
			if count > 0 {
				logLikelihood += count * quickLog((count+f.pseudoCounts[feature])/(total+f.pseudoTotal))
			}
		}
	}
	return f.weight * logLikelihood
}

// featureChances writes the chance of each of the visited node's features in a community's profile, without the node.
func (v *visitor) featureChances(chances []float32, community int16) {
	f, node, own := v.features, int(v.node), 0.0
	if anchor := v.anchor[node]; anchor == community {
		own = 1
	} else if anchor == nowhere {
		rows := v.rows[v.firstSlots[node]:v.firstSlots[node+1]]
		for slot := range rows {
			own += rows[slot].weightOf(community) / float64(len(rows))
		}
	}
	counts, names := v.profiles.counts[int(community)*len(f.pseudoCounts):], f.names[f.firstEntries[node]:]
	inverse := 1 / (v.profiles.totals[community] - own*f.total(node) + f.pseudoTotal)
	for e, amount := range f.amountsOf(node) {
		chances[e] = float32((max(counts[names[e]]-own*float64(amount), 0) + f.pseudoCounts[names[e]]) * inverse)
	}
}
