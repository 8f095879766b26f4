package loaders

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"piham/model"
)

const graphMLSample = `<?xml version="1.0" encoding="ISO-8859-1"?>
<!-- a comment -->
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="c" for="node" attr.name="colour"><default>red</default></key>
<key id="w" for="edge" attr.name="weight"><default>2</default></key>
<key id="l" for="edge" attr.name="layer"/><key id="y" for="edge" attr.name="years"/>
<graph edgedefault="undirected">
<edge source="b" target="a&amp;` + "\xe9" + `"><data key="l">kin</data><data key="y">7</data></edge>
<node id="a&amp;` + "\xe9" + `"><data key="c">blue</data><graph edgedefault="directed"><node id="c"/></graph></node>
<node id="b"/>
<edge source="c" target="b" directed="true"><data key="w">0.5</data></edge>
<hyperedge><endpoint node="b"/></hyperedge>
</graph></graphml>`

var formatReadings = []reading{
	{name: "GraphML", files: files{"t.graphml": graphMLSample},
		want: "a&é|b|c\nkin poisson: a&é-b=2\nt gaussian: c>b=0.5\ncolour categorical: blue|red|red",
		note: `Options.Layers["years"] = "poisson"`},
	{name: "GraphML's other numbers", files: files{"t.graphml": graphMLSample}, change: layerAs("years", model.Poisson),
		want: "a&é|b|c\nkin poisson: a&é-b=2\nt gaussian: c>b=0.5\nyears poisson: a&é-b=7\n" +
			"colour categorical: blue|red|red", note: "1 hyperedge"},
	{name: "igraph's names join files", files: files{
		"x.xml": `<graphml><graph><node id="n0"><data key="name">a</data></node><node id="n1">` +
			`<data key="name">b</data></node><edge source="n0" target="n1"/></graph></graphml>`,
		"y.xml": `<graphml><graph><node id="n0"><data key="name">b</data></node><node id="n1">` +
			`<data key="name">a</data></node><edge source="n0" target="n1"/></graph></graphml>`,
	}, want: "a|b\nx bernoulli: a>b\ny bernoulli: b>a"},
	{name: "two graphs",
		files: files{"t.xml": `<graphml><graph id="x"><edge source="a" target="b"/></graph>` +
			`<graph id="y"><edge source="b" target="a"/></graph></graphml>`},
		want: "a|b\nx bernoulli: a>b\ny bernoulli: b>a"},
	{name: "GEXF", files: files{"t.gexf": `<gexf xmlns:viz="v"><graph>
<attributes class="node"><attribute id="0" title="age"><default>30.5</default></attribute></attributes>
<attributes class="edge"><attribute id="0" title="Layer"/></attributes>
<nodes><node id="1" label="Ann"><attvalues><attvalue for="0" value="41"/></attvalues><viz:position x="1" y="2"/></node>
<node id="2" label="Bo"><viz:position x="3" y="4"/></node></nodes>
<edges><edge source="2" target="1" weight="3.0" kind="calls"/>
<edge source="2" target="1" type="directed"><attvalues><attvalue for="0" value="likes"/>` +
		`</attvalues></edge></edges></graph></gexf>`},
		want: "1|2\nlabels: Ann|Bo\ncalls poisson: 1-2=3\nlikes bernoulli: 2>1\nage gaussian: 41|30.5",
		note: "of a drawing"},
	{name: "GML", files: files{"t.txt": `Creator "someone"
# a comment
graph
[ node [ id 0 label "Zo&#235;" size 1.5 graphics [ x 1 y 2 ] ] node [ id 1 label "a [b]" size -2 ]
  edge [ source 0 target 1 value 4 ] directed 1 ]`},
		change: func(o *Options) { o.Weight = "value" },
		want:   "Zoë|a [b]\nt poisson: Zoë>a [b]=4\nsize gaussian: 1.5|-2"},
	{name: "GML with labels that repeat",
		files: files{"t.gml": `graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 2 target 1 ] ]`},
		want:  "1|2\nt bernoulli: 1-2"},
	{name: "Pajek project", files: files{"t.paj": `% a comment
*Network club
*Vertices 3
 1 "Ann Lee" 0.1 0.2 0.5 box ic Red
 2 "Bo"
 3 Cy
*Arcs :1 "likes"
1 2 2 c Blue
*Edgeslist :2 "knows"
1 2 3
*Matrix :3
0 0 0 0 0 0
1 0 0
*Arcs
1: 2 3
*Partition side
*Vertices 3
1
2
1
`}, want: "Ann Lee|Bo|Cy\n3 bernoulli: Cy>Ann Lee\nknows bernoulli: Ann Lee-Bo Ann Lee-Cy\n" +
		"likes poisson: Ann Lee>Bo=2 Bo>Cy\nside categorical: 1|2|1"},
	{name: "Pajek two-mode", files: files{"t.net": "*vertices 3 1\n*matrix\n0 1\n"}, want: "1 / 2|3\nt bernoulli: 1-3"},
	{name: "multinet", files: files{"t.mpx": `-- a comment
#TYPE multilayer
#ACTOR ATTRIBUTES
age, NUMERIC
#EDGE ATTRIBUTES
calls,weight,NUMERIC
#LAYERS
calls,calls,DIRECTED
calls,kin,DIRECTED
#ACTORS
a,30.5
d,2
#EDGES
b,calls,a,calls,3
b,kin,a,kin
a,calls,a,kin
`}, want: "a|b|d\ncalls poisson: b>a=3\nkin bernoulli: a-b\nage gaussian: 30.5|?|2", note: "dropped 1 tie"},
	{name: "multinet's shortest", files: files{"t.mpx": "b,a,kin\n"},
		change: func(o *Options) { o.Directions["kin"] = Directed }, want: "a|b\nkin bernoulli: b>a"},
	{name: "Matrix Market array",
		files: files{"t.mtx": "%%MatrixMarket matrix array real general\n2 2\n0\n1.5\n0\n0\n"},
		want:  "1|2\nt gaussian: 2>1=1.5"},
	{name: "Matrix Market triangle",
		files: files{"t.mtx": "%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n2\n0\n"},
		want:  "1|2|3\nt poisson: 1-2 2-3=2"},
	{name: "Matrix Market skew",
		files: files{"t.mtx": "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 1\n2 1 4\n"},
		want:  "1|2|3\nt gaussian: 1>2=-4 2>1=4"},
	{name: "Matrix Market two-mode",
		files: files{"t.mtx": "%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2\n"},
		want:  "row1 / column1|column2\nt bernoulli: row1-column2"},
	{name: "npz", files: files{"t.npz": zipped(files{
		"A.npy":             npy(">i2", "True", "2, 2, 2", []int16{0, 0, 0, -3, 1, 0, 0, 0}),
		"X_categorical.npy": npy("|b1", "False", "2, 3", []bool{false, false, true, true, false, false}),
		"X_poisson.npy":     npy("<u8", "False", "2,", []uint64{4, 9}),
		"X_gaussian.npy":    npy("<f4", "False", "2, 2", []float32{0.5, 1, 2, 3}),
	})}, want: "0|1\nlayer0 bernoulli: 0>1\nlayer1 gaussian: 1>0=-3\nX_categorical categorical: 2|0\n" +
		"X_poisson poisson: 4|9\nX_gaussian0 gaussian: 0.5|2\nX_gaussian1 gaussian: 1|3"},
}

