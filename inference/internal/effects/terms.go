package effects

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"piham/model"
)

// A term is one column of the regression.
type term struct {
	name string
	kind Kind
	// A nuisance term marks the pairs for which another term is not known, so that
	// they count neither for it nor against it. It is not reported.
	nuisance bool
	// value is NaN where it is not known.
	value func(from, to int32, known marks) float64
}

// An attribute is a column of the node table, ready to compare two nodes by.
type attribute struct {
	name   string
	kind   Kind
	values []float64 // the category, or the number in standard deviations; NaN if blank
	// classes holds the category, or the number's rank in coarse steps; -1 if blank.
	classes []int32
}

func attributesOf(data *model.Dataset) (all []attribute) {
	for _, column := range slices.Concat(data.Attributes, data.Ignored) {
		a := attribute{name: column.Name, values: column.Values}
		classOf := func(value float64) int { return int(value) }
		if column.Distribution != model.Categorical && column.Distribution != model.Bernoulli {
			a.kind, a.values = Number, standardised(column.Values)
			const steps = 32
			sorted := slices.Sorted(slices.Values(present(a.values)))
			classOf = func(value float64) int {
				rank, _ := slices.BinarySearch(sorted, value)
				return steps * rank / len(sorted)
			}
		}
		a.classes = slices.Repeat([]int32{-1}, len(a.values))
		for node, value := range a.values {
			if !math.IsNaN(value) {
				a.classes[node] = int32(classOf(value))
			}
		}
		all = append(all, a)
	}
	return all
}

func present(values []float64) []float64 { return slices.DeleteFunc(slices.Clone(values), math.IsNaN) }

func standardised(values []float64) []float64 {
	sd := stat.StdDev(present(values), nil)
	if !(sd > 0) {
		return values
	}
	scaled := make([]float64, len(values))
	for node, value := range values {
		scaled[node] = value / sd
	}
	return scaled
}

func (a attribute) term() term {
	return term{name: a.name, kind: a.kind, value: func(from, to int32, _ marks) float64 {
		gap := math.Abs(a.values[from] - a.values[to])
		if a.kind == Number || math.IsNaN(gap) {
			return gap
		}
		return indicator(gap == 0)
	}}
}

// attributeTerms returns a nuisance term for each pattern of blanks, and then a term for each attribute.
func attributeTerms(attributes []attribute) []term {
	var nuisances, terms []term
	for i, a := range attributes {
		terms = append(terms, a.term())
		sameBlanks := func(other attribute) bool {
			return slices.EqualFunc(a.classes, other.classes, func(x, y int32) bool { return x < 0 == (y < 0) })
		}
		if slices.Contains(a.classes, -1) && !slices.ContainsFunc(attributes[:i], sameBlanks) {
			// A blank at one end is already part of that node's activity.
			nuisances = append(nuisances, term{nuisance: true, value: func(from, to int32, _ marks) float64 {
				return indicator(a.classes[from] < 0 && a.classes[to] < 0)
			}})
		}
	}
	return append(nuisances, terms...)
}

// withNuisance returns a term of ties, after one for the pairs that are not observed if there can be any.
func withNuisance(t term, layer *model.Layer, coverage model.Coverage) []term {
	if !layer.UnlistedMissing && layer.Unobserved.Len() == 0 && coverage.Groups == 1 {
		return []term{t}
	}
	unknown := func(from, to int32, known marks) float64 { return indicator(math.IsNaN(t.value(from, to, known))) }
	return []term{{nuisance: true, value: unknown}, t}
}

// otherLayers chooses the layers that serve as terms for one: the largest, and
// of slices of time only those of the same span and the one before it.
func (s *study) otherLayers(layer int) (others []int) {
	own := s.data.Layers[layer].Slice
	kinds := 0
	for _, other := range s.largest {
		l := &s.data.Layers[other]
		related := l.Slice == nil ||
			own != nil && (l.Slice.Index == own.Index || l.Slice.Of == own.Of && l.Slice.Index == own.Index-1)
		switch {
		case other == layer || !related || len(others) == mostSlots-1:
		case isGiven(l):
			others = append(others, other)
		case kinds < mostOtherLayers:
			others, kinds = append(others, other), kinds+1
		}
	}
	slices.Sort(others)
	return others
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
