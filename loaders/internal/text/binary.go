package text

import (
	"regexp"
	"strings"

	"golang.org/x/text/encoding"

	"piham/internal/base/safetext"
	"piham/loaders/internal/limit"
)

// rStart matches the first bytes that R's save and saveRDS write, in binary or in ASCII.
var rStart = regexp.MustCompile(`^(?:RD[XBA]\d\r?\n[XBA]\r?\n|X\n\x00\x00\x00|B\n[\x02\x03]\x00\x00\x00|` +
	`A\r?\n[23](?:\r?\n\d{6}){2}\r?\n)`)

// IsR reports whether the content is R's data.
func (f *File) IsR() bool { return rStart.MatchString(f.Head(32)) }

// IsNumPy reports whether the content is a NumPy array.
func (f *File) IsNumPy() bool { return strings.HasPrefix(f.Content, "\x93NUMPY") }

// IsBinary reports whether the content is in a format that is read, and is not text.
func (f *File) IsBinary() bool { return f.IsArchive() || f.IsR() || f.IsNumPy() }

// CodePage returns the code page that the user has named, or nil.
func (f *File) CodePage() encoding.Encoding {
	named, _ := parseEncoding(f.opener.Encoding) // it has been checked
	return named
}

var escapeCell = strings.NewReplacer(`"`, `""`, "\r\n", " ", "\n", " ", "\r", " ")

// QuoteCell writes a cell so that a Scanner reads it back, on one line.
func QuoteCell(cell string) string { return `"` + escapeCell.Replace(safetext.GuardCSV(cell)) + `"` }

// Frame returns a table that a binary file holds by columns. It has no titles or
// comments, its header is certain (nil for none), and its lines are the numbers of its rows.
func (f *File) Frame(name string, header []string, rows int, columns []func(row int) string) (*Table, error) {
	var written strings.Builder
	budget := limit.Unpacked(int(f.Bytes)) - f.framed
	writeRow := func(cellOf func(column int) string) {
		for column := 0; column < len(columns) && int64(written.Len()) <= budget; column++ {
			if column > 0 {
				written.WriteByte(',')
			}
			cell := cellOf(column)
			if strings.ContainsAny(cell, "\"',\n\r") {
				cell = QuoteCell(cell)
			}
			written.WriteString(cell)
		}
		written.WriteByte('\n')
	}
	start := Scanner{Name: name, Delimiter: ',', NoComments: true}
	if header != nil {
		writeRow(func(column int) string { return header[column] })
		start.line = -1
	}
	for row := 0; row < rows && int64(written.Len()) <= budget && f.Context().Err() == nil; row++ {
		writeRow(func(column int) string { return columns[column](row) })
	}
	f.framed += int64(written.Len())
	if int64(written.Len()) > budget || f.Context().Err() != nil {
		return nil, f.Explain(ErrExpands)
	}
	start.Text = written.String()
	t, err := f.Table(start)
	if err != nil {
		return nil, err
	}
	t.FrameRows, t.Headed = rows, header != nil
	t.Begin(0)
	return t, nil
}
