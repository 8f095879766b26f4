package formats

import (
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

var matrixMarketFormat = format{
	name:      "mtx",
	endings:   []string{".mtx"},
	recognise: isMatrixMarket,
	read:      readMatrixMarket,
}

// isMatrixMarket recognises the format by its first line.
var isMatrixMarket = startsLike(`^\s*%+ ?(?i:MatrixMarket)`)

const (
	general       = "general"
	symmetric     = "symmetric"
	skewSymmetric = "skew-symmetric"
)

type matrixMarket struct {
	Matrix
	array, pattern    bool
	symmetry          string
	sized             bool
	entries, declared int
	row, column       int // the next cell of an array
}

// readMatrixMarket reads a real, integer or pattern matrix, as coordinates or as an array.
func readMatrixMarket(f *text.File, _ Request) (*Content, error) {
	line, _, _ := strings.Cut(strings.TrimSpace(f.Content), "\n")
	banner := strings.Fields(strings.ToLower(diag.Shorten(line, 200)))
	declares := func(words ...string) string {
		i := slices.IndexFunc(words, func(word string) bool { return slices.Contains(banner, word) })
		return text.CellAt(words, i)
	}
	layout := declares("coordinate", "array")
	kind := declares("real", "double", "integer", "unsigned-integer", "pattern")
	symmetry := declares(general, symmetric, skewSymmetric)
	if layout == "" || kind == "" || symmetry == "" {
		return nil, f.At(1).Errorf("the first line must declare a real, integer or pattern matrix, " +
			"such as %%%%MatrixMarket matrix coordinate real general")
	}
	m := &matrixMarket{array: layout == "array", pattern: kind == "pattern", symmetry: symmetry}
	m.File, m.Direction = f, directedIf(symmetry != symmetric)
	rows := text.Scanner{Name: f.Name, Text: f.Content, Delimiter: text.Spaces}
	if err := rows.EachRow(f.Context(), m.readRow); err != nil {
		return nil, err
	}
	if m.entries < m.declared {
		return nil, f.Errorf("it declares %s entries and has %s; the file may be cut short",
			phrase.Thousands(m.declared), phrase.Thousands(m.entries))
	}
	return &Content{Matrices: []*Matrix{&m.Matrix}}, nil
}

func (m *matrixMarket) readSizes(cells []string, at diag.Place) error {
	rows, rowsOK := text.WholeNumber(cells[0])
	columns, columnsOK := text.WholeNumber(text.CellAt(cells, 1))
	declared, declaredOK := text.WholeNumber(text.CellAt(cells, 2))
	if !rowsOK || !columnsOK || !declaredOK && !m.array || rows != columns && m.symmetry != general {
		return at.Errorf("this line must give the numbers of rows, columns and entries, " +
			"and a symmetric matrix must be square")
	}
	if err := m.File.Declare(max(rows, columns), "node", at); err != nil {
		return err
	}
	m.sized = true
	m.NumberNodes(rows, columns, false)
	switch {
	case !m.array:
		m.declared = declared
		m.Entries.Reserve(min(declared, len(m.File.Content)/len("1 1\n")))
	case m.symmetry == general:
		m.declared = rows * columns
	case m.symmetry == symmetric:
		m.declared = rows * (rows + 1) / 2
	default:
		m.declared = rows * (rows - 1) / 2
	}
	m.row = m.topOfColumn()
	return nil
}

// topOfColumn returns the first row that an array lists in the current column.
func (m *matrixMarket) topOfColumn() int {
	switch m.symmetry {
	case symmetric:
		return m.column
	case skewSymmetric:
		return m.column + 1
	}
	return 0
}

func (m *matrixMarket) readRow(cells []string, at diag.Place) error {
	switch {
	case !m.sized:
		return m.readSizes(cells, at)
	case m.array:
		return m.readCells(cells, at)
	}
	row, _ := text.WholeNumber(cells[0])
	column, _ := text.WholeNumber(text.CellAt(cells, 1))
	switch {
	case row < 1 || row > len(m.Rows) || column < 1 || column > len(m.Columns):
		return at.Errorf("the entry lies outside rows 1 to %d and columns 1 to %d; correct it, or the sizes above",
			len(m.Rows), len(m.Columns))
	case m.pattern:
		return m.readEntry(row-1, column-1, "1", at)
	case len(cells) != 3:
		return at.Errorf("the entry has %s; write its row, its column and its value", phrase.Count(len(cells), "cell"))
	}
	return m.readEntry(row-1, column-1, cells[2], at)
}

// readCells reads the next cells of an array, which runs down its columns.
func (m *matrixMarket) readCells(cells []string, at diag.Place) error {
	for _, cell := range cells {
		if err := m.readEntry(m.row, m.column, cell, at); err != nil {
			return err
		}
		m.row++
		if m.row == len(m.Rows) {
			m.column++
			m.row = m.topOfColumn()
		}
	}
	return nil
}

func (m *matrixMarket) readEntry(row, column int, cell string, at diag.Place) error {
	m.entries++
	if m.entries > m.declared {
		return at.Errorf("there are more entries than the %s declared; correct the sizes above",
			phrase.Thousands(m.declared))
	}
	value, err := m.File.Numbers.Weight(cell, at)
	if err != nil || value == 0 && m.array {
		return err
	}
	m.add(row, column, value, at)
	if m.symmetry == skewSymmetric {
		m.add(column, row, 0-value, at)
	}
	return nil
}
