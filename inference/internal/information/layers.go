package information

import (
	"math"

	"piham/model"
)

// OfLayer returns the gain of a whole layer, which is never below 0.
// Strengths count as they do in the fit, so that their unit does not matter.
func OfLayer(data *model.Dataset, index int, p Partition) float64 {
	layer := new(data.Layers[index])
	if layer.Distribution == model.Strength {
		layer.Values = data.TiesOf(index).Strengths()
	}
	if layer.UnlistedMissing || !layer.CountsTies() {
		return max(ofValues(data, layer, p), 0)
	}
	return max(ofTies(data, layer, p), 0)
}

// ofTies measures how much the community at one end of a tie tells about that at
// the other. Summed over the ties, that is the gain of a degree-corrected block
// model (Karrer and Newman, Phys. Rev. E 83, 2011).
func ofTies(data *model.Dataset, layer *model.Layer, p Partition) float64 {
	bothWays := !layer.Directed && data.Modes == nil
	between := make([]float64, p.K*p.K)
	sent, received, all := make([]float64, p.K), make([]float64, p.K), 0.0
	each := func(visit func(from, to int, count float64)) {
		for pair, count := range layer.Values {
			source, target := layer.Listed.From[pair], layer.Listed.To[pair]
			if source == target {
				continue
			}
			if layer.Distribution == model.NegativeBinomial {
				count = math.Log2(1 + count) // its large counts say little more than small ones
			}
			visit(p.Community[source], p.Community[target], count)
			if bothWays {
				visit(p.Community[target], p.Community[source], count)
			}
		}
	}
	each(func(from, to int, count float64) {
		between[from*p.K+to] += count
		sent[from] += count
		received[to] += count
		all += count
	})

	gain, strength := 0.0, float64(p.K) // one tie of prior for each community
	each(func(from, to int, count float64) {
		overall := (received[to] - count) / (all - count)
		gain += count * math.Log(shrunkRatio(between[from*p.K+to]-count, sent[from]-count, overall, strength))
	})
	if bothWays {
		return gain / 2
	}
	return gain
}

// ofValues measures how much of the variance of a layer's values lies between
// the pairs of communities. With n values the Gaussian gain is
// n/2 · log(total variance / variance within), and Akaike's correction takes off
// one nat for each mean, as leaving each value out would.
func ofValues(data *model.Dataset, layer *model.Layer, p Partition) float64 {
	pairs, sums, squares := observedPairs(data, layer, p), make([]float64, p.K*p.K), 0.0
	for pair, value := range layer.Values {
		from, to := layer.Listed.From[pair], layer.Listed.To[pair]
		if from == to {
			continue
		}
		if layer.Distribution == model.LogNormal {
			value = math.Log(value)
		}
		sums[blockOf(data, layer, p.K, p.Community[from], p.Community[to])] += value
		squares += value * value
	}
	var n, sum, explained, means float64
	for block, count := range pairs {
		if count > 0 {
			n += count
			sum += sums[block]
			explained += sums[block] * sums[block] / count
			means++
		}
	}
	total := squares - sum*sum/n
	if !(total > 0) || means == n {
		return 0
	}
	within := max(squares-explained, total/n) // a perfect fit counts as one value missed
	return n/2*math.Log(total/within) - (means - 1)
}

// blockOf numbers a pair of communities. Where the ends of a tie are alike, their order does not count.
func blockOf(data *model.Dataset, layer *model.Layer, k, from, to int) int {
	if !layer.Directed && data.Modes == nil && from > to {
		return to*k + from
	}
	return from*k + to
}

// observedPairs counts, by block, the pairs of two nodes that have a value.
func observedPairs(data *model.Dataset, layer *model.Layer, p Partition) []float64 {
	counts := make([]float64, p.K*p.K)
	add := func(pairs model.Pairs, each float64) {
		for pair, from := range pairs.From {
			if to := pairs.To[pair]; from != to {
				counts[blockOf(data, layer, p.K, p.Community[from], p.Community[to])] += each
			}
		}
	}
	if layer.UnlistedMissing {
		add(layer.Listed, 1)
		return counts
	}
	addAllPairs(counts, data, layer, p)
	add(layer.Unobserved, -1)
	return counts
}

// addAllPairs counts, by block, the pairs that anybody was asked about.
func addAllPairs(counts []float64, data *model.Dataset, layer *model.Layer, p Partition) {
	var all, unasked [2][]float64 // by mode and community
	for mode := range all {
		all[mode], unasked[mode] = make([]float64, p.K), make([]float64, p.K)
	}
	for node, community := range p.Community {
		all[data.Modes.Of(node)][community]++
		if layer.Unasked != nil && layer.Unasked[node] {
			unasked[data.Modes.Of(node)][community]++
		}
	}
	add := func(sources, targets [2][]float64, sign float64) {
		for from, senders := range sources[0] {
			for to, receivers := range targets[0] {
				if from == to {
					receivers--
				}
				switch {
				case data.Modes != nil:
					receivers = targets[1][to]
				case !layer.Directed:
					receivers /= 2 // the pair is met again from its other end
				}
				counts[blockOf(data, layer, p.K, from, to)] += sign * senders * receivers
			}
		}
	}
	add(all, all, 1)
	if layer.Directed {
		add(unasked, all, -1)
	} else {
		add(unasked, unasked, -1)
	}
}
