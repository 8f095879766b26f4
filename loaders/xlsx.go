package loaders

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"piham/internal/base/safetext"
)

var (
	nodeSheetWords = wordSet(`nodes node nodelist vertices attributes nodeattributes actors people`)
	tieSheetWords  = wordSet(`edges edge edgelist ties links arcs`)
)

// A sheet is one table of a workbook.
type sheet struct {
	*table
	title string
}

func (s sheet) listsTies() bool {
	_, _, named, _ := namedEnds(s.top())
	return named || tieSheetWords[headerKey(s.title)]
}

func (s sheet) listsNodes() bool {
	return nodeSheetWords[headerKey(s.title)] || !s.listsTies() && idWords[headerKey(s.top()[0])]
}

// readWorkbook reads each sheet of ties, and keeps the sheet of nodes for later.
func (r *reader) readWorkbook(f *file) error {
	sheets, err := r.readSheets(f)
	if err != nil {
		return err
	}
	var ties, nodes, others []sheet
	for _, s := range sheets {
		_, matrix, _ := r.findMatrix(s.table)
		switch {
		case strings.EqualFold(s.title, r.in.Sheet):
			ties = append(ties, s)
		case strings.EqualFold(s.title, r.in.NodeSheet), r.in.NodeSheet == "" && len(sheets) > 1 && !matrix && s.listsNodes():
			nodes = append(nodes, s)
		case r.in.Sheet == "" && (matrix || s.listsTies()):
			ties = append(ties, s)
		default:
			others = append(others, s)
		}
	}
	switch {
	case r.in.Sheet != "" && len(ties) == 0:
		return noSuchSheet(f, r.in.Sheet, sheets)
	case r.in.NodeSheet != "" && r.in.Nodes == "" && len(nodes) == 0:
		return noSuchSheet(f, r.in.NodeSheet, sheets)
	case len(ties) == 0 && len(others) == 1:
		ties, others = others, nil
	case len(ties) == 0:
		return r.askSheet(f, "ties", sheets, func(in *Input, title string) { in.Sheet = title })
	}
	if len(nodes) > 0 && r.in.Nodes == "" {
		named := max(0, slices.IndexFunc(nodes, func(s sheet) bool { return nodeSheetWords[headerKey(s.title)] }))
		r.nodeSheet = nodes[named].table
		r.notes.add("%s: the nodes' attributes come from the sheet %s.", f.name, quote(nodes[named].title))
		others = append(others, slices.Delete(nodes, named, named+1)...)
	}
	if len(others) > 0 {
		r.notes.add("%s: ignored %s: %s. --sheet or --node-sheet can name one.", f.name, count(len(others), "sheet"), some(titlesOf(others), 6))
	}
	for _, s := range ties {
		if len(ties) > 1 {
			s.stem = s.title
		}
		if err := r.readTieTable(s.table); err != nil {
			return err
		}
	}
	f.record.Format = formatXLSX
	return nil
}

// soleSheet returns the one sheet that is wanted of a workbook of nodes or pairs.
func (r *reader) soleSheet(f *file) (*table, error) {
	if _, err := r.openArchive(f); err != nil {
		return nil, err
	}
	sheets, err := r.readSheets(f)
	if err != nil {
		return nil, err
	}
	f.record.Format = formatXLSX
	if r.in.NodeSheet != "" {
		if i, found := findName(titlesOf(sheets), r.in.NodeSheet); found {
			return sheets[i].table, nil
		}
		return nil, noSuchSheet(f, r.in.NodeSheet, sheets)
	}
	if len(sheets) == 1 || f.record.Role != NodesFile {
		return sheets[0].table, nil
	}
	if likely := slices.DeleteFunc(slices.Clone(sheets), func(s sheet) bool { return !s.listsNodes() }); len(likely) == 1 {
		return likely[0].table, nil
	}
	return nil, r.askSheet(f, "nodes", sheets, func(in *Input, title string) { in.NodeSheet = title })
}

func titlesOf(sheets []sheet) []string {
	titles := make([]string, len(sheets))
	for i, s := range sheets {
		titles[i] = s.title
	}
	return titles
}

func noSuchSheet(f *file, title string, sheets []sheet) error {
	return f.errorf("there is no sheet %s with cells in it; the sheets are %s", quote(title), some(titlesOf(sheets), 12))
}

func (r *reader) askSheet(f *file, what string, sheets []sheet, choose func(*Input, string)) error {
	var answers []Answer
	for _, s := range sheets[:min(len(sheets), 12)] {
		answers = append(answers, r.answer(s.title+": "+s.preview[0], func(in *Input) { choose(in, s.title) }))
	}
	return newQuestion(f.name, "which sheet holds the "+what+"?", nil, answers...)
}

