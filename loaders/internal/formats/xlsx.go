package formats

import (
	"cmp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

var workbookFormat = format{
	name:      "xlsx",
	endings:   []string{".xlsx", ".xlsm"},
	binary:    true,
	recognise: holds("workbook.xml"),
	read:      readWorkbook,
}

// A workbook writes its sheets as CSV, so that they are read as any table is.
type workbook struct {
	*excelize.File
	from   *text.File
	budget int64 // bytes, for the text of the sheets still to come
}

// readWorkbook returns the sheets that hold anything. Hidden ones count only if they are asked for.
func readWorkbook(f *text.File, request Request) (content *Content, err error) {
	a, err := openArchive(f)
	if err != nil {
		return nil, err
	}
	damaged := func(cause any) error {
		return cmp.Or(f.Context().Err(),
			f.Errorf("the workbook cannot be read (%v); save it again as .xlsx, or as CSV", cause))
	}
	defer func() {
		if cause := recover(); cause != nil { // the library trusts some of a file's indices
			content, err = nil, damaged(cause)
		}
	}()
	book := &workbook{from: f, budget: limit.Unpacked(len(f.Content))}
	sizes := excelize.Options{UnzipSizeLimit: book.budget, UnzipXMLSizeLimit: book.budget}
	book.File, err = excelize.OpenReader(strings.NewReader(f.Content), sizes)
	if err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = book.Close() }() // it was only read

	titles := slices.DeleteFunc(book.GetSheetList(), func(title string) bool {
		visible, _ := book.GetSheetVisible(title)
		return !visible && !names.Has(request.Sheets, title)
	})
	styles, err := book.columnStyles(titles)
	if err != nil {
		return nil, damaged(err)
	}
	content = new(Content)
	for _, title := range titles {
		start, err := book.asText(title, styles[title], mergedCells(a, title))
		if err != nil {
			return nil, damaged(err)
		}
		if strings.Trim(start.Text, ",\n") == "" {
			continue
		}
		t, err := f.Table(start)
		if err != nil {
			return nil, err
		}
		content.Sheets = append(content.Sheets, Sheet{t, title})
	}
	if len(content.Sheets) == 0 {
		return nil, f.Errorf("the workbook has no cells; check that it is the right file")
	}
	return content, nil
}

// eachRow visits a sheet's rows, with numbers as they are stored or as they are shown.
func (w *workbook) eachRow(title string, stored bool, visit func(cells []string) (more bool)) error {
	rows, err := w.Rows(title)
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

// asText writes a sheet as CSV with a line per row.
func (w *workbook) asText(title string, styles map[int]*columnStyle, merged *merges) (text.Scanner, error) {
	var written strings.Builder
	line, width := 0, 0
	size := func() int64 { return int64(max(written.Len(), 4*line*width)) }
	err := w.eachRow(title, true, func(cells []string) bool {
		line++
		cells = merged.fill(cells, line)
		width = max(width, len(cells))
		for column, cell := range cells {
			if column > 0 {
				written.WriteByte(',')
			}
			cell = text.Trim(styles[column].write(cell))
			if cell != "" && int64(written.Len()) <= w.budget {
				written.WriteString(text.QuoteCell(cell))
			}
		}
		written.WriteByte('\n')
		return size() <= w.budget && w.from.Context().Err() == nil
	})
	if size() > w.budget {
		err = text.ErrExpands
	}
	w.budget -= int64(written.Len())
	start := text.Scanner{Name: w.from.Name + "[" + title + "]", Text: written.String(), Delimiter: ',', PadTo: width}
	return start, cmp.Or(err, w.from.Context().Err())
}
