package loaders

import (
	"fmt"
	"slices"
	"testing"
)

func twoModes(o *Options) { o.Modes = TwoModes }

const attendance = "person,event\n1,1\n2,1\n2,2\n3,2\n"

var modeReadings = []reading{
	{name: "clashing ids", files: files{"t.csv": attendance}, change: twoModes,
		want: "1|2|3 / 1|2\nt bernoulli: 1-1 2-1 2-2 3-2"},
	{name: "clashing ids, not told", files: files{"t.csv": attendance},
		want: "1|2|3\nt bernoulli: 1>1 2>1 2>2 3>2", note: `give Options.Modes = "two"`},
	{name: "a table of the first mode", files: files{"t.csv": attendance, "nodes.csv": table("id,x 1,.1 2,.2 4,.4")},
		change: twoModes, want: "1|2|3|4 / 1|2\nt bernoulli: 1-1 2-1 2-2 3-2\nx gaussian: 0.1|0.2|?|0.4|?|?"},
	{name: "a table named after the second",
		files:  files{"t.csv": attendance, "nodes.csv": table("event,x 1,.1 2,.2 3,.3")},
		change: twoModes, want: "1|2|3 / 1|2|3\nt bernoulli: 1-1 2-1 2-2 3-2\nx gaussian: ?|?|?|0.1|0.2|0.3"},
	{name: "a table of both",
		files:  files{"t.csv": attendance, "nodes.csv": table("id,x,mode 1,.1,1 1,.5,2 2,.6,event")},
		change: twoModes, want: "1|2|3 / 1|2\nt bernoulli: 1-1 2-1 2-2 3-2\nx gaussian: 0.1|?|?|0.5|0.6"},
	{name: "a table of the second, by its ids", change: twoModes,
		files: files{"t.csv": table("from,to a,y b,z"), "nodes.csv": table("id,v x,.1 y,.2 z,.3")},
		want:  "a|b / x|y|z\nt bernoulli: a-y b-z\nv gaussian: ?|?|0.1|0.2|0.3"},
	{name: "KONECT's numbers",
		files: files{"out.x": "% bip unweighted\n1 1\n2 1\n", "nodes.csv": table("id,v 1,.1 2,.2")},
		want:  "row1|row2 / column1\nx bernoulli: row1-column1 row2-column1\nv gaussian: 0.1|0.2|?"},
	{name: "counts of visits", files: csvOf("plant,bee,fly,ant rose,0,3,0 iris,2,0,1"),
		want: "iris|rose / ant|bee|fly\nt poisson: iris-ant iris-bee=2 rose-fly=3"},
	{name: "square, with other labels", files: csvOf(",x,y a,1,2 b,0,1"), want: "a|b / x|y\nt poisson: a-x a-y=2 b-y"},
	{name: "crosses", files: csvOf("Name,Gala,Fair,Talk Ann,x,,x Bo,,X,"),
		want: "Ann|Bo / Fair|Gala|Talk\nt bernoulli: Ann-Gala Ann-Talk Bo-Fair"},
	{name: "both numbered", files: csvOf(",1,2,3 1,1,0,0 2,0,1,0 3,0,0,1 4,1,0,0 5,0,0,0"),
		want: "1|2|3|4|5 / 1|2|3\nt bernoulli: 1-1 2-2 3-3 4-1"},
	{name: "no labels", files: csvOf("1_0_0 0_1_0 0_0_1 1_0_0"),
		want: "row1|row2|row3|row4 / column1|column2|column3\n" +
			"t bernoulli: row1-column1 row2-column2 row3-column3 row4-column1"},
	{name: "no labels but a table's",
		files: files{"t.txt": table("1_0_0 0_1_0 0_0_1 1_0_0"), "nodes.csv": table("name d c b a")},
		want:  "a|b|c|d / column1|column2|column3\nt bernoulli: a-column1 b-column3 c-column2 d-column1"},
	{name: "labels above only", files: csvOf("x,y,z 1,0,0 0,1,0 0,0,1 1,0,0"),
		want: "row1|row2|row3|row4 / x|y|z\nt bernoulli: row1-x row2-y row3-z row4-x"},
	{name: "a square matrix, told", files: csvOf("1_1_0 0_0_0 0_0_1"), change: twoModes,
		want: "row1|row2|row3 / column1|column2|column3\nt bernoulli: row1-column1 row1-column2 row3-column3"},
	{name: "one mode with a row missing", files: csvOf(",a,b,c,d a,0,1,0,1 b,1,0,0,0 c,0,0,0,1"),
		want: "a|b|c|d\nt bernoulli: a>b a>d b>a c>d", note: "different labels"},
	{name: "networkx's attribute", files: files{"t.gml": `graph [ node [ id 0 label "x" bipartite 1 ]
		node [ id 1 label "z" bipartite 0 ] node [ id 2 label "y" bipartite 1 ] edge [ source 0 target 1 ] ]`},
		want: "z / x|y\nt bernoulli: z-x"},
	{name: "Pajek's partition of one mode",
		files: files{"t.paj": "*Vertices 3 1\n*Edges\n2 1\n*Partition kind\n*Vertices 2\n7\n9\n"},
		want:  "1 / 2|3\nt bernoulli: 1-2\nkind categorical: ?|7|9"},
	{name: "declared, and overruled", files: files{"t.net": "*Vertices 3 1\n*Edges\n2 1\n2 3\n"},
		change: func(o *Options) { o.Modes = OneMode }, want: "1|2|3\nt bernoulli: 1-2 2-3"},
	{name: "beside ties within a mode", files: files{"t.csv": table(",x,y a,1,0 b,0,1"), "u.csv": table("from,to a,b")},
		want: "a|b|x|y\nt bernoulli: a>x b>y\nu bernoulli: a>b", note: "other ties run within a mode"},
	{name: "years head the columns", files: csvOf("member,2001,2002,2003 a,1,0,1 b,0,1,1"),
		want: "a|b / 2001|2002|2003\nt bernoulli: a-2001 a-2003 b-2002 b-2003"},
	{name: "yeas and nays", files: csvOf("senator,p,q,r a,Yea,Nay,Yea b,NAY,yea,Nay"),
		want: "a|b / p|q|r\nt bernoulli: a-p a-r b-q"},
	{name: "a list of clubs for each person", files: csvOf("person,clubs a,x;y b,y;z c,x;z d,x"),
		change: func(o *Options) { o.Modes = TwoModes },
		want:   "a|b|c|d / x|y|z\nt bernoulli: a-x a-y b-y b-z c-x c-z d-x"},
}

