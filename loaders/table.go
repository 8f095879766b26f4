package loaders

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/safetext"
)

// A table is delimited text or a sheet. It can be passed over many times.
type table struct {
	ctx    context.Context
	file   *file
	name   string // for messages
	stem   string // names the layer of a table that names none
	start  scanner
	spaced bool // cells are set apart by spaces, so none can be blank

	width     int
	margin    int      // empty columns on the left
	firstLine int      // rows before it are titles or the header
	sample    []row    // the first rows from there on
	preview   []string // the same, for a question
	header    []string // nil if there is none
	comment   []string // the comment above the first row, split like a row

	rowLikeComments []int // their lines
}

func (t *table) at(line int) place { return place{t.name, line} }

// textTable reads the start of a delimited file.
func (r *reader) textTable(f *file) (*table, error) { return r.tableOf(f, r.newScanner(f)) }

// tableOf reads the start of the table that a scanner stands before.
func (r *reader) tableOf(f *file, start scanner) (*table, error) {
	t := &table{ctx: r.ctx, file: f, name: start.name, stem: f.stem, start: start, spaced: start.delimiter == spaces}
	probe := start
	if _, err := probe.next(); err != nil {
		return nil, err
	}
	comment := scanner{text: strings.TrimLeft(probe.lastComment, "#%/"), delimiter: start.delimiter}
	if words, err := comment.next(); err == nil && words != nil {
		t.comment = words.cells
	}
	return t, r.survey(t)
}

// survey samples a table, and finds its width and where it starts.
func (r *reader) survey(t *table) error {
	source := t.start
	for cells := 0; len(t.sample) < 200 && (cells < 100_000 || len(t.sample) < 3); {
		next, err := source.next()
		if err != nil {
			return err
		}
		if next == nil {
			break
		}
		t.sample = append(t.sample, row{slices.Clone(next.cells), next.line})
		cells += len(next.cells)
	}
	if len(t.sample) == 0 {
		return t.at(0).errorf("there are no rows, only comments or empty cells; check that it is the right file")
	}
	if titles := t.countTitles(); titles > 0 {
		r.notes.add("%s: skipped %s above the table, starting %s.", t.name, count(titles, "row"), quote(strings.Join(filled(t.sample[0].cells), " ")))
		t.sample = t.sample[titles:]
	}
	t.firstLine = t.sample[0].line
	t.measure()
	for _, sampled := range t.sample[:min(5, len(t.sample))] {
		t.preview = append(t.preview, safetext.Terminal(shorten(strings.Join(sampled.cells, "  "), 70)))
	}
	return nil
}

func filled(cells []string) []string {
	return slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
}

// commonest returns the commonest size of a row, and the larger of two that are as common.
func commonest(rows []row, size func([]string) int) int {
	counts, best := map[int]int{}, 0
	for _, sampled := range rows {
		n := size(sampled.cells)
		if counts[n]++; counts[n] > counts[best] || counts[n] == counts[best] && n > best {
			best = n
		}
	}
	return best
}

// countTitles counts the rows above the table proper.
func (t *table) countTitles() int {
	usual := commonest(t.sample, func(cells []string) int { return len(filled(cells)) })
	top := t.sample[:min(len(t.sample)-1, 20)]
	for i, sampled := range top {
		n := len(filled(sampled.cells))
		fits := n >= usual-1 && (!t.spaced || n <= usual)
		if _, _, _, sure := namedEnds(sampled.cells); fits && (sure || n >= usual && isKnownHeader(sampled.cells)) {
			if i == 0 || !slices.ContainsFunc(top[:i], func(above row) bool {
				return len(above.cells) == len(sampled.cells) && len(filled(above.cells)) >= usual
			}) {
				return i
			}
		}
	}
	last := t.sample[len(t.sample)-1].cells
	for i, sampled := range top {
		words := filled(sampled.cells)
		alone := len(words) == 1 && usual > 1 && !isNumber(words[0]) && (usual > 2 || sampled.cells[0] != "")
		prose := t.spaced && (len(words) > usual || len(words) < usual-1) && !isNumber(words[0]) && isNumber(last[0])
		if !alone && !prose {
			return i
		}
	}
	return 0
}

// measure finds the columns in use, leaving out empty ones on either side.
func (t *table) measure() {
	t.width = max(commonest(t.sample, func(cells []string) int { return len(cells) }), len(t.sample[0].cells))
	used := func(column int) bool {
		return slices.ContainsFunc(t.sample, func(sampled row) bool { return cellAt(sampled.cells, column) != "" })
	}
	for t.width > 1 && !used(t.width-1) {
		t.width--
	}
	for t.margin < t.width-1 && !used(t.margin) {
		t.margin++
	}
	t.width -= t.margin
	for i := range t.sample {
		t.sample[i].cells = t.crop(t.sample[i].cells)
	}
}

