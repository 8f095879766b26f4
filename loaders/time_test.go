package loaders

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"piham/model"
)

// table joins rows that are written with spaces between them, and _ for a space.
func table(rows string) string {
	return strings.ReplaceAll(strings.Join(strings.Fields(rows), "\n"), "_", " ") + "\n"
}

func csvOf(rows string) files { return files{"t.csv": table(rows)} }

func sliced(column, how string) func(*Options) {
	return func(o *Options) { o.Time, o.Slices = column, how }
}

var timeReadings = []reading{
	{name: "Unix seconds under any name", files: csvOf("from,to,sent a,b,1700000000 a,b,1700000900 b,c,1700001000"),
		want: "a|b|c\nt poisson: a>b=2 b>c", note: `Options.Time = "sent"`},
	{name: "milliseconds beside an amount", files: csvOf("from,to,at,euros a,b,1700000000000,2 a,b,1700000900000,3"),
		want: "a|b\nt poisson: a>b=5", note: `column "at" as a time`},
	{name: "years and layers", files: csvOf("from,to,year,oil,tea a,b,1990,1,2 a,b,1991,3,0"),
		want: "a|b\noil poisson: a>b=4\ntea poisson: a>b=2"},
	{name: "days known is an amount", files: csvOf("from,to,days-known a,b,30 b,c,4"),
		want: "a|b|c\nt poisson: a>b=30 b>c=4"},
	{name: "large amounts are no times", files: csvOf("from,to,amount a,b,1700000000 b,c,1800000000"),
		want: "a|b|c\nt poisson: a>b=1.7e+09 b>c=1.8e+09", note: "look like times"},
	{name: "a time as the weight", files: csvOf("from,to,time a,b,30 b,c,4"),
		change: func(o *Options) { o.Weight = "time" }, want: "a|b|c\nt poisson: a>b=30 b>c=4"},
	{name: "no time", files: csvOf("from,to,time a,b,30 b,c,4"),
		change: sliced(NoColumn, ""), want: "a|b|c\nt poisson: a>b=30 b>c=4"},
	{name: "a time first, without a header", files: csvOf("2024-01-02,a,b 2024-01-03,b,c 2024-01-03,a,b"),
		want: "a|b|c\nt poisson: a>b=2 b>c", note: "time, source, target"},
	{name: "SNAP's ratings", files: csvOf("6,2,4,1289241911.7 6,5,-2,1289241941.5 2,5,1,1289243140.3"),
		want: "2|5|6\nt gaussian: 2>5 6>2=4 6>5=-2", note: "source, target, weight, time"},
	{name: "either end first", files: csvOf("from,to,date a,b,2024-01-02 b,a,2024-01-03 b,c,2024-01-03"),
		change: undirected, want: "a|b|c\nt poisson: a-b=2 b-c"},
	{name: "a log without times", files: csvOf("from,to a,b a,b b,a c,b b,c"),
		change: undirected, want: "a|b|c\nt poisson: a-b=3 b-c=2"},
	{name: "KONECT's multiple ties", files: files{"out.x": "% sym positive\n1 2\n2 1\n2 3\n"},
		want: "1|2|3\nx poisson: 1-2=2 2-3"},
	{name: "KONECT's dynamic ties",
		files: files{"out.x": "% sym dynamic\n2 1 -1 5\n1 2 +1 3\n2 3 -1 1\n3 2 +1 2\n1 3 +1 1\n1 3 +1 2\n"},
		want:  "1|2|3\nx bernoulli: 1-3 2-3", note: "the 2 that remain"},

	{name: "equal spans", files: csvOf("from,to,t a,b,0 a,c,9 b,c,10 c,a,40"), change: sliced("t", "4"),
		want: "a|b|c\nt@0 bernoulli: a>b a>c\nt@10 bernoulli: b>c\nt@40 bernoulli: c>a", note: "1 of the 4 spans"},
	{name: "weeks start on Monday", files: csvOf("from,to,on a,b,2024-12-29 b,c,2024-12-30 b,c,2025-01-05T23:59:00Z"),
		change: sliced("", "week"), want: "a|b|c\nt@2024-W52 poisson: a>b\nt@2025-W01 poisson: b>c=2"},
	{name: "days in UTC", files: csvOf("from,to,time a,b,86399 b,c,86400"), change: sliced("time", "day"),
		want: "a|b|c\nt@1970-01-01 bernoulli: a>b\nt@1970-01-02 bernoulli: b>c", note: "seconds since 1970"},
	{name: "years by year", files: csvOf("from,to,year a,b,2001 b,c,1999"), change: sliced("year", "year"),
		want: "a|b|c\nt@1999 bernoulli: b>c\nt@2001 bernoulli: a>b"},
	{name: "a spreadsheet's serials", files: csvOf("from,to,date a,b,45322 b,c,45323"), change: sliced("date", "month"),
		want: "a|b|c\nt@2024-01 bernoulli: a>b\nt@2024-02 bernoulli: b>c"},
	{name: "compact dates", files: csvOf("from,to,d a,b,20240131 b,c,20240201"), change: sliced("", "month"),
		want: "a|b|c\nt@2024-01 bernoulli: a>b\nt@2024-02 bernoulli: b>c"},
	{name: "the day first", files: csvOf("from,to,date a,b,01/02/2024 b,c,13/01/2024"), change: sliced("", "month"),
		want: "a|b|c\nt@2024-01 bernoulli: b>c\nt@2024-02 bernoulli: a>b"},
	{name: "months by name", files: csvOf("from,to,month a,b,April b,c,March"), change: sliced("", "each"),
		want: "a|b|c\nt@March bernoulli: b>c\nt@April bernoulli: a>b"},
	{name: "waves of two layers", files: csvOf("from,to,layer,wave a,b,kin,10 a,b,kin,9 b,c,work,10"),
		change: layerAs("kin", model.Poisson),
		want:   "a|b|c\nkin@9 poisson: a>b\nkin@10 poisson: a>b\nwork@10 bernoulli: b>c", note: "waves of a study"},
	{name: "waves added up", files: csvOf("from,to,wave a,b,1 a,b,2"), change: sliced("", "1"),
		want: "a|b\nt poisson: a>b=2"},
	{name: "a file without times", files: files{"kin.csv": chain, "t.csv": table("from,to,year a,b,2001 b,c,2002")},
		change: sliced("year", "each"),
		want:   "a|b|c\nkin bernoulli: a>b b>c\nt@2001 bernoulli: a>b\nt@2002 bernoulli: b>c"},
	{name: "the times of a graph", change: sliced("", "each"),
		files: files{"t.gml": "graph [ edge [ source 1 target 2 year 2001 ] edge [ source 2 target 3 year 2002 ] ]"},
		want:  "1|2|3\nt@2001 bernoulli: 1-2\nt@2002 bernoulli: 2-3"},
	{name: "serials among the nodes' dates", files: withNodes("id,joined\na,2000-01-01\nb,36892\n"),
		want: chainWant + "joined gaussian: 2000|2001|?"},
	{name: "serials under a date's name", files: withNodes("id,birth_date\na,36526\nb,36892\n"),
		want: chainWant + "birth_date gaussian: 2000|2001|?"},
	{name: "serials under any name", files: csvOf("from,to,logged a,b,44100 a,b,44101.5 a,b,44007 a,b,44300 " +
		"b,a,44100 b,a,44090 b,a,44012 b,a,44013"),
		change: func(o *Options) { o.Slices = "year" }, want: "a|b\nt@2020 poisson: a>b=3 b>a=4\nt@2021 poisson: a>b"},
	{name: "years and months run together", files: csvOf("from,to,x a,b,201912 a,b,202001 a,b,202002"),
		change: func(o *Options) { o.Slices = "year" }, want: "a|b\nt@2019 poisson: a>b\nt@2020 poisson: a>b=2"},
	{name: "dates and clocks run together", files: csvOf("from,to,x a,b,20191231235959 a,b,20200101000001"),
		want: "a|b\nt poisson: a>b=2", note: "as a time"},
	{name: "a time with its unit", files: csvOf("from,to,time_ms a,b,70 a,b,20"), want: "a|b\nt poisson: a>b=2"},
	{name: "seconds from the log's start",
		files: csvOf("1,2,0 1,2,15 2,3,70 1,2,71 2,3,90 1,2,140 2,3,155 1,2,200 2,3,310 1,2,311"),
		want:  "1|2|3\nt poisson: 1>2=6 2>3=4", note: "reads it as a weight"},
	{name: "weights in order are no times",
		files: csvOf("a,b,2 a,c,3 a,d,4 a,e,5 b,c,6 b,d,7 b,e,8 c,d,9 c,e,10 d,e,11"),
		want:  "a|b|c|d|e\nt poisson: a>b=2 a>c=3 a>d=4 a>e=5 b>c=6 b>d=7 b>e=8 c>d=9 c>e=10 d>e=11"},
	{name: "a time between the ends", files: csvOf("1,1600000000,2 2,1600000007,3 3,1600000009,4 4,1600000011,1"),
		want: "1|2|3|4\nt bernoulli: 1>2 2>3 3>4 4>1"},
	{name: "a date and its clock apart", files: files{"t.txt": "a b 2020-01-01 10:00:00\na b 2020-01-02 11:30:00\n"},
		want: "a|b\nt poisson: a>b=2"},
	{name: "terms in the order of time", files: csvOf("from,to,term a,b,Spring2020 b,c,Fall2019 c,a,Fall2020"),
		want: "a|b|c\nt@Fall2019 bernoulli: b>c\nt@Spring2020 bernoulli: a>b\nt@Fall2020 bernoulli: c>a"},
}

