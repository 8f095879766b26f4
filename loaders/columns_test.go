package loaders

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"piham/model"
)

var columnReadings = []reading{
	{name: "nominations with attributes", files: csvOf("pupil,sex,Friend_1,Friend_2 a,f,b,c b,m,a, c,f,NA,NA d,m"),
		want: "a|b|c|d\nt bernoulli: a>b a>c b>a\nsex categorical: f|m|f|m", note: "sheet of nominations"},
	{name: "nominations with codes for nobody", files: csvOf("id,n1,n2,n3 1,2,3,0 2,1,99,99 3,4,-9,0 4,1,2,3"),
		want: "1|2|3|4\nt bernoulli: 1>2 1>3 2>1 3>4 4>1 4>2 4>3", note: `"-9", "0", "99"`},
	{name: "nominations from pandas", files: csvOf("id,friend1,friend2 1,2,3.0 2,3, 3,1,2.0"),
		want: "1|2|3\nt bernoulli: 1>2 1>3 2>3 3>1 3>2"},
	{name: "nominations before the respondent", files: csvOf("friend2,friend1,id 3,2,1.0 ,1,2.0 7,1,3.0"),
		want: "1.0|2.0|3.0|7\nt bernoulli: 1.0>2.0 1.0>3.0 2.0>1.0 3.0>1.0 3.0>7", note: `kept: 1 node ("7")`},
	{name: "a row of totals", files: csvOf(",x,y a,1,0 b,1,1 Total,2,1"),
		want: "Total|a|b / x|y\nt poisson: Total-x=2 Total-y a-x b-x b-y", note: "sums up the others"},
	{name: "two questions", files: csvOf("id,like1,like2,ask1,ask2 a,b,c,c, b,a,,a,c c,,,b,"),
		want: "a|b|c\nlike bernoulli: a>b a>c b>a\nask bernoulli: a>c b>a b>c c>b"},
	{name: "ordinals", files: csvOf("Name,First_choice,Second_choice a,b,c b,c,a c,a,"),
		want: "a|b|c\nt bernoulli: a>b a>c b>a b>c c>a"},
	{name: "nominations in waves", files: csvOf("id,wave,alter1,alter2 a,1,b,c b,1,a, a,2,c, b,2,c,a"),
		want: "a|b|c\nt@1 bernoulli: a>b a>c b>a\nt@2 bernoulli: a>c b>a b>c"},
	{name: "nominations in one cell", files: files{"t.csv": "name,friends\na,b; c\nb,a\nc,a;b\nd,\n"},
		want: "a|b|c|d\nt bernoulli: a>b a>c b>a c>a c>b", note: "several targets"},
	{name: "nominations by hand", files: csvOf("who,best,next a,b,c b,c,"),
		change: func(o *Options) { o.Source, o.Target = "who", "best,next" }, want: "a|b|c\nt bernoulli: a>b a>c b>c"},
	{name: "a numbered tie is no respondent", files: csvOf("id,node1,node2 1,2,3 2,3,4 3,1,2 4,4,1"),
		want: "1|2|3|4\nt bernoulli: 1>2 2>3 3>4 4>1"},
	{name: "dates before the ends",
		files: csvOf("start,end,buyer,seller 2020-01-01,2020-02-01,a,b 2020-01-05,2020-03-01,b,c"),
		want:  "a|b|c\nt bernoulli: a>b b>c"},
	{name: "an id before the ends", files: csvOf("message,writer,reader,size m1,a,b,1 m2,b,c,1 m3,c,d,1 m4,d,a,1"),
		want: "a|b|c|d\nt bernoulli: a>b b>c c>d d>a"},
	{name: "an id is no weight", files: csvOf("from,to,messageId a,b,501 b,c,502"),
		want: "a|b|c\nt bernoulli: a>b b>c"},
	{name: "codes beside a weight", files: csvOf("from,to,type,hours a,b,1,5 b,c,2,7"),
		want: "a|b|c\n1 poisson: a>b=5\n2 poisson: b>c=7"},
	{name: "a relationship that is there or not", files: csvOf("from,to,relationship,kin a,b,1,0 b,c,0,1"),
		want: "a|b|c\nrelationship bernoulli: a>b\nkin bernoulli: b>c"},
	{name: "signs are no codes", files: csvOf("from,to,relation a,b,1 b,c,-1"), want: "a|b|c\nt gaussian: a>b b>c=-1"},
	{name: "triples", files: csvOf("a,likes,b b,knows,c c,likes,a"),
		want: "a|b|c\nknows bernoulli: b>c\nlikes bernoulli: a>b c>a"},
	{name: "free text", files: csvOf("from,to,type a,b,s a,c,t a,d,u b,a,v b,c,w b,d,x c,a,z"),
		want: "a|b|c|d\nt bernoulli: a>b a>c a>d b>a b>c b>d c>a", note: "free text"},
	{name: "Gephi's kinds", files: csvOf("Source,Target,Type,Kind a,b,Directed,kin b,c,Directed,"),
		want: "a|b|c\nkin bernoulli: a>b\nt bernoulli: b>c"},
	{name: "Gephi in Spanish", files: csvOf("Source,Target,Type b,a,No_dirigida"), want: "a|b\nt bernoulli: a-b"},
	{name: "a triangle with NA", files: csvOf(",a,b,c a,NA,NA,NA b,1,NA,NA c,0,NA,NA d,0,2,0"),
		want: "a|b|c|d\nt poisson: a-b b-d=2 b-c=?", note: "undirected"},
	{name: "an upper triangle", files: csvOf(",a,b,c a,,1,0 b,,,2 c,,,"), want: "a|b|c\nt poisson: a-b b-c=2"},
	{name: "a triangle without labels", files: csvOf("0 1_0 0_2_0 0_0_3_0"),
		want: "1|2|3|4\nt poisson: 1-2 2-3=2 3-4=3"},
	{name: "a triangle without its diagonal", files: csvOf("1 0_2 0_0_3 0_0_0_0"),
		want: "1|2|3|4|5\nt poisson: 1-2 2-3=2 3-4=3"},
	{name: "the ids come last", files: withNodes("x,town,who\n0.1,p,a\n0.2,p,b\n0.3,q,c\n"),
		want: chainWant + "x gaussian: 0.1|0.2|0.3\ntown categorical: p|p|q", note: `joined by "who"`},
	{name: "the table encodes accents otherwise",
		files: files{"t.csv": "from,to\n\u00e9,b\n", "nodes.csv": "id,x\ne\u0301,0.5\nb,2\n"},
		want:  "b|\u00e9\nt bernoulli: \u00e9>b\nx gaussian: 2|0.5"},
	{name: "ends in German, the target first", files: csvOf("Nach,Von b,a c,b"), want: "a|b|c\nt bernoulli: a>b b>c"},
	{name: "ends and kinds in Spanish", files: csvOf("origen,destino,tipo a,b,x b,c,y"),
		want: "a|b|c\nx bernoulli: a>b\ny bernoulli: b>c"},
	{name: "the cited before the citing", files: csvOf("cited,citing 2,1 3,2"), want: "1|2|3\nt bernoulli: 1>2 2>3"},
	{name: "triples start at the head", files: csvOf("head,relation,tail a,x,b b,y,c"),
		want: "a|b|c\nx bernoulli: a>b\ny bernoulli: b>c"},
	{name: "a code between the ends", files: csvOf("person,type,other 1,1,2 2,2,3 3,1,4 4,2,1"),
		want: "1|2|3|4\n1 bernoulli: 1>2 3>4\n2 bernoulli: 2>3 4>1"},
	{name: "a code in German", files: csvOf("Quelle,Ziel,Typ a,b,2 b,c,3"),
		want: "a|b|c\n2 bernoulli: a>b\n3 bernoulli: b>c"},
	{name: "years from and to",
		files: csvOf("from,to,firm,partner 1990,1995,a,b 1990,1995,b,c 1991,1999,c,d 1992,1999,d,a"),
		want:  "a|b|c|d\nt bernoulli: a>b b>c c>d d>a"},
	{name: "ids like years, with their names",
		files: csvOf("from,to,x,y 1901,1902,a,b 1902,1903,b,c 1903,1904,c,d 1904,1901,d,a"),
		want:  "1901|1902|1903|1904\nt bernoulli: 1901>1902 1902>1903 1903>1904 1904>1901"},
	{name: "the ends' ages are no layers", files: csvOf("source,target,source_age,target_age a,b,30,41 a,c,30,52"),
		want: "a|b|c\nt bernoulli: a>b a>c", note: "source age"},
	{name: "what each end sent is a layer", files: csvOf("source,target,source_sent,target_sent a,b,3,4 a,c,2,5"),
		want: "a|b|c\nsource sent poisson: a>b=3 a>c=2\ntarget sent poisson: a>b=4 a>c=5"},
	{name: "alters between their ratings", files: csvOf("ego,alter1,close1,alter2,close2 1,2,1,3,2 2,4,2,, 3,5,1,6,3 " +
		"4,1,2,, 5,6,3,, 6,1,1,,"),
		want: "1|2|3|4|5|6\nt bernoulli: 1>2 1>3 2>4 3>5 3>6 4>1 5>6 6>1"},
	{name: "nominations under one name", files: csvOf("id,friend,friend.1,friend.2 1,2,3,4 2,1,, 3,4,1, 4,2,,"),
		want: "1|2|3|4\nt bernoulli: 1>2 1>3 1>4 2>1 3>1 3>4 4>2"},
	{name: "a code that fills the places", files: csvOf("id,friend1,friend2,friend3 1,2,88,88 2,3,1,88 3,1,88,88"),
		want: "1|2|3\nt bernoulli: 1>2 2>1 2>3 3>1", note: `"88", so that was read as naming nobody`},
	{name: "a word that fills the places", files: csvOf("id,n1,n2,n3 a,b,nobody,nobody b,c,a,nobody c,a,nobody,nobody"),
		want: "a|b|c\nt bernoulli: a>b b>a b>c c>a"},
	{name: "numbers nominated under any names",
		files: csvOf("id,best,next 1,2,3 2,3, 3,4,1 4,5, 5,6,2 6,7, 7,8, 8,1,4"),
		want:  "1|2|3|4|5|6|7|8\nt bernoulli: 1>2 1>3 2>3 3>1 3>4 4>5 5>2 5>6 6>7 7>8 8>1 8>4"},
	{name: "nominations around the respondent", files: csvOf("Freund_2,Kind,Freund_1 c,a,b ,b,c a,c,b"),
		want: "a|b|c\nt bernoulli: a>b a>c b>c c>a c>b"},
	{name: "one letter for each kind", files: csvOf("from,to,type a,b,F b,c,F c,a,K"),
		want: "a|b|c\nF bernoulli: a>b b>c\nK bernoulli: c>a"},
	{name: "nominations with spaces between", files: files{"t.csv": "id,friends\n1,2 3\n2,1\n3,1 2\n"},
		want: "1|2|3\nt bernoulli: 1>2 1>3 2>1 3>1 3>2"},
	{name: "an upper triangle, blank on its diagonal", files: csvOf(",1,0,2 ,,3,0 ,,,4 ,,,"),
		want: "1|2|3|4\nt poisson: 1-2 1-4=2 2-3=3 3-4=4"},
	{name: "a lower triangle, blank on its diagonal", files: csvOf(",,, 1,,, 0,3,, 2,0,4,"),
		want: "1|2|3|4\nt poisson: 1-2 1-4=2 2-3=3 3-4=4"},
	{name: "an upper staircase", files: files{"t.txt": "0 1 0 2\n0 3 0\n0 4\n0\n"},
		want: "1|2|3|4\nt poisson: 1-2 1-4=2 2-3=3 3-4=4"},
	{name: "a labelled staircase without its diagonal", files: files{"t.txt": "a\nb 1\nc 0 3\nd 2 0 4\n"},
		want: "a|b|c|d\nt poisson: a-b a-d=2 b-c=3 c-d=4"},
}

