package loaders

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"piham/loaders/internal/limit"
	"piham/model"
)

type refusal struct {
	files  files
	change func(*Options)
	want   string
}

func checkRefusals(t *testing.T, refusals []refusal) {
	t.Helper()
	for _, r := range refusals {
		_, _, err := Load(t.Context(), r.files.options(r.change))
		if !errors.As(err, new(*Error)) || !strings.Contains(err.Error(), r.want) {
			t.Errorf("got %v\nwant %s", err, r.want)
		}
	}
}

func only(content string) files { return files{"t": content} }

func TestBadInput(t *testing.T) {
	ties := func(rows string) files { return only("source,target,weight\na,b,1\n" + rows) }
	whole := gzipped(cleanTies)
	checkRefusals(t, []refusal{
		{only(" \n"), nil, "t: the file is empty"},
		{only("source,target\n"), nil, "t: the file lists no ties"},
		{only("a\nb\n"), nil, "t:1: there is only one column"},
		{only(whole[:len(whole)-9]), nil, "damaged or cut short"},
		{only("\xd0\xcf\x11\xe0\xa1"), nil, "save it as .xlsx"},
		{only("\x7fELF\x00\x00\x00\x00"), nil, "not text"},
		{only(`{"nodes": []}`), nil, `has no "links" or "edges"`},
		{only(zipped(files{"x/data.pkl": ""})), nil, "numpy.savez"},
		{only("a,b,many\nb,c,1\nc,a,2\n"), nil, `t:1: the value "many"`},
		{only(",b,1\nb,c,1\nc,a,2\n"), nil, "t:1: the source is blank"},
		{ties("a,,1\n"), nil, "t:3: the target is blank"},
		{ties("a,c\n"), nil, "t:3: the row has 2 cells"},
		{ties("a,c,1,5\n"), nil, "t:3: the row has 4 cells"},
		{ties("a,c,Inf\n"), nil, `t:3: the value "Inf"`},
		{ties("a,\"c,1\nc,d,1\n"), nil, "t:3: a quotation mark opens here"},
		{ties("a,\"c,1\nc,d\",1\n"), nil, "t:3: the target \"c,1\\nc,d\" runs over several rows"},
		{ties("\"two\nlines\",c,1\nc,d,x\n"), nil, "t:5: "},
		{ties("a,c,2.5\n"), layerAs("t", model.Poisson),
			`t:3: weight 2.5 in layer "t" is not a count; try Options.Layers["t"] = "gaussian"`},
		{ties("a,c,0\n"), layerAs("t", model.LogNormal), "t:3: weight 0"},
		{ties(""), func(o *Options) { o.Layers["t"], o.Absent["t"] = model.LogNormal, AbsentZero }, "must be missing"},
		{ties(""), layerAs("calls", model.Poisson), `no layer "calls"; the layers are "t"`},
		{ties(""), layerAs("t", "poison"), "poisson"},
		{ties(""), layerAs("t", Ignore), "nothing is left to model"},
		{ties(""), func(o *Options) { o.Source = "ego" },
			`Options.Source "ego" names no column; the columns are "source", "target", "weight"`},
		{ties(""), func(o *Options) { o.Nodes = "absent.csv" }, "absent.csv: no such file"},
		{ties(""), format("csv2"), "unknown Options.Format"},
		{withNodes("id,x\nz,1\na,2\nz,3\n"), nil, `nodes.csv:4: the id "z" is also on line 2`},
		{withNodes("id,x\nA,1\nB,2\n"), nil, `it has "A" where they have "a"`},
		{withNodes("id,x\na,1\nb,many\n"), attributeAs("x", model.Gaussian),
			`nodes.csv:3: "many" in attribute "x" is not a number`},
		{withNodes("id,x\na,1\nb,-2\n"), attributeAs("x", model.Poisson),
			`nodes.csv:3: "-2" in attribute "x" is not a count`},
		{withNodes("id,lon,lat\na,1,2\nb,3,91\n"), func(o *Options) { o.Proximity = []string{"lon", "lat"} },
			`nodes.csv:3: "91"`},
		{only(",a,a\na,0,1\nb,1,0\n"), format("matrix"), `t:1: the matrix has the label "a" twice`},
		{only("<graphml>\n<graph>\n</graphml>"), nil, "t:3: the XML is malformed"},
		{only(`<!DOCTYPE graphml [<!ENTITY x SYSTEM "t">]><graphml><node id="&x;"/></graphml>`), nil,
			"the XML is malformed"},
		{only("<gexf>\n<edge source='a'/></gexf>"), nil, "t:2: an edge lacks"},
		{only("graph [\n node [ id 1 \n"), nil, "t:2: this node [ never closes"},
		{only("*Vertices 2\n*Arcs\n1 3\n"), nil, `t:3: "3" is not a vertex from 1 to 2`},
		{only("*Vertices 2\n*Matrix\n0 1\n"), nil, "ends after 2 cells of 4"},
		{only("#EDGES\na,b,kin,5\n"), nil, "t:2: the row has 1 value"},
		{only("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n"), nil, "declares 2 entries and has 1"},
		{only("%%MatrixMarket matrix coordinate complex general\n"), nil, "t:1: "},
		{only(zipped(files{"A.npy": npy("<f8", "False", "1, 1", []float64{math.Inf(1)})})), nil, "A[0, 0, 0] is +Inf"},
		{only(zipped(files{"A.npy": npy("|O", "False", "1,", []byte{1})})), nil, "A does not hold"},
	})
}

