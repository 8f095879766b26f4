package describe

import (
	"slices"

	"piham/internal/base/assign"
)

// A Lineage relates the communities of one fit to those of an earlier one, on the same nodes.
type Lineage struct {
	// Shared counts the nodes in both, by later and then earlier community.
	Shared [][]int
	// Continues gives, by later community, the earlier one that it carries on,
	// or -1 for a new one. No earlier community is carried on twice.
	Continues []int
}

// A Split is an earlier community whose members went several ways.
type Split struct {
	From int
	Into []int // the later communities, the largest part first
}

// NewLineage matches the communities so that as many nodes as possible stay in theirs.
func NewLineage(earlier, later *Partition) *Lineage {
	rows, columns := len(later.Sizes), len(earlier.Sizes)
	l := &Lineage{Shared: make([][]int, rows)}
	for c := range l.Shared {
		l.Shared[c] = make([]int, columns)
	}
	for node, c := range later.Community {
		if !later.IsStray(node) && !earlier.IsStray(node) {
			l.Shared[c][earlier.Community[node]]++
		}
	}
	score := make([]float64, 0, rows*columns)
	for _, nodes := range slices.Concat(l.Shared...) {
		score = append(score, float64(nodes))
	}
	l.Continues = assign.Best(score, rows, columns)
	return l
}

// Colours gives each later community the colour number of the one that it
// carries on, and new ones the lowest numbers that the earlier fit did not use.
func (l *Lineage) Colours(earlier []int) []int {
	colours, free := make([]int, len(l.Continues)), 0
	for c, old := range l.Continues {
		if old >= 0 {
			colours[c] = earlier[old]
			continue
		}
		for slices.Contains(earlier, free) {
			free++
		}
		colours[c] = free
		free++
	}
	return colours
}

// Splits lists the earlier communities that gave several later ones more of their members than any other did.
func (l *Lineage) Splits() []Split {
	splits := make([]Split, len(l.Shared[0]))
	for c, shared := range l.Shared {
		most := slices.Max(shared)
		if most == 0 {
			continue
		}
		from := slices.Index(shared, most)
		splits[from] = Split{From: from, Into: append(splits[from].Into, c)}
	}
	splits = slices.DeleteFunc(splits, func(s Split) bool { return len(s.Into) < 2 })
	for _, s := range splits {
		slices.SortStableFunc(s.Into, func(a, b int) int { return l.Shared[b][s.From] - l.Shared[a][s.From] })
	}
	return splits
}
