package loaders

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"piham/model"
)

func missing(codes ...string) func(*Options) { return func(o *Options) { o.Missing = codes } }
func keep(rules ...string) func(*Options)    { return func(o *Options) { o.Keep = rules } }
func control(names ...string) func(*Options) { return func(o *Options) { o.Controls = names } }
func respondents(who string) func(*Options)  { return func(o *Options) { o.Respondents = who } }

func TestCodesForNoAnswer(t *testing.T) {
	ring := "source,target\na,b\nb,c\n"
	checkReadings(t, []reading{
		{
			name:   "everywhere, however the number is written",
			files:  files{"e.csv": "source,target,weight\na,b,2\nb,c,-99\n", "nodes.csv": "id,x\na,1.5\nb,-99.0\nc,2.5\n"},
			change: missing("-99"), want: "a|b|c\ne poisson: a>b=2 b>c=?\nx gaussian: 1.5|?|2.5", note: "2 values",
		},
		{
			name:   "in one column",
			files:  files{"e.csv": ring, "nodes.csv": "id,x,y\na,1.5,9\nb,9,0.5\nc,2.5,1\n"},
			change: missing("X=9"), want: "a|b|c\ne bernoulli: a>b b>c\nx gaussian: 1.5|?|2.5\ny gaussian: 9|0.5|1",
		},
		{
			name:   "a word among numbers",
			files:  files{"e.csv": "source,target,calls\na,b,2\nb,c,DK\nc,a,3\n", "nodes.csv": "id,x\na,1.5\nb,dk\nc,2.5\n"},
			change: missing("DK"), want: "a|b|c\ne poisson: a>b=2 c>a=3 b>c=?\nx gaussian: 1.5|?|2.5",
		},
		{
			name:   "before repeated rows add up",
			files:  files{"e.csv": "source,target,weight\na,b,2\na,b,9\nb,c,3\n"},
			change: missing("weight=9"), want: "a|b|c\ne poisson: a>b=2 b>c=3",
		},
		{
			name:   "in one layer of a matrix whose weights do not count",
			files:  files{"m.csv": ",a,b,c\na,0,5,9\nb,0,0,2\nc,1,0,0\n"},
			change: func(o *Options) { o.Missing, o.Weight = []string{"m=9"}, NoColumn },
			want:   "a|b|c\nm bernoulli: a>b b>c c>a a>c=?",
		},
		{
			name:   "an id is no value",
			files:  files{"e.csv": "source,target\n1,9\n9,2\n"},
			change: missing("9"), want: "1|2|9\ne bernoulli: 1>9 9>2", note: "No value matches",
		},
		{
			name:   "unless its column is named",
			files:  files{"e.csv": "source,target\n1,2\n3,77\n"},
			change: missing("target=77"), want: "1|2|3\ne bernoulli: 1>2",
		},
		{
			name:   "among nominations",
			files:  files{"e.csv": "id,friend1,friend2\n1,2,77\n2,1,3\n3,1,2\n"},
			change: missing("77"), want: "1|2|3\ne bernoulli: 1>2 2>1 2>3 3>1 3>2",
		},
		{
			name:  "offered",
			files: files{"e.csv": ring, "nodes.csv": "id,x\na,1.5\nb,-99\nc,2.5\n"},
			want:  "a|b|c\ne bernoulli: a>b b>c\nx gaussian: 1.5|-99|2.5", note: `Options.Missing = "x=-99"`,
		},
	})
}

var firm = files{
	"e.csv": "source,target,layer\na,b,work\nb,c,work\nd,e,work\na,d,kin\n",
	"nodes.csv": "id,office,asked,same,none,hhid\n" +
		"a,Boston,yes,x,,1\nb,Boston,yes,x,,2\nc,Hartford,no,x,,3\nd,Hartford,yes,x,,4\ne,Rye,,x,,5\nf,Rye,no,x,,5\n",
}

func TestKeep(t *testing.T) {
	ignoreKin := layerAs("kin", Ignore)
	for _, c := range []struct {
		changes []func(*Options)
		nodes   string
		ties    int
	}{
		{[]func(*Options){keep("office=boston")}, "ab", 1},
		{[]func(*Options){keep("asked=1")}, "abd", 2},
		{[]func(*Options){keep("office=Boston", "office=Hartford")}, "abcd", 3},
		{[]func(*Options){keep("office=Boston", "office=Rye", "asked=yes")}, "ab", 1},
		{[]func(*Options){keep("tied", "office=Rye", "office=Boston")}, "ab", 1},
		{[]func(*Options){keep("tied")}, "abcde", 4},
		{[]func(*Options){keep("largest"), ignoreKin}, "abc", 2},
		{[]func(*Options){keep("tied", "office=Boston", "office=Hartford"), layerAs("work", Ignore)}, "ad", 1},
	} {
		o := firm.options(c.changes...)
		data, report := mustLoad(t, o)
		ties := 0
		for _, layer := range data.Layers {
			ties += layer.Ties()
		}
		if got := strings.Join(data.Nodes, ""); got != c.nodes || ties != c.ties || report.Nodes != len(c.nodes) {
			t.Errorf("%v keeps %s with %d ties, want %s with %d", o.Keep, got, ties, c.nodes, c.ties)
		}
	}
	checkReadings(t, []reading{{
		name: "two modes, with attributes and features",
		files: files{
			"e.csv": "person,event\na,x\nb,x\nb,y\nc,y\n", "nodes.csv": "person,club,age\na,p,1.5\nb,q,2.5\nc,q,3.5\n",
			"features.csv": "node,feature\na,old\nc,new\n",
		},
		change: func(o *Options) { o.Modes, o.Keep = TwoModes, []string{"club=q"} },
		want:   "b|c / x|y\ne bernoulli: b-x b-y c-y\nage gaussian: 2.5|3.5|?|?\nfeatures: c:new",
	}})
}