func TestLimits(t *testing.T) {
	numbered := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	checkRefusals(t, []refusal{
		{only("a,b\n" + strings.Repeat("x", limit.LineBytes+1)), nil, "t:2: the line is longer"},
		{only(strings.Repeat("1,", limit.Columns+1)), nil, "more than 100,000 columns"},
		{only("from,to,layer\n" + numbered(limit.Layers+1, "a,b,%d\n")), nil,
			"t:10002: there are more than 10,000 layers"},
		{withNodes("id" + numbered(limit.Attributes+1, ",x%d") + "\na" + strings.Repeat(",1", limit.Attributes+1)),
			nil, "more than 10,000 attributes"},
		{tableOfColumn("x", limit.Categories+1, func(i int) any { return i }), attributeAs("x", model.Categorical),
			"limit of 1,000 categories"},
		{only("<graphml>" + strings.Repeat("<a>", limit.Nesting)), nil, "nested deeper"},
		{only("<graphml>" + numbered(limit.Defaults+1, "<key id='%d'><default>1</default></key>")), nil,
			"have a default"},
		{only("graph [" + strings.Repeat(" a [", limit.Nesting)), nil, "nested deeper"},
		{only("*Vertices 999999999\n"), nil, "t:1: it declares 999,999,999 nodes"},
		{only("%%MatrixMarket matrix array real general\n999999999 999999999\n"), nil, "t:2: it declares"},
		{only("% sym unweighted\n% 1 999999999 999999999\n1 2\n"), nil, "t:2: it declares"},
		{only(zipped(files{"A.npy": npy("<f8", "False", "99999, 99999", []float64{1})})), nil, "too few bytes"},
		{only(strings.Repeat(gzipped(strings.Repeat("a,b\n", 1<<18)), limit.UnpackedFloor>>20+1)), nil,
			"it unpacks to more than"},
	})
}

func TestQuestions(t *testing.T) {
	for _, c := range []struct {
		files       files
		flags, want string // of the first answer
	}{
		{only("1 1 2 1\n2 2 3 5\n"), "--format comune", "1|2|3\n1 bernoulli: 1>2\n2 poisson: 2>3=5"},
		{only("1385982020 1 2 A A\n1385982040 2 3 A B\n"), "--source 2 --target 3", "1|2|3\nt bernoulli: 1>2 2>3"},
		{only("call,p,q\n1,1,2\n2,2,3\n3,3,4\n4,4,1\n5,1,2\n6,2,3\n7,3,4\n8,4,1\n9,1,2\n10,2,3\n11,3,4\n12,4,1\n"),
			"--source p --target q", "1|2|3|4\nt poisson: 1>2=3 2>3=3 3>4=3 4>1=3"},
		{only("1990,1995,a,b\n1991,1999,b,c\n"), "--source 3 --target 4", "a|b|c\nt bernoulli: a>b b>c"},
		{only("giver,taker\na,b\n"), "--header yes", "a|b\nt bernoulli: a>b"},
		{only("from,to,weight\na,b,\"1,200\"\n"), "--decimal point", "a|b\nt poisson: a>b=1200"},
		{only("from;to;weight\na;b;1.200\nb;a;0,5\n"), "--decimal point", "a|b\nt gaussian: a>b=1.2 b>a=0.5"},
		{only("p,q,x,y\na,c,1,0\nb,d,0,1\n"), "--format wide", "a|b|c|d\nx bernoulli: a>c\ny bernoulli: b>d"},
		{withNodes("id,p,q\n91,a,b\n92,b,a\n"), "--id p", "a|b|c\nt bernoulli: a>b b>c\nq categorical: b|a|?"},
		{withNodes("id,day\na,01/01/2000\nb,01/02/2000\n"), "--dates dmy", chainWant + "day gaussian: 2000|2000.085|?"},
		{files{"t.csv": chain, "u.csv": "id,x\na,0.5\nb,2.5\n"}, "--nodes u.csv", chainWant + "x gaussian: 0.5|2.5|?"},
		{only(workbook(nil, testSheet{"x", [][]any{{1, 2}}}, testSheet{"y", [][]any{{2, 3}}})), "--sheet x",
			"1|2\nt bernoulli: 1>2"},
	} {
		_, _, err := Load(t.Context(), c.files.options())
		var question *Question
		if !errors.As(err, &question) || question.Answers[0].Flags != c.flags {
			t.Errorf("got %v\nwant a question that offers %s first", err, c.flags)
			continue
		}
		if dataset, _ := mustLoad(t, Options{Input: question.Answers[0].Input}); spell(dataset) != c.want {
			t.Errorf("%s gave\n%s\nwant\n%s", c.flags, spell(dataset), c.want)
		}
	}
}

func TestAnAnswerReadsTheStreamAgain(t *testing.T) {
	_, err := Read(t.Context(), Input{Files: []string{"-"}, Stdin: strings.NewReader("1 1 2 1\n")})
	var question *Question
	if !errors.As(err, &question) {
		t.Fatalf("got %v", err)
	}
	if dataset, _ := mustLoad(t, Options{Input: question.Answers[0].Input}); len(dataset.Nodes) != 2 {
		t.Error(spell(dataset))
	}
}

func TestCancellingEndsAWaitForInput(t *testing.T) {
	silent, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, _ = writer.Write([]byte("a,b\n")) // returns once Read has begun
		cancel()
	}()
	if _, err := Read(ctx, Input{Files: []string{"-"}, Stdin: silent}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
