package loaders

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// ringOf writes a row for each tie from a node to the next and to the one after it, among six nodes a to f.
// The cells after the two ends are those that the function gives for their numbers.
func ringOf(header string, row func(from, to int, ends string) string) files {
	text := header + "\n"
	for i := range 12 {
		from, to := i/2, (i/2+1+i%2)%6
		text += row(from, to, fmt.Sprintf("%c,%c", 'a'+from, 'a'+to)) + "\n"
	}
	return only(text)
}

const (
	ringNodes = "a|b|c|d|e|f\n"
	ringTies  = " bernoulli: a>b a>c b>c b>d c>d c>e d>e d>f e>a e>f f>a f>b"

	numberedPath = "1,a,0,1,0,0,0,0\n2,b,0,0,1,0,0,0\n3,c,0,0,0,1,0,0\n4,d,0,0,0,0,1,0\n5,e,0,0,0,0,0,1\n6,f,0,0,0,0,0,0\n"
	pathWant     = ringNodes + "t bernoulli: a>b b>c c>d d>e e>f"

	twoEgos = "ego,from,to\n7,1,2\n7,2,3\n8,1,2\n8,3,1\n"
)

func sheetOfRows(title string, rows ...string) testSheet {
	sheet := testSheet{title, nil}
	for _, row := range rows {
		var cells []any
		for cell := range strings.SplitSeq(row, ",") {
			cells = append(cells, cell)
		}
		sheet.rows = append(sheet.rows, cells)
	}
	return sheet
}

