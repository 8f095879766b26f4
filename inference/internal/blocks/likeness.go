package blocks

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// alikeJoins joins the blocks that are parts of one community, the most alike first.
//
// The evidence tells apart any blocks that differ at all: a party's core from
// its fringe, or those in two communities from those in one. In a mixed model
// each block is a vector of memberships, and the ties between two blocks are
// the inner product of their vectors. Blocks whose vectors have a cosine above
// ½ share more than they do not, and so are one community. So are a block and its
// fringe, which has more to do with the block than with itself. Either pair must
// also be more alike than two nodes at random, which keeps apart the groups of a
// network whose whole structure is faint.
func (t *tally) alikeJoins() []Join {
	var joins []Join
	v := t.vectors()
	alive := make([]int, t.K)
	for block := range alive {
		alive[block] = block
	}
	for {
		a, b, found := v.mostAlike(alive)
		if !found {
			return joins
		}
		join := Join{Into: alive[a], From: alive[b]}
		joins = append(joins, join)
		v.join(join)
		alive = append(alive[:b], alive[b+1:]...)
	}
}

// byMode parts each block into its two modes, so that the tree can pair them anew.
func (n *Network) byMode(p Partition) Partition {
	labels := make([]int32, n.nodes)
	for node, block := range p.Blocks {
		labels[node] = 2*block + int32(n.modes.Of(node))
	}
	return NewPartition(labels)
}

// blockVectors holds the inner products of the blocks' vectors, each the sum of its nodes'.
type blockVectors struct {
	k        int
	products []float64
	chance   []float64 // the same, if all nodes had the same memberships
}

func (t *tally) vectors() *blockVectors {
	v := &blockVectors{k: t.K, products: make([]float64, t.K*t.K), chance: make([]float64, t.K*t.K)}
	for i := range t.layers {
		v.addLayer(&t.layers[i], t)
	}
	if len(t.layers) == 0 {
		for i := range t.traits {
			v.addTrait(&t.traits[i])
		}
	}
	return v
}

// addLayer adds the matrix of ties between blocks, with its negative
// eigenvalues made positive (Rubin-Delanchy, Cape, Tang and Priebe 2022). That
// changes nothing for groups that prefer each other, and sets groups that avoid
// each other just as far apart. Each eigenvalue is first shrunk by the largest
// that noise would give, as Gavish and Donoho (2017) advise. Between two modes
// ties are always attraction, so there the negative half, which only mirrors the
// positive, is dropped.
func (v *blockVectors) addLayer(l *layerTally, t *tally) {
	k := v.k
	masses := make([]float64, k)
	ties := make([]float64, k*k) // as if every pair had been observed
	for mode, activity := range l.activity {
		partners := l.activity[t.network.partnerMode(mode)]
		for cell := range ties {
			r, s := cell/k, cell%k
			all := activity[r] * partners[s]
			ties[cell] += all * (l.ties[cell] + 1e-6) / (l.expected[cell] + 1e-6)
		}
	}
	for r := range masses {
		masses[r] = floats.Sum(ties[r*k:][:k])
	}
	noise := 2 * math.Sqrt(float64(k)/floats.Sum(masses))
	spectrum := func(value float64) float64 { return math.Sqrt(max(value*value-noise*noise, 0)) }
	if t.network.modes != nil {
		spectrum = func(value float64) float64 { return 2 * max(value, 0) }
	}
	v.add(ties, masses, spectrum)
}

// addTrait adds the square root of the blocks' chances to share a category.
func (v *blockVectors) addTrait(t *traitTally) {
	k := v.k
	shared := make([]float64, k*k)
	for cell := range shared {
		a, b := t.row(cell/k), t.row(cell%k)
		for category, frequency := range t.frequency {
			shared[cell] += a[category] * b[category] / frequency
		}
	}
	floats.Scale(1/floats.Sum(t.totals), shared)
	v.add(shared, t.totals, func(value float64) float64 { return math.Sqrt(max(value, 0)) })
}

// add applies a function to the eigenvalues of a symmetric matrix whose rows
// sum to the masses, normalised by them, and adds the result to the products.
func (v *blockVectors) add(matrix, masses []float64, spectrum func(float64) float64) {
	k, total := v.k, floats.Sum(masses)
	normalised := mat.NewSymDense(k, nil)
	for cell, value := range matrix {
		r, s := cell/k, cell%k
		if value > 0 {
			normalised.SetSym(r, s, value/math.Sqrt(masses[r]*masses[s]))
		}
		v.chance[cell] += masses[r] * masses[s] / total
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(normalised, true) {
		return
	}
	var vectors, products mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	vectors.Apply(func(r, axis int, x float64) float64 {
		return x * math.Sqrt(masses[r]*spectrum(values[axis]))
	}, &vectors)
	products.Mul(&vectors, vectors.T())
	floats.Add(v.products, products.RawMatrix().Data)
}

// mostAlike returns the places in alive of the two parts of one community that
// have the largest cosine, and reports whether there are any.
func (v *blockVectors) mostAlike(alive []int) (a, b int, found bool) {
	best := math.Inf(-1)
	for i, r := range alive {
		for j := i + 1; j < len(alive); j++ {
			s := alive[j]
			if v.product(r, r) == 0 || v.product(s, s) == 0 {
				return i, j, true // a block without ties is no community
			}
			likeness := cosine(v.products, v.k, r, s)
			if likeness > best && v.oneCommunity(r, s) {
				a, b, best, found = i, j, likeness, true
			}
		}
	}
	return a, b, found
}

func (v *blockVectors) oneCommunity(r, s int) bool {
	alike := cosine(v.products, v.k, r, s) > 0.5
	fringe := v.product(r, s) > min(v.product(r, r), v.product(s, s))
	return (alike || fringe) && v.product(r, s) > v.chance[r*v.k+s]
}

func (v *blockVectors) product(r, s int) float64 { return v.products[r*v.k+s] }

func (v *blockVectors) join(j Join) {
	for _, matrix := range [][]float64{v.products, v.chance} {
		floats.Add(matrix[j.Into*v.k:][:v.k], matrix[j.From*v.k:][:v.k])
		for r := range v.k {
			matrix[r*v.k+j.Into] += matrix[r*v.k+j.From]
		}
	}
}
