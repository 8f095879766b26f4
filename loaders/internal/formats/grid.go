package formats

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// A GridShape says how a table is a matrix. Its header, if any, has been taken.
type GridShape struct {
	RowLabels bool
	Columns   []string // their ids; nil if they have none but the rows' or their numbers
	TwoModes  bool

	// Leading counts the cells before a row's values, if there are several. The
	// one at Key is its label, and the others describe its node.
	Leading, Key int

	Staircase  bool // each row holds only its cells on one side of the diagonal
	Upper      bool // that side is the right one
	NoDiagonal bool // the diagonal is left out too, so that one node has no row
}

// A grid reads the cells of a matrix. A 0 counts as unlisted.
type grid struct {
	Matrix
	table *text.Table
	shape GridShape

	described       Graph // what the leading cells say
	columns, labels names.Set
	rows            int
	empty, unknown  ties.List // the cells that are empty, and those that say NA
	zeros           bool
	written, tied   [2]int // the cells below and above the diagonal that hold a number, and that hold a tie
}

// ReadGrid reads ties from each row of a table to each column.
func ReadGrid(t *text.Table, shape GridShape) (*Content, error) {
	g := &grid{Matrix: Matrix{File: t.File, TwoModes: shape.TwoModes}, table: t, shape: shape}
	for _, label := range shape.Columns {
		if err := g.addLabel(&g.columns, label, t.Start().Line-1); err != nil {
			return nil, err
		}
	}
	if shape.NoDiagonal && !shape.Upper {
		g.rows = 1
	}
	if err := t.Each(g.readRow); err != nil {
		return nil, err
	}
	if shape.Upper && shape.Staircase && g.rowWidth() > 0 {
		return nil, t.At(0).Errorf("the triangle ends after %s of %d; the file may be cut short",
			phrase.Count(g.rows, "row"), g.rows+g.rowWidth())
	}
	if shape.Upper {
		g.rows = g.firstColumn() + g.rowWidth() // the nodes, of which the last may have no row
	}
	t.NoteSkipped()
	g.nameNodes()
	g.settleBlanks()
	content := &Content{Matrices: []*Matrix{&g.Matrix}}
	if shape.Leading > 0 && shape.Columns == nil {
		g.nameByLeadingCells()
		content.Graphs = []*Graph{&g.described}
	}
	return content, nil
}

// describeRow keeps a row's leading cells as its node's attributes.
func (g *grid) describeRow(cells []string, line int) error {
	var fields []Field
	for column, cell := range cells[:g.shape.Leading] {
		name := text.CellAt(g.table.Header, column)
		if name == "" {
			name = "column_" + strconv.Itoa(column+1)
		}
		if column != g.shape.Key {
			fields = append(fields, Field{Name: name, Text: cell})
		}
	}
	g.described.File = g.File
	return g.described.addNode(cells[g.shape.Key], line, fields)
}

// nameByLeadingCells knows numbered nodes by their names, if a column has one for each.
// A column that only numbers the rows is no attribute.
func (g *grid) nameByLeadingCells() {
	nodes := &g.described
	for _, first := range slices.Clone(nodes.Cells[:g.shape.Leading-1]) {
		if values := nodes.Values(first.Name); values != nil && CountsUp(values) {
			nodes.Cells = slices.DeleteFunc(nodes.Cells, func(cell Cell) bool { return cell.Name == first.Name })
		} else if nodes.IDs == nil && text.IsNumber(g.Rows[0]) && !text.IsNumber(first.Text) {
			nodes.identifyBy(first.Name)
		}
	}
	if ids := nodes.IDs; ids != nil {
		g.Rows, g.Columns = ids, ids
	}
}

func (g *grid) addLabel(seen *names.Set, label string, line int) error {
	if seen.Has(label) {
		return g.table.At(line).Errorf("the matrix has the label %s twice; give each node its own", diag.Quote(label))
	}
	seen.Add(label)
	return g.table.CheckID(label, "label", line)
}

