package formats

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// A columnStyle says how to write the numbers of one column of a sheet. They
// keep all their digits, whatever the sheet shows, except where it shows them
// as dates or as ids with leading zeros.
type columnStyle struct {
	digits   int // to pad whole numbers to
	dates    bool
	from1904 bool

	whole names.Set // the whole numbers in the first rows
}

// columnStyles judges each column of each sheet by its first rows.
func (w *workbook) columnStyles(titles []string) (map[string]map[int]*columnStyle, error) {
	properties, _ := w.GetWorkbookProps() // without them, days count from 1900
	from1904 := properties.Date1904 != nil && *properties.Date1904
	sheets := map[string]map[int]*columnStyle{}
	var columns []*columnStyle
	for _, title := range titles {
		stored, storedErr := w.firstRows(title, true)
		shown, shownErr := w.firstRows(title, false)
		if err := cmp.Or(storedErr, shownErr); err != nil {
			return nil, err
		}
		styles := map[int]*columnStyle{}
		for row, cells := range stored[:min(len(stored), len(shown))] {
			for column, cell := range cells {
				if cell == "" {
					continue
				}
				if styles[column] == nil {
					styles[column] = &columnStyle{from1904: from1904}
					columns = append(columns, styles[column])
				}
				styles[column].observe(cell, text.CellAt(shown[row], column))
			}
		}
		sheets[title] = styles
	}
	padAlike(columns)
	return sheets, nil
}

func (w *workbook) firstRows(title string, stored bool) (rows [][]string, err error) {
	err = w.eachRow(title, stored, func(cells []string) bool {
		rows = append(rows, cells)
		return len(rows) < 100
	})
	return rows, err
}

func (s *columnStyle) observe(stored, shown string) {
	_, whole := text.WholeNumber(stored)
	if whole {
		s.whole.Add(stored)
	}
	switch {
	case stored == shown:
	case whole && text.OnlyOf(shown, text.Digits) && strings.HasPrefix(shown, "0"):
		s.digits = max(s.digits, len(shown))
	case text.IsDate(shown):
		s.dates = true
	}
}

// padAlike pads all the columns that hold the same ids as the most padded one:
// the number 7 is one node, whether it is shown as 007 or as 7.
func padAlike(columns []*columnStyle) {
	if len(columns) == 0 {
		return
	}
	ids := slices.MaxFunc(columns, func(a, b *columnStyle) int { return a.digits - b.digits })
	for _, other := range columns {
		if 3*other.whole.Len() >= ids.whole.Len() && slices.ContainsFunc(other.whole.Names, ids.whole.Has) {
			other.digits = ids.digits
		}
	}
}

func (s *columnStyle) write(cell string) string {
	if s == nil || !s.dates && s.digits == 0 {
		return cell
	}
	number, err := strconv.ParseFloat(cell, 64)
	switch {
	case err != nil:
	case s.dates:
		if date, err := excelize.ExcelDateToTime(number, s.from1904); err == nil {
			return strings.TrimSuffix(date.Format(time.DateTime), " 00:00:00")
		}
	case text.OnlyOf(cell, text.Digits):
		return strings.Repeat("0", max(0, s.digits-len(cell))) + cell
	}
	return cell
}