// fieldReadings are tables that resemble another kind of table.
var fieldReadings = []reading{
	{"symmetric, with NaN", only("NaN,0.5,0.25\n0.5,NaN,-1.5\n0.25,-1.5,NaN\n"), undirected,
		"1|2|3\nt gaussian: 1-2=0.5 1-3=0.25 2-3=-1.5", "without labels"},
	{"symmetric, with Inf", only("Inf 0.5 0.25\n0.5 Inf 1.5\n0.25 1.5 Inf\n"), undirected,
		"1|2|3\nt gaussian: 1-2=0.5 1-3=0.25 2-3=1.5", ""},
	{"symmetric, under doses", only(",0.5,1.5\n0.5,0,0.25\n1.5,0.25,0\n"), undirected,
		"0.5|1.5\nt gaussian: 0.5-1.5=0.25", ""},
	{"symmetric distances", only("0,31,12,45,27,38\n31,0,0,0,0,40\n12,0,0,0,0,0\n45,0,0,0,0,0\n27,0,0,0,0,0\n38,40,0,0,0,0\n"),
		undirected, "1|2|3|4|5|6\nt poisson: 1-2=31 1-3=12 1-4=45 1-5=27 1-6=38 2-6=40", ""},
	{"symmetric, under numbers", only("0,31,12,45,27,38\n31,0,0,0,0,2\n12,0,0,0,0,0\n45,0,0,0,0,0\n27,0,0,0,0,0\n38,2,0,0,0,0\n"),
		undirected, "12|27|31|38|45\nt poisson: 31-38=2", ""},

	{"number and name", only(",,1,2,3,4,5,6\n" + numberedPath), nil, pathWant, ""},
	{"number and name, under names", only("no,name,a,b,c,d,e,f\n" + numberedPath), nil, pathWant, ""},
	{"number and name, under both", only(",,1,2,3,4,5,6\n,,a,b,c,d,e,f\n" + numberedPath), nil, pathWant, ""},
	{"number and name, under nothing", only(numberedPath), nil, pathWant, ""},

	{"waves of nominations", only("id,friend11,friend12,friend21,friend22\n1,2,3,3,2\n2,3,,3,1\n3,1,4,4,\n4,1,,1,\n"),
		nil,
		"1|2|3|4\nfriend_1 bernoulli: 1>2 1>3 2>3 3>1 3>4 4>1\nfriend_2 bernoulli: 1>2 1>3 2>1 2>3 3>4 4>1", ""},
	{"waves after places", only("id,friend1_t1,friend2_t1,friend1_t2,friend2_t2\na,b,c,b,\nb,c,,c,a\nc,a,,a,b\n"), nil,
		"a|b|c\nfriend_1 bernoulli: a>b a>c b>c c>a\nfriend_2 bernoulli: a>b b>a b>c c>a c>b", ""},

	{"flags named as ends", ringOf("from_all,to_all,speaker,hearer", func(from, to int, ends string) string {
		return fmt.Sprintf("%d,%d,%s", (from+to)%2, from*to%2, ends)
	}), nil, ringNodes + "t" + ringTies, ""},
	{"groups named as ends", ringOf("who,whom,from_team,to_team", func(from, to int, ends string) string {
		return fmt.Sprintf("%s,team%d,team%d", ends, from/2, to/2)
	}), nil, ringNodes + "t" + ringTies, "only groups them"},
	{"constant and blank first", ringOf("study,role,p,q", func(_, _ int, ends string) string { return "24,," + ends }),
		nil,
		ringNodes + "t" + ringTies, ""},
	{"gravity", ringOf("exporter,importer,gdp_o,gdp_d,trade", func(from, to int, ends string) string {
		return fmt.Sprintf("%s,%d.5,%d.5,1", ends, from, to)
	}), nil, ringNodes + "t" + ringTies, `ignored 2 columns: "gdp_o", "gdp_d"`},

	{"authors", only("authors,title,year,cited\nLee A.; Wu B.; Ng C.,On cats,2020,7\nWu B.,On dogs,2021,30\n"), nil,
		"Lee A.|Ng C.|On cats|On dogs|Wu B.\nt bernoulli: On cats>Lee A. On cats>Ng C. On cats>Wu B. On dogs>Wu B.\n" +
			"cited categorical: ?|?|7|30|?", "several targets"},

	{"alters within egos", files{"t": twoEgos, "nodes": "ego,alter,age\n7,1,2.5\n8,1,3.5\n8,2,4.5\n7,2,5.5\n"},
		attributeAs("ego", Ignore), "7:1|7:2|7:3|8:1|8:2|8:3\nt bernoulli: 7:1>7:2 7:2>7:3 8:1>8:2 8:3>8:1\n" +
			"age gaussian: 2.5|5.5|?|3.5|4.5|?", `anew for each "ego"`},
	{"the same alters", only(twoEgos), func(o *Options) { o.LayerColumn = NoColumn },
		"1|2|3\nt poisson: 1>2=2 2>3 3>1", ""},
	{"alters with ids of their own", only("egoID,from,to\n7,1,2\n7,2,3\n8,4,5\n"), nil,
		"1|2|3|4|5\nt bernoulli: 1>2 2>3 4>5", ""},
	{"alters with UUIDs", only(strings.ReplaceAll("from,to,sourceUUID,targetUUID\n1,2,a*,b*\n", "*",
		"0000000-0000-0000-0000-000000000000")), nil, strings.ReplaceAll("a*|b*\nt bernoulli: a*>b*", "*",
		"0000000-0000-0000-0000-000000000000"), "each interview"},

	{"signs", only("from,to,sign\na,b,+\nb,c,-\n"), nil, "a|b|c\n+ bernoulli: a>b\n- bernoulli: b>c", "sign"},
	{"signs within kinds", only("from,to,type,mood\na,b,work,ally\nb,c,work,enemy\n"), nil,
		"a|b|c\nwork:ally bernoulli: a>b\nwork:enemy bernoulli: b>c", ""},
	{"results of a test", ringOf("from,to,result", func(from, _ int, ends string) string {
		return ends + "," + []string{"positive", "negative"}[from%2]
	}), nil, ringNodes + "t" + ringTies, "ignored 1 column"},
	{"signs in numbers", only("from,to,sign\na,b,1\nb,c,-1\n"), nil, "a|b|c\nt gaussian: a>b b>c=-1", ""},
	{"signs in a graph", only("digraph { a -> b [sign=pos]; b -> c [sign=neg] }"), nil,
		"a|b|c\nneg bernoulli: b>c\npos bernoulli: a>b", ""},

	{"header behind a hash", only("#Record\tGene\tDrug\tAction\n1\tg\td\tblocks\n2\th\td\tblocks\n"),
		func(o *Options) { o.Source, o.Target = "Gene", "Drug" }, "d|g|h\nt bernoulli: g>d h>d", ""},

	{"sheet of codes among matrices", only(workbook(nil,
		sheetOfRows("kin", ",a,b,c", "a,0,1,0", "b,0,0,1", "c,0,0,0"),
		sheetOfRows("Sheet2", ",role,rank", "a,1,0", "b,2,0", "c,2,1"))), nil,
		chainWant + "role categorical: 1|2|2\nrank bernoulli: 0|0|1", `from the sheet "Sheet2"`},
	{"NodeXL", only(workbook(nil,
		sheetOfRows("Edges", ",,Visual Properties,,Other Columns",
			"Vertex 1,Vertex 2,Color,Width,Add Your Own Columns Here",
			"a,b,,4", "b,c,,2"),
		sheetOfRows("Vertices", ",Visual Properties,Graph Metrics,,,Other Columns", "Vertex,Size,Degree,X,Y,Office",
			"a,3,1,,,north", "b,5,2,,,south", "c,4,1,,,north"),
		sheetOfRows("Group Edges", "Group 1,Group 2,Edges", "G1,G2,2"))), nil,
		chainWant + "Office categorical: north|south|north", `ignored 1 sheet: "Group Edges"`},
}

