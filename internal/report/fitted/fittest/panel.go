package fittest

import (
	"slices"
	"strconv"

	"piham/inference"
	"piham/internal/report/fitted"
	"piham/model"
)

// Panel is a fit made by hand of two cliques, n0 to n5 and n6 to n11, in the years 2001, 2002, 2005 and 2006.
// From 2005 on n0 is in the second; the fit dates that 2005 at 70% and 2006 at 25%. It gives
// n1 a 20% chance of the same move in 2006. n11 has no ties in 2002.
func Panel() *fitted.Fit {
	const nodes, k = 12, 2
	fit := Planted(nodes, 0, k)
	years := []int{2001, 2002, 2005, 2006}
	group := func(node, slice int) int {
		if node == 0 && slice >= 2 {
			return 1
		}
		return node * k / nodes
	}
	fit.Data.Layers = nil
	for slice, year := range years {
		label := strconv.Itoa(year)
		layer := model.Layer{Name: "meets@" + label, Distribution: model.Bernoulli}
		layer.Slice = &model.Slice{Of: "meets", Label: label, Index: slice, Gap: max(year-years[max(slice-1, 0)]-1, 0)}
		for from := range nodes {
			for to := from + 1; to < nodes; to++ {
				if group(from, slice) == group(to, slice) && (to != 11 || slice != 1) {
					layer.Listed.From, layer.Listed.To = append(layer.Listed.From, int32(from)), append(layer.Listed.To, int32(to))
					layer.Values = append(layer.Values, 1)
				}
			}
		}
		fit.Data.Layers = append(fit.Data.Layers, layer)
	}
	line := &inference.Timeline{Slices: len(years), Starts: []int32{0}, Moves: []inference.Move{
		{Node: 0, Slice: 2, From: 0, To: 1, Probability: 0.7},
		{Node: 0, Slice: 3, From: 0, To: 1, Probability: 0.25},
		{Node: 1, Slice: 3, From: 0, To: 1, Probability: 0.2},
	}}
	for node := range nodes {
		line.Spells = append(line.Spells, inference.Spell{Community: group(node, 0), Share: 1, Probability: 1})
		if node == 0 {
			line.Spells = append(line.Spells,
				inference.Spell{First: 2, Community: 1, Share: 0.7, Probability: 0.7},
				inference.Spell{First: 3, Community: 1, Share: 0.9, Probability: 0.95})
		}
		line.Starts = append(line.Starts, int32(len(line.Spells)))
	}
	fit.Result.Sides, fit.Result.Timeline = fit.Result.Sides[:1], line
	fit.Result.Affinities = slices.Repeat(fit.Result.Affinities, len(years))
	return fit
}
