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

// A survey is what a pass over the first rows tells about a table that may be a matrix.
type survey struct {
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
	if shape, found := leadingColumns(t, given); found {
		shape.TwoModes = shape.TwoModes || given.Modes == diag.TwoModes
		return shape, true
	}
	s := &survey{table: t, given: given, forced: forced, top: t.Top()}
	if !forced && (t.Width < 3 || !s.isNumeric()) || !s.pass() {
		return shape, false
	}
	for _, recognise := range []func() (formats.GridShape, bool){s.square, s.labelled, s.rectangle} {
		if shape, found := recognise(); found {
			shape.TwoModes = shape.TwoModes || given.Modes == diag.TwoModes
			return shape, true
		}
	}
	return shape, false
}

func (s *survey) isNumeric() bool {
	for column := 1; column < min(s.table.Width, 50); column++ {
		if good, bad := tally(s.table.Sample[1:], column, isTieCell); good < bad {
			return false
		}
	}
	return true
}

// pass reports whether the first rows could be read. If not, reading the table in its real shape says why.
func (s *survey) pass() bool {
	t := s.table
	err := t.Each(func(cells []string, _ int) (bool, error) {
		s.diagonal = s.diagonal || s.rows < t.Width && !isEmptyCell(text.CellAt(cells, s.rows))
		if s.rows > 0 {
			s.labels = append(s.labels, text.CellAt(cells, 0))
		}
		s.rows++
		return s.rows <= max(t.Width+1, len(t.Sample)), nil
	})
	exact := names.SetOf(s.labels)
	var keys names.Set
	for _, label := range s.labels {
		keys.Add(text.Key(label))
	}
	s.matched = countIf(s.top[1:], func(label string) bool {
		return exact.Has(label) || keys.Has(text.Key(label)) || exact.Has(strings.TrimPrefix(label, "X"))
	})
	s.distinct = exact.Len() == len(s.labels)
	s.wordsOnTop = textAboveValues(t) || s.given.Header == diag.Yes ||
		!slices.ContainsFunc(s.top[1:], func(cell string) bool { return isEmptyCell(cell) || isTieCell(cell) })
	s.wordsOnTop = (s.wordsOnTop || s.numbersOnTop()) && s.given.Header != diag.No
	return err == nil || s.forced
}

// numbersOnTop recognises columns that are labelled by number or by year, after a word for the rows.
func (s *survey) numbersOnTop() bool {
	numbers := numbersOf(s.top[1:])
	if text.IsNumber(s.top[0]) || len(numbers) < 3 || !slices.IsSorted(numbers) || !isUniqueList(s.top) {
		return false
	}
	_, times := unitOf(numbers)
	return times || len(numbers) > 3 && formats.CountsUp(s.top[1:]) || s.cells(1, 1).bits
}

func isUniqueList(cells []string) bool { return names.SetOf(cells).Len() == len(cells) }

func isEmptyCell(cell string) bool {
	return text.IsBlank(cell) || text.IsZero(cell) || formats.IsDenial(cell)
}

func isTieCell(cell string) bool {
	return text.IsValue(cell) || formats.IsMark(cell) || formats.IsDenial(cell)
}

// square recognises a matrix whose rows and columns are the same nodes.
func (s *survey) square() (formats.GridShape, bool) {
	t, width := s.table, s.table.Width
	corner := !text.IsNumber(s.top[0])
	mirrored := s.matched == s.rows-1 && (corner || s.rows > 5) || s.top[0] == "" && formats.CountsUp(s.top[1:])
	switch {
	case s.rows == width && s.given.Header != diag.Yes && s.isBareAndSymmetric():
		return formats.GridShape{}, true
	case s.distinct && s.rows == width && s.given.Header != diag.No && mirrored:
		t.TakeHeader()
		shape := formats.GridShape{RowLabels: true, Columns: t.Header[1:]}
		if formats.StandsFor(shape.Columns, s.labels) && s.given.Modes != diag.TwoModes {
			shape.Columns = nil
		}
		return shape, true
	case s.rows == width+1 && isNumeric(t, 0) && s.top[0] != "" &&
		(s.forced && !s.cells(0, 0).bits || formats.CountsUp(s.top) && width > 4 ||
			s.wordsOnTop && zeroDiagonal(t, 1, 0)):
		return s.labelledAbove(), true
	case s.rows == width && !s.wordsOnTop && isNumeric(t, 0) && s.top[0] != "" &&
		(s.forced || width > 5 || !s.diagonal || s.bareSquare().NoDiagonal || s.cells(0, 0).bits):
		return s.bareSquare(), true
	case s.rows == width-1 && s.distinct && !s.wordsOnTop && s.top[0] != "" &&
		(s.forced && !s.cells(0, 0).bits || width > 3 && zeroDiagonal(t, 0, 1)):
		return formats.GridShape{RowLabels: true}, true
	}
	return formats.GridShape{}, false
}