func TestTablesThatResembleOthers(t *testing.T) { checkReadings(t, fieldReadings) }

func TestARowForEachPropertyIsRefused(t *testing.T) {
	checkRefusals(t, []refusal{
		{only("id,key,value\n1,from,a\n1,to,b\n2,from,b\n2,to,c\n"), nil, "each tie is spread over several rows"},
	})
}

// TestEveryOfferWorks follows every answer to every question, on files for which some readings fail.
func TestEveryOfferWorks(t *testing.T) {
	var follow func(in Input, depth int) (answers int)
	follow = func(in Input, depth int) (answers int) {
		_, _, err := Load(t.Context(), Options{Input: in})
		question, asked := errors.AsType[*Question](err)
		if !asked || depth == 3 {
			if err != nil {
				t.Errorf("%v: %v", Options{Input: in}.Args(), err)
			}
			return 0
		}
		for _, answer := range question.Answers {
			follow(answer.Input, depth+1)
		}
		return len(question.Answers)
	}
	for _, content := range []string{
		"p,q,x,y\na,c,1,0\nb,d,0,1\n",
		"p,q,x,y\na,c,red,u\nb,d,blue,v\ne,f,red,7\n1,g,2,2\n",
		"p,q,x,y\na,c,1,u\nb,d,0,v\n",
		"1 1 2 1\n2 2 3 5\n",
		"1 a 0 0 1 0\n2 b 1 0 0 1\n",
		"1 2 3\n2 3\n3 1 4 5\n4 1\n",
		"id,x,y\na,0.5,red\nb,2.5,blue\n",
		workbook(nil, sheetOfRows("x", "1,2"), sheetOfRows("y", "notes"), sheetOfRows("z", "2,3")),
		savedByR("several.RData"), savedByR("villages.rds"),
	} {
		if follow(only(content).options().Input, 0) == 0 {
			t.Errorf("no question about %.40q", content)
		}
	}
}

func TestASlipInTheLikeliestReadingIsNamed(t *testing.T) {
	_, err := Read(t.Context(), only(strings.Repeat("1 1 2 1\n2 2 3 5\n", 3)+"1 2 3 five\n").options().Input)
	if err == nil || !strings.Contains(err.Error(), `t:7: the value "five"`) {
		t.Errorf("got %v", err)
	}
}
