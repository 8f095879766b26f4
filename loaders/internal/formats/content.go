package formats

import (
	"strconv"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// Content is what a file holds.
type Content struct {
	Format Name

	Rows      *Rows
	NodeTable *text.Table // that comes with the rows
	Sheets    []Sheet     // a workbook's tables, of ties or of anything else
	Objects   []*Object   // of R or NumPy, of which some hold the ties
	Graphs    []*Graph
	Matrices  []*Matrix
}

// Rows is a table that lists ties.
type Rows struct {
	*text.Table
	Roles *Roles      // nil unless the format fixes them
	Nodes [2][]string // sources and targets that the file declares, with or without ties
}

// A Sheet is one table of a workbook.
type Sheet struct {
	*text.Table
	Title string
}

// A Matrix holds the ties from each of its rows to each of its columns.
type Matrix struct {
	File  *text.File
	Layer string // empty for the file's own

	Rows, Columns []string // ids
	Numbered      bool     // the ids only stand for positions
	TwoModes      bool     // rows and columns are different kinds of node
	Ratings       bool     // as in Roles
	Direction     Direction
	Entries       ties.List // From is a row, and To a column
}

func (m *Matrix) add(row, column int, value float64, at diag.Place) {
	m.Entries.Add(ties.Tie{From: int32(row), To: int32(column), Value: value, At: at})
}

// ModePrefixes start the ids of two modes that are both numbered from 1.
var ModePrefixes = [2]string{"row", "column"}

// NumberNodes names the rows and columns of a matrix without labels. Unless it is square, it has two modes.
func (m *Matrix) NumberNodes(rows, columns int, twoModes bool) {
	m.Numbered = true
	m.TwoModes = twoModes || rows != columns
	if !m.TwoModes {
		m.Rows = Numbered("", 1, rows)
		m.Columns = m.Rows
		return
	}
	m.Rows = Numbered(ModePrefixes[0], 1, rows)
	m.Columns = Numbered(ModePrefixes[1], 1, columns)
}

// IsLabelled reports whether the rows (side 0) or the columns (side 1) have labels of their own.
func (m *Matrix) IsLabelled(side int) bool {
	return !m.Numbered && text.CellAt([][]string{m.Rows, m.Columns}[side], 0) != ModePrefixes[side]+"1"
}

// Numbered returns n ids that count up from first.
func Numbered(prefix string, first, n int) []string {
	ids := make([]string, n)
	for i := range ids {
		ids[i] = prefix + strconv.Itoa(first+i)
	}
	return ids
}

// NoteBetweenLayers warns of ties that join two layers, if there were any.
func NoteBetweenLayers(notes *diag.Notes, file string, dropped int) {
	if dropped > 0 {
		notes.Warn("%s: dropped %s between two different layers, which the model has no place for.",
			file, phrase.Count(dropped, "tie"))
	}
}

func checkLayers(n int, at diag.Place) error {
	if n > limit.Layers {
		return at.Errorf("there are more than %s, which is the limit; drop some", phrase.Count(limit.Layers, "layer"))
	}
	return nil
}
