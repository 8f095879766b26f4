package loaders

import (
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"piham/loaders/internal/formats"
	"piham/loaders/internal/limit"
)

// The formats in which other programs hand over a network.

var dlReadings = []reading{
	{name: "DL without labels", files: files{"t.dl": "dl n 3\ndata:\n0 1 0 0 0\n2 0 0 0\n"},
		want: "1|2|3\nt poisson: 1>2 2>3=2"},
	{name: "DL as UCINET writes it", files: files{"t.dat": `DL
N=2 NM=2
FORMAT = FULLMATRIX DIAGONAL PRESENT
ROW LABELS:
"Ann Lee"
Data
COLUMN LABELS:
"Ann Lee"
Data
LEVEL LABELS:
kin
work
DATA:
 0 1
 0 0
 0 0
 3 0
`}, want: "Ann Lee|Data\nkin bernoulli: Ann Lee>Data\nwork poisson: Data>Ann Lee=3"},
	{name: "DL with embedded labels", files: files{"t.dl": "dl n=2 labels embedded data:\n b a\na 1 0\nb 0 0\n"},
		want: "a|b\nt bernoulli: a>b"},
	{name: "DL's lower half",
		files: files{"t.dl": "dl n=3, format=lowerhalf, diagonal=absent\nlabels:\na,b,c\ndata:\n1\n0 2\n"},
		want:  "a|b|c\nt poisson: a-b b-c=2"},
	{name: "DL's lists of nodes", files: files{"t.dl": "dl n=4 nm=2 format=nodelist1\ndata:\n1 2 3\n2\n!\n3 1\n"},
		want: "1|2|3|4\nt_1 bernoulli: 1>2 1>3\nt_2 bernoulli: 3>1"},
	{name: "DL with two modes",
		files: files{"t.dl": "dl nr=2 nc=2 format=edgelist2 labels embedded\ndata:\na a 2\nb x\n"},
		want:  "a|b / a|x\nt poisson: a-a=2 b-x"},
	{name: "DL's rectangle", files: files{"t.dl": "dl nr=1, nc=2\ncol labels:\nx y\ndata:\n0 1\n"},
		want: "row1 / x|y\nt bernoulli: row1-y"},
	{name: "DL with a label per line", files: files{"t.dl": "dl n=2\nlabels:\nann lee\nbo kim\ndata:\n0 1\n0 0\n"},
		want: "ann lee|bo kim\nt bernoulli: ann lee>bo kim"},
	{name: "DL whose ties use its labels",
		files: files{"t.dl": "dl n=3 format=edgelist1\nlabels:\na,b,c\ndata:\nb c 2\n"},
		want:  "a|b|c\nt poisson: b>c=2"},
	{name: "DL with single quotes",
		files: files{"t.dl": "dl labels embedded n=2 format=edgelist1\ndata:\n'a x' 'b x'\n"},
		want:  "a x|b x\nt bernoulli: a x>b x"},
}

var jsonReadings = []reading{
	{name: "node-link",
		files: files{"t.json": `{"links": [{"source": 2, "target": 1, "weight": 2.5, "key": 0}], "directed": false,
		"graph": {"name": "x"},
		"nodes": [{"id": 1, "age": 0.5}, {"id": 2, "age": NaN}, {"id": "Zo\u00eb", "age": 2}]}`},
		want: "1|2|Zoë\nt gaussian: 1-2=2.5\nage gaussian: 0.5|?|2"},
	{name: "d3 by place", files: files{"t.json": `{"nodes": [{"name": "b"}, {"name": "a"}],
		"links": [{"source": 0, "target": 1, "value": 3}]}`}, want: "a|b\nt poisson: b>a=3"},
	{name: "d3 by name", files: files{"t.json": `{"nodes": [{"name": "b"}, {"name": "a"}],
		"links": [{"source": "b", "target": {"name": "a"}}]}`}, want: "a|b\nt bernoulli: b>a"},
	{name: "older networkx, by place", files: files{"t.json": `{"nodes": [{"id": "b"}, {"id": "a"}],
		"links": [{"source": 0, "target": 1}]}`}, want: "a|b\nt bernoulli: b>a"},
	{name: "Cytoscape", files: files{"t.cyjs": `{"elements": {
		"nodes": [{"data": {"id": "7", "name": "a", "SUID": 7}}, {"data": {"id": "8", "name": "b", "SUID": 8}}],
		"edges": [{"data": {"id": "9", "source": "8", "target": "7", "interaction": "pp"}}]}}`},
		want: "a|b\npp bernoulli: b>a"},
	{name: "Cytoscape.js's list", files: files{"t.json": `[{"group": "nodes", "data": {"id": "c"}},
		{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"source": "a", "target": "b"}}]`},
		want: "a|b|c\nt bernoulli: a>b"},
	{name: "JSON Graph Format", files: files{"t.json": `{"graph": {"directed": false, "nodes": {"a": {}, "b": {}},
		"edges": [{"source": "b", "target": "a", "relation": "kin"}]}}`}, want: "a|b\nkin bernoulli: a-b"},
	{name: "a list of pairs", files: files{"t.json": `[["a", "b", 2], ["b", "c", 1]]`},
		want: "a|b|c\nt poisson: a>b=2 b>c"},
	{name: "JSON tuples with values", files: files{"t.json": `{"edges": [["a", "b", {"weight": 3}]]}`},
		want: "a|b\nt poisson: a>b=3"},
	{name: "JSON with a list of one graph",
		files: files{"t.json": `{"graphs": [{"edges": [{"source": "a", "target": "b", "directed": false}]}]}`},
		want:  "a|b\nt bernoulli: a-b"},
}

