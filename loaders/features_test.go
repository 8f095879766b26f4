package loaders

import (
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"piham/loaders/internal/formats"
	"piham/model"
)

func withFeatures(content string) files { return files{"t.csv": chain, "features.csv": content} }

const numberedChain = "from,to\n1,2\n2,3\n"

func matrixOf(entries ...string) string {
	const banner = "%%MatrixMarket matrix coordinate integer general\n"
	return banner + fmt.Sprintln(3, 4, len(entries)) + strings.Join(entries, "\n")
}

var featureReadings = []reading{
	{name: "rows", files: withFeatures(table("node,feature b,w10 a,w2 b,w2 b,w10")),
		want: chainWant + "features: a:w2 b:w2 b:w10=2", note: `Without a feature in features.csv: 1 node ("c")`},
	{name: "counts without a header", files: withFeatures(table("a,x,2 b,NA,0.5 c,x,0")),
		want: chainWant + "features: a:x=2 b:NA=0.5"},
	{name: "the feature first", files: withFeatures(table("word,node x,a y,b")), want: chainWant + "features: a:x b:y"},
	{name: "a node without ties, on the first row", files: withFeatures(table("d,x a,x b,y")),
		want: "a|b|c|d\nt bernoulli: a>b b>c\nfeatures: a:x b:y d:x", note: `kept without ties: 1 node ("d")`},
	{name: "a column each", files: withFeatures(table("id,x,y,z a,1,0,0 b,0,2,1 c,0,0,")),
		want: chainWant + "features: a:x b:y=2 b:z"},
	{name: "a list each", files: withFeatures(table("id,tags a,x|y b,y|z|x c,x")),
		want: chainWant + "features: a:x a:y b:x b:y b:z c:x"},
	{name: "Matrix Market", files: files{"t.csv": numberedChain, "features.mtx": matrixOf("1 4 2", "3 1 1")},
		want: "1|2|3\nt bernoulli: 1>2 2>3\nfeatures: 1:4=2 3:1", note: "nodes 1 to 3"},
	{name: "Matrix Market from 0",
		files: files{"t.csv": "from,to\n0,1\n1,2\n", "features.mtx": matrixOf("1 4 2", "3 1 1")},
		want:  "0|1|2\nt bernoulli: 0>1 1>2\nfeatures: 0:4=2 2:1"},
	{name: "Matrix Market in a table's order",
		files: files{"t.csv": chain, "nodes.csv": table("id c a b"), "features.mtx": matrixOf("1 4 2", "3 1 1")},
		want:  chainWant + "features: b:1 c:4=2", note: "order of their table"},
	{name: "of the second mode",
		files:  files{"t.csv": attendance, "features.csv": table("node,feature,mode 1,x,2 1,y,1")},
		change: twoModes, want: "1|2|3 / 1|2\nt bernoulli: 1-1 2-1 2-2 3-2\nfeatures: 1:y 1:x"},
	{name: "lists are offered", files: withNodes(table("id,tags a,x;_y b,y;z;x c,x d,z")),
		want: "a|b|c|d\nt bernoulli: a>b b>c", note: `Options.Attributes["tags"] = "features"`},
	{name: "lists are taken", files: withNodes("id,tags\na,\"['x', 'y']\"\nb,\"['y', 'z', 'x']\"\nc,[]\n"),
		change: attributeAs("tags", AsFeatures), want: chainWant + "features: a:x a:y b:x b:y b:z"},
	{name: "all sources together",
		change: func(o *Options) { o.BinaryFeatures, o.Attributes["tags"] = true, AsFeatures },
		files: files{"t.csv": chain, "nodes.csv": table("id,tags,old,n a,x,1,.5 b,,0,2"),
			"features.csv": table("b,x a,x")},
		want: chainWant + "n gaussian: 0.5|2|?\nfeatures: a:old a:tags=x a:x b:x"},
	{name: "features after pandas' index",
		files: files{"t.csv": "1,2", "features.csv": ",paper,w\n0,1,7\n1,1,8\n2,2,7\n"},
		want:  "1|2\nt bernoulli: 1>2\nfeatures: 1:7 1:8 2:7"},
	{name: "the word before a numbered node",
		files: files{"t.csv": "1,2", "features.csv": "word,doc,n\nx,1,2\ny,2,1\n"},
		want:  "1|2\nt bernoulli: 1>2\nfeatures: 1:x=2 2:y"},
	{name: "the count before the word",
		files: files{"t.csv": "1,2", "features.csv": "id,anzahl,wort\n1,2,x\n1,3,y\n2,1,x\n"},
		want:  "1|2\nt bernoulli: 1>2\nfeatures: 1:x=2 1:y=3 2:x"},
	{name: "tags with spaces between", files: files{"t.csv": "1,2", "features.csv": "id,tags\n1,x y\n2,y\n"},
		want: "1|2\nt bernoulli: 1>2\nfeatures: 1:x 1:y 2:y"},
	{name: "a tag in each cell", files: files{"t.csv": "1,2", "features.csv": "id,tag1,tag2\n1,p,q\n2,q,NA\n"},
		want: "1|2\nt bernoulli: 1>2\nfeatures: 1:p 1:q 2:q"},
	{name: "features in rows of any length",
		files: files{"t.csv": "1,2\n3,4", "features.txt": "1 p q r\n2 q\n3 p r\n4 r\n"},
		want:  "1|2|3|4\nt bernoulli: 1>2 3>4\nfeatures: 1:p 1:q 1:r 2:q 3:p 3:r 4:r"},
	{name: "features marked with a cross", files: files{"t.csv": "1,2", "features.csv": "id,p,q,r\n1,x,,x\n2,,X,\n"},
		want: "1|2\nt bernoulli: 1>2\nfeatures: 1:p 1:r 2:q"},
	{name: "the node last", files: files{"t.csv": "from,to\na,b", "features.csv": "word,n,doc\np,2,a\nq,1,b\n"},
		want: "a|b\nt bernoulli: a>b\nfeatures: a:p=2 b:q"},
	{name: "bits without a header", files: files{"t.csv": "1,2", "features.txt": "1 1 0 1\n2 0 1 0\n"},
		want: "1|2\nt bernoulli: 1>2\nfeatures: 1:2 1:4 2:3"},
}