// isBareAndSymmetric tells a symmetric matrix without labels from one whose first row and
// column repeat the same numbers as labels. Labels are whole, and unlike the cells that they head.
func (s *survey) isBareAndSymmetric() bool {
	rows := s.table.Sample
	var inner []float64
	for i, row := range rows {
		for j := range i {
			cell := text.CellAt(row.Cells, j)
			number, ok := text.Number(cell)
			if cell != text.CellAt(rows[j].Cells, i) || !ok && (j == 0 || !text.IsBlank(cell)) {
				return false
			}
			if j > 0 && ok {
				inner = append(inner, number)
			}
		}
	}
	edge := numbersOf(s.top[1:])
	if edge == nil || inner == nil {
		return false
	}
	if slices.ContainsFunc(s.top[1:], isFractional) {
		// Labels such as 0.5 and 1.5 come in order, after a corner that is unlike the diagonal.
		cornered := !text.IsNumber(s.top[0]) && s.top[0] != text.CellAt(rows[1].Cells, 1) && slices.IsSorted(edge)
		return !cornered && slices.ContainsFunc(inner, func(number float64) bool { return number != math.Trunc(number) })
	}
	counted := slices.IsSorted(edge) && edge[len(edge)-1]-edge[0] < 2*float64(len(edge))
	unlike := slices.Min(edge) > slices.Max(inner) || s.cells(1, 1).bits || 2*slices.Max(inner) < slices.Max(edge)
	return text.IsNumber(s.top[0]) && s.distinct && !counted && !unlike
}

// bareSquare returns the shape of a square matrix without labels. Two modes have no diagonal.
func (s *survey) bareSquare() formats.GridShape {
	if s.given.Modes == diag.TwoModes {
		return formats.GridShape{}
	}
	return blankDiagonal(s.table)
}

func (s *survey) labelledAbove() formats.GridShape {
	s.table.TakeHeader()
	if formats.CountsUp(s.top) && !text.IsNumber(s.top[0]) {
		return formats.GridShape{}
	}
	return formats.GridShape{Columns: s.top}
}

// labelled recognises a matrix whose rows and columns have different labels. If
// most are shared, some nodes only lack their row or column; otherwise there are two modes.
func (s *survey) labelled() (formats.GridShape, bool) {
	t := s.table
	cornered := s.top[0] == "" && s.given.Header != diag.No
	if !s.wordsOnTop && !cornered || !s.distinct && (!s.forced || isNumeric(t, 0)) {
		return formats.GridShape{}, false
	}
	cells := s.cells(1, 1)
	numberedRows := allOf(s.labels, text.IsNumber)
	numberedColumns := allOf(s.top[1:], text.IsNumber)
	// The row numbers of pandas before a list of ties, and a table of nodes, have this shape too.
	likeNodes := text.NamesID(s.top[0]) && (s.given.SeveralFiles || !cells.bits)
	likeGrid := cells.bits || cells.sparse && t.Width > 3 || cornered && (!numberedRows || numberedColumns)
	named := namedEnds(s.top, nil)
	likeList := named.found && !named.continued && !cells.bits && !cornered || columnNamed(s.top, "weight") >= 0 ||
		isNumeric(t, 0) && !cells.bits && hasNominations(t)
	asked := s.forced || s.given.Modes == diag.TwoModes && t.Width > 3 && !likeList
	if !asked && (!likeGrid || likeNodes || likeList || t.Width < 4 && !cornered || s.rows < 3) {
		return formats.GridShape{}, false
	}
	t.TakeHeader()
	rows, columns := len(s.labels), t.Width-1
	oneMode := 2*s.matched >= min(rows, columns)
	if numberedRows && numberedColumns { // two modes may both count from 1
		oneMode = oneMode && 10*min(rows, columns) >= 9*max(rows, columns) && s.rows <= max(t.Width+1, len(t.Sample)+1)
	}
	return formats.GridShape{RowLabels: true, Columns: t.Header[1:], TwoModes: !oneMode}, true
}

// rectangle recognises two modes in a matrix that lacks the labels of its rows, its columns, or both.
func (s *survey) rectangle() (formats.GridShape, bool) {
	t := s.table
	s.wordsOnTop = s.wordsOnTop || t.Width > 3 && formats.CountsUp(s.top) && s.given.Header != diag.No
	shape := formats.GridShape{TwoModes: true, RowLabels: !s.wordsOnTop && !isNumeric(t, 0)}
	down, right := 0, 0
	if s.wordsOnTop {
		down = 1
	}
	if shape.RowLabels {
		right = 1
	}
	cells := s.cells(down, right)
	// The first two columns of a list hold ids, which are not mostly zeros.
	zeros := countIf(filledCells(t, 1), text.IsZero)
	likely := s.rows > 3 && t.Width-right > 2 && (isNumeric(t, 0) || shape.RowLabels && s.distinct) &&
		(cells.bits || cells.sparse && t.Width > 5 && 4*zeros >= len(t.Sample))
	if named := namedEnds(s.top, nil); named.found && !named.continued || !cells.bits && likely && hasNominations(t) {
		likely = false
	}
	if s.wordsOnTop && !cells.bits && slices.ContainsFunc(s.top[1:], text.NamesID) {
		likely = false
	}
	if !likely && !s.forced {
		return shape, false
	}
	if s.wordsOnTop {
		t.TakeHeader()
		shape.Columns = t.Header
	}
	extraRows := s.rows - down - (t.Width - right)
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

// cells looks below and to the right of any labels.
func (s *survey) cells(down, right int) cellKinds {
	total, empty, bits := 0, 0, 0
	for _, row := range s.table.Sample[down:] {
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
