package text

import (
	"regexp"
	"strings"

	"piham/loaders/internal/diag"
)

// noDelimiter reads each line as one cell.
const noDelimiter = '\n'

// CheckDelimiter refuses a name that stands for no delimiter.
func CheckDelimiter(name string) error {
	_, err := parseDelimiter(name)
	return err
}

func parseDelimiter(name string) (byte, error) {
	named := map[string]byte{"": 0, "tab": '\t', `\t`: '\t', "space": Spaces, "comma": ',', "semicolon": ';'}
	if delimiter, ok := named[name]; ok {
		return delimiter, nil
	}
	if len(name) != 1 || strings.ContainsAny(name, "\"'\r\n\x00") || name[0] > '~' {
		return 0, diag.Errorf("unknown %s %s; give one character, tab or space", diag.Delimiter, diag.Quote(name))
	}
	return name[0], nil
}

var (
	excelDelimiter = regexp.MustCompile(`^"?(?i:sep)=([,;|\t])"?\n`)
	looseComma     = regexp.MustCompile(`\D,|,\D`)
)

// Scanner returns a scanner at the start of the file's table, with its delimiter found.
func (f *File) Scanner() Scanner {
	s := Scanner{Name: f.Name, Text: f.Content}
	head := f.Head(64 << 10)
	s.markedIDs = f.opener.MarkedIDs || hasMarkedIDs(head)
	s.Delimiter, _ = parseDelimiter(f.opener.Delimiter)
	if match := excelDelimiter.FindStringSubmatch(head[:min(len(head), 10)]); match != nil {
		s.Text, s.line, s.Delimiter = s.Text[len(match[0]):], 1, match[1][0]
	}
	// One given delimiter serves every file, so a file that lacks it keeps its own.
	if s.Delimiter == 0 || strings.IndexByte(head, s.Delimiter) < 0 {
		s.Delimiter = guessDelimiter(s)
	}
	return s
}

// hasMarkedIDs reports whether ids such as hashtags start with a comment's
// mark: some stand second in a row, or no line is without one.
func hasMarkedIDs(head string) bool {
	if !strings.ContainsAny(head, "#%") {
		return false
	}
	marked, plain := 0, 0
	for line := range strings.Lines(head) {
		switch {
		case IsMarkedID(line):
			marked++
		case line[0] == '#' || line[0] == '%':
			continue
		case line != "\n":
			plain++
		}
		if i := strings.IndexAny(line, ",;\t "); i > 0 {
			second := strings.TrimLeft(line[i+1:], " ")
			if IsMarkedID(second) && !IsBlank(second[:strings.IndexAny(second+"\n", ",;\t\n")]) {
				return true
			}
		}
	}
	return marked > 1 && plain <= 1 && marked > 3*plain
}

// A fit says how well a delimiter splits the first rows.
type fit struct {
	width   int     // the commonest number of cells above 1
	score   float64 // 1 if every row has that many
	first   []string
	decimal bool // every comma stands between digits
}

func measureFit(s Scanner, delimiter byte) fit {
	s.Delimiter = delimiter
	result := fit{decimal: true}
	widths := map[int]int{}
	rows, split := 0, 0
	for cells := 0; rows < 50 && (cells < 20_000 || rows < 3); rows++ {
		next, err := s.Next()
		if err != nil || next == nil {
			break
		}
		if rows == 0 {
			result.first = append(result.first, next.Cells...)
		}
		width := len(next.Cells)
		cells += width
		if width > 1 {
			split++
			widths[width]++
			if widths[width] > widths[result.width] {
				result.width = width
			}
		}
		for _, cell := range next.Cells[:min(width, 20)] {
			if strings.Contains(cell, ",") && (!IsNumber(cell) || looseComma.MatchString(" "+cell+" ")) {
				result.decimal = false
			}
		}
	}
	result.score = float64(split+widths[result.width]) / float64(2*max(rows, 1))
	return result
}

func guessDelimiter(s Scanner) byte {
	delimiter, best := byte(','), fit{}
	for _, candidate := range []byte("\t;,|") {
		if f := measureFit(s, candidate); f.score > best.score {
			delimiter, best = candidate, f
		}
	}
	spaced := measureFit(s, Spaces)
	switch {
	case best.score < 0.5 && len(spaced.first) == 1 && NamesID(spaced.first[0]):
		return noDelimiter // a list of ids, in which a space is part of the id
	case 0.7*spaced.score > best.score,
		delimiter == '\t' && spaced.score > best.score && spaced.width <= best.width,
		delimiter == ',' && spaced.decimal && spaced.score >= best.score && spaced.width >= best.width:
		return Spaces
	}
	return delimiter
}

// HasGivenDelimiter reports whether the user named a delimiter that the file holds.
func (f *File) HasGivenDelimiter() bool {
	given, _ := parseDelimiter(f.opener.Delimiter)
	return given != 0 && strings.IndexByte(f.Head(64<<10), given) >= 0
}
