package loaders

import (
	"cmp"
	"context"
	"strings"

	"piham/internal/base/safetext"
)

// spaces is the delimiter that stands for any run of spaces and tabs.
const spaces = ' '

// A row is one record of a table. A scanner reuses its cells.
type row struct {
	cells []string
	line  int
}

// A scanner splits delimited text into rows. It takes quotes as RFC 4180 and R
// write them, trims cells, and passes over comments.
type scanner struct {
	name         string
	text         string // what is left
	line         int    // the last one read
	delimiter    byte
	markedIDs    bool // "#tag" starts a row, not a comment
	dashComments bool // comments start with "--", and with nothing else
	padTo        int  // short rows get blank cells

	row         row
	lastComment string
	rowLike     []int // lines of comments that have the shape of a row
}

// next returns the next row that holds anything, and nil at the end.
func (s *scanner) next() (*row, error) {
	for s.text != "" {
		end := strings.IndexByte(s.text, '\n')
		if end < 0 {
			end = len(s.text)
		}
		s.line++
		s.row = row{s.row.cells[:0], s.line}
		if end > maxLineBytes {
			return nil, s.errorf("the line is longer than the limit of 4 MB; check that the file has line ends")
		}
		if line := s.text[:end]; !s.isComment(line) && !s.splitPlain(line) {
			var err error
			if end, err = s.splitQuoted(); err != nil {
				return nil, err
			}
		}
		s.text = s.text[min(end+1, len(s.text)):]
		if len(s.row.cells) > maxColumns {
			return nil, s.errorf("the row has more than %s, which is the limit; list one tie per row", count(maxColumns, "column"))
		}
		for _, cell := range s.row.cells {
			if cell != "" {
				for len(s.row.cells) < s.padTo {
					s.row.cells = append(s.row.cells, "")
				}
				return &s.row, nil
			}
		}
	}
	return nil, nil
}

// eachRow visits all the rows that a scanner has left.
func eachRow(ctx context.Context, s *scanner, visit func(cells []string, at place) error) error {
	for {
		next, err := s.next()
		if next == nil {
			return err
		}
		if err := cmp.Or(visit(next.cells, place{s.name, next.line}), ctx.Err()); err != nil {
			return err
		}
	}
}

func (s *scanner) errorf(format string, args ...any) error {
	return place{s.name, s.row.line}.errorf(format, args...)
}

func (s *scanner) isComment(line string) bool {
	if line == "" || line[0] > '/' && line[0] != '`' {
		return false
	}
	line = strings.TrimLeft(line, " ")
	if s.dashComments {
		return strings.HasPrefix(line, "--")
	}
	if line == "" || line[0] != '#' && line[0] != '%' && !strings.HasPrefix(line, "// ") && !strings.HasPrefix(line, "```") {
		return false
	}
	if isMarkedID(line) {
		if s.markedIDs {
			return false
		}
		if strings.IndexByte(line, s.delimiter) >= 0 || s.delimiter == spaces && strings.Contains(line, "\t") {
			s.rowLike = append(s.rowLike, s.line)
		}
	}
	s.lastComment = line
	return true
}

// isMarkedID reports whether text starts like "#tag" rather than "# words".
func isMarkedID(text string) bool {
	return len(text) > 1 && (text[0] == '#' || text[0] == '%') && (text[1] > '/' && text[1] != ';' && text[1] != '=')
}

// splitPlain splits a line that has no quotes, and reports whether it had none.
func (s *scanner) splitPlain(line string) bool {
	cells, start := s.row.cells, 0
	delimiter, also := s.delimiter, s.delimiter
	if delimiter == spaces {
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
		cell := trim(line[start:i])
		start = i + 1
		if delimiter == spaces && cell == "#" {
			break // the rest is a comment
		}
		if cell != "" || delimiter != spaces {
			cells = append(cells, cell)
		}
	}
	s.row.cells = cells
	return true
}

func (s *scanner) endsCell(c byte) bool {
	return c == s.delimiter || c == '\n' || c == '\t' && s.delimiter == spaces
}

// skipPadding returns the first position from i on that is not padding.
func (s *scanner) skipPadding(i int) int {
	for i < len(s.text) && (s.text[i] == ' ' || s.text[i] == '\t' && s.delimiter != '\t') {
		i++
	}
	return i
}

// splitQuoted splits the row at the start of the text, and returns where it ends.
func (s *scanner) splitQuoted() (end int, err error) {
	for i := 0; ; i++ {
		i = s.skipPadding(i)
		cell, quoted := "", false
		if i < len(s.text) && s.text[i] == '"' {
			if cell, i, quoted, err = s.quotedCell(i); err != nil {
				return 0, err
			}
		}
		if !quoted {
			start := i
			for i < len(s.text) && !s.endsCell(s.text[i]) {
				i++
			}
			cell = s.text[start:i]
		}
		if quoted || cell != "" || s.delimiter != spaces {
			s.row.cells = append(s.row.cells, safetext.UnguardCSV(trim(cell)))
		}
		if i == len(s.text) || s.text[i] == '\n' || len(s.row.cells) > maxColumns {
			return i, nil
		}
	}
}

var unescapeQuotes = strings.NewReplacer(`""`, `"`, `\"`, `"`)

// closesAt returns where a cell ends if only padding stands between i and that end.
func (s *scanner) closesAt(i int) (int, bool) {
	if s.delimiter != spaces {
		i = s.skipPadding(i)
	}
	return i, i == len(s.text) || s.endsCell(s.text[i])
}

// quotedCell reads the cell whose quote opens at start. A cell such as
// "Big" Joe only starts with a quote, and is not a quoted one.
func (s *scanner) quotedCell(start int) (cell string, end int, quoted bool, err error) {
	window := s.text[:min(len(s.text), maxLineBytes)]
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
	return "", 0, false, s.errorf(`a quotation mark opens here and does not close at the end of a cell; close it, or write it as "" inside a quoted cell`)
}
