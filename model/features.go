package model

import "math"

// Features enter the model as words do a topic model (Hofmann, UAI 1999): each of
// a node's features comes from the profile of one of its communities, so it is
// feature f with the probability
//
//	m_if = Σ_k w_ik φ_kf,    w_i = (u_i + v_i) / 2.
//
// How many features a node has is taken as given. So absent features are never
// visited, and a node without any is simply unobserved.
//
// The profiles φ are not parameters. A community's profile is what its other
// members have, with pseudo-counts α_f in proportion to the features' frequencies:
//
//	φ_kf = (n_kf - x_if w_ik + α_f) / (n_k - d_i w_ik + α),    n_kf = Σ_j x_jf w_jk.
//
// Here x_if is an entry's amount, and d_i, n_k and α are sums over f. To leave
// the node itself out makes this a pseudo-likelihood (Besag, The Statistician 24,
// 1975), in which no node can be explained by its own rare words.

// A featurePlan holds the entries twice: by node, and by feature.
type featurePlan struct {
	byNode    featureEntries // From is the node
	byFeature featureEntries // From is the feature
	place     []int32        // by entry of byFeature: where it stands in byNode

	amounts      []float64 // d_i
	pseudoCounts []float64 // α_f
	pseudoTotal  float64   // α
}

type featureEntries struct {
	Pairs
	amounts []float64 // x_if
	starts  []int     // by From, and one more
}

// amount returns how much an entry counts. Repeats of a feature come in
// bursts, and so tell less than new features do.
func (f *Features) amount(entry int) float64 {
	count := f.Counts[entry]
	if count > 1 {
		return 1 + math.Log(count)
	}
	return count
}

func newFeaturePlan(f *Features, nodes int) *featurePlan {
	entries, features := f.Entries.Len(), len(f.Names)
	p := &featurePlan{
		byNode:       featureEntries{Pairs: f.Entries, amounts: make([]float64, entries)},
		amounts:      make([]float64, nodes),
		pseudoCounts: make([]float64, features),
	}
	p.byNode.starts = newAdjacency(nodes, f.Entries).starts
	total := 0.0
	for e, node := range f.Entries.From {
		amount := f.amount(e)
		p.byNode.amounts[e] = amount
		p.amounts[node] += amount
		p.pseudoCounts[f.Entries.To[e]] += amount
		total += amount
	}

	// The pseudo-counts are worth a few usual entries for each feature that occurs.
	const pseudoEntries = 3
	occurring := 0.0
	for _, amount := range p.pseudoCounts {
		occurring += indicator(amount > 0)
	}
	share := pseudoEntries * occurring / float64(entries)
	weigh(p.pseudoCounts, share)
	p.pseudoTotal = share * total
	p.sortByFeature()
	return p
}

func (p *featurePlan) sortByFeature() {
	nodes, features := p.byNode.From, p.byNode.To
	sorted := list{Pairs: Pairs{From: features, To: make([]int32, len(features))}, y: p.byNode.amounts}
	for e := range sorted.To {
		sorted.To[e] = int32(e)
	}
	starts := sorted.sortBy(len(p.pseudoCounts), func(e int) int { return int(features[e]) })
	p.place = sorted.To
	p.byFeature = featureEntries{Pairs{sorted.From, make([]int32, len(nodes))}, sorted.y, starts}
	for e, place := range p.place {
		p.byFeature.To[e] = nodes[place]
	}
}

// between returns the entries of a run of rows, and where the first stands.
func (e *featureEntries) between(first, end int) (_ Pairs, amounts []float64, at int) {
	at, stop := e.starts[first], e.starts[end]
	return Pairs{e.From[at:stop], e.To[at:stop]}, e.amounts[at:stop], at
}
