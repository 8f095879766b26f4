package blocks

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// halves proposes how to split every block in two: by the sign of the leading
// singular vector of its nodes' rows, once the block's mean row is taken out.
// Nodes land together if they have the same partners, marks or traits, whether
// or not they are tied to each other. It returns each node's half.
func (n *Network) halves(p Partition, views []view, rng *rand.Rand) []int32 {
	pieces, parts := make([]int32, n.nodes), make([]part, len(views))
	for _, members := range p.members() {
		for i := range views {
			parts[i].set(&views[i], members, n)
		}
		x, next := make([]float64, len(members)), make([]float64, len(members))
		for i := range x {
			x[i] = rng.NormFloat64()
		}
		for range rounds { // of the power method
			clear(next)
			for i := range parts {
				image := parts[i].image(x)
				floats.AddScaled(next, math.Sqrt(floats.Dot(image, image)), image) // the views that show most count most
			}
			floats.ScaleTo(x, 1/(math.Sqrt(floats.Dot(next, next))+math.SmallestNonzeroFloat32), next)
		}
		for i, node := range members {
			if x[i] > 0 {
				pieces[node] = 1
			}
		}
	}
	return pieces
}

// A view is one matrix with a row per node: the ties, a mark or a trait.
type view struct {
	*sparse
	degrees []float64 // by row
	damping []float32 // by column: 1 / √(its sum + the mean sum), so that neither hubs nor leaves decide
	places  []int32   // by column; 0 but while a part is being made
}

func newView(m *sparse, columns int) view {
	sums := make([]float64, columns)
	for e, column := range m.to {
		sums[column] += float64(m.weight[e])
	}
	v, mean := view{m, m.rowSums(), make([]float32, columns), make([]int32, columns)}, floats.Sum(sums)/float64(columns)
	for column, sum := range sums {
		v.damping[column] = float32(1 / math.Sqrt(sum+mean))
	}
	return v
}

func (n *Network) views() []view {
	var views []view
	if len(n.guide.to) > 0 {
		views = append(views, newView(&n.guide, n.nodes))
	}
	for i := range n.marks {
		views = append(views, views[0])
		views[len(views)-1].sparse = &n.marks[i].sparse
	}
	for i := range n.traits {
		views = append(views, newView(&n.traits[i].counts, len(n.traits[i].frequency)))
	}
	return views
}

// A part is one block's rows of a view, damped, in little enough memory to stay in the
// processor's cache. It keeps only the columns that two of the rows share.
type part struct {
	sparse
	degrees, own []float64 // by row: its sum in the view, and its product with itself
	modes        []uint8
	products     []float32 // by column
	work         []float64
	used         []int32
}

func (p *part) set(v *view, members []int32, n *Network) {
	const once, shared = -1, -2
	*p = part{
		sparse:  sparse{append(p.starts[:0], 0), p.to[:0], p.weight[:0]},
		degrees: p.degrees[:0], own: p.own[:0], modes: p.modes[:0], products: p.products[:0], used: p.used[:0],
		work: make([]float64, len(members)),
	}
	for _, node := range members {
		columns, _ := v.row(int(node))
		for _, column := range columns {
			if v.places[column] == 0 {
				p.used = append(p.used, column)
			}
			v.places[column] = max(v.places[column]-1, shared)
		}
	}
	for _, column := range p.used {
		if v.places[column] != once {
			p.products = append(p.products, 0)
			v.places[column] = int32(len(p.products))
		}
	}
	for _, node := range members {
		columns, weight := v.row(int(node))
		own := float32(0)
		for e, column := range columns {
			if place := v.places[column]; place != once {
				damped := weight[e] * v.damping[column]
				p.to, p.weight = append(p.to, place-1), append(p.weight, damped)
				own += damped * damped
			}
		}
		p.starts, p.own = append(p.starts, len(p.to)), append(p.own, float64(own))
		p.degrees, p.modes = append(p.degrees, v.degrees[node]), append(p.modes, uint8(n.modes.Of(int(node))))
	}
	for _, column := range p.used {
		v.places[column] = 0
	}
}

// image returns A A' x for the part's matrix A, by the degrees. It leaves out
// each node's likeness to itself, which in a sparse network is mere degree.
func (p *part) image(x []float64) []float64 {
	image, products := p.work, p.products
	copy(image, x)
	p.centre(image)
	clear(products)
	for i, value := range image {
		columns, weight := p.row(i)
		weight, factor := weight[:len(columns)], float32(value)
		for e, column := range columns {
			products[column] += weight[e] * factor
		}
	}
	mean := floats.Sum(p.degrees)/float64(len(x)) + math.SmallestNonzeroFloat32
	for i, value := range image {
		columns, weight := p.row(i)
		weight, sum := weight[:len(columns)], float32(0)
		for e, column := range columns {
			sum += weight[e] * products[column]
		}
		image[i] = (float64(sum) - p.own[i]*value) * math.Sqrt(mean) / (p.degrees[i] + mean)
	}
	p.centre(image)
	return image
}

// centre subtracts the mean in each mode, weighted by the degrees.
func (p *part) centre(x []float64) {
	var sums, weights [2]float64
	for i, mode := range p.modes {
		sums[mode&1] += p.degrees[i] * x[i]
		weights[mode&1] += p.degrees[i]
	}
	means := [2]float64{sums[0] / weights[0], sums[1] / weights[1]}
	for i, mode := range p.modes {
		if x[i] -= means[mode&1]; p.degrees[i] == 0 {
			x[i] = 0
		}
	}
}
