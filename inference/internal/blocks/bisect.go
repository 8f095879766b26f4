package blocks

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// halves proposes how to split every block in two: by the sign of the leading
// singular vector of its nodes' rows, once the block's mean row is taken out.
// Nodes land together if they have the same partners or traits, whether or not
// they are tied to each other. It returns each node's half.
func (n *Network) halves(p Partition, rng *rand.Rand) []int32 {
	const rounds = 12
	views := n.views()
	pieces := make([]int32, n.nodes)
	for _, members := range p.members() {
		x, next := make([]float64, len(members)), make([]float64, len(members))
		for i := range x {
			x[i] = rng.NormFloat64()
		}
		for range rounds {
			clear(next)
			for i := range views {
				views[i].addImage(next, x, members, n)
			}
			floats.ScaleTo(x, 1/(floats.Norm(next, 2)+1e-300), next)
		}
		for i, node := range members {
			if x[i] > 0 {
				pieces[node] = 1
			}
		}
	}
	return pieces
}

// A view is one matrix of counts A with a row per node, as halves multiplies by it.
type view struct {
	*sparse
	degrees []float64 // by row
	damping []float64 // by column: 1 / (its sum + the mean sum), so that neither hubs nor leaves decide
	scratch []float64 // by column
}

func (n *Network) views() []view {
	var views []view
	add := func(m *sparse, columns int) {
		v := view{m, m.rowSums(), make([]float64, columns), make([]float64, columns)}
		for _, e := range m.entries {
			v.damping[e.to] += float64(e.weight)
		}
		mean := floats.Sum(v.damping) / float64(columns)
		for column, sum := range v.damping {
			v.damping[column] = 1 / (sum + mean)
		}
		views = append(views, v)
	}
	for i := range n.layers {
		add(&n.layers[i].ties, n.nodes)
	}
	for i := range n.traits {
		add(&n.traits[i].counts, len(n.traits[i].frequency))
	}
	return views
}

// addImage adds A diag(damping) A' x to dst, over the members' rows. It leaves
// out each node's likeness to itself, which in a sparse network is mere degree.
func (v *view) addImage(dst, x []float64, members []int32, n *Network) {
	centred := v.centred(x, members, n)
	for i, node := range members {
		for _, e := range v.row(int(node)) {
			v.scratch[e.to] += float64(e.weight) * centred[i]
		}
	}
	image := make([]float64, len(members))
	for i, node := range members {
		for _, e := range v.row(int(node)) {
			weight := float64(e.weight)
			image[i] += weight * v.damping[e.to] * (v.scratch[e.to] - weight*centred[i])
		}
	}
	if 8*len(members) > n.nodes {
		clear(v.scratch)
	} else {
		for _, node := range members {
			for _, e := range v.row(int(node)) {
				v.scratch[e.to] = 0
			}
		}
	}
	mean := 0.0
	for _, node := range members {
		mean += v.degrees[node] / float64(len(members))
	}
	for i, node := range members {
		image[i] /= math.Max(v.degrees[node]+mean, 1e-300)
	}
	floats.AddScaled(dst, math.Sqrt(mean), v.centred(image, members, n))
}

// centred returns x less its mean in each mode, weighted by the degrees.
func (v *view) centred(x []float64, members []int32, n *Network) []float64 {
	var sums, weights [2]float64
	for i, node := range members {
		mode := n.modes.Of(int(node))
		sums[mode] += v.degrees[node] * x[i]
		weights[mode] += v.degrees[node]
	}
	centred := make([]float64, len(x))
	for i, node := range members {
		if mode := n.modes.Of(int(node)); v.degrees[node] > 0 {
			centred[i] = x[i] - sums[mode]/weights[mode]
		}
	}
	return centred
}
