package synthetic

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// Heterogeneous draws the paper's heterogeneous network: k groups of equal
// size; directed layers "binary", "count" and "real" over all pairs, self-pairs
// too; and attributes "category" (four levels), "tally" and "score". It takes
// time and memory in proportion to nodes².
func Heterogeneous(nodes, k int, seed uint64) *Planted {
	rng := rand.New(rand.NewPCG(seed, heterogeneousStream))
	normal := func(mean, sd float64) float64 { return mean + sd*rng.NormFloat64() }
	p := newPlanted("n", nodes, k)

	for i := range nodes {
		for side, sd := range []float64{model.Out: 0.2, model.In: 0.3} {
			row := p.Membership(model.Side(side), i)
			for c := range row {
				row[c] = normal(-1, sd)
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
			affinity[at] = layer.link(normal(mean, 0.45))
		}
		p.addDenseLayer(rng, model.Layer{Name: layer.name, Distribution: layer.distribution, Directed: true}, affinity)
	}

	const categories = 4
	category, tally, score := make([]float64, k*categories), make([]float64, k), make([]float64, k)
	for c := range k {
		number := float64(c + 1) // the paper's k
		row := category[c*categories:][:categories]
		for z := range row {
			switch {
			case z == c:
				row[z] = normal(0.5+number, 0.2)
			case z >= k || c >= categories: // a category without a community, or the reverse
				row[z] = normal(0.2, 0.2)
			default:
				row[z] = normal(0, 0.2)
			}
		}
		softmax(row)
		tally[c] = math.Exp(normal(1.5*(number+2)/3, 0.1))
		score[c] = normal(4+3*(1-number), 0.2)
	}
	p.addAttribute(rng, model.Attribute{Name: "category", Distribution: model.Categorical, Categories: letters(categories)}, category, 0)
	p.addAttribute(rng, model.Attribute{Name: "tally", Distribution: model.Poisson}, tally, 0)
	p.addAttribute(rng, model.Attribute{Name: "score", Distribution: model.Gaussian}, score, 1)
	return p
}

// blocks returns a k × k matrix with one value on its diagonal and another off it.
func blocks(k int, within, between float64) []float64 {
	matrix := make([]float64, k*k)
	for at := range matrix {
		matrix[at] = between
		if at/k == at%k {
			matrix[at] = within
		}
	}
	return matrix
}

// reach writes u' affinity: what a node expects of an unmixed target in each community.
func (p *Planted) reach(dst []float64, node int, affinity []float64) {
	clear(dst)
	for c, share := range p.Membership(model.Out, node) {
		if share > 0 {
			floats.AddScaled(dst, share, affinity[c*p.K:][:p.K])
		}
	}
}

// addDenseLayer draws every ordered pair, with expected value u' affinity v and σ = 1.
func (p *Planted) addDenseLayer(rng *rand.Rand, layer model.Layer, affinity []float64) {
	reach := make([]float64, p.K)
	for i := range p.Data.Nodes {
		p.reach(reach, i, affinity)
		for j := range p.Data.Nodes {
			if value := draw(rng, layer.Distribution, floats.Dot(reach, p.Membership(model.In, j)), 1); value != 0 {
				list(&layer, i, j, value)
			}
		}
	}
	p.Data.Layers = append(p.Data.Layers, layer)
	p.Affinities = append(p.Affinities, affinity)
}

func list(layer *model.Layer, from, to int, value float64) {
	layer.Listed.From = append(layer.Listed.From, int32(from))
	layer.Listed.To = append(layer.Listed.To, int32(to))
	layer.Values = append(layer.Values, value)
}