func TestTwoModes(t *testing.T) { checkReadings(t, modeReadings) }

func TestTwoModesAreGuessedOnlyBeyondChance(t *testing.T) {
	for _, c := range []struct {
		name string
		rows int
		tie  func(i int) (source, target int)
		want []int
	}{
		{"every pair of 4 and 5", 20, func(i int) (int, int) { return i % 4, 100 + i%5 }, []int{4, 5}},
		{"a chain that alternates", 40, func(i int) (int, int) { return i / 2, 100 + (i+1)/2 }, []int{20, 21}},
		{"too few ties", 6, func(i int) (int, int) { return i % 2, 100 + i%3 }, nil},
		{"the same few ties again", 60, func(i int) (int, int) { return i % 2, 100 + i%3 }, nil},
		{"separate stars", 60, func(i int) (int, int) { return i % 3, 100 + i }, nil},
		{"one source is a target", 21, func(i int) (int, int) { return i % 4, (100 + i%5) * (1 - i/20) }, nil},
	} {
		rows := "source,target\n"
		for i := range c.rows {
			source, target := c.tie(i)
			rows += fmt.Sprintf("n%d,n%d\n", source, target)
		}
		if _, report := mustLoad(t, files{"t.csv": rows}.options()); !slices.Equal(report.Modes, c.want) {
			t.Errorf("%s: modes %v, want %v", c.name, report.Modes, c.want)
		}
	}
}

func TestBadModes(t *testing.T) {
	checkRefusals(t, []refusal{
		{only("*Vertices 3 1\n*Edges\n2 3\n"), nil, "t:3: the file declares two modes"},
		{only(attendance), func(o *Options) { o.Modes, o.Directions["t"] = TwoModes, Directed }, "has no direction"},
		{files{"t": attendance, "nodes": table("id,x,mode 1,1,1 2,2,3")}, twoModes, `nodes:3: "3" is not a mode`},
	})
}