func TestTimes(t *testing.T) { checkReadings(t, timeReadings) }

func TestALogThatListsEachEventBothWaysCountsItOnce(t *testing.T) {
	rows := "from,to,year\n"
	for i := range 12 {
		rows += fmt.Sprintf("%d,%d,2001\n%d,%d,2001\n", i, i+1, i+1, i)
	}
	_, report := mustLoad(t, files{"t.csv": rows}.options(undirected))
	if got := report.Layers[0]; got.Ties != 12 || got.Total != 12 {
		t.Errorf("%d ties with a total of %v", got.Ties, got.Total)
	}
}

func TestSlicesKnowTheirPlaceInTime(t *testing.T) {
	dataset, _ := mustLoad(t, csvOf("from,to,layer,wave a,b,kin,1 a,b,kin,2 b,c,work,2").options())
	want := []model.Slice{{Of: "kin", Label: "wave 1"}, {Of: "kin", Label: "wave 2", Index: 1},
		{Of: "work", Label: "wave 2", Index: 1}}
	for i, layer := range dataset.Layers {
		if *layer.Slice != want[i] {
			t.Errorf("%s is %+v", layer.Name, *layer.Slice)
		}
	}
}

func TestBadTimes(t *testing.T) {
	checkRefusals(t, []refusal{
		{csvOf("from,to a,b"), sliced("", "day"), "no column of times"},
		{csvOf("from,to a,b"), sliced("when", "day"), `"when" names no column`},
		{csvOf("from,to,t a,b,1"), sliced("t", "0"), "unknown Options.Slices"},
		{csvOf("from,to,t a,b,1 b,c,NA"), sliced("t", "2"), "t.csv:3: the time is blank"},
		{csvOf("from,to,t a,b,1 b,c,2 c,a,soon"), sliced("t", "2"), `t.csv:4: "soon" is not a time`},
		{csvOf("from,to,t a,b,early b,c,late"), sliced("t", "day"), `t.csv:2: "early" is neither a date nor a number`},
		{files{"out.x": "% sym dynamic\n1 2 3 4\n"}, nil, "out.x:2: a row of a dynamic network"},
	})
}

