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
// the inner product of their vectors. So blocks are one community if their vectors are
// alike, or if one is the other's fringe, which has more to do with it than with itself.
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
	sizes    []int
	products []float64
	masses   []float64 // the sums of their rows
	total    float64
}

// vectors takes the square root of the inner products of the blocks' rows of ties, marks and traits.
// For the ties alone that is their matrix with its negative eigenvalues made positive
// (Rubin-Delanchy, Cape, Tang and Priebe 2022). It changes nothing for groups that prefer each
// other, and sets groups that avoid each other, or whose ties run one way, just as far apart.
// Each eigenvalue is first shrunk by the largest that noise would give, as Gavish and Donoho (2017) advise.
func (t *tally) vectors() *blockVectors {
	k := t.K
	ties, masses := t.allTies()
	v := &blockVectors{k: k, sizes: t.Sizes(), products: make([]float64, k*k), masses: masses, total: floats.Sum(masses)}
	gram := mat.NewSymDense(k, nil)
	add := func(columns int, value func(r, column int) float64) {
		rows := mat.NewDense(k, columns, nil)
		rows.Apply(func(r, column int, _ float64) float64 { return value(r, column) / math.Sqrt(masses[r]) }, rows)
		gram.SymRankK(gram, 1, rows)
	}
	add(k, func(r, s int) float64 { return ties[r*k+s] / math.Sqrt(masses[s]) })
	marks, traits := t.leaders()
	for _, m := range marks {
		add(k, func(r, s int) float64 { return ties[r*k+s] * t.meanMark(m, r, s, 0, 0) / math.Sqrt(masses[s]) })
	}
	for _, trait := range traits {
		add(len(trait.frequency), func(r, category int) float64 {
			usual := trait.frequency[category]
			return masses[r] * (trait.chance(r, int32(category), 0, 0) - usual) / math.Sqrt(usual*v.total*float64(len(traits)))
		})
	}
	if t.network.modes == nil || len(t.network.ties.to) == 0 {
		edge := 1 + math.Sqrt(float64(1+len(marks))) // of Marchenko and Pastur's law
		v.setRoot(gram, edge*edge*float64(k)/v.total)
		return v
	}
	// Between two modes ties are always attraction, so the negative eigenvalues only mirror the positive.
	v.setRoot(gram, 0)
	floats.Add(v.products, ties)
	floats.Scale(0.5, v.products)
	return v
}

// leaders returns the marks and traits that may part communities, and not only the blocks within
// one. The layers may if they tell more than the ties alone do, the directions if they tell
// more than both, and the traits if they tell more than all of those.
func (t *tally) leaders() (marks []*markTally, traits []traitTally) {
	before := t.tiesEvidence
	leads := func(evidence float64) bool {
		before += evidence
		return 2*evidence > before
	}
	for _, mirror := range []float64{1, -1} {
		kept, evidence := len(marks), 0.0
		for i := range t.marks {
			if m := &t.marks[i]; m.mirror == mirror && m.precision > 0 {
				marks, evidence = append(marks, m), evidence+m.gain
			}
		}
		if !leads(evidence) {
			marks = marks[:kept]
		}
	}
	evidence := 0.0
	for _, trait := range t.traits {
		evidence += trait.gain
	}
	if leads(evidence) {
		traits = t.traits
	}
	return marks, traits
}

// allTies returns the ties between the blocks as if every pair had the same exposure, and their sums by block.
func (t *tally) allTies() (ties, masses []float64) {
	const tiny = 1e-6 // gives blocks that were never observed together the usual rate
	k := t.K
	ties, masses = make([]float64, k*k), make([]float64, k)
	for mode, activity := range t.activity {
		partners := t.activity[t.network.partnerMode(mode)]
		for cell := range ties {
			ties[cell] += activity[cell/k] * partners[cell%k] * (t.ties[cell] + tiny) / (t.expected[cell] + tiny)
		}
	}
	if len(t.network.ties.to) == 0 { // as if all were tied
		sizes := t.Sizes()
		for cell := range ties {
			ties[cell] = float64(sizes[cell/k] * sizes[cell%k])
		}
	}
	for r := range masses {
		masses[r] = floats.Sum(ties[r*k:][:k])
	}
	return ties, masses
}

// setRoot sets the products to the square root of a matrix that was normalised by the masses, with its eigenvalues less the noise.
func (v *blockVectors) setRoot(gram *mat.SymDense, noise float64) {
	var eigen mat.EigenSym
	if !eigen.Factorize(gram, true) {
		return
	}
	var vectors, products mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	for axis, value := range values[:v.k-1] { // the last is the average node's, and no noise
		values[axis] = math.Sqrt(max(value-noise, 0))
	}
	values[v.k-1] = math.Sqrt(values[v.k-1])
	vectors.Apply(func(r, axis int, x float64) float64 { return x * math.Sqrt(v.masses[r]*values[axis]) }, &vectors)
	products.Mul(&vectors, vectors.T())
	v.products = products.RawMatrix().Data
}

// mostAlike returns the places in alive of the two parts of one community that
// have the largest cosine, and reports whether there are any.
func (v *blockVectors) mostAlike(alive []int) (a, b int, found bool) {
	best := math.Inf(-1)
	for i, r := range alive {
		for j := i + 1; j < len(alive); j++ {
			s := alive[j]
			likeness := cosine(v.products, v.k, r, s)
			if likeness > best && v.oneCommunity(r, s) {
				a, b, best, found = i, j, likeness, true
			}
		}
	}
	return a, b, found
}

// oneCommunity reports whether two blocks are parts of one community. The lift is how much more
// alike they are than two nodes at random, and the gap how much less alike the larger is to all others.
// The lift of a mixture of all communities is near 0, and that of a community's parts well above.
func (v *blockVectors) oneCommunity(r, s int) bool {
	if v.product(r, r) > v.product(s, s) {
		r, s = s, r
	}
	lift := v.product(r, s)/(v.masses[r]*v.masses[s]/v.total) - 1
	gap := 1 - (v.masses[s]-v.product(s, s))/(v.masses[s]*(1-v.masses[s]/v.total))
	single := min(v.sizes[r], v.sizes[s]) == 1 // such as the hub of a star
	fringe := v.product(r, s) > v.product(r, r) && lift > -gap/2
	alike := cosine(v.products, v.k, r, s) > alikeCosine && lift > gap/2
	return single || fringe || alike
}

func (v *blockVectors) product(r, s int) float64 { return v.products[r*v.k+s] }

func (v *blockVectors) join(j Join) {
	v.sizes[j.Into] += v.sizes[j.From]
	v.masses[j.Into] += v.masses[j.From]
	floats.Add(v.products[j.Into*v.k:][:v.k], v.products[j.From*v.k:][:v.k])
	for r := range v.k {
		v.products[r*v.k+j.Into] += v.products[r*v.k+j.From]
	}
}
