package guess

import (
	"math"
	"slices"
	"strings"

	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// How far the tests look, so that a guess costs little however large the table is. People put the
// columns that matter first, and the sample alone misleads only where the rows are sorted.
const (
	firstColumns   = 4  // for ends whose names say little, such as i and j
	idColumns      = 12 // for ends that are told by their values
	surveyColumns  = 20 // for a respondent, and for nominations without numbered names
	matrixColumns  = 50 // for cells that a matrix could not have
	countedColumns = 63 // for the ids of a table of nodes; each takes a bit of one word
	rowsAhead      = 20_000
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

// mostlyHold reports whether a column's cells that pass a test are no fewer than the others that are not blank.
// The others are then errors, to be reported at their line.
func mostlyHold(rows []text.Row, column int, test func(string) bool) bool {
	passed, others := tally(rows, column, test)
	return passed >= others
}

// isNumeric reports whether a column is one of values.
func isNumeric(t *text.Table, column int) bool { return mostlyHold(t.Sample, column, text.IsValue) }

// holdsBits reports whether a column has only 0 and 1, or no and yes.
func holdsBits(t *text.Table, column int) bool { return allOf(filledCells(t, column), isBit) }

// spread counts the different cells that some columns have in the sample, without the blank ones.
func spread(t *text.Table, columns ...int) int {
	var cells []string
	for _, column := range columns {
		cells = append(cells, filledCells(t, column)...)
	}
	return names.SetOf(cells).Len()
}

// agreeing counts the rows of the sample that have the same cell in two columns.
func agreeing(t *text.Table, a, b int) int {
	return countIf(t.Sample, func(row text.Row) bool { return text.CellAt(row.Cells, a) == text.CellAt(row.Cells, b) })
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
	for _, row := range t.Ahead {
		if cell := text.CellAt(row, column); cell != "" {
			cells++
			if int(seen.Add(cell)) == most {
				break
			}
		}
	}
	return cells, seen.Len()
}

// isFreeText reports whether a column of words has too many different ones to
// name layers: nearly one for each row. If the sample suggests so, the whole table decides.
func isFreeText(t *text.Table, column int) bool {
	const few, many = 6, 100
	cells := filledCells(t, column)
	if sampled := spread(t, column); sampled <= few || 10*sampled < len(cells) || isNumeric(t, column) {
		return false
	}
	sentences := 2*countIf(cells, func(cell string) bool { return strings.Count(cell, " ") >= 2 }) > len(cells)
	rows, different := countValues(t, column, limit.Layers)
	return 2*different > rows || sentences && 4*different > rows ||
		different > many && (sentences || 10*different > rows)
}

func keep[T any](items []T, test func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !test(item) })
}

// holdSameIDs reports whether two columns draw on one set of more than a few ids.
func holdSameIDs(t *text.Table, a, b int) bool {
	fewest := min(t.Distinct(a).Len(), t.Distinct(b).Len())
	return fewest >= 4 && 3*sharedIDs(t, a, b) >= fewest && 2*agreeing(t, a, b) < len(t.Sample)
}

func isBit(cell string) bool {
	_, ok := text.Truth(cell)
	return ok
}

// numbersOf reads cells as numbers, and returns nil if one is none.
func numbersOf(cells []string) []float64 {
	numbers := make([]float64, len(cells))
	for i, cell := range cells {
		number, ok := text.Number(cell)
		if !ok {
			return nil
		}
		numbers[i] = number
	}
	return numbers
}