// readSheets returns the sheets that hold anything. Hidden ones count only if a flag names them.
func (r *reader) readSheets(f *file) (sheets []sheet, err error) {
	damaged := func(cause any) error {
		return f.errorf("the workbook cannot be read (%v); save it again as .xlsx, or as CSV", cause)
	}
	defer func() {
		if cause := recover(); cause != nil { // the library trusts some of a file's indices
			sheets, err = nil, damaged(cause)
		}
	}()
	room := unpackedLimit(len(f.content))
	book, err := excelize.OpenReader(strings.NewReader(f.content), excelize.Options{UnzipSizeLimit: room, UnzipXMLSizeLimit: room})
	if err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = book.Close() }() // it was only read
	for _, title := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(title); !visible && !strings.EqualFold(title, r.in.Sheet) && !strings.EqualFold(title, r.in.NodeSheet) {
			continue
		}
		start, err := r.sheetAsText(book, title, room)
		if err != nil {
			return nil, cmp.Or(r.ctx.Err(), damaged(err))
		}
		if room -= int64(len(start.text)); strings.Trim(start.text, ",\n") == "" {
			continue
		}
		start.name = f.name + "[" + title + "]"
		t, err := r.tableOf(f, start)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, sheet{t, title})
	}
	if len(sheets) == 0 {
		return nil, f.errorf("the workbook has no cells; check that it is the right file")
	}
	return sheets, nil
}

// eachSheetRow visits a sheet's rows, with numbers as they are stored or as they are shown.
func eachSheetRow(book *excelize.File, title string, stored bool, visit func(cells []string) (more bool)) error {
	rows, err := book.Rows(title)
	if err != nil {
		return err
	}
	for more := true; more && err == nil && rows.Next(); {
		var cells []string
		cells, err = rows.Columns(excelize.Options{RawCellValue: stored})
		more = visit(cells)
	}
	return cmp.Or(err, rows.Close())
}

// sheetAsText writes a sheet as CSV with a line per row, so that it is read as
// any table is. Numbers keep all their digits, whatever the sheet shows, except
// in columns that show them as dates or as ids with leading zeros.
func (r *reader) sheetAsText(book *excelize.File, title string, room int64) (scanner, error) {
	var shown [][]string
	err := eachSheetRow(book, title, false, func(cells []string) bool {
		shown = append(shown, cells)
		return len(shown) < 100
	})
	if err != nil {
		return scanner{}, err
	}
	var text strings.Builder
	styles := map[int]func(string) string{}
	escape := strings.NewReplacer(`"`, `""`, "\r\n", " ", "\n", " ", "\r", " ")
	line, width := 0, 0
	err = eachSheetRow(book, title, true, func(cells []string) bool {
		width = max(width, len(cells))
		for column, cell := range cells {
			if line < len(shown) && styles[column] == nil && cell != cellAt(shown[line], column) {
				styles[column] = shownStyle(book, cell, cellAt(shown[line], column))
			}
			if style := styles[column]; style != nil {
				cell = style(cell)
			}
			if column > 0 {
				text.WriteByte(',')
			}
			if cell = trim(cell); cell != "" && int64(text.Len()) <= room {
				text.WriteString(`"` + escape.Replace(safetext.GuardCSV(cell)) + `"`)
			}
		}
		line++
		text.WriteByte('\n')
		return int64(max(text.Len(), 4*line*width)) <= room && r.ctx.Err() == nil
	})
	if int64(max(text.Len(), 4*line*width)) > room {
		err = errExpands
	}
	return scanner{text: text.String(), delimiter: ',', padTo: width}, cmp.Or(err, r.ctx.Err())
}

// shownStyle returns how to write a column's numbers, judging by one cell, or nil to leave them.
func shownStyle(book *excelize.File, stored, shown string) func(string) string {
	_, whole := wholeNumber(stored)
	if whole && onlyOf(shown, "0123456789") && strings.HasPrefix(shown, "0") {
		return func(cell string) string {
			if _, whole := wholeNumber(cell); whole {
				return strings.Repeat("0", max(0, len(shown)-len(cell))) + cell
			}
			return cell
		}
	}
	_, dayDate := parseDate(shown, dayFirst)
	_, monthDate := parseDate(shown, monthFirst)
	if !dayDate && !monthDate {
		return nil
	}
	properties, _ := book.GetWorkbookProps() // without them, days count from 1900
	return func(cell string) string {
		days, err := strconv.ParseFloat(cell, 64)
		if err != nil {
			return cell
		}
		date, err := excelize.ExcelDateToTime(days, properties.Date1904 != nil && *properties.Date1904)
		if err != nil {
			return cell
		}
		return strings.TrimSuffix(date.Format("2006-01-02 15:04:05"), " 00:00:00")
	}
}
