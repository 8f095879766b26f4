package export

import (
	"math"
	"strconv"

	"piham/inference"
	"piham/internal/report/tables"
)

// A table has typed columns, which the graph formats must declare. Its cells
// are computed as they are written, from any goroutine.
type table struct {
	name    string
	rows    int
	columns []column
	// sides reads a node's shares, once for all the cells of its row. It is nil in other tables than the nodes'.
	sides func(node int) [2]inference.Row
}

// A record is one row of a table.
type record struct {
	index int
	sides [2]inference.Row
}

func (t *table) record(row int) *record {
	r := &record{index: row}
	if t.sides != nil {
		r.sides = t.sides(row)
	}
	return r
}

// A column has either text or numbers. Its blanks are "" or NaN.
type column struct {
	name   string
	text   func(*record) string
	number func(*record) float64
	kind   numberKind
}

type numberKind int

const (
	estimated numberKind = iota // written with eight digits
	measured                    // the user's own; written exactly
	whole
)

func (t *table) addText(name string, text func(row int) string) {
	t.columns = append(t.columns, column{name: name, text: func(r *record) string { return text(r.index) }})
}

func (t *table) addNumber(name string, kind numberKind, number func(row int) float64) {
	cell := func(r *record) float64 { return number(r.index) }
	t.columns = append(t.columns, column{name: name, number: cell, kind: kind})
}

// addOrdinal adds a column of indices, counted from 1.
func (t *table) addOrdinal(name string, index func(row int) int) {
	t.addNumber(name, whole, func(row int) float64 { return float64(index(row) + 1) })
}

// byRow returns the table as the writers of CSV and worksheets take it.
func (t *table) byRow() tables.Table {
	byRow := tables.Table{Name: t.name, Groups: t.rows, Fill: func(rows tables.Rows, index int) {
		row := t.record(index)
		for _, c := range t.columns {
			if c.text != nil {
				rows.Text(c.text(row))
			} else {
				rows.Number(c.number(row))
			}
		}
		rows.End()
	}}
	for _, c := range t.columns {
		byRow.Header = append(byRow.Header, c.name)
	}
	return byRow
}

// cell returns a cell as text.
func (c column) cell(row *record) string {
	if c.text != nil {
		return c.text(row)
	}
	return c.kind.format(c.number(row))
}

func (k numberKind) format(value float64) string {
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return ""
	case k == estimated:
		return strconv.FormatFloat(value, 'g', 8, 64)
	case k == whole || value == math.Trunc(value) && math.Abs(value) < 1e15:
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}