func TestALargeLogCountsFromItsOwnStart(t *testing.T) {
	const pairs = 500 // more than the rows that are sampled
	var log strings.Builder
	for event := range 2 * pairs {
		fmt.Fprintln(&log, event%pairs, (event+1)%pairs, 37*event)
	}
	dataset, _ := mustLoad(t, only(log.String()).options())
	if !slices.Equal(dataset.Layers[0].Values, slices.Repeat([]float64{2}, pairs)) {
		t.Errorf("each pair has two events, and the values are %v", dataset.Layers[0].Values)
	}
}

func TestSlicesAreLabelledAsPeopleWouldWithTheirGaps(t *testing.T) {
	for _, c := range []struct{ column, times, how, want string }{
		{"time", "31220 33000 36000 118800", "hour", "day 1 08:00|day 1 09:00|day 1 10:00|22 missing|day 2 09:00"},
		{"time", "31220 300000", "day", "day 1|2 missing|day 4"},
		{"time", "9:05 9:55 13:10", "hour", "09:00|3 missing|13:00"},
		{"date", "2024-03-05T23:30:00 2024-03-06T00:10:00", "hour", "5 Mar 23:00|6 Mar 00:00"},
		{"date", "2023-12-31 2024-03-01", "month", "2023-12|2 missing|2024-03"},
		{"date", "2024-01-01 2024-02-01 2024-03-01 2024-04-01", "each", "2024-01-01|2024-02-01|2024-03-01|2024-04-01"},
		{"date", "1969-12-28 1969-12-29 1970-01-04 1970-01-12", "week", "1969-W52|1970-W01|1 missing|1970-W03"},
		{"Wave", "1 2 4", "each", "wave 1|wave 2|1 missing|wave 4"},
		{"year", "2001 2003 2010", "2", "2001–2003|2010"},
		{"t", "0 40", "4", "0|2 missing|40"},
	} {
		rows := "from,to," + c.column
		for time := range strings.FieldsSeq(c.times) {
			rows += " a,b," + time
		}
		data, _ := mustLoad(t, csvOf(rows).options(sliced(c.column, c.how)))
		var got []string
		for _, layer := range data.Layers {
			if layer.Slice.Gap > 0 {
				got = append(got, fmt.Sprint(layer.Slice.Gap, " missing"))
			}
			got = append(got, layer.Slice.Label)
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%s by %s: got %q, want %s", c.times, c.how, got, c.want)
		}
	}
}

