package loaders

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"piham/model"
)

var tableReadings = []reading{
	{name: "long", files: files{"t.csv": "source,target,layer,weight,remark\na,b,work,2,May\nb,c,kin,1,June\n"},
		want: "a|b|c\nkin bernoulli: b>c\nwork poisson: a>b=2", note: `ignored 1 column: "remark"`},
	{name: "wide", files: files{"t.csv": "source,target,work,kin,none\na,b,2,FALSE,0\nb,c,NA,TRUE,0\n"},
		want: "a|b|c\nwork poisson: a>b=2 b>c=?\nkin bernoulli: b>c", note: `no ties: "none"`},
	{name: "type as layer", files: files{"t.csv": "from,to,type\na,b,work\nb,c,kin\n"},
		want: "a|b|c\nkin bernoulli: b>c\nwork bernoulli: a>b", note: "as the layer"},
	{name: "layers in two cases", files: files{"t.csv": "from,to,layer\na,b,WORK\nb,c,work\nc,a,work\n"},
		want: "a|b|c\nwork bernoulli: a>b b>c c>a", note: "another spelling"},
	{name: "Gephi", files: files{"t.csv": "Source,Target,Type,Id\nb,a,Undirected,1\n"}, want: "a|b\nt bernoulli: a-b"},
	{name: "Gephi mixed", files: files{"t.csv": "Source,Target,Type\nb,a,Undirected\nb,c,Directed\n"},
		want: "a|b|c\nt bernoulli: a>b b>a b>c", note: "run both ways"},
	{name: "named columns only", files: files{"t.csv": "n,p,q,weight\n1,a,b,5\n"},
		change: func(o *Options) { o.Source, o.Target = "P", "3" }, want: "a|b\nt bernoulli: a>b"},
	{name: "no weights", files: files{"t.csv": "from,to,weight\na,b,5\nb,c,0\nc,a,NA\n"},
		change: func(o *Options) { o.Weight = NoColumn }, want: "a|b|c\nt bernoulli: a>b c>a=?"},
	{name: "a file per layer", files: files{"kin.txt": "1 2\n", "work.csv.gz": gzipped("from,to\n2,3\n")},
		want: "1|2|3\nkin bernoulli: 1>2\nwork bernoulli: 2>3"},
	{name: "CoMuNe", files: files{"x_multiplex.edges": "1 1 2 1\n2 2 3 4\n",
		"x_layers.txt": "layerID layerLabel\n1 work\n2 close kin\n"},
		change: func(o *Options) { o.Files, o.Format, o.Layers["2"] = o.Files[1:], "comune", model.Gaussian },
		want:   "1|2|3\nwork bernoulli: 1>2\nclose kin gaussian: 2>3=4", note: "x_layers.txt"},
	{name: "muxViz", files: files{"t.txt": "1 1 2 1 1\n1 1 1 2 1\n2 2 3 2 4\n"}, change: format("muxviz"),
		want: "1|2|3\n1 bernoulli: 1>2\n2 poisson: 2>3=4", note: "dropped 1 tie between"},
	{name: "SNAP", files: files{"t.txt": "# Undirected graph: x\n# Nodes: 2 Edges: 1\n# FromNodeId\tToNodeId\n" +
		"1\t0\n"}, want: "0|1\nt bernoulli: 0-1"},
	{name: "KONECT", files: files{"out.x": "% asym positive\n% 2 4 4\n1 2 3 99\n1 2 1 100\n"},
		want: "1|2|3|4\nx poisson: 1>2=4"},
	{name: "KONECT two-mode", files: files{"out.x": "% bip unweighted\n1 1\n2 1\n"},
		want: "row1|row2 / column1\nx bernoulli: row1-column1 row2-column1"},
	{name: "Netzschleuder",
		files: files{"x.csv.zip": zipped(files{"edges.csv": "# source, target\n0,1\n",
			"nodes.csv": "# index, club\n0,a\n1,b\n2,a\n"})},
		want: "0|1|2\nx bernoulli: 0>1\nclub categorical: a|b|a"},

	{name: "matrix", files: files{"t.txt": "0 1 0\n0 0 2\nNA 0 0\n"}, want: "1|2|3\nt poisson: 1>2 2>3=2 3>1=?"},
	{name: "three ties, not a matrix", files: files{"t.txt": "1 2 1\n2 3 1\n3 1 2\n"},
		want: "1|2|3\nt poisson: 1>2 2>3 3>1=2"},
	{name: "matrix by label", files: files{"t.csv": ",a,b,c\nc,1,0,-\nb,0,-,0\na,-,1,0\n"},
		want: "a|b|c\nt bernoulli: a>b c>a"},
	{name: "matrix of R", files: files{"t.txt": "\"A.b\" \"X2\"\n\"A b\" 0 1\n\"2\" 0 0\n"},
		want: "2|A b\nt bernoulli: A b>2"},
	{name: "matrix of R without names", files: files{"t.csv": "\"\",V1,V2\n1,0,1\n2,0,0\n"},
		want: "1|2\nt bernoulli: 1>2"},
	{name: "matrix of pandas", files: files{"t.csv": ",0,1,2\n0,0,1,0\n1,0,0,1\n2,0,0,0\n"},
		want: "0|1|2\nt bernoulli: 0>1 1>2"},
	{name: "matrix labelled above", files: files{"t.csv": "a,b,c\n0,1,0\n0,0,1\n0,0,0\n"},
		want: "a|b|c\nt bernoulli: a>b b>c"},
	{name: "matrix labelled beside", files: files{"t.csv": "a,0,1,0\nb,0,0,1\nc,0,0,0\n"},
		want: "a|b|c\nt bernoulli: a>b b>c"},
	{name: "matrix without zeros", files: files{"t.csv": "id,a,b,c\na,,1,\nb,,,1\nc,,,\n"},
		want: "a|b|c\nt bernoulli: a>b b>c", note: "read as 0"},
	{name: "short rows", files: files{"t.csv": ",a,b,c\na,0\nb,1,0\nc,0,2,0\n"}, change: undirected,
		want: "a|b|c\nt poisson: a-b b-c=2"},
	{name: "one triangle", files: files{"t.txt": "0 3 0\n0 0 2\n0 0 0\n"}, change: undirected,
		want: "1|2|3\nt poisson: 1-2=3 2-3=2"},
	{name: "two-mode matrix", files: files{"t.csv": ",x,y,z\na,1,0,1\nb,0,1,0\n"}, change: format("matrix"),
		want: "a|b / x|y|z\nt bernoulli: a-x a-z b-y", note: "two kinds of node"},
}

