package formats

import (
	"cmp"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

// SIF is Cytoscape's simple interaction format.
const SIF Name = "sif"

var sifFormat = format{name: SIF, endings: []string{".sif"}, claims: true, read: readSIF}

// readSIF reads rows of a source, an interaction and any number of targets, or
// of a node alone. The interactions are the layers.
func readSIF(f *text.File, _ Request) (*Content, error) {
	g := &Graph{File: f}
	addRow := func(cells []string, at diag.Place) error {
		cells = text.Filled(cells)
		g.node(cells[0])
		if len(cells) == 2 {
			return at.Errorf("the row has a source and an interaction, and no target; " +
				"add one, or keep the source alone")
		}
		for _, target := range cells[min(2, len(cells)):] {
			g.Edges = append(g.Edges, Edge{From: g.node(cells[0]), To: g.node(target), Line: at.Line, Layer: cells[1]})
		}
		return nil
	}
	list := rowList{file: f, ids: &g.Keys, mayBeHeader: isSIFHeader, add: addRow}
	rows := listScanner(f)
	err := rows.EachRow(f.Context(), list.visit)
	err = cmp.Or(err, list.close())
	return g.content(), err
}

var interactionWords = text.Words(`interaction interactiontype type edgetype relation relationship relationshiptype`)

func isSIFHeader(cells []string) bool { return len(cells) == 3 && interactionWords[text.Key(cells[1])] }
