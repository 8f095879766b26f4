package formats

import (
	"encoding/xml"
	"path"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"

	"piham/loaders/internal/text"
)

// merges repeats the value of a merged cell on each of its rows. It does not
// repeat it across columns, since such a cell is a title.
type merges struct {
	starting map[int][]merge // by first row
	open     map[int]merge   // by column
}

type merge struct {
	column, lastRow int
	value           string
}

var mergeRange = regexp.MustCompile(`<(?:\w+:)?mergeCell ref="([A-Z]+\d+):([A-Z]+\d+)"`)

// mergedCells reads a sheet's merged ranges from its XML. The library would
// hold the whole sheet in memory for that, and a grid as large as the ranges.
func mergedCells(a archive, title string) *merges {
	m := &merges{starting: map[int][]merge{}, open: map[int]merge{}}
	sheet := sheetXML(a, title)
	first := strings.Index(sheet, "mergeCells")
	if first < 0 {
		return m
	}
	for _, corners := range mergeRange.FindAllStringSubmatch(sheet[first:], -1) {
		column, top, topErr := excelize.CellNameToCoordinates(corners[1])
		_, bottom, bottomErr := excelize.CellNameToCoordinates(corners[2])
		if topErr == nil && bottomErr == nil && bottom > top {
			m.starting[top] = append(m.starting[top], merge{column: column - 1, lastRow: bottom})
		}
	}
	return m
}

// sheetXML returns the part that holds a sheet, or "" if it cannot be found.
func sheetXML(a archive, title string) string {
	part := func(name string) string {
		member := a.member(name)
		if member == nil {
			return ""
		}
		content, _ := a.unpack(member) // the library has unpacked it without error
		return content
	}
	var index struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			Link string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Links []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	for _, name := range []string{"workbook.xml", "workbook.xml.rels"} {
		if xml.Unmarshal([]byte(part(name)), &index) != nil {
			return ""
		}
	}
	for _, sheet := range index.Sheets {
		if sheet.Name != title {
			continue
		}
		for _, link := range index.Links {
			if link.ID == sheet.Link {
				return part(path.Base(link.Target))
			}
		}
	}
	return ""
}

// fill returns the cells of a row with the merged values from above. Rows must come in order.
func (m *merges) fill(cells []string, row int) []string {
	for _, next := range m.starting[row] {
		next.value = text.CellAt(cells, next.column)
		m.open[next.column] = next
	}
	for column, above := range m.open {
		if row > above.lastRow || above.value == "" {
			delete(m.open, column)
			continue
		}
		for len(cells) <= column {
			cells = append(cells, "")
		}
		cells[column] = above.value
	}
	return cells
}
