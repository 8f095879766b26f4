package synthetic

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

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

// addCategorical is addAttribute for an attribute with these categories.
func (p *Planted) addCategorical(rng *rand.Rand, name string, categories []string, effect []float64) {
	p.addAttribute(rng, model.Attribute{Name: name, Distribution: model.Categorical, Categories: categories}, effect, 0)
}

// matching returns the probabilities of k categories when that share of the
// nodes take their community's category and the rest take one at random.
func matching(k int, share float64) []float64 {
	chance := (1 - share) / float64(k)
	return blocks(k, share+chance, chance)
}

// letters returns n names, as a spreadsheet names its columns: a to z, then aa.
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