func TestTablesOfTies(t *testing.T) { checkReadings(t, tableReadings) }

func TestRepeatedRows(t *testing.T) {
	ties := func(rows string) files {
		return files{"t.csv": "source,target,weight\n" + strings.ReplaceAll(rows, " ", "\n")}
	}
	missing := func(o *Options) { o.Absent["t"] = AbsentMissing }
	checkReadings(t, []reading{
		{name: "add up", files: ties("a,b,2 b,a,1 a,b,3"), want: "a|b\nt poisson: a>b=5 b>a",
			note: "added up for 1 pair"},
		{name: "events are counts", files: ties("a,b,1 a,b,1 b,c,1"), want: "a|b|c\nt poisson: a>b=2 b>c"},
		{name: "Bernoulli keeps 1", files: ties("a,b,1 a,b,1"), change: layerAs("t", model.Bernoulli),
			want: "a|b\nt bernoulli: a>b", note: "kept as one"},
		{name: "both ways", files: ties("a,b,2 b,a,2 a,a,3"), change: undirected, want: "a|b\nt poisson: a-a=3 a-b=2",
			note: "counted once: 1 undirected tie"},
		{name: "two values", files: ties("a,b,2 b,a,3"), change: undirected, want: "a|b\nt poisson: a-b=3",
			note: `"a" to "b" is 2 (t.csv:2), and 3 the other way (t.csv:3)`},
		{name: "a value outranks NA", files: ties("a,b,NA b,a,2 a,c,0 a,c,NA b,c,"), change: undirected,
			want: "a|b|c\nt poisson: a-b=2 b-c=?", note: "unobserved"},
		{name: "NA from a second file",
			files: files{"a.csv": "from,to,layer\na,b,x\n", "b.csv": "from,to,layer,weight\nb,c,x,NA\n"},
			want:  "a|b|c\nx bernoulli: a>b b>c=?"},
		{name: "signs cancel", files: ties("a,b,-1 a,b,1 b,c,-2"), want: "a|b|c\nt gaussian: b>c=-2"},
		{name: "unlisted missing", files: ties("a,b,0 b,c,1 c,a,NA"), change: missing,
			want: "a|b|c\nt bernoulli: a>b=0 b>c rest=?"},
		{name: "log-normal", files: ties("a,b,0.5"), change: layerAs("T", model.LogNormal),
			want: "a|b\nt lognormal: a>b=0.5 rest=?"},
		{name: "self-loop", files: ties("a,a,1 a,b,1"), want: "a|b\nt bernoulli: a>a a>b", note: "1 self-loop"},
		{name: "symmetric", files: ties("a,b,1 b,a,1"), want: "a|b\nt bernoulli: a>b b>a", note: "may be undirected"},
	})
}

func TestTheOrderOfRowsDoesNotMatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ties := rapid.SliceOfN(rapid.StringMatching(`[1-3],(0?[1-3]),(work|Work|kin),(0\.[1-7]|1e16|-1e16|1|NA)\n`),
			1, 30).Draw(t, "ties")
		ties = append(ties, "1,2,met,1\n")
		var nodes []string
		for _, id := range []string{"1", "2", "3", "01", "02", "03"} {
			nodes = append(nodes, id+rapid.StringMatching(`,(red|Red|blue|NA),(1|1\.0|2|3|)\n`).Draw(t, "node"))
		}
		direction := rapid.Bool().Draw(t, "undirected")
		load := func(ties, nodes []string) string {
			dataset, _ := mustLoad(t, files{
				"t.csv":     "source,target,layer,weight\n" + strings.Join(ties, ""),
				"nodes.csv": "id,colour,size\n" + strings.Join(nodes, ""),
			}.options(func(o *Options) { o.Undirected = direction }))
			return fmt.Sprintf("%v", dataset)
		}
		if a, b := load(ties, nodes), load(rapid.Permutation(ties).Draw(t, "order"),
			rapid.Permutation(nodes).Draw(t, "order")); a != b {
			t.Fatalf("%s\n%s", a, b)
		}
	})
}

// Past a number of ids, rows are looked up in batches.
func TestManyIDs(t *testing.T) {
	const n = 20_001
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "person-%d,person-%d,%d\n", i, (i+1)%n, i+1)
	}
	dataset, _ := mustLoad(t, files{"t.csv": text.String()}.options())
	for i := range n {
		if value, _ := dataset.Layers[0].Value(i, (i+1)%n); value != float64(i+1) ||
			dataset.Nodes[i] != fmt.Sprint("person-", i) {
			t.Fatalf("node %d is %s, with a tie of %v", i, dataset.Nodes[i], value)
		}
	}
	_, _, err := Load(t.Context(), files{"t.csv": text.String() + "a,b,x\na\n"}.options())
	if err == nil || !strings.Contains(err.Error(), `t.csv:20002: the value "x"`) {
		t.Errorf("got %v, not the first fault", err)
	}
}

func TestBuildingAgainChangesNothingEarlier(t *testing.T) {
	o := files{"t.csv": "from,to\na,b\na,b\nb,a\n"}.options()
	data := must(Read(t.Context(), o.Input))
	first, report, _ := data.Build(Choices{})
	before := spell(first)
	_, refused, err := data.Build(Choices{Undirected: true,
		Layers: map[string]model.Distribution{"t": model.Categorical}})
	if err == nil || refused.Layers[0].Distribution != model.Poisson {
		t.Errorf("a refused choice gave %v and %+v", err, refused)
	}
	if _, _, err := data.Build(Choices{Layers: map[string]model.Distribution{"t": model.Bernoulli}}); err != nil {
		t.Fatal(err)
	}
	again, same, _ := data.Build(Choices{})
	if spell(first) != before || spell(again) != before || !reflect.DeepEqual(report, same) {
		t.Errorf("%s, then %s", before, spell(again))
	}
}

func TestReportOfFiles(t *testing.T) {
	o := Options{Input: Input{Files: []string{"-"}, Stdin: strings.NewReader("ego,alter,n\na,b,2\n")}}
	dataset, report := mustLoad(t, o)
	want := File{
		Path: "-", Role: TiesFile, Format: "edges", Bytes: 18,
		SHA256:  "9cba37e5c7eb871ba10b3636c7732e2349c71a6e997d4af6bae4035897159c35",
		Columns: []string{"ego", "alter", "n"}, Source: "ego", Target: "alter", Weight: "n",
		Roles: []ColumnRole{RoleSource, RoleTarget, RoleWeight}, Rows: [][]string{{"a", "b", "2"}},
	}
	if !reflect.DeepEqual(report.Files, []File{want}) || dataset.Layers[0].Name != "stdin" {
		t.Errorf("got %+v", report.Files)
	}
}