func TestFormats(t *testing.T) { checkReadings(t, formatReadings) }

func npy(kind, fortran, shape string, values any) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", kind, fortran, shape)
	order := binary.ByteOrder(binary.LittleEndian)
	if kind[0] == '>' {
		order = binary.BigEndian
	}
	return "\x93NUMPY\x01\x00" + string([]byte{byte(len(header)), 0}) + header +
		string(must(binary.Append(nil, order, values)))
}

type testSheet struct {
	title string
	rows  [][]any
}

func workbook(style func(*excelize.File), sheets ...testSheet) string {
	book := excelize.NewFile() // its first sheet stays empty
	for _, s := range sheets {
		must(book.NewSheet(s.title))
		for i, cells := range s.rows {
			must(0, book.SetSheetRow(s.title, fmt.Sprint("A", i+1), &cells))
		}
	}
	if style != nil {
		style(book)
	}
	var stored bytes.Buffer
	must(0, book.Write(&stored))
	return stored.String()
}

func TestWorkbooks(t *testing.T) {
	ties := testSheet{"Calls",
		[][]any{{"Our survey"}, {}, {"From", "To", "Weight"}, {7, "b", 0.123456789}, {"b", "c", true}, {"c", 7}}}
	day := func(year int) time.Time { return time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC) }
	people := testSheet{"People",
		[][]any{{"who", "born", "height"}, {"007", day(1920), 1.5}, {"b", day(2001), 2}, {"c"}}}
	matrix := testSheet{"Kin", [][]any{{nil, "b", "c"}, {"b", 0, 1}, {"c", 0, 0}}}
	formats := func(book *excelize.File) {
		padded := "000"
		must(0, book.SetCellStyle("Calls", "A4", "B6", must(book.NewStyle(&excelize.Style{CustomNumFmt: &padded}))))
		must(0, book.SetCellStyle("Calls", "C4", "C4", must(book.NewStyle(&excelize.Style{NumFmt: 2}))))
	}
	const calls = " gaussian: 007>b=0.123456789 b>c c>007=?\n"
	const attributes = "born gaussian: 1920|2001|?\nheight gaussian: 1.5|2|?"
	whole := workbook(formats, testSheet{"About", [][]any{{"Collected in May"}}}, ties, matrix, people)
	checkReadings(t, []reading{
		{name: "sheets as layers", files: files{"t.xlsx": whole},
			want: "007|b|c\nCalls" + calls + "Kin bernoulli: b>c\n" + attributes, note: `ignored 1 sheet: "About"`},
		{name: "one sheet", files: files{"t.xlsx": whole}, change: func(o *Options) { o.Sheet = "calls" },
			want: "007|b|c\nt" + calls + attributes},
		{name: "nodes apart", files: files{"t.xlsx": workbook(formats, ties), "nodes.xlsx": whole},
			want: "007|b|c\nt" + calls + attributes},
	})
}