func TestWhichColumnIsWhat(t *testing.T) { checkReadings(t, columnReadings) }

func TestTiesReturnedWithOtherValuesDoRunBothWays(t *testing.T) {
	rows := "from,to,weight\n"
	for i := range 60 {
		rows += fmt.Sprintf("%d,%d,1\n%d,%d,2\n", i, i+1, i+1, i)
	}
	if _, report := mustLoad(t, files{"t.csv": rows}.options()); strings.Contains(notesOf(report), "both ways") {
		t.Error(notesOf(report))
	}
}

func TestChangingARole(t *testing.T) {
	given := csvOf("Source,Target,Type,n,m,year a,b,Undirected,2,0,2001 c,b,Undirected,3,1,2002")
	type change struct {
		column int
		role   ColumnRole
	}
	for _, c := range []struct {
		changes []change
		want    string
	}{
		{[]change{{3, RoleWeight}}, "t poisson: a-b=2 b-c=3"},
		{[]change{{3, RoleWeight}, {4, RoleWeight}}, "n poisson: a-b=2 b-c=3\nm bernoulli: b-c"},
		{[]change{{2, RoleIgnored}, {1, RoleSource}}, "t bernoulli: b>a b>c"},
		{[]change{{5, RoleLayer}}, "2001 bernoulli: a-b\n2002 bernoulli: b-c"},
		{[]change{{5, RoleWeight}}, "t poisson: a-b=2001 b-c=2002"},
		{[]change{{3, RoleTarget}, {1, RoleIgnored}}, "t bernoulli: 2-a 3-c"},
	} {
		o := given.options()
		dataset, report := mustLoad(t, o)
		for _, next := range c.changes {
			o.Input = o.WithRole(report.Files[0], next.column, next.role)
			dataset, report = mustLoad(t, o)
			if got := report.Files[0].Roles[next.column]; got != next.role {
				t.Errorf("%v: column %d is the %s", c.changes, next.column, got)
			}
		}
		if _, got, _ := strings.Cut(spell(dataset), "\n"); got != c.want {
			t.Errorf("%v gave\n%s\nwant\n%s", c.changes, got, c.want)
		}
	}
}

