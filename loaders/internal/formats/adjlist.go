package formats

import (
	"path/filepath"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// AdjacencyList is the format in which a row lists a node and then its neighbours.
const AdjacencyList Name = "adjlist"

var adjacencyListFormat = format{
	name:    AdjacencyList,
	endings: []string{".adjlist", ".lgl"},
	claims:  true,
	read:    readAdjacencyList,
}

// readAdjacencyList reads ties from the first id of a row to each of the
// others. The first may end in a colon.
func readAdjacencyList(f *text.File, _ Request) (*Content, error) {
	if strings.EqualFold(filepath.Ext(unpackedName(f.Path)), ".lgl") || isMultilineList(f) {
		return nil, f.Errorf("this list gives each neighbour a line of its own, which piham does not read; " +
			"save the network as GraphML, or with a row per tie")
	}
	var ids names.Set
	m := &Matrix{File: f}
	rows := listScanner(f)
	err := rows.EachRow(f.Context(), func(cells []string, at diag.Place) error {
		source, neighbours := splitAdjacencyRow(cells)
		if source == "" {
			return at.Errorf("the row does not start with a node; fill it in or remove the row")
		}
		from := ids.Add(source)
		for _, neighbour := range neighbours {
			m.add(int(from), int(ids.Add(neighbour)), 1, at)
		}
		return nil
	})
	m.Rows, m.Columns = ids.Names, ids.Names
	return &Content{Matrices: []*Matrix{m}}, err
}

// isMultilineList recognises networkx.write_multiline_adjlist.
var isMultilineList = startsLike(`(?m)^\S+ \d+\n\S+ \{.*\}$`)

// splitAdjacencyRow reads "a b c", and also "a: b, c" however it was split into cells.
func splitAdjacencyRow(cells []string) (source string, neighbours []string) {
	source, first, colon := strings.Cut(cells[0]+" ", ": ")
	neighbours = append([]string{text.Trim(first)}, cells[1:]...)
	for i, neighbour := range neighbours {
		if colon {
			neighbours[i] = strings.TrimSuffix(neighbour, ",")
		}
	}
	return text.Trim(source), text.Filled(neighbours)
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
