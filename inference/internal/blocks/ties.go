package blocks

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// setTies makes one tie of all the reports of a pair. Like a tie in a single layer, it counts
// ½ plus its rank by their sum, so that neither a heavy nor an oft-repeated pair decides.
func (n *Network) setTies(r *reports) {
	n.ties = emptySparse(n.nodes, len(r.to))
	partners := newCounter(n.nodes)
	for node := range n.nodes {
		to, weight := r.row(node)
		for e, partner := range to {
			partners.add(partner, float64(weight[e]))
		}
		n.ties.appendRow(partners)
	}
	n.activity = make([]float64, n.nodes)
	if len(n.ties.to) == 0 {
		return
	}
	rank(n.ties.weight)
	if floats.Min(r.weights) < 1 {
		n.weighByKind(r)
	}
	n.fitActivity()
	scale := r.top / n.dispersion()
	for e := range n.ties.weight {
		n.ties.weight[e] *= float32(scale)
	}
	floats.Scale(math.Sqrt(scale), n.activity)
}

// rank replaces positive values by ½ plus their rank from 0 to 1. It sorts them into
// fine bins of their logarithm, which are the leading bits of a float.
func rank(values []float32) {
	const dropped = 16 // of 32 bits, which leaves bins under 1% wide
	bins := make([]float64, 1<<(31-dropped))
	for _, value := range values {
		bins[math.Float32bits(value)>>dropped]++
	}
	below := 0.0
	for bin, count := range bins {
		bins[bin] = 0.5 + (below+count/2)/float64(len(values))
		below += count
	}
	for i, value := range values {
		values[i] = float32(bins[math.Float32bits(value)>>dropped])
	}
}

// weighByKind multiplies each tie by the largest weight of the layers that report it.
func (n *Network) weighByKind(r *reports) {
	largest := make([]float64, n.nodes)
	for node := range n.nodes {
		for e := r.starts[node]; e < r.starts[node+1]; e++ {
			largest[r.to[e]] = max(largest[r.to[e]], r.weights[r.channels[e].kind])
		}
		to, weight := n.ties.row(node)
		for e, partner := range to {
			weight[e] *= float32(largest[partner])
			largest[partner] = 0
		}
	}
}

// fitActivity solves degree = activity × reach(activity) by proportional
// fitting, each step damped by a square root since the matrix is symmetric.
func (n *Network) fitActivity() {
	degrees := n.ties.rowSums()
	floats.ScaleTo(n.activity, 1/math.Sqrt(floats.Sum(degrees)), degrees)
	for range rounds {
		for node, reach := range n.exposure.reach(n.activity) {
			if reach > 0 {
				n.activity[node] = math.Sqrt(n.activity[node] * degrees[node] / reach)
			}
		}
	}
}

// dispersion is the variance of the counts over their mean, about what the
// activities alone predict. Dividing by it gives counts that vary as Poisson
// ones do: Wedderburn's quasi-likelihood (1974). It is well below 1 in a dense network.
func (n *Network) dispersion() float64 {
	var total, squares, products float64
	for node, activity := range n.activity {
		to, weight := n.ties.row(node)
		for e, partner := range to {
			y := float64(weight[e])
			total += y
			squares += y * y
			products += y * activity * n.activity[partner]
		}
	}
	squared := slices.Clone(n.activity)
	floats.Mul(squared, n.activity)
	aboutMean := (squares - 2*products + floats.Dot(squared, n.exposure.reach(squared))) / total
	return min(max(aboutMean, leastDispersion), squares/total)
}
