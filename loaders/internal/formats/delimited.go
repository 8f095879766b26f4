package formats

import (
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

// The shapes that a table of ties can have. They are all delimited text, or a
// sheet; package guess tells them apart unless the user names one.
const (
	Edges  Name = "edges"  // a tie per row
	Wide   Name = "wide"   // a pair per row, and a column per layer
	Grid   Name = "matrix" // a source per row, and a column per target
	CoMuNe Name = "comune" // layer, source, target, weight
	MuxViz Name = "muxviz" // source, layer, target, layer, weight
	SNAP   Name = "snap"   // a tie per row, below comments on the network
)

var edgesFormat = delimited(Edges, ".csv", ".tsv", ".tab", ".txt", ".dat", ".edges", ".edgelist", ".el", ".ncol")

func delimited(name Name, endings ...string) format {
	return format{name: name, endings: endings, read: readDelimited}
}

// isOtherText recognises markup and program text that would pass for a table.
var isOtherText = startsLike(`^\s*(?:<[?!]|<(?i:html)|/\* |//.*\n\s*[{\[]\s*["{]|` +
	`(?i:\*node data|nodedef>)|LEDA\.GRAPH)`)

func readDelimited(f *text.File, _ Request) (*Content, error) {
	if isOtherText(f) {
		return nil, f.Errorf("this is not a format that piham reads, starting %s; save the network as CSV or GraphML",
			diag.Quote(strings.TrimSpace(diag.Shorten(f.Content, 30))))
	}
	t, err := f.Table(f.Scanner())
	if err != nil {
		return nil, err
	}
	return &Content{Rows: &Rows{Table: t}}, nil
}
