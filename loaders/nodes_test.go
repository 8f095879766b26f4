package loaders

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"piham/loaders/internal/limit"
	"piham/model"
)

const (
	chain     = "source,target\na,b\nb,c\n"
	chainWant = "a|b|c\nt bernoulli: a>b b>c\n"
)

func withNodes(table string) files { return files{"t.csv": chain, "nodes.csv": table} }

var nodeReadings = []reading{
	{name: "by id, not by row", files: withNodes("who,x\nc,0.3\na,0.1\nb,0.2\n"),
		want: chainWant + "x gaussian: 0.1|0.2|0.3"},
	{name: "in one file only", files: withNodes("id,x\nd,0.4\na,0.1\nb,0.2\n"),
		want: "a|b|c|d\nt bernoulli: a>b b>c\nx gaussian: 0.1|0.2|?|0.4", note: `1 node with ties ("c")`},
	{name: "no header", files: withNodes("a\tred\nb\tblue\nc\tred\n"),
		want: chainWant + "nodes categorical: red|blue|red"},
	{name: "pandas", files: withNodes(",person,x\n0,a,0.1\n1,b,0.2\n2,c,NaN\n"),
		want: chainWant + "x gaussian: 0.1|0.2|?"},
	{name: "R's row names", files: withNodes("x y\na 0.1 TRUE\nb NA FALSE\nc 0.3 TRUE\n"),
		want: chainWant + "x gaussian: 0.1|?|0.3\ny bernoulli: 1|0|1"},
	{name: "ids alone", files: withNodes("name\na\nb\nc\nAnn Lee\n"), want: "Ann Lee|" + strings.TrimSpace(chainWant)},
	{name: "another column", files: withNodes("x,key\n0.1,a\n0.2,b\n"), change: func(o *Options) { o.ID = "2" },
		want: chainWant + "x gaussian: 0.1|0.2|?"},
	{name: "a row twice", files: withNodes("id,x\na,0.1\nb,0.2\na,0.1\n"), want: chainWant + "x gaussian: 0.1|0.2|?",
		note: "dropped 1 row"},
	{name: "blanks", files: withNodes("id,x,faith\na,unknown,None\nb,1.5,n/a\nc,2,Sikh\n"),
		want: chainWant + "x gaussian: ?|1.5|2\nfaith categorical: None|?|Sikh"},
	{name: "letter case", files: withNodes("id,sex,gene\na,Male,Aa\nb,male,AA\nc,male,Aa\nd,Female,aa\n"),
		want: "a|b|c|d\nt bernoulli: a>b b>c\nsex categorical: male|male|male|Female\ngene categorical: Aa|AA|Aa|aa"},
	{name: "a stray full stop", files: withNodes("id,town\na,Bern\nb,Bern.\nc,Bern\n"),
		want: chainWant + "town categorical: Bern|Bern.|Bern", note: `two categories of "town"`},
	{name: "decimal commas", files: withNodes("id;x;y\na;1,234;0,5\nb;2,000;1\n"),
		want: chainWant + "x gaussian: 1.234|2|?\ny gaussian: 0.5|1|?"},
	{name: "dates", files: withNodes("id,born\na,01/01/2000\nb,31/12/2000\nc,\n"),
		want: chainWant + "born gaussian: 2000|2000.997|?", note: "Dates"},
	{name: "label and constant", files: withNodes("id,name,land\na,Ann,NZ\nb,Bo,NZ\nc,Cy,NZ\n"),
		want: "a|b|c\nlabels: Ann|Bo|Cy\nt bernoulli: a>b b>c", note: `every node: "land"`},
	{name: "no ties", files: files{"nodes.csv": "id,x\na,0.5\nb,2\n"}, want: "a|b\nx gaussian: 0.5|2"},
	{name: "1e+05", files: files{"t.csv": "from,to\n1,2\n2,100000\n", "nodes.csv": "id\n1\n2\n1e+05\n"},
		want: "1|1e+05|2|100000\nt bernoulli: 1>2 2>100000", note: `"100000" in the ties looks like "1e+05"`},
	{name: "off by one", files: files{"t.csv": "from,to\n0,1\n1,2\n", "nodes.csv": "id\n1\n2\n3\n"},
		want: "0|1|2|3\nt bernoulli: 0>1 1>2", note: "count from 0"},
	{name: "a matrix's padded numbers",
		files: files{"t.txt": "0 1 0\n0 0 0\n0 0 0\n", "nodes.txt": "02 0.2\n01 0.1\n03 0.3\n"},
		want:  "01|02|03\nt bernoulli: 01>02\nnodes gaussian: 0.1|0.2|0.3"},
	{name: "a matrix's names",
		files: files{"t.txt": "0 1 0\n0 0 0\n0 0 0\n", "nodes.csv": "id,x\nc,0.3\na,0.1\nb,0.2\n"},
		want:  "a|b|c\nt bernoulli: c>a\nx gaussian: 0.1|0.2|0.3", note: "order of its rows"},
	{name: "Pajek's numbers",
		files: files{"t.net": "*Vertices 2\n1 b\n2 a\n*Arcs\n1 2\n", "nodes.csv": "id,x\n1,0.1\n2,0.2\n"},
		want:  "1|2\nlabels: b|a\nt bernoulli: 1>2\nx gaussian: 0.1|0.2"},
}

func TestTablesOfNodes(t *testing.T) { checkReadings(t, nodeReadings) }

