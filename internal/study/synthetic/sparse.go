package synthetic

import (
	"math/rand/v2"

	"piham/model"
)

// Sparse draws a network of any size, in time proportional to its ties. A node
// sends on average degree ties, half in the binary layer "contact" and half in
// the count layer "messages", and about four in five stay in its community.
// A fifth of the nodes belong to two communities, activity is log-normal, and
// the attributes "group" and "score" follow the communities. The order of the
// nodes says nothing about them.
func Sparse(nodes, k int, degree float64, seed uint64) *Planted {
	rng := rand.New(rand.NewPCG(seed, sparseStream))
	p := newPlanted("n", nodes, k)
	p.In = p.Out
	for i := range nodes {
		row := p.Membership(model.Out, i)
		second := 0.0
		if rng.Float64() < 0.2 {
			second = rng.Float64() / 2
		}
		row[rng.IntN(k)] += 1 - second
		row[rng.IntN(k)] += second
	}
	pool := p.newPool(rng, 0.5)
	pattern := blocks(k, 0.85, 0.15/float64(max(k-1, 1)))
	pool.addLayer(directedLayer("contact", model.Bernoulli), pool.scaled(pattern, degree*float64(nodes)/2))
	pool.addLayer(directedLayer("messages", model.Poisson), pool.scaled(pattern, degree*float64(nodes)/2))

	score := make([]float64, k)
	for c := range score {
		score[c] = 2 * rng.NormFloat64()
	}
	p.addCategorical(rng, "group", letters(k), matching(k, 0.5))
	p.addAttribute(rng, model.Attribute{Name: "score", Distribution: model.Gaussian}, score, 1)
	return p
}
