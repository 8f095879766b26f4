package model

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

const (
	// fullFeatureWeight allows for two ways in which the likelihood overstates
	// the evidence. What two nodes share counts twice, since each is part of the
	// profile that predicts the other; and a node's features come in clumps.
	fullFeatureWeight = 0.3

	chanceScore = 3      // the most standard errors that noise is expected to reach
	clearScore  = 5      // those that leave no doubt
	fewestPairs = 30     // that can show whether features follow the ties
	mostPairs   = 50_000 // that are compared
)

// FeatureWeight returns the factor on the features' log-likelihood: 0 without
// features, and the given weight if there is one.
//
// Otherwise it depends on whether the features have to do with the ties: nodes
// that are tied, or that have a partner in common, should be more alike than any
// two. The weight is 0.3 where they are so by five standard errors or more, and
// falls to 0 at three; so noise, and features that follow something else, leave
// the communities alone. Where there are too few ties to tell, it is 0.3.
func (d *Dataset) FeatureWeight() float64 {
	switch {
	case d.Features == nil || d.Features.Entries.Len() == 0:
		return 0
	case d.Features.Weight.Given:
		return d.Features.Weight.Value
	}
	vectors := newFeatureVectors(d.Features, len(d.Nodes))
	tied, twoApart := d.nearPairs(vectors.has)
	if tied.Len()+twoApart.Len() < fewestPairs {
		return fullFeatureWeight
	}
	score := max(vectors.likeness(tied), vectors.likeness(twoApart))
	trust := min(max((score-chanceScore)/(clearScore-chanceScore), 0), 1)
	return math.Round(100*fullFeatureWeight*trust) / 100
}

// nearPairs samples, among the chosen nodes, pairs that are tied and pairs with a partner in common.
func (d *Dataset) nearPairs(chosen func(node int) bool) (tied, twoApart Pairs) {
	var ends Pairs // each tie from both its ends
	for i := range d.Layers {
		if d.Layers[i].HasSay() {
			d.TiesOf(i).Each(func(from, to int32) {
				ends.add(from, to)
				ends.add(to, from)
			})
		}
	}
	partners := newAdjacency(len(d.Nodes), ends)
	rng := rand.New(rand.NewPCG(0, 0))
	offer := func(pairs []packedPair, a, b int32) []packedPair {
		if a == b || !chosen(int(a)) || !chosen(int(b)) {
			return pairs
		}
		return append(pairs, pack(int(min(a, b)), int(max(a, b))))
	}
	var near, next []packedPair
	for range min(mostPairs, 2*ends.Len()) {
		e := rng.IntN(ends.Len())
		others := partners.of(int(ends.To[e]))
		near = offer(near, ends.From[e], ends.To[e])
		next = offer(next, ends.From[e], others[rng.IntN(len(others))])
	}
	return distinctPairs(near), distinctPairs(next)
}

// TFIDF returns each entry's tf-idf weight, scaled so that a node's entries
// have the length 1: its amount, times the log of how rare the feature is
// (Salton and Buckley, Information Processing & Management 24, 1988).
func (f *Features) TFIDF() []float64 {
	holders, described := make([]float64, len(f.Names)), 0.0
	for e, feature := range f.Entries.To {
		holders[feature]++
		described += indicator(e == 0 || f.Entries.From[e] != f.Entries.From[e-1])
	}
	rarity := holders
	for feature, count := range holders {
		rarity[feature] = math.Log((described + 1) / count)
	}
	weights := make([]float64, f.Entries.Len())
	first := 0 // of the node's entries
	for e, feature := range f.Entries.To {
		weights[e] = f.amount(e) * rarity[feature]
		if e+1 == len(weights) || f.Entries.From[e+1] != f.Entries.From[e] {
			own := weights[first : e+1]
			floats.Scale(1/floats.Norm(own, 2), own)
			first = e + 1
		}
	}
	return weights
}

// featureVectors are the nodes' tf-idf vectors, with what it takes to centre their products.
type featureVectors struct {
	adjacency
	weights []float64 // by entry
	toMean  []float64 // by node: the product with the mean vector
	offset  float64   // makes the centred product of two different nodes 0 on average
}

func newFeatureVectors(f *Features, nodes int) *featureVectors {
	v := &featureVectors{adjacency: newAdjacency(nodes, f.Entries), weights: f.TFIDF()}
	described := 0.0
	for node := range nodes {
		described += indicator(v.has(node))
	}
	mean := make([]float64, len(f.Names))
	for e, feature := range f.Entries.To {
		mean[feature] += v.weights[e] / described
	}
	v.toMean = make([]float64, nodes)
	for e, node := range f.Entries.From {
		v.toMean[node] += v.weights[e] * mean[f.Entries.To[e]]
	}
	square := floats.Dot(mean, mean)
	v.offset = square + (1-square)/max(described-1, 1)
	return v
}

func (v *featureVectors) has(node int) bool { return v.degree(node) > 0 }

// likeness returns by how many standard errors the pairs are more alike than
// any two nodes. Under chance, centred products of distinct pairs are
// uncorrelated even where they share a node, so their squares give the error.
func (v *featureVectors) likeness(pairs Pairs) float64 {
	const rounding = 1e-18 // keeps nodes that are all alike at 0
	sum, squares := 0.0, rounding
	for e, a := range pairs.From {
		b := pairs.To[e]
		centred := v.product(int(a), int(b)) - v.toMean[a] - v.toMean[b] + v.offset
		sum += centred
		squares += centred * centred
	}
	return sum / math.Sqrt(squares)
}

func (v *featureVectors) product(a, b int) (sum float64) {
	i, j := v.starts[a], v.starts[b]
	for i < v.starts[a+1] && j < v.starts[b+1] {
		switch {
		case v.columns[i] < v.columns[j]:
			i++
		case v.columns[i] > v.columns[j]:
			j++
		default:
			sum += v.weights[i] * v.weights[j]
			i++
			j++
		}
	}
	return sum
}