var dotReadings = []reading{
	{name: "DOT's chains and groups", files: files{"t.gv": `// made by hand
digraph "my graph" { rankdir=LR; node [shape=box]
	a -> b -> {c "d \"e\""} [weight=2, color=red]; /* alone */ f
	b:port -> a [dir=back]
}`}, want: "a|b|c|d \"e\"|f\nt poisson: a>b=3 b>c=2 b>d \"e\"=2"},
	{name: "DOT's clusters", files: files{"t.dot": `strict graph { a -- b; b -- a; edge [layer=kin]
		subgraph cluster_x { a; c } subgraph cluster_y { b -- d } }`},
		want: "a|b|c|d\nkin bernoulli: b-d\nt bernoulli: a-b\n" +
			"cluster categorical: cluster_x|cluster_y|cluster_x|cluster_y"},
	{name: "DOT from igraph",
		files: files{"t.dot": "/* igraph */\ngraph {\n0 [\nname=b\n];\n1 [\nname=a\n];\n1 -- 0;\n}\n"},
		want:  "a|b\nt bernoulli: a-b"},
}

var listReadings = []reading{
	{name: "SIF with tabs", files: files{"t.sif": "gene a\tbinds to\tb\tc\nd\n"},
		want: "b|c|d|gene a\nbinds to bernoulli: gene a>b gene a>c"},
	{name: "SIF with spaces", files: files{"t.SIF": "d\na pp b c\nb pd a\n"},
		want: "a|b|c|d\npd bernoulli: b>a\npp bernoulli: a>b a>c"},
	{name: "neighbours", files: files{"t.adjlist": "#script.py\n# today\na b c\nb\nd\n"},
		want: "a|b|c|d\nt bernoulli: a>b a>c"},
	{name: "neighbours after a colon", files: files{"t.txt": "a: b, c\nb: c\nd:\n"}, change: format("adjlist"),
		want: "a|b|c|d\nt bernoulli: a>b a>c b>c"},
	{name: "Infomap from 0", files: files{"t.net": "*Vertices\n0 \"a\"\n5 \"b\"\n*Links\n5 0 2\n"},
		want: "a|b\nt poisson: b>a=2"},
	{name: "Infomap's layers", files: files{"t.net": "*Multilayer\n1 1 1 2 3\n1 1 2 1 1\n2 2 2 3\n*Inter\n1 1 2 1\n"},
		want: "1|2|3\n1 poisson: 1>2=3\n2 bernoulli: 2>3", note: "dropped 2 ties"},
	{name: "Infomap's two modes", files: files{"t.net": "*Bipartite 3\n3 1\n2 3\n"},
		want: "1|2 / 3\nt bernoulli: 1-3 2-3"},
	{name: "Pajek's partition first",
		files: files{"t.paj": "*Partition side\n*Vertices 2\n1\n0\n*Network x\n*Vertices 2\n*Arcs\n1 2\n" +
			"*Vector v\n*Vertices 1\n5\n"},
		want: "1|2\nt bernoulli: 1>2\nside categorical: 1|0", note: `ignored "v"`},
	{name: "GML from igraph", files: files{
		"x.gml": `graph [ directed 1 node [ id 0 name "a" ] node [ id 1 name "b" ] edge [ source 0 target 1 ] ]`,
		"y.gml": `graph [ directed 1 node [ id 0 name "b" ] node [ id 1 name "a" ] edge [ source 0 target 1 ] ]`,
	}, want: "a|b\nx bernoulli: a>b\ny bernoulli: b>a"},
	{name: "multinet out of order",
		files: files{"t.mpx": "#LAYERS\nkin,LOOPS\n#ACTORS\na,1.5\nb,2\n#ACTOR ATTRIBUTES\nx,NUMERIC\n#EDGES\n" +
			"b,a,kin\n"},
		want: "a|b\nkin bernoulli: a-b\nx gaussian: 1.5|2"},
	{name: "neighbours after a colon, by content", files: files{"t.txt": "a: b c\nb: c\nc:\n"},
		want: "a|b|c\nt bernoulli: a>b a>c b>c"},
	{name: "neighbours after an arrow", files: files{"t.adjlist": "a -> b, c\nb -> c\n"},
		want: "a|b|c\nt bernoulli: a>b a>c b>c"},
	{name: "neighbours after a tab", files: files{"t.adjlist": "a\tb,c\nb\tc\n"},
		want: "a|b|c\nt bernoulli: a>b a>c b>c"},
	{name: "neighbours without spaces", files: files{"t.adjlist": "1:2,3\n2:3\n"},
		want: "1|2|3\nt bernoulli: 1>2 1>3 2>3"},
	{name: "neighbours as Python prints them", files: files{"t.adjlist": "a : ['b', 'c']\nb : ['c']\nc : []\n"},
		want: "a|b|c\nt bernoulli: a>b a>c b>c"},
	{name: "neighbours whose ids have colons", files: files{"t.adjlist": "GO:1 a b\nGO:2 a\n"},
		want: "GO:1|GO:2|a|b\nt bernoulli: GO:1>a GO:1>b GO:2>a"},
	{name: "neighbours below a header", files: files{"t.adjlist": "node,neighbours\na,b,c\n"},
		want: "a|b|c\nt bernoulli: a>b a>c", note: "as a header"},
	{name: "a first node that is named like a header", files: files{"t.adjlist": "user a\na user\n"},
		want: "a|user\nt bernoulli: a>user user>a"},
	{name: "SIF below a header", files: files{"t.sif": "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\na\tpp\tb\n"},
		want: "a|b\npp bernoulli: a>b", note: "as a header"},
	{name: "GML in capitals",
		files: files{"t.gml": `GRAPH [ NODE [ ID 0 LABEL "a" ] NODE [ ID 1 LABEL "b" ] EDGE [ SOURCE 0 TARGET 1 ] ]`},
		want:  "a|b\nt bernoulli: a-b"},
	{name: "KONECT in capitals", files: files{"out.t": "% SYM POSITIVE\n1 2\n2 1\n"}, want: "1|2\nt poisson: 1-2=2"},
	{name: "Pajek's missing value",
		files: files{"t.paj": "*Vertices 3\n*Arcs\n1 2\n*Vector age\n*Vertices 3\n3.5\n999999998\n2\n"},
		want:  "1|2|3\nt bernoulli: 1>2\nage gaussian: 3.5|?|2"},
}

