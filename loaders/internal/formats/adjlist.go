package formats

import (
	"cmp"
	"path/filepath"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// AdjacencyList is the format in which a row lists a node and then its neighbours.
const AdjacencyList Name = "adjlist"

var adjacencyListFormat = format{
	name:      AdjacencyList,
	endings:   []string{".adjlist", ".lgl"},
	claims:    true,
	recognise: isColonList,
	read:      readAdjacencyList,
}

// readAdjacencyList reads ties from the first id of a row to each of the others.
func readAdjacencyList(f *text.File, _ Request) (*Content, error) {
	if strings.EqualFold(filepath.Ext(unpackedName(f.Path)), ".lgl") || isMultilineList(f) {
		return nil, f.Errorf("this list gives each neighbour a line of its own, which piham does not read; " +
			"save the network as GraphML, or with a row per tie")
	}
	var ids names.Set
	m := &Matrix{File: f}
	addRow := func(cells []string, at diag.Place) error {
		if cells[0] == "" {
			return at.Errorf("the row does not start with a node; fill it in or remove the row")
		}
		from := ids.Add(cells[0])
		for _, neighbour := range text.Filled(cells[1:]) {
			m.add(int(from), int(ids.Add(neighbour)), 1, at)
		}
		return nil
	}
	isHeader := func(cells []string) bool { return text.NamesID(cells[0]) || sourceWords[text.Key(cells[0])] }
	list := rowList{file: f, ids: &ids, mayBeHeader: isHeader, add: addRow}
	var err error
	style, marked := findMarkedStyle(f)
	if marked {
		err = style.eachRow(f, list.visit)
	} else {
		rows := listScanner(f)
		err = rows.EachRow(f.Context(), list.visit)
	}
	err = cmp.Or(err, list.close())
	m.Rows, m.Columns = ids.Names, ids.Names
	return &Content{Matrices: []*Matrix{m}}, err
}

// isColonList recognises rows such as "a: b, c". A few of them alone may be the titles of a table.
func isColonList(f *text.File) bool {
	if !startsWithColons(f) {
		return false
	}
	for line := range strings.Lines(f.Head(4 << 10)) {
		if strings.HasSuffix(line, "\n") && isListRow(line) && !strings.Contains(line, ":") {
			return false
		}
	}
	return true
}

var startsWithColons = startsLike(`^(?:\s*#.*\n)*(?:\s*[^\s:,;"#]+ ?:(?: [^:\n]*)?\n){3}`)

// isMultilineList recognises networkx.write_multiline_adjlist.
var isMultilineList = startsLike(`(?m)^\S+ \d+\n\S+ \{.*\}$`)
