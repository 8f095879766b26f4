package guess

import (
	"slices"

	"piham/loaders/internal/formats"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/text"
)

// fewestSteps is how many rows it takes to tell a staircase from rows of any length.
const fewestSteps = 4

// staircase recognises half of a matrix that has no header, and no blanks in place of the other half.
func staircase(t *text.Table) (formats.GridShape, bool) {
	if len(t.Sample) < fewestSteps {
		return formats.GridShape{}, false
	}
	shape, found := lowerStaircase(t)
	if !found {
		shape, found = upperStaircase(t)
	}
	if found {
		t.Width = limit.Columns
	}
	return shape, found
}

// lowerStaircase recognises rows that each have one more cell. If their ends differ, these are no diagonal.
func lowerStaircase(t *text.Table) (formats.GridShape, bool) {
	first := t.Sample[0].Cells
	if len(first) > 2 {
		return formats.GridShape{}, false
	}
	labelAlone := len(first) == 1 && !text.IsValue(first[0])
	shape := formats.GridShape{Staircase: true, RowLabels: len(first) == 2 || labelAlone}
	for i, row := range t.Sample {
		last := text.CellAt(row.Cells, len(row.Cells)-1)
		if len(row.Cells) != len(first)+i || !text.IsValue(last) && (i > 0 || !labelAlone) {
			return shape, false
		}
		shape.NoDiagonal = shape.NoDiagonal || !labelAlone && last != first[len(first)-1]
	}
	return shape, !shape.RowLabels || !shape.NoDiagonal && !text.IsNumber(first[0])
}

// upperStaircase recognises rows of numbers that each have one cell less. Lists of
// neighbours may shrink so too, but each starts with another id.
func upperStaircase(t *text.Table) (formats.GridShape, bool) {
	first := t.Sample[0].Cells
	for i, row := range t.Sample {
		if len(row.Cells) != len(first)-i || !allOf(row.Cells, text.IsValue) {
			return formats.GridShape{}, false
		}
	}
	shape := formats.GridShape{Staircase: true, Upper: true, NoDiagonal: t.Distinct(0).Len() > 1}
	return shape, !isUnique(t, 0) || slices.ContainsFunc(first, isFractional)
}

// blankDiagonal recognises a triangle without labels that is blank on its diagonal too. It has an empty
// row and an empty column, which a table leaves out, so that the ties next to the diagonal seem to be on it.
func blankDiagonal(t *text.Table) formats.GridShape {
	lower, upper, constant := t.RightMargin, t.HasLeftMargin(), true
	for i, row := range t.Sample {
		cells := row.Cells
		if i >= len(cells) || cells[i] == "" {
			return formats.GridShape{}
		}
		lower = lower && len(text.Filled(cells[i+1:])) == 0
		upper = upper && len(text.Filled(cells[:i])) == 0
		constant = constant && cells[i] == t.Sample[0].Cells[0]
	}
	if constant || lower == upper {
		return formats.GridShape{}
	}
	return formats.GridShape{NoDiagonal: true, Upper: upper}
}
