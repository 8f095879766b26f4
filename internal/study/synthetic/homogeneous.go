package synthetic

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// Homogeneous draws the paper's homogeneous network: two directed count layers,
// "assortative" and "disassortative", whose main rate is degree × k / nodes and
// whose other rate is a tenth of that. The groups are of equal size; a fifth of
// the nodes take their memberships from a Dirichlet(0.1) instead. Half of the
// nodes have their community's "category", and the rest one at random.
func Homogeneous(nodes, k int, degree float64, seed uint64) *Planted {
	const (
		overlapping = 0.2
		alpha       = 0.1
		correlation = 0.1 // the share of U in an overlapping node's V
	)
	rng := rand.New(rand.NewPCG(seed, homogeneousStream))
	p := newPlanted("n", nodes, k)
	for rank, i := range rng.Perm(nodes) {
		u, v := p.Membership(model.Out, i), p.Membership(model.In, i)
		if float64(rank) >= overlapping*float64(nodes) {
			u[i*k/nodes], v[i*k/nodes] = 1, 1
			continue
		}
		dirichlet(rng, u, alpha)
		dirichlet(rng, v, alpha)
		floats.Scale(1-correlation, v)
		floats.AddScaled(v, correlation, u)
	}
	pool := p.newPool(rng, 0)
	main := degree * float64(k) / float64(nodes)
	pool.addLayer(directedLayer("assortative", model.Poisson), blocks(k, main, main/10))
	pool.addLayer(directedLayer("disassortative", model.Poisson), blocks(k, main/10, main))
	p.addCategorical(rng, "category", letters(k), matching(k, 0.5))
	return p
}
