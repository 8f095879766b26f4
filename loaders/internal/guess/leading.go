package guess

import (
	"slices"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/text"
)

// mostLeading is how many columns may describe a row before the cells of a matrix begin.
const mostLeading = 6

// fewestNodes is how many it takes to tell such a matrix from a list.
const fewestNodes = 4

// leadingColumns recognises a matrix whose rows begin with several cells, such as a number and a name.
func leadingColumns(t *text.Table, given Given) (shape formats.GridShape, found bool) {
	if len(t.Sample) <= fewestNodes+1 || t.Width < 2+fewestNodes {
		return shape, false
	}
	if isNumberedAndNamed(t) && countRows(t, t.Width) == t.Width-2 && given.Header != diag.Yes {
		return formats.GridShape{RowLabels: true, Leading: 2}, true
	}
	if given.Header == diag.No {
		return shape, false
	}
	// The columns, too, may have a row of numbers and a row of names.
	headers := 1
	if second := t.Sample[1].Cells; second[0] == "" && text.CellAt(second, 1) == "" {
		headers = 2
	}
	top, body := t.Sample[0].Cells, *t
	body.Sample = t.Sample[headers:]
	shape, found = headedByKey(&body, top, headers)
	if !found && isNumberedAndNamed(&body) && len(top) == t.Width &&
		(given.Format == formats.Grid || top[1] == "" && kindsOfCells(&body, 0, 2).sparse) {
		columns := t.Sample[headers-1].Cells[min(2, len(t.Sample[headers-1].Cells)):]
		twoModes := 2*countIf(columns, body.Distinct(1).Has) < min(len(body.Sample), len(columns))
		shape = formats.GridShape{RowLabels: true, Leading: 2, Key: 1, Columns: slices.Clone(columns),
			TwoModes: twoModes}
		found = len(columns) == t.Width-2
	}
	if found {
		for range headers {
			t.TakeHeader()
		}
		t.Header = slices.Concat(make([]string, t.Width-len(top)), top)
	}
	return shape, found
}

// headedByKey recognises a square matrix whose columns are headed by what one of the leading columns holds.
func headedByKey(body *text.Table, top []string, headers int) (formats.GridShape, bool) {
	for leading := 2; leading <= min(mostLeading, body.Width-fewestNodes); leading++ {
		size := body.Width - leading
		if len(top) < size || len(top) > body.Width || len(body.Sample) > size ||
			!holdsCells(body.Sample, leading, body.Width) {
			continue
		}
		columns := top[len(top)-size:]
		for key := range leading {
			ids := body.Distinct(key).Names
			heads := len(ids) == len(body.Sample) &&
				(slices.Equal(ids, columns[:len(ids)]) || formats.StandsFor(columns[:len(ids)], ids))
			if heads && isUniqueList(columns) && countRows(body, size+headers+1) == size+headers {
				return formats.GridShape{RowLabels: true, Leading: leading, Key: key}, true
			}
		}
	}
	return formats.GridShape{}, false
}

// isNumberedAndNamed reports whether each row has its number, a name of its own, and then only values.
func isNumberedAndNamed(t *text.Table) bool {
	return isUnique(t, 0) && formats.CountsUp(t.Distinct(0).Names) && isUnique(t, 1) && !isNumeric(t, 1) &&
		holdsCells(t.Sample, 2, t.Width)
}

// holdsCells reports whether some rows could be those of a matrix, from one column on.
func holdsCells(rows []text.Row, first, width int) bool {
	for column := first; column < min(width, matrixColumns); column++ {
		if !mostlyHold(rows, column, isTieCell) {
			return false
		}
	}
	return true
}

// countRows counts up to a limit.
func countRows(t *text.Table, most int) (rows int) {
	for range t.Ahead {
		if rows++; rows == most {
			break
		}
	}
	return rows
}
