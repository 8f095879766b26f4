package guess

import (
	"slices"

	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// A constancy is the evidence that a column has one value for each node at one end of the ties.
type constancy struct {
	first     []string       // by node
	confirmed map[string]int // by value: the rows that repeated it with another partner
	refuted   bool
}

// evidence leaves out the commonest value, since a layer that is mostly 0 repeats that by chance.
func (c *constancy) evidence() int {
	total, most := 0, 0
	for _, rows := range c.confirmed {
		total, most = total+rows, max(most, rows)
	}
	return total - most
}

func (c *constancy) observe(node int32, cell string, newPartner bool) {
	if c.refuted || text.IsBlank(cell) {
		return
	}
	for len(c.first) <= int(node) {
		c.first = append(c.first, "")
	}
	switch {
	case c.first[node] == "":
		c.first[node] = cell
	case c.first[node] != cell:
		c.refuted = true
	case newPartner:
		c.confirmed[cell]++
	}
}

// constancies follows some columns through the table, for the sources and for the targets,
// at each time. It looks past the sample, in which a sorted table may have a single source.
func (f *finder) constancies(columns []int) (all [2][]constancy) {
	const searched, plenty, interval = 50_000, 200, 64
	r := f.roles
	ends := [2]int{r.Source, r.Target}
	var nodes [2]names.Set
	var partners [2][]string // the first of each node
	for end := range all {
		for range columns {
			all[end] = append(all[end], constancy{confirmed: map[string]int{}})
		}
	}
	settled := func(c constancy) bool { return c.refuted || c.evidence() >= plenty }
	for row, cells := range f.table.Ahead {
		if row == searched || row%interval == 0 && allOf(all[0], settled) && allOf(all[1], settled) {
			break
		}
		for end, own := range ends {
			node := nodes[end].Add(text.CellAt(cells, own) + "\n" + text.CellAt(cells, r.Time))
			partner := text.CellAt(cells, ends[1-end])
			if int(node) == len(partners[end]) {
				partners[end] = append(partners[end], partner)
			}
			for i, column := range columns {
				all[end][i].observe(node, text.CellAt(cells, column), partner != partners[end][node])
			}
		}
	}
	return all
}

// withoutEndDescriptions leaves out the columns that say something of a tie's source or target and nothing of the
// tie, as gdp_o and gdp_d do. A few rows suffice to tell where the names of two such columns go together.
func (f *finder) withoutEndDescriptions(columns []int) []int {
	const convincing, widest = 8, 200
	t := f.table
	if len(columns) < 2 || len(columns) > widest || t.Header == nil || f.roles.Target == formats.NoColumn {
		return columns
	}
	byEnd := f.constancies(columns)
	var kept []int
	for i, column := range columns {
		describes := false
		for end, constancies := range byEnd {
			own := &constancies[i]
			for j := 0; j < len(columns) && !own.refuted && !describes; j++ {
				twin := &byEnd[1-end][j]
				describes = own.evidence() >= convincing || j != i && !twin.refuted &&
					areTwins(t.Header[column], t.Header[columns[j]], own.evidence() > 0 && twin.evidence() > 0)
			}
		}
		if !describes && !isFlagOfEnd(t, column, columns) {
			kept = append(kept, column)
		}
	}
	return kept
}

// areTwins reports whether two names differ only in the words for the ends or,
// if the values bear it out, in their first or their last word.
func areTwins(a, b string, borneOut bool) bool {
	if hasWord(a, endNames) && endsInLongerNames([]string{a, b}, func(int, int) bool { return true }).found {
		return true
	}
	these, those := wordsOf(a), wordsOf(b)
	last := len(these) - 1
	return borneOut && last >= 0 && len(these) == len(those) && (these[0] == those[0] || these[last] == those[last])
}

// isFlagOfEnd recognises a pair of columns of 0 and 1 such as from_all and to_all.
func isFlagOfEnd(t *text.Table, column int, others []int) bool {
	isFlag := func(column int) bool {
		return endNames[text.CellAt(wordsOf(t.Header[column]), 0)] && holdsBits(t, column)
	}
	return isFlag(column) && slices.ContainsFunc(others, func(other int) bool {
		return other != column && isFlag(other) && areTwins(t.Header[column], t.Header[other], false)
	})
}
