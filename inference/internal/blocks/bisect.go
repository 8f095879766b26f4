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
func (n *Network) halves(p Partition, views []view, rng *rand.Rand) []int32 {
	pieces := make([]int32, n.nodes)
	for _, members := range p.members() {
		x, next := make([]float64, len(members)), make([]float64, len(members))
		for i := range x {
			x[i] = rng.NormFloat64()
		}
		for range int(rounds) {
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
	columns []column
}

// A column is read at random, so its two numbers are small and lie side by side.
type column struct {
	damping float32 // 1 / (its sum + the mean sum), so that neither hubs nor leaves decide
	product float32 // with x, while a product is under way
}

func newView(m *sparse, columns int) view {
	sums := make([]float64, columns)
	for e, column := range m.to {
		sums[column] += float64(m.weight[e])
	}
	v, mean := view{sparse: m, degrees: m.rowSums()}, floats.Sum(sums)/float64(columns)
	for _, sum := range sums {
		v.columns = append(v.columns, column{damping: float32(1 / (sum + mean))})
	}
	return v
}

func (n *Network) views() []view {
	var views []view
	if len(n.ties.to) > 0 {
		views = append(views, newView(&n.guide, n.nodes))
	}
	for i := range n.marks {
		views = append(views, view{&n.marks[i].sparse, views[0].degrees, views[0].columns})
	}
	for i := range n.traits {
		views = append(views, newView(&n.traits[i].counts, len(n.traits[i].frequency)))
	}
	return views
}

// addImage adds A diag(damping) A' x to dst, over the members' rows. It leaves
// out each node's likeness to itself, which in a sparse network is mere degree.
func (v *view) addImage(dst, x []float64, members []int32, n *Network) {
	centred, columns, entries := v.centred(x, members, n), v.columns, 0
	for i, node := range members {
		to, weight := v.row(int(node))
		own := float32(centred[i])
		for e, column := range to {
			columns[column].product += float32(weight[e] * own)
		}
		entries += len(to)
	}
	image := make([]float64, len(members))
	for i, node := range members {
		own, sum := float32(centred[i]), float32(0)
		to, weight := v.row(int(node))
		for e, column := range to {
			sum += weight[e] * columns[column].damping * (columns[column].product - float32(weight[e]*own))
		}
		image[i] = float64(sum)
	}
	v.clearProducts(members, entries)
	mean := 0.0
	for _, node := range members {
		mean += v.degrees[node] / float64(len(members))
	}
	for i, node := range members {
		image[i] /= math.Max(v.degrees[node]+mean, 1e-300)
	}
	image = v.centred(image, members, n)
	floats.Scale(math.Sqrt(mean), image)
	floats.AddScaled(dst, floats.Norm(image, 2), image) // the views that show most count most
}

// clearProducts goes through all columns or through the members' entries, whichever is quicker.
func (v *view) clearProducts(members []int32, entries int) {
	const randomRead = 8 // times the cost of one in order
	if randomRead*entries > len(v.columns) {
		for i := range v.columns {
			v.columns[i].product = 0
		}
		return
	}
	for _, node := range members {
		to, _ := v.row(int(node))
		for _, column := range to {
			v.columns[column].product = 0
		}
	}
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
