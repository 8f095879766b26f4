package loaders

import (
	"encoding/csv"
	"fmt"
	"html"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"piham/internal/base/natural"
	"piham/internal/base/safetext"
	"piham/model"
)

// A writer saves a data set in one format, within what that format can say.
type writer struct {
	flag       Format
	firstID    string // if the format numbers its nodes
	plainIDs   bool   // without spaces or quotes
	layers     []string
	directions bool // it declares them
	attributes bool
	write      func(*model.Dataset) files
}

func drawDataset(t *rapid.T, w writer) *model.Dataset {
	pattern := `[a-cé张0-9=@<&.+-]([a-c0-9 ,;'"#(]{0,3}[a-c0-9])?|NA|007|1e5`
	if w.plainIDs {
		pattern = `[a-cé0-9]{1,10}|NA|007`
	}
	d := &model.Dataset{Nodes: natural.Sorted(rapid.SliceOfNDistinct(rapid.StringMatching(pattern), 3, 7,
		rapid.ID).Draw(t, "ids"))}
	if first, err := strconv.Atoi(w.firstID); err == nil {
		for i := range d.Nodes {
			d.Nodes[i] = strconv.Itoa(first + i)
		}
	}
	for _, name := range w.layers {
		layer := model.Layer{Name: name, Distribution: model.Gaussian, Directed: !w.directions ||
			rapid.Bool().Draw(t, "directed")}
		for from := range int32(len(d.Nodes)) {
			for to := range int32(len(d.Nodes)) {
				// A chain through all the nodes keeps them in the formats that list only ties.
				if (layer.Directed || from <= to) && (to == from+1 || rapid.IntRange(0, 3).Draw(t, "tie") == 3) {
					layer.Listed.From, layer.Listed.To = append(layer.Listed.From, from), append(layer.Listed.To, to)
					layer.Values = append(layer.Values,
						rapid.OneOf(rapid.Float64Range(0.001, 0.9), rapid.Float64Range(-1e9, -1e-9)).Draw(t, "value"))
				}
			}
		}
		d.Layers = append(d.Layers, layer)
	}
	if w.attributes {
		a := model.Attribute{Name: "X_gaussian", Distribution: model.Gaussian, Values: []float64{0.5, -1.5}}
		for range len(d.Nodes) - 2 {
			a.Values = append(a.Values,
				rapid.OneOf(rapid.Float64Range(-1e6, 1e6), rapid.Just(math.NaN())).Draw(t, "cell")+0.25)
		}
		d.Attributes = append(d.Attributes, a)
	}
	return d
}

// eachTie joins the text of every tie.
func eachTie(d *model.Dataset, text func(layer *model.Layer, from, to int32, value float64) string) (all string) {
	for _, layer := range d.Layers {
		for e, value := range layer.Values {
			all += text(&layer, layer.Listed.From[e], layer.Listed.To[e], value)
		}
	}
	return all
}

func eachNode(d *model.Dataset, text func(node int, id string, value float64) string) (all string) {
	for node, id := range d.Nodes {
		value := math.NaN()
		if len(d.Attributes) > 0 {
			value = d.Attributes[0].Values[node]
		}
		all += text(node, id, value)
	}
	return all
}

func csvRow(delimiter rune, cells ...any) string {
	var text strings.Builder
	record := make([]string, len(cells))
	for i, cell := range cells {
		record[i] = safetext.GuardCSV(fmt.Sprint(cell))
	}
	w := csv.NewWriter(&text)
	w.Comma = delimiter
	must(0, w.WriteAll([][]string{record}))
	return text.String()
}

func either(directed bool, yes, no string) string {
	if directed {
		return yes
	}
	return no
}

func longCSV(delimiter rune) func(*model.Dataset) files {
	return func(d *model.Dataset) files {
		return files{
			"t.csv": csvRow(delimiter, "Source", "Target", "Type", "Layer", "Weight") +
				eachTie(d, func(l *model.Layer, from, to int32, value float64) string {
					return csvRow(delimiter, d.Nodes[from], d.Nodes[to], either(l.Directed, "Directed", "Undirected"),
						l.Name, value)
				}),
			"nodes.csv": csvRow(delimiter, "Id", "X_gaussian") +
				eachNode(d, func(_ int, id string, value float64) string { return csvRow(delimiter, id, value) }),
		}
	}
}

func matrixRows(d *model.Dataset, layer int) (rows [][]any) {
	for from := range d.Nodes {
		rows = append(rows, nil)
		for to := range d.Nodes {
			value, _ := d.Layers[layer].Value(from, to)
			rows[from] = append(rows[from], value)
		}
	}
	return rows
}

