package text

import (
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
)

// A Table is delimited text or a sheet. It can be passed over many times.
type Table struct {
	File   *File
	Name   string // for messages
	Stem   string // names the layer of a table that names none
	Spaced bool   // cells are set apart by spaces, so none can be blank

	RightMargin bool // the rows end in an empty column, which was left out

	FrameRows int  // of a table from Frame, blank ones too; otherwise 0
	Headed    bool // that table's first row is its header

	Width   int
	Sample  []Row    // the first rows below any titles and the header
	Preview []string // the first rows as text, for a question
	Header  []string // nil if there is none
	Comment []string // the comment above the first row, split like a row

	Reserved map[int]bool // the columns that a program keeps for itself, which no guess takes

	qualified       [][2]int // a column, and the one whose cells are put before its own
	start           Scanner
	margin          int   // empty columns on the left
	firstLine       int   // rows before it are titles or the header
	rowLikeComments []int // their lines
	errorRows       []int // the lines that were left out for an error value in place of an id
}

// Table samples the table that a scanner stands before. Call Begin next.
func (f *File) Table(start Scanner) (*Table, error) {
	const rows, cells = 200, 100_000
	t := &Table{File: f, Name: start.Name, Stem: f.Stem, Spaced: start.Delimiter == Spaces, start: start}
	source := start
	for seen := 0; len(t.Sample) < rows && (seen < cells || len(t.Sample) < 3); {
		next, err := source.Next()
		if err != nil {
			return nil, err
		}
		if next == nil {
			break
		}
		if len(t.Sample) == 0 {
			t.Comment = splitComment(source)
		}
		t.Sample = append(t.Sample, Row{slices.Clone(next.Cells), next.Line})
		seen += len(next.Cells)
	}
	if len(t.Sample) == 0 {
		return nil, t.At(0).Errorf("there are no rows, only comments or empty cells; check that it is the right file")
	}
	return t, nil
}

func splitComment(after Scanner) []string {
	comment := Scanner{Text: strings.TrimLeft(after.lastComment, "#%/"), Delimiter: after.Delimiter}
	words, err := comment.Next()
	if err != nil || words == nil {
		return nil
	}
	return words.Cells
}

// Begin leaves out the rows of titles at the top, and finds the columns in use,
// without the empty ones on either side.
func (t *Table) Begin(titles int) {
	t.Sample = t.Sample[titles:]
	t.firstLine = t.Sample[0].Line
	usual := Commonest(t.Sample, func(cells []string) int { return len(cells) })
	t.Width = max(usual, len(t.Sample[0].Cells))
	used := func(column int) bool {
		return slices.ContainsFunc(t.Sample, func(row Row) bool { return CellAt(row.Cells, column) != "" })
	}
	for t.Width > 1 && !used(t.Width-1) {
		t.Width--
		t.RightMargin = true
	}
	for t.margin < t.Width-1 && !used(t.margin) {
		t.margin++
	}
	t.Width -= t.margin
	for i := range t.Sample {
		t.Sample[i].Cells = t.crop(t.Sample[i].Cells)
	}
	for _, row := range t.Sample[:min(5, len(t.Sample))] {
		t.Preview = append(t.Preview, safetext.Terminal(diag.Shorten(strings.Join(row.Cells, "  "), 70)))
	}
}

// Commonest returns the commonest size of a row, and the larger of two that are as common.
func Commonest(rows []Row, size func([]string) int) int {
	counts := map[int]int{}
	best := 0
	for _, row := range rows {
		n := size(row.Cells)
		counts[n]++
		if counts[n] > counts[best] || counts[n] == counts[best] && n > best {
			best = n
		}
	}
	return best
}

