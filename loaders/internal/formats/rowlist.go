package formats

import (
	"cmp"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

var sourceWords = text.Words(`source from ego`)

// A rowList takes the rows of a format that has no header, though people add one. A first row
// that reads like a header is held back, and is a row only if its first id comes again.
type rowList struct {
	file        *text.File
	ids         *names.Set // of the rows that were added
	mayBeHeader func(cells []string) bool
	add         func(cells []string, at diag.Place) error

	started bool
	held    text.Row
}

func (l *rowList) visit(cells []string, at diag.Place) error {
	first := !l.started
	l.started = true
	if first && len(cells) > 1 && l.mayBeHeader(cells) {
		l.held = text.Row{Cells: slices.Clone(cells), Line: at.Line}
		return nil
	}
	return l.add(cells, at)
}

func (l *rowList) close() error {
	cells := l.held.Cells
	if cells == nil {
		return nil
	}
	if l.ids.Len() == 0 || l.ids.Has(cells[0]) {
		return l.add(cells, l.file.At(l.held.Line))
	}
	l.file.Notes.Add("%s: took the first row, which starts %s, as a header.", l.file.Name, diag.Quote(cells[0]))
	return nil
}

// listScanner splits rows of uneven length. Since their lengths say nothing
// about the delimiter, it is the first of the usual ones that some row holds.
func listScanner(f *text.File) text.Scanner {
	rows := f.Scanner()
	if f.HasGivenDelimiter() {
		return rows
	}
	for _, delimiter := range []byte("\t;,") {
		probe := rows
		probe.Delimiter = delimiter
		split, spaced := 0, 0
		for range 200 {
			row, err := probe.Next()
			switch {
			case err != nil || row == nil:
			case len(row.Cells) > 1:
				split++
			case strings.Contains(row.Cells[0], " "):
				spaced++
			}
		}
		if split > spaced {
			rows.Delimiter = delimiter
			return rows
		}
	}
	rows.Delimiter = text.Spaces
	return rows
}

func isListRow(line string) bool {
	line = text.Trim(line)
	return line != "" && line[0] != '#' && line[0] != '%'
}

// eachLine visits the lines of a file for which isRow holds.
func eachLine(f *text.File, isRow func(line string) bool, visit func(line string, at diag.Place) error) error {
	number := 0
	for line := range strings.Lines(f.Content) {
		if number++; !isRow(line) {
			continue
		}
		if err := cmp.Or(visit(line, f.At(number)), f.Context().Err()); err != nil {
			return err
		}
	}
	return nil
}