func TestPublishedData(t *testing.T) {
	const folder = "../../shared/data"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the public data sets are not beside the project")
	}
	for _, c := range []struct {
		in                      Input
		nodes, ties, attributes int
		firstLayer              string
	}{
		{Input{Files: []string{"ckm/CKM-Physicians-Innovation_multiplex.edges"},
			Nodes: "ckm/CKM-Physicians-Innovation_nodes.txt", Format: "comune"}, 246, 1551, 13, "advice"},
		{Input{Files: []string{"lazega/siena/ELwork.dat"}, Nodes: "lazega/siena/ELattr.dat"}, 71, 756, 7, "ELwork"},
		{Input{Files: []string{"aucs/aucs.mpx"}}, 61, 620, 2, "coauthor"},
		{Input{Files: []string{"florentine/PADGB.GraphML", "florentine/PADGM.GraphML"}}, 16, 35, 3, "PADGB"},
		{Input{Files: []string{"karnataka_vil10/vil10_edges.csv"}, Nodes: "karnataka_vil10/vil10_meta.csv"}, 354,
			1456, 4, "borrowmoney"},
		{Input{Files: []string{"email_eu_core/email-Eu-core.txt"},
			Nodes: "email_eu_core/email-Eu-core-department-labels.txt"}, 1005, 24929, 1, "email-Eu-core"},
		{Input{Files: []string{"gephi_csv/jean-complete-edge.csv"}, Nodes: "gephi_csv/jean-complete-node.csv"}, 181,
			489, 0, "jean-complete-edge"},
		{Input{Files: []string{"gexf/Les Miserables.gexf"}}, 77, 254, 1, "Les Miserables"},
		{Input{Files: []string{"pajek/dolphins.net"}}, 62, 159, 0, "dolphins"},
		{Input{Files: []string{"konect/out.subelj_euroroad_euroroad"}}, 1174, 1417, 0, "subelj_euroroad_euroroad"},
		{Input{Files: []string{"matrix_market/karate.mtx"}}, 34, 78, 0, "karate"},
		{Input{Files: []string{"mtcov/adj.csv"}, Nodes: "mtcov/X.csv"}, 300, 4100, 1, "L1"},
	} {
		c.in.FS = os.DirFS(folder)
		d, _ := mustLoad(t, Options{Input: c.in})
		ties := 0
		for _, layer := range d.Layers {
			ties += layer.Ties()
		}
		if len(d.Nodes) != c.nodes || ties != c.ties || len(d.Attributes) != c.attributes ||
			d.Layers[0].Name != c.firstLayer {
			t.Errorf("%s: %d nodes, %d ties, %d attributes, first layer %s", c.in.Files[0], len(d.Nodes), ties,
				len(d.Attributes), d.Layers[0].Name)
		}
	}
}

func TestReadPairs(t *testing.T) {
	for text, want := range map[string]string{
		"layer,target,source\nx,007,b\n\nx,a,b\nx,007,b\n": "[{b 007 x 2} {b a x 4} {b 007 x 5}]",
		"a,b,x\n'=c,a,y\n": "[{a b x 1} {=c a y 2}]",
		"from;to\n1;2\n":   "[{1 2  2}]",
		"source,target\n":  "[]",
		"from,to\n1,\n":    "pairs.csv:2: the target is blank",
	} {
		name := t.TempDir() + "/pairs.csv"
		must(0, os.WriteFile(name, []byte(text), 0o600))
		if got := fmt.Sprint(ReadPairs(t.Context(), name)); !strings.Contains(got, want) {
			t.Errorf("%q gave %s, want %s", text, got, want)
		}
	}
}