// rowWidth returns the number of cells that the next row must have.
func (g *grid) rowWidth() int {
	first := len(g.table.Sample[0].Cells)
	switch {
	case !g.shape.Staircase:
		return g.table.Width
	case g.shape.Upper:
		return first - g.rows
	case g.shape.NoDiagonal:
		return first + g.rows - 1
	}
	return first + g.rows
}

// firstColumn returns the column of the next row's first cell.
func (g *grid) firstColumn() (column int) {
	if g.shape.Upper && g.shape.Staircase {
		column = g.rows
	}
	if g.shape.Upper && g.shape.NoDiagonal {
		column++
	}
	return column
}

func (g *grid) readRow(cells []string, line int) (more bool, err error) {
	t := g.table
	width, first := g.rowWidth(), g.firstColumn()
	// A labelled row may leave out its last cells if they are empty, as a triangle's are.
	if len(cells) > width || len(cells) < width && (t.Spaced || !g.shape.RowLabels) {
		return false, t.At(line).Errorf("the row has %s where the matrix needs %d; correct it",
			phrase.Count(len(cells), "cell"), width)
	}
	if leading := g.shape.Leading; leading > 0 {
		if len(cells) < leading {
			return false, t.WrongWidth(cells, line)
		}
		if err := g.describeRow(cells, line); err != nil {
			return false, err
		}
		cells[leading-1] = cells[g.shape.Key]
		cells = cells[leading-1:]
	}
	diagonal := g.rows
	if g.shape.RowLabels {
		if err := g.addLabel(&g.labels, cells[0], line); err != nil {
			return false, err
		}
		if own, found := g.columns.Find(cells[0]); found {
			diagonal = int(own)
		} else if g.shape.Columns != nil {
			diagonal = math.MaxInt
		}
		cells = cells[1:]
	}
	for column, cell := range cells {
		if err := g.readCell(cell, first+column, diagonal, t.At(line)); err != nil {
			return false, err
		}
	}
	g.rows++
	return true, nil
}

var (
	marks   = text.Words(`x ✓ ✔ yea aye ja oui sí sì si sim`)
	denials = text.Words(`nay nein nee non não`)
)

// IsMark reports whether a cell is a cross, a tick or a yes, as people put in a table of who attended what.
func IsMark(cell string) bool { return isWordAmong(cell, marks) }

// IsDenial reports whether a cell is the no that goes with such a yes.
func IsDenial(cell string) bool { return isWordAmong(cell, denials) }

// isFiller reports whether a cell is what stands on a diagonal that has no values: a blank, or infinity.
func isFiller(cell string) bool {
	return text.IsBlank(cell) || strings.EqualFold(strings.TrimLeft(cell, "+-"), "inf")
}

func isWordAmong(cell string, words map[string]bool) bool {
	return cell != "" && cell[0] > '9' && words[strings.ToLower(cell)]
}

func (g *grid) readCell(cell string, column, diagonal int, at diag.Place) (err error) {
	onDiagonal := column == diagonal && !g.TwoModes
	tie := ties.Tie{From: int32(g.rows), To: int32(column), At: at}
	switch {
	case cell == "0", IsDenial(cell), onDiagonal && (IsMark(cell) || isFiller(cell)):
	case IsMark(cell):
		tie.Value = 1
	default:
		tie.Value, err = g.File.Numbers.Weight(cell, at)
	}
	unobserved := math.IsNaN(tie.Value)
	switch {
	case err != nil, onDiagonal && (unobserved || tie.Value == 0):
		return err
	case cell == "":
		g.empty.Add(tie)
		return nil
	case unobserved:
		g.unknown.Add(tie)
		return nil
	case onDiagonal:
		g.Entries.Add(tie)
		return nil
	}
	side := 0
	if column > diagonal {
		side = 1
	}
	g.written[side]++
	if tie.Value == 0 {
		g.zeros = true
	} else {
		g.tied[side]++
		g.Entries.Add(tie)
	}
	return nil
}