func TestFeatures(t *testing.T) { checkReadings(t, featureReadings) }

func TestManyBinaryColumnsAreOffered(t *testing.T) {
	nodes := "id," + strings.Join(formats.Numbered("w", 1, 200), ",") +
		"\na" + strings.Repeat(",1,0", 100) + "\nb" + strings.Repeat(",0,1", 100)
	offered, report := mustLoad(t, withNodes(nodes).options())
	if report.BinaryColumns != 200 || len(offered.Attributes) != 200 ||
		!strings.Contains(notesOf(report), "BinaryFeatures") {
		t.Errorf("%d columns are offered: %s", report.BinaryColumns, notesOf(report))
	}
	taken, report := mustLoad(t, withNodes(nodes).options(func(o *Options) { o.BinaryFeatures = true }))
	want := FeatureReport{Features: 200, Entries: 200, Nodes: 2, Summary: "200 features, 100 a node"}
	if len(taken.Attributes) != 0 || *report.Features != want {
		t.Errorf("%d attributes, and %+v", len(taken.Attributes), report.Features)
	}
}

func weighing(name string, weight float64) func(*Options) {
	return func(o *Options) { o.Weights[name] = weight }
}

func TestWeightsReachTheirColumns(t *testing.T) {
	given := files{
		"t.csv":        table("from,to,layer,wave a,b,empty,1 a,b,kin,1 b,c,kin,2 a,c,work,1"),
		"nodes.csv":    table("id,same,x,y a,1,.1,.3 b,1,.2,.4"),
		"features.csv": table("a,w b,w"),
	}
	d, _ := mustLoad(t, given.options(layerAs("empty", Ignore), weighing("KIN", 2), weighing("y", 0),
		weighing("features", 0.5)))
	got := []model.Weight{
		d.Layers[0].Weight, d.Layers[1].Weight, d.Layers[2].Weight,
		d.Attributes[0].Weight, d.Attributes[1].Weight, d.Features.Weight,
	}
	want := []model.Weight{{Given: true, Value: 2}, {Given: true, Value: 2}, {}, {}, {Given: true},
		{Given: true, Value: 0.5}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestIgnoredCategoriesAndNumbersAreKept(t *testing.T) {
	nodes := table("id,team,x,name a,red,.1,Ann b,blue,.2,Bo c,red,.3,Cy")
	d, _ := mustLoad(t, withNodes(nodes).options(attributeAs("team", Ignore), attributeAs("x", Ignore)))
	want := []model.Attribute{
		{Name: "team", Distribution: model.Categorical, Categories: []string{"blue", "red"},
			Values: []float64{1, 0, 1}},
		{Name: "x", Distribution: model.Gaussian, Values: []float64{0.1, 0.2, 0.3}},
	}
	if !reflect.DeepEqual(d.Ignored, want) {
		t.Errorf("got %v", d.Ignored)
	}
}

func TestIgnoredHouseholdsAreCategoriesAndAgesAreNumbers(t *testing.T) {
	rows := "id,hhid,household,age,row_id"
	for i := range 400 {
		id := fmt.Sprint("p", i)
		if i < 3 {
			id = "abc"[i : i+1]
		}
		rows += fmt.Sprintf(" %s,%d,%d,%d,%d", id, 1000+i/2, 7*(i/3), 18+i%50, i)
	}
	d, _ := mustLoad(t, withNodes(table(rows)).options(attributeAs("household", Ignore), attributeAs("age", Ignore)))
	got := map[string]bool{}
	for _, a := range d.Ignored {
		got[a.Name] = a.Distribution == model.Categorical
	}
	if want := map[string]bool{"hhid": true, "household": true, "age": false}; !reflect.DeepEqual(got, want) {
		t.Errorf("categorical: %v, want %v", got, want)
	}
}

func TestBadFeaturesAndWeights(t *testing.T) {
	checkRefusals(t, []refusal{
		{withFeatures(table("node,feature p,x q,x a,y r,z")), nil, `it has "p", "q", "r", and they have "a", "b", "c"`},
		{withFeatures(table("node,feature A,x B,x")), nil, `it has "A" where they have "a"`},
		{withFeatures(matrixOf("1 1 1")), nil, "only 0 of its 1 id"},
		{withFeatures(table("a,x,1 b,x,-2")), nil, "features.csv:2: the count -2"},
		{withFeatures(table("a,x,1 b,x,often")), nil, `features.csv:2: the value "often"`},
		{withFeatures(table("a,x ,y")), nil, "features.csv:2: the id is blank"},
		{withFeatures(table("a b")), nil, "only one column"},
		{withFeatures(table("node,feature")), nil, "says nothing of any node"},
		{withNodes(table("id,x a,-1 b,2")), attributeAs("x", AsFeatures), `nodes.csv:2: "-1" in attribute "x"`},
		{only(chain), weighing("t", -1), "the weight -1"},
		{only(chain), weighing("t", math.NaN()), "the weight NaN"},
		{only(chain), weighing("t", math.Inf(1)), "the weight +Inf"},
		{only(chain), weighing("features", 1), `there is no column "features"; the columns are "t"`},
	})
}

func TestReadLabels(t *testing.T) {
	one := &model.Dataset{Nodes: []string{"a", "b", "c"}}
	two := &model.Dataset{Nodes: []string{"1", "2", "1"}, Modes: &model.Modes{First: 2}}
	for _, c := range []struct {
		data       *model.Dataset
		rows, want string
	}{
		{one, "node,community c,10 a,2 a,10 a,10 b,NA", "[2 10] [[0] [0 2]]"},
		{one, "a,x b,y z,q", `[x y] [[0] [1]] Only in labels.csv, and left out: 1 node ("z").`},
		{one, "node,share,community a,0.5,1 b,0.7,2", "[1 2] [[0] [1]]"},
		{two, "node,community 1,x 2,y", "[x y] [[0] [1]]"},
		{two, "node,community,mode 1,x,2 1,y,1", "[x y] [[2] [0]]"},
		{one, "node,community p,x q,y", `it has "p", "q", and they have "a", "b", "c"`},
		{one, "node,community a,NA b,", "no node has a label"},
	} {
		t.Chdir(t.TempDir())
		must(0, os.WriteFile("labels.csv", []byte(table(c.rows)), 0o600))
		labels, err := ReadLabels(t.Context(), "labels.csv", c.data)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(labels.Names, labels.Members, " ", notesOf(&Report{Notes: labels.Notes}))
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s gave %s, want %s", c.rows, got, c.want)
		}
	}
}
