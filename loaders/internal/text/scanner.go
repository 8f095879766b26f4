package text

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
)

// Spaces is the delimiter that stands for any run of spaces and tabs.
const Spaces = ' '

// A Row is one record of a table. A Scanner reuses its cells.
type Row struct {
	Cells []string
	Line  int
}

// A Scanner splits delimited text into rows. It takes quotes as RFC 4180 and R
// write them, trims cells, and passes over comments.
type Scanner struct {
	Name         string // for messages
	Text         string // what is left
	Delimiter    byte
	DashComments bool // comments start with "--", and with nothing else
	NoComments   bool // no line is a comment
	PadTo        int  // short rows get blank cells

	markedIDs   bool // "#tag" starts a row, not a comment
	line        int  // the last one read
	row         Row
	lastComment string
	rowLike     []int // lines of comments that have the shape of a row
}

// Next returns the next row that holds anything, and nil at the end.
func (s *Scanner) Next() (*Row, error) {
	for s.Text != "" {
		end := strings.IndexByte(s.Text, '\n')
		if end < 0 {
			end = len(s.Text)
		}
		s.line++
		s.row = Row{s.row.Cells[:0], s.line}
		if end > limit.LineBytes {
			return nil, s.errorf("the line is longer than the limit of 4 MB; check that the file has line ends")
		}
		if line := s.Text[:end]; !s.isComment(line) && !s.splitPlain(line) {
			var err error
			end, err = s.splitQuoted()
			if err != nil {
				return nil, err
			}
		}
		s.Text = s.Text[min(end+1, len(s.Text)):]
		if len(s.row.Cells) > limit.Columns {
			return nil, s.errorf("the row has more than %s, which is the limit; list one tie per row",
				phrase.Count(limit.Columns, "column"))
		}
		for _, cell := range s.row.Cells {
			if cell != "" {
				for len(s.row.Cells) < s.PadTo {
					s.row.Cells = append(s.row.Cells, "")
				}
				return &s.row, nil
			}
		}
	}
	return nil, nil
}

// EachRow visits all the rows that are left.
func (s *Scanner) EachRow(ctx context.Context, visit func(cells []string, at diag.Place) error) error {
	for {
		next, err := s.Next()
		if next == nil {
			return err
		}
		if err := cmp.Or(visit(next.Cells, diag.Place{File: s.Name, Line: next.Line}), ctx.Err()); err != nil {
			return err
		}
	}
}

func (s *Scanner) errorf(format string, args ...any) error {
	return diag.Place{File: s.Name, Line: s.row.Line}.Errorf(format, args...)
}

func (s *Scanner) isComment(line string) bool {
	if line == "" || line[0] > '/' && line[0] != '`' || s.NoComments {
		return false
	}
	line = strings.TrimLeft(line, " ")
	if s.DashComments {
		return strings.HasPrefix(line, "--")
	}
	starts := func(mark string) bool { return strings.HasPrefix(line, mark) }
	if !starts("#") && !starts("%") && !starts("// ") && !starts("```") {
		return false
	}
	if IsMarkedID(line) {
		if s.markedIDs || s.isRowOfValues(line) {
			return false
		}
		if strings.IndexByte(line, s.Delimiter) >= 0 || s.Delimiter == Spaces && strings.Contains(line, "\t") {
			s.rowLike = append(s.rowLike, s.line)
		}
	}
	s.lastComment = line
	return true
}

// isRowOfValues recognises a row of a matrix that starts with an error value such as #DIV/0!.
func (s *Scanner) isRowOfValues(line string) bool {
	cells := Scanner{Delimiter: s.Delimiter}
	cells.splitPlain(line)
	row := cells.row.Cells
	isOther := func(cell string) bool { return !IsValue(cell) && !IsBlank(cell) }
	return len(row) > 2 && IsErrorValue(row[0]) && !slices.ContainsFunc(row, isOther)
}