func tableOfColumn(name string, n int, cell func(int) any) files {
	table := "id," + name + "\n"
	for i := range n {
		table += fmt.Sprintf("n%d,%v\n", i, cell(i))
	}
	return files{"nodes.csv": table, "t.csv": "from,to\nn0,n1\n"}
}

func TestGuessesAndAdvice(t *testing.T) {
	spike := func(usual, rare any) func(int) any {
		return func(i int) any {
			if i == 500 {
				return rare
			}
			return fmt.Sprint(usual, i%8)
		}
	}
	for _, c := range []struct {
		name                  string
		cell                  func(int) any
		chosen, guess, better model.Distribution
		hint                  string
	}{
		{name: "unit", cell: func(i int) any { return fmt.Sprint("d", i%42) }, guess: model.Categorical},
		{name: "person", cell: func(i int) any { return fmt.Sprint("p", i) }, guess: Ignore, hint: "label"},
		{name: "street", cell: func(i int) any { return fmt.Sprint("s", i%300) }, guess: Ignore, hint: "free text"},
		{name: "user_id", cell: func(i int) any { return 7 * i }, guess: Ignore, hint: "an id?"},
		{name: "flag", cell: func(i int) any { return i % 2 }, guess: model.Bernoulli},
		{name: "sex", cell: func(i int) any { return 1 + i%2 }, guess: model.Categorical},
		{name: "school", cell: func(i int) any { return i % 6 }, guess: model.Categorical, hint: "codes or counts?"},
		{name: "department", cell: func(i int) any { return i % 42 }, guess: model.Categorical,
			hint: "codes or counts?"},
		{name: "papers", cell: func(i int) any { return i % 7 }, guess: model.Poisson},
		{name: "age", cell: func(i int) any { return 20 + i%50 }, guess: model.Gaussian},
		{name: "age", cell: func(i int) any { return 20 + i%50 }, chosen: model.Poisson, guess: model.Gaussian,
			better: model.NegativeBinomial, hint: "over-dispersed"},
		{name: "income", cell: spike("1.", 1e4), guess: model.Gaussian, better: model.LogNormal, hint: "heavy tail"},
		{name: "views", cell: spike("", 1e4), guess: model.Gaussian, better: model.NegativeBinomial,
			hint: "heavy tail"},
		{name: "score", cell: spike("1.", -999), guess: model.Gaussian, hint: "heavy tail"},
		{name: "typo", cell: spike("1", "4O"), guess: Ignore, hint: "numbers and text"},
	} {
		_, report := mustLoad(t, tableOfColumn(c.name, 1005, c.cell).options(attributeAs(c.name, c.chosen)))
		if got := report.Attributes[0]; got.Guess != c.guess || got.Better != c.better || got.Hint != c.hint {
			t.Errorf("%s: guess %q, better %q, hint %q", c.name, got.Guess, got.Better, got.Hint)
		}
	}
}

func TestLayerReport(t *testing.T) {
	ties := "from,to,weight\n0,0,500\n0,1,NA\n"
	for i := range 19 {
		ties += fmt.Sprintf("%d,%d,%d\n", i+1, i, 1+i%2)
	}
	_, report := mustLoad(t, files{"t.csv": ties + "0,9,81\n"}.options())
	got := report.Layers[0]
	if got.Summary != "20 ties, 1 to 81" || got.Ties != 20 || got.SelfPairs != 1 || got.Unobserved != 1 ||
		fmt.Sprint(got.Histogram) != "[19 0 0 0 0 0 0 1]" || got.Better != model.NegativeBinomial {
		t.Errorf("got %+v", got)
	}
}

func TestProximity(t *testing.T) {
	near := func(x, y string) func(*Options) { return func(o *Options) { o.Proximity = []string{x, y} } }
	checkReadings(t, []reading{
		{name: "in a plane", files: withNodes("id,x,y\na,0,1\nb,3,1\nc,3,1\n"), change: near("x", "y"),
			want: chainWant + "proximity gaussian: a-b=0.5 a-c=0.5 b-c"},
		{name: "a blank position", files: withNodes("id,x,y\na,0,0\nb,9,12\nc,1,\n"), change: near("x", "y"),
			want: chainWant + "proximity gaussian: a-a=0 a-b=0.25 b-b=0 rest=?", note: "1 node without a position"},
	})

	// From the equator to a pole is a quarter of a great circle.
	dataset, _ := mustLoad(t, withNodes("id,Lat,Lon\na,0,-170\nb,90,0\nc,0,100\n").options(near("lat", "lon")))
	want := 1 / math.Sqrt(1+6371.0088*math.Pi/2)
	for _, got := range dataset.Layers[1].Values {
		if math.Abs(got-want) > 1e-12 {
			t.Errorf("proximity %v, want %v", got, want)
		}
	}
	if c := dataset.Coordinates; !c.Geographic || c.XName != "Lon" || c.Y[1] != 90 || !dataset.Layers[1].Derived {
		t.Errorf("got %+v", c)
	}

	many := tableOfColumn("x,y", limit.Proximity+1, func(i int) any { return fmt.Sprint(i, ",", i) })
	if _, _, err := Load(t.Context(), many.options(near("x", "y"))); err == nil ||
		!strings.Contains(err.Error(), `["proximity"] = "ignore"`) {
		t.Errorf("too many nodes gave %v", err)
	}
	if dataset, _ = mustLoad(t,
		many.options(near("x", "y"), layerAs("proximity", Ignore))); dataset.Coordinates == nil {
		t.Error("the map was lost with the layer")
	}
}
