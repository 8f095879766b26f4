package guess

import (
	"math"
	"slices"
	"strings"

	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// filledCells returns a column's cells in the sample, without the blank ones.
func filledCells(t *text.Table, column int) []string {
	var cells []string
	for _, row := range t.Sample {
		if cell := text.CellAt(row.Cells, column); !text.IsNoNumber(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

func countIf[T any](items []T, holds func(T) bool) int {
	n := 0
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}

// allOf reports whether there are items, and the test holds for each.
func allOf[T any](items []T, holds func(T) bool) bool {
	return len(items) > 0 && !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// tally counts a column's cells that pass a test, and the others that are not blank.
func tally(rows []text.Row, column int, test func(string) bool) (passed, others int) {
	for _, row := range rows {
		switch cell := text.CellAt(row.Cells, column); {
		case test(cell):
			passed++
		case !text.IsNoNumber(cell):
			others++
		}
	}
	return passed, others
}

// isNumeric reports whether a column is one of values. A few words do not
// change that: they are errors, to be reported at their line.
func isNumeric(t *text.Table, column int) bool {
	numeric, others := tally(t.Sample, column, text.IsValue)
	return numeric >= others
}

// isUnique reports whether no two rows of the sample agree in a column.
func isUnique(t *text.Table, column int) bool { return t.Distinct(column).Len() == len(t.Sample) }

// determines reports whether rows of the sample that agree in one column always agree in another.
func determines(t *text.Table, key, other int) bool {
	return distinctPairs(t, key, other) == t.Distinct(key).Len()
}

// distinctPairs counts the different pairs of cells that two columns hold, in the sample.
func distinctPairs(t *text.Table, a, b int) int {
	pairs := map[[2]string]bool{}
	for _, row := range t.Sample {
		pairs[[2]string{text.CellAt(row.Cells, a), text.CellAt(row.Cells, b)}] = true
	}
	return len(pairs)
}

// sharedIDs counts the different cells that two columns have in common, in the sample.
func sharedIDs(t *text.Table, a, b int) int { return countIf(t.Distinct(b).Names, t.Distinct(a).Has) }

// IsIndexColumn reports whether a column holds the row numbers of R or pandas.
func IsIndexColumn(t *text.Table, column int) bool {
	unnamed := []string{"", "#", "Unnamed: 0", "...1", "X", "rowname", "row.names"}
	if column != 0 || t.Header == nil || t.Width < 2 || !slices.Contains(unnamed, t.Header[0]) {
		return false
	}
	return isUnique(t, 0) && text.OnlyOf(strings.Join(t.Distinct(0).Names, ""), text.Digits)
}

// wordsEndingInID only look like the names of ids.
var wordsEndingInID = text.Words(`paid unpaid repaid prepaid aid bid valid invalid avoid fluid liquid solid acid grid
	hybrid raid said covid`)

// namesAnID reports whether a column's name says that it numbers something: id, edge_id, messageId, bikeid.
func namesAnID(name string) bool {
	words := wordsOf(name)
	last := text.CellAt(words, len(words)-1)
	return text.Key(name) == "index" || strings.HasSuffix(last, "id") && !wordsEndingInID[last]
}

// isFractional reports whether a cell is a number that is not whole.
func isFractional(cell string) bool {
	number, _ := text.Number(cell)
	return number != math.Trunc(number)
}

// countValues counts a whole column's cells that are not empty, and the different ones until there are too many.
func countValues(t *text.Table, column, most int) (cells, different int) {
	var seen names.Set
	_ = t.Each(func(row []string, _ int) (bool, error) { // reading the table reports any fault
		if cell := text.CellAt(row, column); cell != "" {
			seen.Add(cell)
			cells++
		}
		return seen.Len() <= most, nil
	})
	return cells, seen.Len()
}

// isFreeText reports whether a column of words has too many different ones to
// name layers: nearly one for each row. If the sample suggests so, the whole table decides.
func isFreeText(t *text.Table, column int) bool {
	const few, many = 6, 100
	cells := filledCells(t, column)
	if sampled := names.SetOf(cells).Len(); sampled <= few || 10*sampled < len(cells) || isNumeric(t, column) {
		return false
	}
	sentences := 2*countIf(cells, func(cell string) bool { return strings.Count(cell, " ") >= 2 }) > len(cells)
	rows, different := countValues(t, column, limit.Layers)
	return 2*different > rows || sentences && 4*different > rows ||
		different > many && (sentences || 10*different > rows)
}

// ListSeparator returns what stands between the items if the cells are lists,
// such as "a; b; c", and otherwise "". Lists share items more than they are equal.
func ListSeparator(cells []string) string {
	const longestItem = 60
	distinct := names.SetOf(cells).Names
	for _, separator := range []string{";", "|", ","} {
		var items names.Set
		lengths := map[int]bool{}
		total, several := 0, 0
		for _, cell := range distinct {
			list := text.Items(cell, separator)
			for _, item := range list {
				items.Add(item)
			}
			total += len(list)
			lengths[len(list)] = true
			if len(list) > 1 {
				several++
			}
		}
		// "Lee, Ann" and "Bern, CH" have one comma each, and are no lists.
		varied := len(lengths) > 1 || separator != "," || total > 2*len(distinct)
		short := allOf(items.Names, func(item string) bool { return len(item) <= longestItem })
		if several >= 2 && 5*several >= len(distinct) && varied && short && 4*items.Len() <= 3*total {
			return separator
		}
	}
	return ""
}
