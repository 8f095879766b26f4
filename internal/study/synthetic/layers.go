package synthetic

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

func directedLayer(name string, distribution model.Distribution) model.Layer {
	return model.Layer{Name: name, Distribution: distribution, Directed: true}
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
			mean := floats.Dot(reach, p.Membership(model.In, j))
			value := draw(rng, layer.Distribution, mean, 1)
			if value != 0 {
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