func list(name, head, format string) func(*model.Dataset) files {
	return func(d *model.Dataset) files {
		return files{name: head + eachTie(d, func(l *model.Layer, from, to int32, value float64) string {
			return strings.NewReplacer("L", l.Name, "S", d.Nodes[from], "T", d.Nodes[to], "W",
				fmt.Sprint(value)).Replace(format)
		})}
	}
}

var (
	oneLayer  = []string{"t"}
	twoLayers = []string{"kin", "work"}
)

var writers = map[string]writer{
	"commas":     {layers: twoLayers, directions: true, attributes: true, write: longCSV(',')},
	"semicolons": {layers: twoLayers, directions: true, attributes: true, write: longCSV(';')},
	"tabs":       {layers: twoLayers, directions: true, attributes: true, write: longCSV('\t')},
	"wide": {layers: twoLayers, write: func(d *model.Dataset) files {
		text, kin, work := "source,target,kin,work\n", matrixRows(d, 0), matrixRows(d, 1)
		for from, source := range d.Nodes {
			for to, target := range d.Nodes {
				text += csvRow(',', source, target, kin[from][to], work[from][to])
			}
		}
		return files{"t.csv.gz": gzipped(text)}
	}},
	"labelled matrix": {layers: oneLayer, write: func(d *model.Dataset) files {
		header, text := []any{""}, ""
		for node, cells := range matrixRows(d, 0) {
			header, text = append(header, d.Nodes[node]), text+csvRow(',',
				slices.Insert(cells, 0, any(d.Nodes[node]))...)
		}
		return files{"t.csv": csvRow(',', header...) + text}
	}},
	"bare matrix": {flag: "matrix", firstID: "1", layers: oneLayer, write: func(d *model.Dataset) files {
		text := ""
		for _, cells := range matrixRows(d, 0) {
			text += fmt.Sprintln(cells...)
		}
		return files{"t.dat": text}
	}},
	"CoMuNe": {flag: "comune", firstID: "1", layers: []string{"1", "2"}, write: list("t.edges", "", "L S T W\n")},
	"muxViz": {flag: "muxviz", firstID: "1", layers: []string{"1", "2"}, write: list("t.edges", "", "S L T L W\n")},
	"SNAP": {plainIDs: true, layers: oneLayer,
		write: list("t.txt", "# Directed graph\n# FromNodeId\tToNodeId\tWeight\n", "S\tT\tW\n")},
	"networkx": {plainIDs: true, layers: twoLayers, write: list("t.txt", "", "S T {'layer': 'L', 'weight': W}\n")},
	"KONECT": {firstID: "1", layers: oneLayer, directions: true, write: func(d *model.Dataset) files {
		return list("out.t", "% "+either(d.Layers[0].Directed, "asym", "sym")+" signed\n", "S T W\n")(d)
	}},
	"Matrix Market": {firstID: "1", layers: oneLayer, directions: true, write: func(d *model.Dataset) files {
		l, n := d.Layers[0], len(d.Nodes)
		head := fmt.Sprintln("%%MatrixMarket matrix coordinate real", either(l.Directed, "general", "symmetric")) +
			fmt.Sprintln(n, n, len(l.Values))
		return list("t.mtx", head, either(l.Directed, "S T W\n", "T S W\n"))(d)
	}},
	"multinet": {plainIDs: true, layers: twoLayers, directions: true, attributes: true,
		write: func(d *model.Dataset) files {
			head := "#ACTOR ATTRIBUTES\nX_gaussian,NUMERIC\n#EDGE ATTRIBUTES\nweight,NUMERIC\n#LAYERS\n"
			for _, l := range d.Layers {
				head += csvRow(',', l.Name, either(l.Directed, "DIRECTED", "UNDIRECTED"))
			}
			head += "#ACTORS\n" +
				eachNode(d, func(_ int, id string, value float64) string { return csvRow(',', id, value) })
			return list("t.mpx", head+"#EDGES\n", "S,T,L,W\n")(d)
		}},
	"GraphML": {layers: twoLayers, directions: true, attributes: true, write: func(d *model.Dataset) files {
		return files{"t.graphml": `<graphml><key id="x" attr.name="X_gaussian"/>` +
			`<key id="l" attr.name="layer"/><key id="w" attr.name="weight"/><graph>` +
			eachNode(d, func(_ int, id string, value float64) string {
				return fmt.Sprintf(`<node id="%s"><data key="x">%v</data></node>`, html.EscapeString(id), value)
			}) + eachTie(d, func(l *model.Layer, from, to int32, value float64) string {
			return fmt.Sprintf(`<edge source="%s" target="%s" directed="%v"><data key="l">%s</data>`+
				`<data key="w">%v</data></edge>`,
				html.EscapeString(d.Nodes[from]), html.EscapeString(d.Nodes[to]), l.Directed, l.Name, value)
		}) + "</graph></graphml>"}
	}},
	"GEXF": {layers: twoLayers, directions: true, attributes: true, write: func(d *model.Dataset) files {
		return files{"t.gexf": `<gexf><graph><attributes class="node">` +
			`<attribute id="0" title="X_gaussian"/></attributes><nodes>` +
			eachNode(d, func(_ int, id string, value float64) string {
				return fmt.Sprintf(`<node id="%s"><attvalues><attvalue for="0" value="%v"/></attvalues></node>`,
					html.EscapeString(id), value)
			}) + "</nodes><edges>" + eachTie(d, func(l *model.Layer, from, to int32, value float64) string {
			return fmt.Sprintf(`<edge source="%s" target="%s" type="%s" kind="%s" weight="%v"/>`,
				html.EscapeString(d.Nodes[from]), html.EscapeString(d.Nodes[to]), either(l.Directed, "directed",
					"undirected"), l.Name, value)
		}) + "</edges></graph></gexf>"}
	}},
	"GML": {layers: oneLayer, directions: true, attributes: true, write: func(d *model.Dataset) files {
		return files{"t.gml": "graph [ directed " + either(d.Layers[0].Directed, "1", "0") +
			eachNode(d, func(node int, id string, value float64) string {
				return fmt.Sprintf("\nnode [ id %d label \"%s\" X_gaussian %v ]", node, html.EscapeString(id), value)
			}) + eachTie(d, func(_ *model.Layer, from, to int32, value float64) string {
			return fmt.Sprintf("\nedge [ source %d target %d weight %v ]", from, to, value)
		}) + " ]"}
	}},
	"Pajek": {plainIDs: true, layers: twoLayers, directions: true, attributes: true,
		write: func(d *model.Dataset) files {
			vertices := fmt.Sprintln("*Vertices", len(d.Nodes))
			return files{"t.paj": vertices +
				eachNode(d, func(node int, id string, _ float64) string { return fmt.Sprintf("%d %q\n", node+1, id) }) +
				eachTie(d, func(l *model.Layer, from, to int32, value float64) string {
					return fmt.Sprintf("%s :%d %q\n%d %d %v\n", either(l.Directed, "*Arcs", "*Edges"), len(l.Name),
						l.Name, from+1, to+1, value)
				}) + "*Vector X_gaussian\n" + vertices +
				eachNode(d, func(_ int, _ string, value float64) string { return fmt.Sprintln(value) })}
		}},
	"npz": {firstID: "0", layers: []string{"layer0", "layer1"}, attributes: true, write: func(d *model.Dataset) files {
		var values []float64
		for _, cell := range slices.Concat(slices.Concat(matrixRows(d, 0), matrixRows(d, 1))...) {
			values = append(values, cell.(float64))
		}
		n := len(d.Nodes)
		return files{"t.npz": zipped(files{
			"A.npy":          npy("<f8", "False", fmt.Sprintf("2, %d, %d", n, n), values),
			"X_gaussian.npy": npy("<f8", "False", fmt.Sprintf("%d, 1", n), d.Attributes[0].Values),
		})}
	}},
	"xlsx": {layers: twoLayers, attributes: true, write: func(d *model.Dataset) files {
		for _, values := range [][]float64{d.Layers[0].Values, d.Layers[1].Values, d.Attributes[0].Values} {
			for i, value := range values { // a workbook is written with 15 digits
				values[i] = must(strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64))
			}
		}
		ties, nodes := testSheet{"ties", [][]any{{"source", "target", "layer", "weight"}}}, testSheet{"nodes",
			[][]any{{"id", "X_gaussian"}}}
		eachTie(d, func(l *model.Layer, from, to int32, value float64) string {
			ties.rows = append(ties.rows, []any{d.Nodes[from], d.Nodes[to], l.Name, value})
			return ""
		})
		for node, id := range d.Nodes {
			nodes.rows = append(nodes.rows, []any{id, d.Attributes[0].Values[node]})
		}
		return files{"t.xlsx": workbook(nil, ties, nodes)}
	}},
}

func TestWritingAndReadingChangesNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("writes and reads many data sets in every format")
	}
	for name, w := range writers {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			want := drawDataset(t, w)
			written := w.write(want)
			got, _ := mustLoad(t, written.options(format(w.flag)))
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("%q\ngave\n%s\nwant\n%s", written, spell(got), spell(want))
			}
		}))
	}
}