func (t *table) crop(cells []string) []string {
	for i := 0; i < t.margin && len(cells) > 0 && cells[0] == ""; i++ {
		cells = cells[1:]
	}
	for len(cells) > t.width && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func cellAt(cells []string, column int) string {
	if column < len(cells) {
		return cells[column]
	}
	return ""
}

// top returns the first row as it would stand as a header. R leaves out the
// name of its index column, so a row that is one short moves right.
func (t *table) top() []string {
	top := make([]string, t.width)
	cells := t.sample[0].cells
	offset := 0
	if len(cells) == t.width-1 {
		offset = 1
	}
	for i, cell := range cells[:min(len(cells), t.width)] {
		top[i+offset] = strings.Clone(cell)
	}
	return top
}

// takeHeader makes the first row the header.
func (t *table) takeHeader() {
	t.header = t.top()
	t.firstLine, t.sample = t.sample[0].line+1, t.sample[1:]
}

// takeComment makes the comment above the table its header, if it reads like one.
func (t *table) takeComment() {
	_, _, ends, _ := namedEnds(t.comment)
	if len(t.comment) == t.width && (ends || isKnownHeader(t.comment)) {
		for _, name := range t.comment {
			t.header = append(t.header, strings.Clone(name))
		}
	}
}

// textAboveNumbers reports whether the first row has a word on top of a column of numbers.
func (t *table) textAboveNumbers() bool {
	for column, cell := range t.top() {
		if !isValue(cell) && !isNoNumber(cell) && !isInfinity(cell) {
			// One y or n alone may be an id.
			numeric, other := tallyValues(t.sample[1:], column)
			if numeric > 9*other && (numeric > 1 || isNumber(cellAt(t.sample[1].cells, column))) {
				return true
			}
		}
	}
	return false
}

func isInfinity(cell string) bool {
	word := strings.TrimLeft(cell, "+-")
	return strings.EqualFold(word, "inf") || strings.EqualFold(word, "infinity")
}

// tallyValues counts a column's cells that can be a tie's value, and those that cannot.
func tallyValues(rows []row, column int) (numeric, other int) {
	for _, sampled := range rows {
		switch cell := cellAt(sampled.cells, column); {
		case isValue(cell):
			numeric++
		case !isNoNumber(cell):
			other++
		}
	}
	return numeric, other
}

// isNumeric reports whether a column is one of values. A few words do not
// change that: they are errors, to be reported at their line.
func (t *table) isNumeric(column int) bool {
	numeric, other := tallyValues(t.sample, column)
	return numeric >= other
}

// distinct returns the different cells of a column in the sample.
func (t *table) distinct(column int) *nameSet {
	var set nameSet
	for _, sampled := range t.sample {
		set.add(cellAt(sampled.cells, column))
	}
	return &set
}

// hasIndexColumn reports whether the first column holds the row numbers of R or pandas.
func (t *table) hasIndexColumn() bool {
	if t.header == nil || t.width < 2 || !isUnnamed(t.header[0]) {
		return false
	}
	numbers := t.distinct(0).names
	return len(numbers) == len(t.sample) && onlyOf(strings.Join(numbers, ""), "0123456789")
}

// columnName names a column as a flag can: by its header, or else by its number.
func (t *table) columnName(column int) string {
	switch {
	case column < 0:
		return ""
	case t.header == nil || t.header[column] == "" || slices.Index(t.header[:min(column, 1000)], t.header[column]) >= 0:
		return strconv.Itoa(column + 1)
	}
	return t.header[column]
}

func (t *table) columnNames() []string {
	names := make([]string, t.width)
	for column := range names {
		names[column] = t.columnName(column)
	}
	return names
}

// column finds the column that a flag names.
func (t *table) column(flag, name string) (int, error) {
	if column, ok := findName(t.header, name); ok {
		return column, nil
	}
	if n, ok := wholeNumber(name); ok && n >= 1 && n <= t.width {
		return n - 1, nil
	}
	return 0, t.at(0).errorf("--%s %s names no column; the columns are %s", flag, quote(name), some(t.columnNames(), 12))
}

// findName finds a name as it is spelled, or else in any letter case.
func findName(names []string, name string) (int, bool) {
	i := slices.Index(names, name)
	if i < 0 {
		i = slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
	}
	return i, i >= 0
}

// each visits the rows below the header, until visit returns false or an error.
func (t *table) each(visit func(cells []string, line int) (more bool, err error)) error {
	source := t.start
	for n := 0; ; n++ {
		if n%4096 == 0 && t.ctx.Err() != nil {
			return t.ctx.Err()
		}
		next, err := source.next()
		if err != nil {
			return err
		}
		if next == nil {
			t.rowLikeComments = source.rowLike
			return nil
		}
		cells := t.crop(next.cells)
		if next.line < t.firstLine || t.header != nil && t.width > 1 && slices.Equal(cells, t.header) {
			continue // files that were joined end to end repeat their header
		}
		if len(cells) > t.width {
			return t.wrongWidth(cells, next.line)
		}
		if more, err := visit(cells, next.line); !more || err != nil {
			return err
		}
	}
}

func (t *table) wrongWidth(cells []string, line int) error {
	remedy := "fill it in or remove it"
	if len(cells) > t.width {
		remedy = "put quotation marks around a cell that holds the delimiter, or name the right one with --delimiter"
	}
	return t.at(line).errorf("the row has %s where the table has %d; %s", count(len(cells), "cell"), t.width, remedy)
}

// checkID refuses an id that is blank, or that has swallowed rows between two stray quotes.
func (t *table) checkID(id, what string, line int) error {
	switch {
	case id == "":
		return t.at(line).errorf("the %s is blank; fill it in or remove the row", what)
	case len(id) > 3 && strings.IndexByte(id, '\n') >= 0 && strings.ContainsAny(id, ",;\t"):
		return t.at(line).errorf("the %s %s runs over several rows; look for a stray quotation mark", what, quote(id))
	}
	return nil
}

// noteComments warns of comments inside a table that may have been rows.
func (r *reader) noteComments(t *table) {
	inside := slices.DeleteFunc(t.rowLikeComments, func(line int) bool { return line < t.firstLine })
	if len(inside) > 0 {
		r.notes.warn("%s: skipped %s starting with # or %% as comments; if such a line is a row, put quotation marks around its first cell.",
			t.at(inside[0]), count(len(inside), "line"))
	}
}