func dynamicGEXF(edges string) files {
	return files{"t.gexf": `<gexf><graph mode="dynamic" defaultedgetype="directed"><nodes><node id="a"/><node id="b"/>` +
		`<node id="c"><spells><spell start="7"/></spells></node></nodes><edges>` + edges + `</edges></graph></gexf>`}
}

func TestGEXFIsReadWithItsTimes(t *testing.T) {
	spells := dynamicGEXF(`<edge source="a" target="b" start="1" end="2"/>` +
		`<edge source="b" target="c"><spells><spell end="1"/><spell start="3"/></spells></edge>` +
		`<edge source="c" target="a"/><edge source="a" target="c" kind="kin"/>`)
	checkReadings(t, []reading{
		{name: "spells", files: spells, note: "3 times",
			want: "a|b|c\nkin bernoulli: a>c\nt@1 bernoulli: a>b b>c c>a\nt@2 bernoulli: a>b c>a\nt@3 bernoulli: b>c c>a"},
		{name: "all together", files: spells, change: sliced("", "1"),
			want: "a|b|c\nkin bernoulli: a>c\nt bernoulli: a>b b>c c>a"},
		{name: "through a month without a time of its own", change: sliced("", "month"),
			files: dynamicGEXF(`<edge source="a" target="b" start="2024-01-20" endopen="2024-04-01"/>` +
				`<edge source="b" target="c" timestamp="2024-04-09"/>`),
			want: "a|b|c\nt@2024-01 bernoulli: a>b\nt@2024-02 bernoulli: a>b\nt@2024-03 bernoulli: a>b\nt@2024-04 bernoulli: b>c"},
		{name: "through an equal span", change: sliced("", "3"),
			files: dynamicGEXF(`<edge source="a" target="b" intervals="&lt;[0, 30]&gt;"/>`),
			want:  "a|b|c\nt@0 bernoulli: a>b\nt@10 bernoulli: a>b\nt@30 bernoulli: a>b"},
		{name: "weights over time",
			files: dynamicGEXF(`<edge source="a" target="b"><attvalues><attvalue for="weight" value="2" timestamp="1"/>` +
				`<attvalue for="weight" value="5" timestamp="2"/></attvalues></edge>` +
				`<edge source="b" target="c" timestamps="&lt;[1, 2]&gt;"/>`),
			want: "a|b|c\nt@1 poisson: a>b=2 b>c\nt@2 poisson: a>b=5 b>c"},
		{name: "a few whole numbers are offered one by one", files: csvOf("from,to,time a,b,1 a,b,2 b,c,2"),
			want: "a|b|c\nt poisson: a>b=2 b>c", note: `Options.Slices = "each" makes a layer of each of its 2 values`},
	})
	_, _, err := Load(t.Context(), dynamicGEXF(`<edge source="a" target="b" start="5" end="2"/>`).options())
	if err == nil || !strings.Contains(err.Error(), "before it starts") {
		t.Errorf("got %v", err)
	}
}
