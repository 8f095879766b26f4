package formats

import (
	"testing"
	"testing/fstest"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

func TestTheContentDecidesTheFormat(t *testing.T) {
	for _, c := range []struct {
		path, content string
		asked, want   Name
	}{
		{"t.gml", "a,b", "", Edges},
		{"t.csv", "graph [ ]", Wide, "gml"},
		{"t.csv", "graph { }", "", "dot"},
		{"t.csv", "graph,tree\na,b", "", Edges},
		{"t.net", "*Vertices 1", "", "pajek"},
		{"t.net", "*Vertices 2\n*Links\n1 2", "", "infomap"},
		{"t.txt", "DL N=1\nDATA:\n0", "", "dl"},
		{"t.txt", "dl nl\nnl de", "", Edges},
		{"t.txt", `{"links": [[1, 2]]}`, "", "json"},
		{"t.txt", "[a],[b]", "", Edges},
		{"t.SIF.gz", "a pp b", "", SIF},
		{"t.sif", "a pp b", AdjacencyList, AdjacencyList},
	} {
		stored := fstest.MapFS{c.path: {Data: []byte(c.content)}}
		f, err := (&text.Opener{Context: t.Context(), Notes: new(diag.Notes), FS: stored}).Open(c.path)
		if err != nil {
			t.Fatal(err)
		}
		if content, err := Read(f, Request{Format: c.asked}); err != nil || content.Format != c.want {
			t.Errorf("%s with %q gave %+v, %v; want %s", c.path, c.content, content, err, c.want)
		}
	}
}

func TestStem(t *testing.T) {
	for path, want := range map[string]string{
		"data/calls.csv.GZ": "calls", "out.euroroad": "euroroad", "out.csv": "out", ".hidden": ".hidden", "-": "stdin",
	} {
		if got := Stem(path); got != want {
			t.Errorf("%s gave %s, want %s", path, got, want)
		}
	}
}