// IsMarkedID reports whether text starts like "#tag" rather than "# words".
func IsMarkedID(text string) bool {
	return len(text) > 1 && (text[0] == '#' || text[0] == '%') && (text[1] > '/' && text[1] != ';' && text[1] != '=')
}

// splitPlain splits a line that has no quotes, and reports whether it had none.
func (s *Scanner) splitPlain(line string) bool {
	cells, start := s.row.Cells, 0
	delimiter, also := s.Delimiter, s.Delimiter
	if delimiter == Spaces {
		also = '\t'
	}
	for i := 0; i <= len(line); i++ {
		if i < len(line) {
			if c := line[i]; c == '"' || c == '\'' {
				return false
			} else if c != delimiter && c != also {
				continue
			}
		}
		cell := Trim(line[start:i])
		start = i + 1
		if delimiter == Spaces && cell == "#" {
			break // the rest is a comment
		}
		if cell != "" || delimiter != Spaces {
			cells = append(cells, cell)
		}
	}
	s.row.Cells = cells
	return true
}

func (s *Scanner) endsCell(c byte) bool {
	return c == s.Delimiter || c == '\n' || c == '\t' && s.Delimiter == Spaces
}

// skipPadding returns the first position from i on that is not padding.
func (s *Scanner) skipPadding(i int) int {
	for i < len(s.Text) && (s.Text[i] == ' ' || s.Text[i] == '\t' && s.Delimiter != '\t') {
		i++
	}
	return i
}

// splitQuoted splits the row at the start of the text, and returns where it ends.
func (s *Scanner) splitQuoted() (end int, err error) {
	for i := 0; ; i++ {
		i = s.skipPadding(i)
		cell, quoted := "", false
		if i < len(s.Text) && s.Text[i] == '"' {
			cell, i, quoted, err = s.quotedCell(i)
			if err != nil {
				return 0, err
			}
		}
		if !quoted {
			start := i
			for i < len(s.Text) && !s.endsCell(s.Text[i]) {
				i++
			}
			cell = s.Text[start:i]
		}
		if quoted || cell != "" || s.Delimiter != Spaces {
			s.row.Cells = append(s.row.Cells, safetext.UnguardCSV(Trim(cell)))
		}
		if i == len(s.Text) || s.Text[i] == '\n' || len(s.row.Cells) > limit.Columns {
			return i, nil
		}
	}
}

var unescapeQuotes = strings.NewReplacer(`""`, `"`, `\"`, `"`)

// closesAt returns where a cell ends if only padding stands between i and that end.
func (s *Scanner) closesAt(i int) (int, bool) {
	if s.Delimiter != Spaces {
		i = s.skipPadding(i)
	}
	return i, i == len(s.Text) || s.endsCell(s.Text[i])
}

// quotedCell reads the cell whose quote opens at start. A cell such as
// "Big" Joe only starts with a quote, and is not a quoted one.
func (s *Scanner) quotedCell(start int) (cell string, end int, quoted bool, err error) {
	window := s.Text[:min(len(s.Text), limit.LineBytes)]
	doubled, backslashed := false, false
	for i := start + 1; i < len(window); i++ {
		if window[i] != '"' {
			continue
		}
		end, closes := s.closesAt(i + 1)
		cell = window[start+1 : i]
		switch escaped := window[i-1] == '\\'; {
		case escaped && !closes && (window[min(i+1, len(window)-1)] != '"' || backslashed):
			backslashed = true
			continue
		case i+1 < len(window) && window[i+1] == '"':
			doubled = true
			i++
			continue
		case closes:
			s.line += strings.Count(cell, "\n")
			if backslashed {
				cell = unescapeQuotes.Replace(cell)
			} else if doubled {
				cell = strings.ReplaceAll(cell, `""`, `"`)
			}
			return cell, end, true, nil
		case !strings.Contains(cell, "\n"):
			return "", start, false, nil
		}
		break
	}
	return "", 0, false, s.errorf(`a quotation mark opens here and does not close at the end of a cell; ` +
		`close it, or write it as "" inside a quoted cell`)
}
