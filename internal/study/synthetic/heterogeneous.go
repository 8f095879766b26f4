package synthetic

import (
	"math"
	"math/rand/v2"

	"piham/model"
)

// Heterogeneous draws the paper's heterogeneous network: k groups of equal
// size; directed layers "binary", "count" and "real" over all pairs, self-pairs
// too; and attributes "category" (four levels), "tally" and "score". It takes
// time and memory in proportion to nodes².
func Heterogeneous(nodes, k int, seed uint64) *Planted {
	rng := rand.New(rand.NewPCG(seed, heterogeneousStream))
	p := newPlanted("n", nodes, k)

	for i := range nodes {
		for side, sd := range []float64{model.Out: 0.2, model.In: 0.3} {
			row := p.Membership(model.Side(side), i)
			for c := range row {
				row[c] = normal(rng, -1, sd)
			}
			row[i*k/nodes] += 3
			softmax(row)
		}
	}

	for _, layer := range []struct {
		name         string
		distribution model.Distribution
		link         func(float64) float64
	}{
		{"binary", model.Bernoulli, func(w float64) float64 { return 1 / (1 + math.Exp(-w)) }},
		{"count", model.Poisson, math.Exp},
		{"real", model.Gaussian, func(w float64) float64 { return w }},
	} {
		affinity := blocks(k, 0, -4)
		for at, mean := range affinity {
			affinity[at] = layer.link(normal(rng, mean, 0.45))
		}
		p.addDenseLayer(rng, directedLayer(layer.name, layer.distribution), affinity)
	}
	p.addHeterogeneousAttributes(rng)
	return p
}

// addHeterogeneousAttributes draws each community's effects around the paper's means, and then the attributes.
func (p *Planted) addHeterogeneousAttributes(rng *rand.Rand) {
	const categories = 4
	k := p.K
	category, tally, score := make([]float64, k*categories), make([]float64, k), make([]float64, k)
	for c := range k {
		number := float64(c + 1) // the paper's k
		row := category[c*categories:][:categories]
		for z := range row {
			switch {
			case z == c:
				row[z] = normal(rng, 0.5+number, 0.2)
			case z >= k || c >= categories: // a category without a community, or the reverse
				row[z] = normal(rng, 0.2, 0.2)
			default:
				row[z] = normal(rng, 0, 0.2)
			}
		}
		softmax(row)
		tally[c] = math.Exp(normal(rng, 1.5*(number+2)/3, 0.1))
		score[c] = normal(rng, 4+3*(1-number), 0.2)
	}
	p.addCategorical(rng, "category", letters(categories), category)
	p.addAttribute(rng, model.Attribute{Name: "tally", Distribution: model.Poisson}, tally, 0)
	p.addAttribute(rng, model.Attribute{Name: "score", Distribution: model.Gaussian}, score, 1)
}
