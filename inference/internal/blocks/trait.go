package blocks

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// A trait counts how often each node shows each category: once, for an
// attribute, and any number of times for features. A block draws its nodes'
// categories from a distribution of its own.
type trait struct {
	counts    sparse    // by node and category
	frequency []float64 // of each category among all nodes
	baseline  float64   // its evidence in a single block
	weight    float64   // multiplies its evidence
}

// newTrait leaves out the categories that no node has.
func (n *Network) newTrait(categories int, weight float64, cells func(add func(node, category int32))) trait {
	totals := make([]float64, categories)
	cells(func(node, category int32) {
		if n.places[node] != Stray {
			totals[category]++
		}
	})
	t := trait{weight: weight}
	places := make([]int32, categories)
	for category, total := range totals {
		if total > 0 {
			places[category] = int32(len(t.frequency))
			t.frequency = append(t.frequency, total)
		}
	}
	floats.Scale(1/floats.Sum(totals), t.frequency)
	t.counts = newSparse(n.nodes, func(add func(row, to int32, weight float64)) {
		cells(func(node, category int32) {
			if place := n.places[node]; place != Stray {
				add(place, places[category], 1)
			}
		})
	})
	whole := tallyTrait(&t, n.whole())
	t.baseline = whole.fitPrior()
	return t
}

// attributeTrait sorts numbers into bins of equal size, which suits any distribution.
func (n *Network) attributeTrait(a *model.Attribute) trait {
	categories, categoryOf := len(a.Categories), func(value float64) int { return int(value) }
	if a.Distribution != model.Categorical {
		edges := binEdges(a.Values)
		categories = len(edges) + 1
		categoryOf = func(value float64) int { return sort.SearchFloat64s(edges, value) }
	}
	return n.newTrait(categories, a.Weight.Or(1), func(add func(node, category int32)) {
		for node, value := range a.Values {
			if !math.IsNaN(value) {
				add(int32(node), int32(categoryOf(value)))
			}
		}
	})
}

// binEdges returns the quantiles that part n values into about ∛n bins, as histograms do.
func binEdges(values []float64) []float64 {
	sorted := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	slices.Sort(sorted)
	bins := min(int(math.Ceil(math.Cbrt(float64(len(sorted))))), mostBins)
	var edges []float64
	for bin := 1; bin < bins; bin++ {
		edges = append(edges, sorted[(bin*len(sorted)-1)/bins])
	}
	return slices.Compact(edges)
}

// featureTrait keeps the commonest features, so that a block's row stays short.
func (n *Network) featureTrait(f *model.Features, weight float64) trait {
	holders := make([]int, len(f.Names))
	for _, feature := range f.Entries.To {
		holders[feature]++
	}
	least := 2
	if len(holders) > mostFeatures {
		ranked := slices.SortedFunc(slices.Values(holders), func(a, b int) int { return cmp.Compare(b, a) })
		least = max(least, ranked[mostFeatures])
	}
	return n.newTrait(len(f.Names), weight, func(add func(node, category int32)) {
		for e, feature := range f.Entries.To {
			if holders[feature] >= least {
				add(f.Entries.From[e], feature)
			}
		}
	})
}
