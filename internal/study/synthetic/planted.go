package synthetic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/model"
)

// Planted is a synthetic data set with the truth that it was drawn from.
type Planted struct {
	Data *model.Dataset
	K    int

	// Out and In hold the memberships, at node*K + community. Each node's sum to 1.
	Out, In []float64
	// Affinities holds, by layer and at from*K + to, the expected value of a
	// pair of unmixed nodes of average activity.
	Affinities [][]float64
	// Effects holds, by attribute and at community*max(categories, 1) + category,
	// an unmixed node's mean or its probability of the category.
	Effects [][]float64
}

// newPlanted returns nodes without ties, whose ids are the prefix and a number.
func newPlanted(prefix string, nodes, k int) *Planted {
	ids := make([]string, nodes)
	width := len(strconv.Itoa(nodes))
	for i := range ids {
		ids[i] = fmt.Sprintf("%s%0*d", prefix, width, i+1)
	}
	return &Planted{
		Data: &model.Dataset{Nodes: ids},
		K:    k,
		Out:  make([]float64, nodes*k),
		In:   make([]float64, nodes*k),
	}
}

// Membership returns a node's K planted memberships on one side.
func (p *Planted) Membership(side model.Side, node int) []float64 {
	if side == model.In {
		return p.In[node*p.K:][:p.K]
	}
	return p.Out[node*p.K:][:p.K]
}

// addAttribute draws an attribute whose expected value is (u + v)' effect / 2.
// sigma is the spread of a Gaussian one.
func (p *Planted) addAttribute(rng *rand.Rand, attribute model.Attribute, effect []float64, sigma float64) {
	width := len(effect) / p.K
	mean := make([]float64, width)
	attribute.Values = make([]float64, len(p.Data.Nodes))
	for i := range attribute.Values {
		clear(mean)
		u, v := p.Membership(model.Out, i), p.Membership(model.In, i)
		for c := range p.K {
			floats.AddScaled(mean, (u[c]+v[c])/2, effect[c*width:][:width])
		}
		if attribute.Distribution == model.Categorical {
			attribute.Values[i] = float64(pick(rng, mean))
		} else {
			attribute.Values[i] = draw(rng, attribute.Distribution, mean[0], sigma)
		}
	}
	p.Data.Attributes = append(p.Data.Attributes, attribute)
	p.Effects = append(p.Effects, effect)
}

// draw returns a Bernoulli, Poisson or Gaussian value. Real numbers are rounded
// to three decimals, so that a short file holds them exactly.
func draw(rng *rand.Rand, distribution model.Distribution, mean, sigma float64) float64 {
	switch distribution {
	case model.Bernoulli:
		return distuv.Bernoulli{P: mean, Src: rng}.Rand()
	case model.Poisson:
		return distuv.Poisson{Lambda: mean, Src: rng}.Rand()
	default:
		return round(mean+sigma*rng.NormFloat64(), 3)
	}
}

func round(x float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(x*scale)/scale + 0 // adding 0 turns -0 into 0
}

// pick returns an index with probability in proportion to its weight.
func pick(rng *rand.Rand, weights []float64) int {
	rest := rng.Float64() * floats.Sum(weights)
	for i, weight := range weights {
		if rest -= weight; rest < 0 {
			return i
		}
	}
	return floats.MaxIdx(weights)
}

func softmax(row []float64) {
	total := floats.LogSumExp(row)
	for c, raw := range row {
		row[c] = math.Exp(raw - total)
	}
}

func letters(n int) []string {
	names := make([]string, n)
	for i := range names {
		for rest := i; rest >= 0; rest = rest/26 - 1 {
			names[i] = string(rune('a'+rest%26)) + names[i]
		}
	}
	return names
}

// blank is the value of an empty cell.
var blank = math.NaN()

// The generators take different streams, so that one seed gives unrelated networks.
const (
	heterogeneousStream = iota + 1
	homogeneousStream
	sparseStream
	villageStream
	instituteStream
)