func (t *Table) crop(cells []string) []string {
	for i := 0; i < t.margin && len(cells) > 0 && cells[0] == ""; i++ {
		cells = cells[1:]
	}
	for len(cells) > t.Width && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// HasLeftMargin reports whether the rows start with an empty column, which was left out.
func (t *Table) HasLeftMargin() bool { return t.margin > 0 }

// At returns the place of a line.
func (t *Table) At(line int) diag.Place { return diag.Place{File: t.Name, Line: line} }

// Start returns the place of the first row.
func (t *Table) Start() diag.Place { return t.At(t.firstLine) }

// Text returns the whole text of the table.
func (t *Table) Text() string { return t.start.Text }

// Top returns the first row as it would stand as a header. R leaves out the
// name of its index column, so a row that is one short moves right.
func (t *Table) Top() []string {
	top := make([]string, t.Width)
	cells := t.Sample[0].Cells
	offset := 0
	if len(cells) == t.Width-1 {
		offset = 1
	}
	for i, cell := range cells[:min(len(cells), t.Width)] {
		top[i+offset] = strings.Clone(cell)
	}
	return top
}

// TakeHeader makes the first row the header.
func (t *Table) TakeHeader() {
	t.Header = t.Top()
	t.firstLine = t.Sample[0].Line + 1
	t.Sample = t.Sample[1:]
}

// ColumnName names a column as a setting can: by its header, or else by its number. Column -1 is "".
func (t *Table) ColumnName(column int) string {
	const compared = 1000 // earlier names, to keep wide tables linear
	if column < 0 {
		return ""
	}
	name := CellAt(t.Header, column)
	if name == "" || slices.Contains(t.Header[:min(column, compared)], name) {
		return strconv.Itoa(column + 1)
	}
	return name
}

// Quoted shows a column's name inside a message.
func (t *Table) Quoted(column int) string { return diag.Quote(t.ColumnName(column)) }

// ColumnNames names every column.
func (t *Table) ColumnNames() []string {
	all := make([]string, t.Width)
	for column := range all {
		all[column] = t.ColumnName(column)
	}
	return all
}

// Column finds the column that a setting names.
func (t *Table) Column(field diag.Field, name string) (int, error) {
	if column, ok := names.Index(t.Header, name); ok {
		return column, nil
	}
	if n, ok := WholeNumber(name); ok && n >= 1 && n <= t.Width {
		return n - 1, nil
	}
	return 0, t.At(0).Errorf("%s %s names no column; the columns are %s",
		field, diag.Quote(name), diag.Some(t.ColumnNames(), 12))
}

// Distinct returns the different cells of a column in the sample.
func (t *Table) Distinct(column int) *names.Set {
	set := new(names.Set)
	for _, row := range t.Sample {
		set.Add(CellAt(row.Cells, column))
	}
	return set
}

// Each visits the rows below the header, until visit returns false or an error.
func (t *Table) Each(visit func(cells []string, line int) (more bool, err error)) error {
	ctx := t.File.Context()
	source := t.start
	for n := 0; ; n++ {
		if n%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		next, err := source.Next()
		if err != nil {
			return err
		}
		if next == nil {
			t.rowLikeComments = source.rowLike
			return nil
		}
		cells := t.crop(next.Cells)
		if next.Line < t.firstLine || t.Header != nil && t.Width > 1 && slices.Equal(cells, t.Header) {
			continue // files that were joined end to end repeat their header
		}
		if len(cells) > t.Width {
			return t.WrongWidth(cells, next.Line)
		}
		for _, columns := range t.qualified {
			qualify(cells, columns[0], columns[1])
		}
		if more, err := visit(cells, next.Line); !more || err != nil {
			return err
		}
	}
}

// Ahead yields the rows below the header, counted from 0, for a guess that needs more than the sample.
// It ends quietly at a fault, which reading the table will report.
func (t *Table) Ahead(yield func(row int, cells []string) bool) {
	row := -1
	_ = t.Each(func(cells []string, _ int) (bool, error) {
		row++
		return yield(row, cells), nil
	})
}

// Qualify puts the cell of one column before those of others from now on, so that 5 in group 2 reads 2:5.
func (t *Table) Qualify(scope int, columns ...int) {
	t.Sample = slices.Clone(t.Sample)
	for _, column := range columns {
		t.qualified = append(t.qualified, [2]int{column, scope})
		for i := range t.Sample {
			t.Sample[i].Cells = slices.Clone(t.Sample[i].Cells)
			qualify(t.Sample[i].Cells, column, scope)
		}
	}
}

// Qualified returns a cell as Qualify makes it.
func Qualified(scope, cell string) string { return scope + ":" + cell }

func qualify(cells []string, column, scope int) {
	if CellAt(cells, column) != "" {
		cells[column] = Qualified(CellAt(cells, scope), cells[column])
	}
}

// WrongWidth returns the error for a row with too few or too many cells.
func (t *Table) WrongWidth(cells []string, line int) error {
	remedy := diag.Say("fill it in or remove it")
	if len(cells) > t.Width {
		remedy = diag.Say("put quotation marks around a cell that holds the delimiter, "+
			"or name the right one with %s", diag.Delimiter)
	}
	return t.At(line).Errorf("the row has %s where the table has %d; %s", phrase.Count(len(cells), "cell"), t.Width,
		remedy)
}

// CheckID refuses an id that is blank, or that has swallowed rows between two stray quotes.
func (t *Table) CheckID(id, what string, line int) error {
	switch {
	case id == "":
		return t.At(line).Errorf("the %s is blank; fill it in or remove the row", what)
	case len(id) > 3 && strings.IndexByte(id, '\n') >= 0 && strings.ContainsAny(id, ",;\t"):
		return t.At(line).Errorf("the %s %s runs over several rows; look for a stray quotation mark", what,
			diag.Quote(id))
	}
	return nil
}

// LeavesOut reports whether an id is a spreadsheet's error value, which names no node, and remembers its line if so.
func (t *Table) LeavesOut(id string, line int) bool {
	if !IsErrorValue(id) {
		return false
	}
	t.errorRows = append(t.errorRows, line)
	return true
}

// NoteSkipped warns of rows that were left out, and of comments that may have been rows, after a pass over the whole table.
func (t *Table) NoteSkipped() {
	if lines := t.errorRows; lines != nil {
		t.File.Notes.Warn("%s: left out %s with a spreadsheet's error value, such as #N/A, in place of an id; fill it in.",
			t.At(lines[0]), phrase.Count(len(lines), "row"))
	}
	inside := slices.DeleteFunc(t.rowLikeComments, func(line int) bool { return line < t.firstLine })
	if len(inside) > 0 {
		t.File.Notes.Warn("%s: skipped %s starting with # or %% as comments; "+
			"if such a line is a row, put quotation marks around its first cell.",
			t.At(inside[0]), phrase.Count(len(inside), "line"))
	}
}
