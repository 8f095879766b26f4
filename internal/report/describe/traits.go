package describe

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/model"
)

// A Trait is a way in which a community's members differ from the whole network.
type Trait struct {
	Attribute      int
	Category       int     // of a categorical attribute; otherwise -1
	Value, Overall float64 // the mean, or the category's share: among the members, and among all nodes
	strength       float64 // the difference, in standard deviations
}

// A trait must be both sizeable and more than the luck of a small group.
const (
	leastStrength       = 0.25
	leastStandardErrors = 2
)

// findTraits lists, by community, at most one trait for each attribute.
func findTraits(data *model.Dataset, p *Partition) [][]Trait {
	traits := make([][]Trait, len(p.Sizes))
	for a := range data.Attributes {
		tally := NewTally(&data.Attributes[a], p)
		for c := range traits {
			if trait, ok := tally.trait(c); ok {
				trait.Attribute = a
				traits[c] = append(traits[c], trait)
			}
		}
	}
	for _, list := range traits {
		slices.SortStableFunc(list, func(a, b Trait) int { return cmp.Compare(b.strength, a.strength) })
	}
	return traits
}

// A Tally holds an attribute's observed means, or its categories' shares. They
// are NaN where nothing was observed.
type Tally struct {
	Members []float64 // laid out as the result's Effects: at community*len(Overall) + category
	Overall []float64 // by category, or one mean

	categorical bool
	counts      []float64 // by community: the members with a value
	sd          float64
}

// NewTally sums an attribute over each community's members.
func NewTally(attribute *model.Attribute, p *Partition) *Tally {
	k, width := len(p.Sizes), max(len(attribute.Categories), 1)
	t := &Tally{
		Members: make([]float64, k*width), Overall: make([]float64, width),
		categorical: attribute.Distribution == model.Categorical, counts: make([]float64, k),
	}
	for node, value := range attribute.Values {
		if math.IsNaN(value) {
			continue
		}
		c, category := int(p.Community[node]), 0
		if t.categorical {
			category, value = int(value), 1
		}
		t.counts[c]++
		t.Members[c*width+category] += value
		t.Overall[category] += value
	}
	observed := floats.Sum(t.counts)
	for at := range t.Members {
		t.Members[at] /= t.counts[at/width]
	}
	for category := range t.Overall {
		t.Overall[category] /= observed
	}
	for _, value := range attribute.Values {
		if !math.IsNaN(value) {
			t.sd += (value - t.Overall[0]) * (value - t.Overall[0])
		}
	}
	t.sd = math.Sqrt(t.sd / observed)
	return t
}

func (t *Tally) trait(community int) (best Trait, found bool) {
	members, all := t.counts[community], floats.Sum(t.counts)
	if members < 2 || members == all {
		return best, false
	}
	// The members are drawn from all nodes without replacement.
	standardError := math.Sqrt((1 - members/all) / members)
	for category, overall := range t.Overall {
		value := t.Members[community*len(t.Overall)+category]
		trait := Trait{Category: -1, Value: value, Overall: overall, strength: math.Abs(value-overall) / t.sd}
		if t.categorical {
			// Cohen's h, which does not inflate rare categories.
			trait.Category, trait.strength = category, 2*(math.Asin(math.Sqrt(value))-math.Asin(math.Sqrt(overall)))
		}
		if trait.strength > max(best.strength, leastStrength, leastStandardErrors*standardError) {
			best, found = trait, true
		}
	}
	return best, found
}

// Expected returns what a node's communities predict for an attribute: one
// mean, or the probability of each category.
func Expected(data *model.Dataset, result *inference.Result, attribute, node int) []float64 {
	logarithmic := data.Attributes[attribute].Distribution == model.LogNormal
	effects := result.Effects[attribute]
	blend, expected := make([]float64, result.K), make([]float64, len(effects)/result.K)
	Blend(blend, result, node)
	for at, effect := range effects {
		value := effect.Value
		if logarithmic {
			value = math.Log(value)
		}
		expected[at%len(expected)] += blend[at/len(expected)] * value
	}
	if logarithmic {
		expected[0] = math.Exp(expected[0])
	}
	return expected
}
