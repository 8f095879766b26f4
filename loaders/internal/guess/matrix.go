package guess

import (
	"math"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// A grid is a table that may be a matrix, with what a pass over its first rows tells.
type grid struct {
	table  *text.Table
	given  Given
	forced bool // the user says that it is one
	top    []string

	rows       int      // counted up to two more than the width
	labels     []string // the first cell of each row but the first
	distinct   bool     // those are all different
	matched    int      // the cells of the first row that stand for one of them
	diagonal   bool     // it holds something other than 0
	wordsOnTop bool
}

// Matrix reports whether a table is a matrix: because the user says so, or by
// being numeric in a way that a list of ties is not. If it is, it takes the header.
func Matrix(t *text.Table, given Given) (shape formats.GridShape, found bool) {
	given = given.about(t)
	forced := given.Format == formats.Grid
	if given.Source != "" || given.Format != "" && !forced || namedEnds(t.Top(), nil).sure || t.Width < 2 {
		return shape, false
	}
	if shape, found := staircase(t); found {
		return shape, true
	}
	if shape, found = leadingColumns(t, given); !found {
		shape, found = (&grid{table: t, given: given, forced: forced, top: t.Top()}).recognise()
	}
	shape.TwoModes = shape.TwoModes || given.Modes == diag.TwoModes
	return shape, found
}

// recognise tries the shapes of a matrix that has at most one row and one column of labels.
func (g *grid) recognise() (formats.GridShape, bool) {
	t := g.table
	if (g.forced || t.Width >= 3 && holdsCells(t.Sample[1:], 1, t.Width)) && g.pass() {
		for _, try := range []func() (formats.GridShape, bool){g.square, g.labelled, g.rectangle} {
			if shape, found := try(); found {
				return shape, true
			}
		}
	}
	return formats.GridShape{}, false
}

// pass reports whether the first rows could be read. If not, reading the table in its real shape says why.
func (g *grid) pass() bool {
	t := g.table
	err := t.Each(func(cells []string, _ int) (bool, error) {
		g.diagonal = g.diagonal || g.rows < t.Width && !isEmptyCell(text.CellAt(cells, g.rows))
		if g.rows > 0 {
			g.labels = append(g.labels, text.CellAt(cells, 0))
		}
		g.rows++
		return g.rows <= max(t.Width+1, len(t.Sample)), nil
	})
	exact := names.SetOf(g.labels)
	var keys names.Set
	for _, label := range g.labels {
		keys.Add(text.Key(label))
	}
	g.matched = countIf(g.top[1:], func(label string) bool {
		return exact.Has(label) || keys.Has(text.Key(label)) || exact.Has(strings.TrimPrefix(label, "X"))
	})
	g.distinct = exact.Len() == len(g.labels)
	g.wordsOnTop = textAboveValues(t) || g.given.Header == diag.Yes ||
		!slices.ContainsFunc(g.top[1:], func(cell string) bool { return isEmptyCell(cell) || isTieCell(cell) })
	g.wordsOnTop = (g.wordsOnTop || g.numbersOnTop()) && g.given.Header != diag.No
	return err == nil || g.forced
}

// numbersOnTop recognises columns that are labelled by number or by year, after a word for the rows.
func (g *grid) numbersOnTop() bool {
	numbers := numbersOf(g.top[1:])
	if text.IsNumber(g.top[0]) || len(numbers) < 3 || !slices.IsSorted(numbers) || !isUniqueList(g.top) {
		return false
	}
	_, times := unitOf(numbers)
	return times || len(numbers) > 3 && formats.CountsUp(g.top[1:]) || kindsOfCells(g.table, 1, 1).bits
}

func isUniqueList(cells []string) bool { return names.SetOf(cells).Len() == len(cells) }

func isEmptyCell(cell string) bool {
	return text.IsBlank(cell) || text.IsZero(cell) || formats.IsDenial(cell)
}

func isTieCell(cell string) bool {
	return text.IsValue(cell) || formats.IsMark(cell) || formats.IsDenial(cell)
}

// square recognises a matrix whose rows and columns are the same nodes.
func (g *grid) square() (formats.GridShape, bool) {
	t, width := g.table, g.table.Width
	corner := !text.IsNumber(g.top[0])
	mirrored := g.matched == g.rows-1 && (corner || g.rows > 5) || g.top[0] == "" && formats.CountsUp(g.top[1:])
	switch {
	case g.rows == width && g.given.Header != diag.Yes && g.isBareAndSymmetric():
		return formats.GridShape{}, true
	case g.distinct && g.rows == width && g.given.Header != diag.No && mirrored:
		t.TakeHeader()
		shape := formats.GridShape{RowLabels: true, Columns: t.Header[1:]}
		if formats.StandsFor(shape.Columns, g.labels) && g.given.Modes != diag.TwoModes {
			shape.Columns = nil
		}
		return shape, true
	case g.rows == width+1 && isNumeric(t, 0) && g.top[0] != "" &&
		(g.forced && !kindsOfCells(g.table, 0, 0).bits || formats.CountsUp(g.top) && width > 4 ||
			g.wordsOnTop && zeroDiagonal(t, 1, 0)):
		return g.labelledAbove(), true
	case g.rows == width && !g.wordsOnTop && isNumeric(t, 0) && g.top[0] != "" &&
		(g.forced || width > 5 || !g.diagonal || g.bareSquare().NoDiagonal || kindsOfCells(g.table, 0, 0).bits):
		return g.bareSquare(), true
	case g.rows == width-1 && g.distinct && !g.wordsOnTop && g.top[0] != "" &&
		(g.forced && !kindsOfCells(g.table, 0, 0).bits || width > 3 && zeroDiagonal(t, 0, 1)):
		return formats.GridShape{RowLabels: true}, true
	}
	return formats.GridShape{}, false
}

// isBareAndSymmetric tells a symmetric matrix without labels from one whose first row and
// column repeat the same numbers as labels. Labels are whole, and unlike the cells that they head.
func (g *grid) isBareAndSymmetric() bool {
	rows := g.table.Sample
	var inner []float64
	for i, row := range rows {
		for j := range i {
			cell := text.CellAt(row.Cells, j)
			number, ok := text.Number(cell)
			if cell != text.CellAt(rows[j].Cells, i) || !ok && !text.IsBlank(cell) {
				return false
			}
			if j > 0 && ok {
				inner = append(inner, number)
			}
		}
	}
	known := slices.DeleteFunc(slices.Clone(g.top[1:]), text.IsBlank)
	edge := numbersOf(known)
	if len(edge) == 0 || inner == nil {
		return false
	}
	if len(known) < len(g.top)-1 {
		return true // a value may be missing, and a label may not
	}
	if slices.ContainsFunc(g.top[1:], isFractional) {
		// Labels such as 0.5 and 1.5 come in order, after a corner that is unlike the diagonal.
		cornered := !text.IsNumber(g.top[0]) && g.top[0] != text.CellAt(rows[1].Cells, 1) && slices.IsSorted(edge)
		return !cornered && slices.ContainsFunc(inner, func(number float64) bool { return number != math.Trunc(number) })
	}
	counted := slices.IsSorted(edge) && edge[len(edge)-1]-edge[0] < 2*float64(len(edge))
	unlike := slices.Min(edge) > slices.Max(inner) || kindsOfCells(g.table, 1, 1).bits || 2*slices.Max(inner) < slices.Max(edge)
	cornerIsValue := text.IsNumber(g.top[0]) || g.top[0] != "" && text.IsBlank(g.top[0])
	return cornerIsValue && g.distinct && !counted && !unlike
}

// bareSquare returns the shape of a square matrix without labels. Two modes have no diagonal.
func (g *grid) bareSquare() formats.GridShape {
	if g.given.Modes == diag.TwoModes {
		return formats.GridShape{}
	}
	return blankDiagonal(g.table)
}

func (g *grid) labelledAbove() formats.GridShape {
	g.table.TakeHeader()
	if formats.CountsUp(g.top) && !text.IsNumber(g.top[0]) {
		return formats.GridShape{}
	}
	return formats.GridShape{Columns: g.top}
}

// labelled recognises a matrix whose rows and columns have different labels. If
// most are shared, some nodes only lack their row or column; otherwise there are two modes.
func (g *grid) labelled() (formats.GridShape, bool) {
	t := g.table
	cornered := g.top[0] == "" && g.given.Header != diag.No
	if !g.wordsOnTop && !cornered || !g.distinct && (!g.forced || isNumeric(t, 0)) {
		return formats.GridShape{}, false
	}
	cells := kindsOfCells(g.table, 1, 1)
	numberedRows := allOf(g.labels, text.IsNumber)
	numberedColumns := allOf(g.top[1:], text.IsNumber)
	// The row numbers of pandas before a list of ties, and a table of nodes, have this shape too.
	likeNodes := text.NamesID(g.top[0]) && (g.given.SeveralFiles || !cells.bits)
	likeGrid := cells.bits || cells.sparse && t.Width > 3 || cornered && (!numberedRows || numberedColumns)
	named := namedEnds(g.top, nil)
	likeList := named.found && !named.continued && !cells.bits && !cornered || columnNamed(g.top, "weight") >= 0 ||
		isNumeric(t, 0) && !cells.bits && hasNominations(t)
	asked := g.forced || g.given.Modes == diag.TwoModes && t.Width > 3 && !likeList
	if !asked && (!likeGrid || likeNodes || likeList || t.Width < 4 && !cornered || g.rows < 3) {
		return formats.GridShape{}, false
	}
	t.TakeHeader()
	rows, columns := len(g.labels), t.Width-1
	oneMode := 2*g.matched >= min(rows, columns)
	if numberedRows && numberedColumns { // two modes may both count from 1
		oneMode = oneMode && 10*min(rows, columns) >= 9*max(rows, columns) && g.rows <= max(t.Width+1, len(t.Sample)+1)
	}
	return formats.GridShape{RowLabels: true, Columns: t.Header[1:], TwoModes: !oneMode}, true
}

// rectangle recognises two modes in a matrix that lacks the labels of its rows, its columns, or both.
func (g *grid) rectangle() (formats.GridShape, bool) {
	t := g.table
	g.wordsOnTop = g.wordsOnTop || t.Width > 3 && formats.CountsUp(g.top) && g.given.Header != diag.No
	shape := formats.GridShape{TwoModes: true, RowLabels: !g.wordsOnTop && !isNumeric(t, 0)}
	down, right := 0, 0
	if g.wordsOnTop {
		down = 1
	}
	if shape.RowLabels {
		right = 1
	}
	cells := kindsOfCells(g.table, down, right)
	// The first two columns of a list hold ids, which are not mostly zeros.
	zeros := countIf(filledCells(t, 1), text.IsZero)
	likely := g.rows > 3 && t.Width-right > 2 && (isNumeric(t, 0) || shape.RowLabels && g.distinct) &&
		(cells.bits || cells.sparse && t.Width > 5 && 4*zeros >= len(t.Sample))
	if named := namedEnds(g.top, nil); named.found && !named.continued || !cells.bits && likely && hasNominations(t) {
		likely = false
	}
	if g.wordsOnTop && !cells.bits && slices.ContainsFunc(g.top[1:], text.NamesID) {
		likely = false
	}
	if !likely && !g.forced {
		return shape, false
	}
	if g.wordsOnTop {
		t.TakeHeader()
		shape.Columns = t.Header
	}
	extraRows := g.rows - down - (t.Width - right)
	if max(extraRows, -extraRows) <= 2 && t.Width > 5 && zeroDiagonal(t, 0, right) {
		t.File.Notes.Warn("%s is nearly square, with zeros on its diagonal; "+
			"if its rows and columns are the same nodes, some rows are missing or too many.", t.Name)
	}
	return shape, true
}

// A cellKinds sums up the cells of a matrix in the sample.
type cellKinds struct {
	bits   bool // all are 0, 1, a mark or blank
	sparse bool // a quarter are 0 or blank
}

// kindsOfCells looks below and to the right of any labels.
func kindsOfCells(t *text.Table, down, right int) cellKinds {
	total, empty, bits := 0, 0, 0
	for _, row := range t.Sample[down:] {
		for _, cell := range row.Cells[min(right, len(row.Cells)):] {
			total++
			switch {
			case isEmptyCell(cell):
				empty++
			case isBit(cell) || formats.IsMark(cell) || strings.HasPrefix(cell, "1.") && text.IsZero(cell[1:]):
				bits++
			}
		}
	}
	return cellKinds{bits: bits > 0 && empty+bits == total, sparse: 4*empty >= total}
}

// zeroDiagonal looks at the sample, below and to the right of any labels.
func zeroDiagonal(t *text.Table, down, right int) bool {
	for i, row := range t.Sample[down:] {
		if !isEmptyCell(text.CellAt(row.Cells, i+right)) {
			return false
		}
	}
	return true
}