func TestControls(t *testing.T) {
	data, report := mustLoad(t, firm.options(control("KIN", "hhid", "office"), attributeAs("office", Ignore)))
	var controls []string
	for _, layer := range data.Layers {
		if layer.Control && !layer.HasSay() && layer.Weight.Or(1) == 0 {
			controls = append(controls, layer.Name)
		}
	}
	for _, a := range data.Attributes {
		if a.Control && a.Weight.Or(1) == 0 && a.Distribution == model.Categorical {
			controls = append(controls, a.Name)
		}
	}
	if !slices.Equal(controls, []string{"kin", "office", "hhid"}) || !report.Layers[0].Control {
		t.Errorf("the controls are %v", controls)
	}

	households := "id,home\n"
	for node := range 3000 {
		households += fmt.Sprintf("%d,h%d\n", node, node/2)
	}
	data, _ = mustLoad(t, files{"e.csv": "source,target\n1,2\n", "nodes.csv": households}.options(control("home")))
	if len(data.Attributes) != 1 || len(data.Attributes[0].Categories) != 1500 {
		t.Error("1,500 households are no control")
	}
}

func TestSurveyChoicesAreRefusedInWords(t *testing.T) {
	weighted := func(o *Options) { o.Controls, o.Weights["office"] = []string{"office"}, 2 }
	for want, change := range map[string]func(*Options){
		`"kin", "work", "office", "asked"`: control("ofice"),
		`"same" is constant`:               control("same"),
		`"none" is blank`:                  control("none"),
		"other layers, and there is none":  control("kin", "work"),
		"takes no weight":                  weighted,
		"leaves no ties":                   keep("office=Rye"),
		`"Boston", "Hartford", "Rye"`:      keep("office=Paris"),
		`the attributes are "office"`:      keep("city=Rye"),
		"COLUMN=VALUE, tied or largest":    keep("all"),
		"must say who was asked":           respondents("office"),
		`no attribute "who"`:               respondents("who"),
		`names no column; the layers and`:  missing("age=9"),
		"needs a code":                     missing("office="),
		"which is for layers":              attributeAs("hhid", model.Strength),
	} {
		if _, _, err := Load(context.Background(), firm.options(change)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// observed spells out which pairs of two different nodes a layer knows.
func observed(d *model.Dataset, layer int) string {
	var pairs []string
	for from := range d.Nodes {
		for to := range d.Nodes {
			if _, known := d.Value(layer, from, to); known && (from < to || from > to && d.Layers[layer].Directed) {
				pairs = append(pairs, d.Nodes[from]+d.Nodes[to])
			}
		}
	}
	return strings.Join(pairs, " ")
}

func TestRespondents(t *testing.T) {
	const asked = "id,asked\na,1\nb,1\nc,0\nd,NA\n"
	both := func(o *Options) { o.Respondents, o.Undirected = "asked", true }
	for _, c := range []struct {
		name, ties           string
		change               func(*Options)
		want, observed, note string
	}{
		{"by a column", "a,c\nb,a\n", respondents("asked"), "a>c b>a", "ab ac ad ba bc bd", "2 of the 4 nodes were asked"},
		{"senders", "a,c\nb,b\n", respondents("senders"), "a>c", "ab ac ad", ""},
		{"undirected", "c,a\nc,d\n", both, "a-c", "ab ac ad bc bd", `not asked: 1 tie in "e"`},
		{"named as sources", "c,a\nd,b\nb,a\n", respondents("asked"), "a>b a>c b>d", "ab ac ad ba bc bd", "turned round"},
		{"offered", "a,c\n", nil, "a>c", "ab ac ad ba bc bd ca cb cd da db dc", `Options.Respondents = "asked"`},
	} {
		data, report := mustLoad(t, files{"e.csv": "source,target\n" + c.ties, "nodes.csv": asked}.options(c.change))
		if got := strings.Split(spell(data), "\n")[1]; got != "e bernoulli: "+c.want || observed(data, 0) != c.observed {
			t.Errorf("%s: got %s, observed on %s", c.name, got, observed(data, 0))
		}
		if !strings.Contains(notesOf(report), c.note) {
			t.Errorf("%s: no note says %q:\n%s", c.name, c.note, notesOf(report))
		}
	}
}

func TestManyWhoNameNobodyDrawAnOffer(t *testing.T) {
	for senders, want := range map[int]bool{10: true, 40: false} {
		ties := "source,target\n"
		for i := range 120 {
			ties += fmt.Sprintf("%d,%d\n", i%senders, (7*i+i/40+1)%40)
		}
		_, report := mustLoad(t, files{"e.csv": ties}.options())
		if strings.Contains(notesOf(report), `Respondents = "senders"`) != want {
			t.Errorf("with %d senders of 40:\n%s", senders, notesOf(report))
		}
	}
}
