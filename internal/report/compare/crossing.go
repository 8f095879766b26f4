package compare

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"piham/internal/report/describe"
	"piham/model"
)

// A Crosser is a node with ties to nodes of other labels.
type Crosser struct {
	Node           int
	Crossing, Ties int // of all layers, to labelled nodes
}

// Crossers lists the nodes whose ties cross the labels, those with the most such ties first.
// On a number, a tie crosses if its ends are more than a standard deviation apart.
func Crossers(data *model.Dataset, labels *Grouping) []Crosser {
	crosses := func(a, b int32) bool {
		return !labels.has(int(b), int(labels.Main[a])) &&
			!slices.ContainsFunc(labels.All[a], func(label int32) bool { return labels.has(int(b), int(label)) })
	}
	if numbers := labels.Numbers; numbers != nil {
		sd := stat.StdDev(slices.DeleteFunc(slices.Clone(numbers), math.IsNaN), nil)
		crosses = func(a, b int32) bool { return math.Abs(numbers[a]-numbers[b]) > sd }
	}
	all := make([]Crosser, len(data.Nodes))
	describe.EachTie(data, describe.AllLayers, func(from, to int32) {
		if labels.Main[from] == none || labels.Main[to] == none {
			return
		}
		crossing := crosses(from, to)
		for _, node := range [2]int32{from, to} {
			all[node].Node = int(node)
			all[node].Ties++
			if crossing {
				all[node].Crossing++
			}
		}
	})
	all = slices.DeleteFunc(all, func(c Crosser) bool { return c.Crossing == 0 })
	slices.SortStableFunc(all, func(a, b Crosser) int { return cmp.Or(b.Crossing-a.Crossing, a.Ties-b.Ties) })
	return all
}
