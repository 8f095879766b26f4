package describe

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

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
	leastStrength = 0.25
	// falseTraits is about the chance that an attribute of pure noise gives any community a trait.
	falseTraits = 0.05
)

// findTraits lists, by community, at most one trait for each attribute.
func findTraits(data *model.Dataset, p *Partition) [][]Trait {
	traits := make([][]Trait, len(p.Sizes))
	for a := range data.Attributes {
		tally := NewTally(&data.Attributes[a], p)
		for c := range traits {
			trait, ok := clearestTrait(tally, c)
			if ok {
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

// clearestTrait returns the category, or the mean, by which a community differs most, if any differs enough.
func clearestTrait(t *Tally, community int) (best Trait, found bool) {
	members, all := t.counts[community], floats.Sum(t.counts)
	if members < 2 || members == all {
		return best, false
	}
	// The members are drawn from all nodes without replacement.
	standardError := math.Sqrt((1 - members/all) / members)
	comparisons := float64(len(t.Members)) // Bonferroni's correction
	leastStandardErrors := distuv.UnitNormal.Quantile(1 - falseTraits/(2*comparisons))
	for category, overall := range t.Overall {
		value := t.Members[community*len(t.Overall)+category]
		trait := Trait{Category: -1, Value: value, Overall: overall, strength: math.Abs(value-overall) / t.sd}
		if t.categorical {
			// Cohen's h, which does not inflate rare categories.
			trait.Category = category
			trait.strength = 2 * (math.Asin(math.Sqrt(value)) - math.Asin(math.Sqrt(overall)))
		}
		if trait.strength > max(best.strength, leastStrength, leastStandardErrors*standardError) {
			best, found = trait, true
		}
	}
	return best, found
}

// Words puts a trait into a phrase, such as "office Boston (92% of its nodes, 60% of all)"
// or "age (a mean of 54.2, and 41.9 for all nodes)".
func (t Trait) Words(data *model.Dataset) string {
	attribute := &data.Attributes[t.Attribute]
	shares := fmt.Sprintf("(%s of its nodes, %s of all)", Percent(t.Value), Percent(t.Overall))
	switch {
	case t.Category >= 0:
		return fmt.Sprintf("%s %s %s", attribute.Name, attribute.Categories[t.Category], shares)
	case attribute.Distribution == model.Bernoulli:
		return attribute.Name + " " + shares
	}
	// Two digits of the difference, so that years and fractions both read well.
	decimals := max(0, 1-int(math.Floor(math.Log10(math.Abs(t.Value-t.Overall)))))
	return fmt.Sprintf("%s (a mean of %.*f, and %.*f for all nodes)",
		attribute.Name, decimals, t.Value, decimals, t.Overall)
}
