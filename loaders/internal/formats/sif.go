package formats

import (
	"cmp"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// SIF is Cytoscape's simple interaction format.
const SIF Name = "sif"

var sifFormat = format{name: SIF, endings: []string{".sif"}, claims: true, read: readSIF}

// readSIF reads rows of a source, an interaction and any number of targets, or
// of a node alone. The interactions are the layers.
func readSIF(f *text.File, _ Request) (*Content, error) {
	g := &Graph{File: f}
	var layers names.Set
	listed, repeats := map[[3]int32]bool{}, 0
	addRow := func(cells []string, at diag.Place) error {
		cells = text.Filled(cells)
		g.node(cells[0])
		if len(cells) == 2 {
			return at.Errorf("the row has a source and an interaction, and no target; " +
				"add one, or keep the source alone")
		}
		for _, target := range cells[min(2, len(cells)):] {
			e := Edge{From: g.node(cells[0]), To: g.node(target), Line: at.Line, Layer: cells[1]}
			if entry := [3]int32{e.From, e.To, layers.Add(e.Layer)}; listed[entry] {
				repeats++
			} else {
				listed[entry], g.Edges = true, append(g.Edges, e)
			}
		}
		return nil
	}
	list := rowList{file: f, ids: &g.Keys, mayBeHeader: isSIFHeader, add: addRow}
	rows := sifScanner(f)
	err := rows.EachRow(f.Context(), list.visit)
	err = cmp.Or(err, list.close())
	if repeats > 0 {
		f.Notes.Add("%s: ignored %s, as the format asks.", f.Name, phrase.Count(repeats, "repeated tie"))
	}
	return g.content(), err
}

// sifScanner splits at tabs if there are any, and otherwise at spaces, so names may hold commas.
// People also save SIF as CSV, which shows in that spaces do not give an interaction of its own.
func sifScanner(f *text.File) text.Scanner {
	rows := listScanner(f)
	if f.HasGivenDelimiter() || rows.Delimiter == '\t' {
		return rows
	}
	spaced, others := 0, 0
	for line := range strings.Lines(f.Head(64 << 10)) {
		words := strings.Fields(line)
		if len(words) > 2 && !strings.ContainsAny(words[1], ",;") {
			spaced++
		} else if strings.Count(line, string(rows.Delimiter)) > 1 {
			others++
		}
	}
	if spaced > others {
		rows.Delimiter = text.Spaces
	}
	return rows
}

var interactionWords = text.Words(`interaction interactiontype type edgetype relation relationship relationshiptype`)

func isSIFHeader(cells []string) bool { return len(cells) == 3 && interactionWords[text.Key(cells[1])] }