func TestDataWithoutTiesCannotBeFitted(t *testing.T) {
	_, loops := mustLoad(t, csvOf("from,to a,a b,b").options())
	_, attributes := mustLoad(t, files{"nodes.csv": "id,x\na,0.5\nb,2\n"}.options())
	_, tied := mustLoad(t, only(chain).options())
	if err := loops.RequireTies(); err == nil || !strings.HasPrefix(err.Error(), "t.csv: there are no ties") {
		t.Errorf("self-loops gave %v", err)
	}
	if err := errors.Join(attributes.RequireTies(), tied.RequireTies()); err != nil {
		t.Error(err)
	}
}

func TestAWordingWordsTheSettings(t *testing.T) {
	brackets := Wording(func(s Setting) string { return "<" + s.Field + " " + s.Name + " " + s.Value + ">" })
	_, _, err := Load(t.Context(), csvOf("from,to,weight a,b,2.5").options(layerAs("t", model.Poisson)))
	bad, _ := errors.AsType[*Error](brackets.Error(fmt.Errorf("loading: %w", err)))
	if want := `t.csv:2: weight 2.5 in layer "t" is not a count; try <Layers t gaussian>`; bad.Error() != want {
		t.Errorf("got %v", bad)
	}
	if got := bad.Settings(); !slices.Equal(got, []Setting{{"Layers", "t", "gaussian"}}) {
		t.Errorf("got %v", got)
	}
	_, report := mustLoad(t, csvOf("from,to a,b b,a").options())
	reworded := notesOf(brackets.Report(report))
	if !strings.Contains(reworded, "give <Undirected  >.") ||
		!strings.Contains(notesOf(report), "give Options.Undirected.") {
		t.Errorf("%s became %s", notesOf(report), reworded)
	}
}