var exchangeReadings = slices.Concat(dlReadings, jsonReadings, dotReadings, listReadings)

func TestExchangeFormats(t *testing.T) { checkReadings(t, exchangeReadings) }

func TestExchangeFormatsInAnotherEncoding(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	readings := slices.Clone(exchangeReadings)
	for i, r := range readings {
		readings[i].files = files{}
		for name, content := range r.files {
			readings[i].files[name] = encoded(utf16, strings.ReplaceAll(content, "\n", "\r\n"))
		}
	}
	checkReadings(t, readings)
}

func TestSheetsWithFormatsAndMergedCells(t *testing.T) {
	ties := testSheet{"Ties", [][]any{{"source", "target"}, {7, 8}, {nil, 9}, {8, 7}}}
	styled := func(book *excelize.File) {
		padded := "000"
		must(0, book.SetCellStyle("Ties", "A2", "A4", must(book.NewStyle(&excelize.Style{CustomNumFmt: &padded}))))
		must(0, book.MergeCell("Ties", "A2", "A3"))
	}
	checkReadings(t, []reading{
		{files: files{"t.xlsx": workbook(styled, ties)}, want: "007|008|009\nt bernoulli: 007>008 007>009 008>007"},
	})
}

func TestBadExchangeFormats(t *testing.T) {
	group := "{" + strings.Join(formats.Numbered("n", 1, 1500), " ") + "}"
	checkRefusals(t, []refusal{
		{only("dl n=2\ndata:\n0 1\n0\n"), nil, "ends in row 2 of 2"},
		{only("dl n=2\ndata:\n0 1\n0 0\n1\n"), nil, `t:5: "1" stands after the end`},
		{only("dl n=2 format=edgelist1\ndata:\n1 3\n"), nil, `t:3: "3" is not a node from 1 to 2`},
		{only("dl n=2\nlabels:\nAnn Lee,Bo\ndata:\n"), nil, "3 different labels for 2 nodes"},
		{only("dl n=2 format=blockmatrix\ndata:\n"), nil, "does not read the DL format"},
		{only("dl n=999999999\ndata:\n"), nil, "t:1: it declares"},
		{only("dl n=2 nm=10001\ndata:\n"), nil, "more than 10,000 layers"},
		{only("{\"nodes\": [],\n\"links\": [{\"source\": 1,}]}"), nil, "t:2: the JSON is malformed"},
		{only("{\"links\": [\n\n{\"source\": 1}]}"), nil, "t:3: an edge lacks"},
		{only("{\"links\": [{\"source\": 1, \"target\": 2}]"), nil, "the JSON is malformed"},
		{only(`{"a": ` + strings.Repeat("[", limit.Nesting)), nil, "nested deeper"},
		{only("digraph {\na -> ;\n}"), nil, "t:2: the DOT is malformed"},
		{only("digraph {\na -> b [weight=1]\nb -> c [weight=x]\n}"), nil, `t:3: the value "x"`},
		{only(`{"graphs": [{"edges": [[1, 2]]},` + "\n" + `{"edges": [[2, 3]]}]}`), nil, "t:2: a second graph"},
		{files{"t.adjlist": "a: b\nb: " + strings.Repeat("c", limit.LineBytes)}, nil, "t.adjlist:2: the row is longer"},
		{only("digraph " + strings.Repeat("{", limit.Nesting+1)), nil, "nested deeper"},
		{only("digraph { " + group + " -> " + group + " }"), nil, "it declares 2,250,000 ties"},
		{files{"t.sif": "a pp b\nb pp\n"}, nil, "t.sif:2: the row has a source and an interaction"},
		{only("0 1 0 2 1\n0 3 0 1\n0 4 1\n0 2\n"), nil, "the triangle ends after 4 rows of 5"},
		{only("// saved by hand\n{\"links\": [[1, 2]]}"), nil, "not a format that piham reads"},
		{files{"t.lgl": "# a\nb\n"}, nil, "a line of its own"},
		{only("*Vertices 1\n*Paths\n1 1\n"), nil, `t:2: "*Paths" lists walks`},
		{only("*paths\n1 2 3\n"), nil, `t:1: "*paths" lists walks`},
	})
}

// fuzzFormat reads any bytes under a format's own ending or name, starting from its samples.
func fuzzFormat(f *testing.F, name Format, samples []reading) {
	for _, sample := range samples {
		for _, content := range sample.files {
			f.Add(content)
		}
	}
	f.Fuzz(func(t *testing.T, content string) { surviveOptions(t, only(content).options(format(name)), 0) })
}

func FuzzDL(f *testing.F)            { fuzzFormat(f, "dl", dlReadings) }
func FuzzJSON(f *testing.F)          { fuzzFormat(f, "json", jsonReadings) }
func FuzzDOT(f *testing.F)           { fuzzFormat(f, "dot", dotReadings) }
func FuzzSIF(f *testing.F)           { fuzzFormat(f, "sif", listReadings) }
func FuzzAdjacencyList(f *testing.F) { fuzzFormat(f, "adjlist", listReadings) }
func FuzzInfomap(f *testing.F)       { fuzzFormat(f, "infomap", listReadings) }
func FuzzPajek(f *testing.F)         { fuzzFormat(f, "pajek", listReadings) }