func (g *grid) nameNodes() {
	rows, columns := g.labels.Names, g.columns.Names
	width := g.table.Width
	if g.shape.RowLabels {
		width--
	}
	switch {
	case rows == nil && columns == nil && g.TwoModes:
		g.NumberNodes(g.rows, width, true)
	case rows == nil && columns == nil:
		g.NumberNodes(g.rows, g.rows, false)
		g.File.Notes.Add("%s is a matrix without labels; its nodes are numbered from 1 to %d.", g.table.Name, g.rows)
	case rows == nil && g.TwoModes:
		g.Rows, g.Columns = Numbered(ModePrefixes[0], 1, g.rows), columns
	case columns == nil && g.TwoModes:
		g.Rows, g.Columns = rows, Numbered(ModePrefixes[1], 1, width)
	case rows == nil:
		g.Rows, g.Columns = columns, columns
	case columns == nil:
		g.Rows, g.Columns = rows, rows
	default:
		g.Rows, g.Columns = rows, columns
		shared := names.Count(rows, g.columns.Has)
		if !g.TwoModes && shared < max(len(rows), len(columns)) && !g.isTriangle() {
			g.File.Notes.Warn("%s: the rows and the columns of the matrix have different labels; "+
				"each label is a node. If they are two kinds of node, give %s.",
				g.table.Name, diag.Modes.Is(diag.TwoModes))
		}
	}
}

// manyTies are too many to lie on one side of the diagonal by chance.
const manyTies = 10

// isTriangle reports whether one side of the diagonal was left blank on purpose.
func (g *grid) isTriangle() bool {
	written := max(g.written[0], g.written[1])
	whole := g.zeros || written >= manyTies || g.shape.Staircase
	return !g.TwoModes && min(g.written[0], g.written[1]) == 0 && written >= 3 && whole && g.columnsMeetRows()
}

// columnsMeetRows reports whether there is a diagonal at all.
func (g *grid) columnsMeetRows() bool {
	return g.shape.Columns == nil || !g.shape.RowLabels || slices.ContainsFunc(g.labels.Names, g.columns.Has)
}

// settleBlanks decides whether the cells without a number are unobserved, zeros, or the other half of a triangle.
func (g *grid) settleBlanks() {
	name, notes := g.table.Name, g.File.Notes
	if g.isTriangle() {
		g.Direction = UsuallyUndirected
		g.keepBlanksInTriangle()
		notes.Add("%s is blank on one side of its diagonal, so its ties are undirected.", name)
		return
	}
	g.Entries.Extend(&g.unknown)
	if g.zeros {
		g.Entries.Extend(&g.empty)
	} else if g.empty.Len() > 0 {
		notes.Add("%s: the matrix has no zeros, so its %s were read as 0.", name,
			phrase.Count(g.empty.Len(), "empty cell"))
	}
	if !g.TwoModes && min(g.tied[0], g.tied[1]) == 0 && max(g.tied[0], g.tied[1]) >= manyTies && g.columnsMeetRows() {
		notes.Warn("%s has only zeros on one side of its diagonal; if it is half of a symmetric matrix, give %s.",
			name, diag.Undirected)
	}
}

// keepBlanksInTriangle keeps the blanks on the written side as unobserved pairs.
func (g *grid) keepBlanksInTriangle() {
	blanks := []*ties.List{&g.unknown}
	if g.zeros {
		blanks = append(blanks, &g.empty)
	}
	columns := names.SetOf(g.Columns)
	for _, list := range blanks {
		for i := range list.Len() {
			tie := list.At(i)
			diagonal, found := columns.Find(g.Rows[tie.From])
			if above := found && tie.To > diagonal; above == (g.written[1] > 0) {
				g.Entries.Add(tie)
			}
		}
	}
}
