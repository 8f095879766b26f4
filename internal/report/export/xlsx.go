package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"piham/internal/report/fitted"
	"piham/internal/report/tables"
)

// mostCells keeps a workbook, which is packed in memory, to about a gigabyte of it.
const mostCells = 20_000_000

func writeWorkbook(ctx context.Context, w io.Writer, fit *fitted.Fit, request Request) (err error) {
	found, err := newFindings(ctx, fit, request.Threads)
	if err != nil {
		return err
	}
	list := sheets(found)
	rows, columns := list[0].Groups, len(list[0].Header)
	if rows >= excelize.TotalRows || columns > excelize.MaxColumns || rows*columns > mostCells {
		return fmt.Errorf("%d nodes by %d columns are too many for a worksheet; export to .csv", rows, columns)
	}
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	if err := book.SetSheetName(book.GetSheetName(0), list[0].Name); err != nil {
		return err
	}
	for _, t := range list {
		if err := writeSheet(ctx, book, t, bold); err != nil {
			return err
		}
	}
	return book.Write(w)
}

func writeSheet(ctx context.Context, book *excelize.File, t tables.Table, headerStyle int) error {
	if _, err := book.NewSheet(t.Name); err != nil {
		return err
	}
	stream, err := book.NewStreamWriter(t.Name)
	if err != nil {
		return err
	}
	s := &sheet{stream: stream}
	s.err = stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	for i, name := range t.Header {
		s.cells = append(s.cells, excelize.Cell{StyleID: headerStyle, Value: xmlText(name)})
		width := min(max(utf8.RuneCountInString(name)+2, 14), 60)
		s.err = errors.Join(s.err, stream.SetColWidth(i+1, i+1, float64(width)))
	}
	s.End()
	for group := 0; group < t.Groups && s.err == nil && ctx.Err() == nil; group++ {
		t.Fill(s, group)
	}
	return errors.Join(s.err, ctx.Err(), stream.Flush())
}

// A sheet is tables.Rows for a worksheet. It stores text as strings, which a
// spreadsheet never runs or takes for numbers.
type sheet struct {
	stream *excelize.StreamWriter
	cells  []any
	rows   int
	err    error
}

func (s *sheet) Int(value int) { s.cells = append(s.cells, value) }

func (s *sheet) Text(text string) {
	if text == "" {
		s.cells = append(s.cells, nil)
	} else {
		s.cells = append(s.cells, xmlText(text))
	}
}

func (s *sheet) Number(value float64) {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		s.cells = append(s.cells, nil)
	} else {
		s.cells = append(s.cells, value)
	}
}

func (s *sheet) End() {
	s.rows++
	if s.err == nil {
		s.err = s.stream.SetRow("A"+strconv.Itoa(s.rows), s.cells)
	}
	s.cells = s.cells[:0]
}
