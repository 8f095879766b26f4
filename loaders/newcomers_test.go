package loaders

import (
	"strings"
	"testing"
)

func TestNewcomersJoinTheFittedData(t *testing.T) {
	office := files{
		"work.csv":  table("source,target,layer,weight a,b,mail,2 b,c,mail,3 a,c,lunch,1"),
		"nodes.csv": table("id,team,age a,red,30.5 b,blue,41.5 c,red,50.5"),
	}
	visits := files{"t.csv": table("person,place 1,1 2,1 2,inn")}
	waves := csvOf("source,target,wave a,b,1 b,c,2")
	for _, c := range []struct {
		name          string
		fitted, added files
		option        func(*Options)
		want, says    string // without want, says is in the error
	}{{
		name: "by id and name", fitted: office,
		added: files{
			"new.csv":   table("source,target,layer,weight x,a,Mail,4 b,x,mail,1 a,b,mail,9 x,y,lunch,1 x,a,golf,1"),
			"nodes.csv": table("id,AGE,team x,25.5,Blue y,,green a,99,blue"),
		},
		want: "a|b|c|x|y\nlunch bernoulli: a>c x>y\nmail poisson: a>b=2 b>c=3 b>x x>a=4\n" +
			"team categorical: red|blue|red|blue|?\nage gaussian: 30.5|41.5|50.5|25.5|?",
		says: `"golf"|"green"|two nodes that the run has: 1 tie|both ends of 1 tie`,
	}, {
		name: "a file's own layer", fitted: csvOf("source,target b,c c,d"), option: undirected,
		added: files{"new.csv": table("source,target a,c"), "more.csv": table("source,target c,a d,a")},
		want:  "b|c|d|a\nt bernoulli: b-c c-d c-a d-a",
	}, {
		name: "two modes whose ids clash", fitted: visits, option: twoModes,
		added: files{"new.csv": table("person,place 3,1 1,2")},
		want:  "1|2|3 / 1|inn|2\nt bernoulli: 1-1 1-2 2-1 2-inn 3-1",
	}, {
		name: "two modes the other way round", fitted: visits, option: twoModes,
		added: files{"new.csv": table("place,person inn,zoe")},
		want:  "1|2|zoe / 1|inn\nt bernoulli: 1-1 2-1 2-inn zoe-inn", says: "other way round",
	}, {
		name: "slices", fitted: waves, option: sliced("wave", "each"),
		added: files{"new.csv": table("source,target,wave x,a,2 x,b,3")},
		want:  "a|b|c|x\nt@1 bernoulli: a>b\nt@2 bernoulli: b>c x>a", says: `"new@3"`,
	}, {
		name: "unobserved pairs and zeros", fitted: csvOf("source,target,weight a,b,2 b,c,NA"),
		added: csvOf("source,target,weight x,a,NA x,b,3 c,x,0"),
		want:  "a|b|c|x\nt poisson: a>b=2 x>b=3 b>c=? x>a=?",
	}, {
		name: "nodes that were not asked", fitted: csvOf("source,target a,b"), option: func(o *Options) { o.Respondents = "senders" },
		added: csvOf("source,target b,x x,a"),
		want:  "a|b|x\nt bernoulli: a>b x>a", says: `not asked about "t": 1 tie`,
	}, {
		name: "features", fitted: files{"t.csv": table("source,target a,b"), "features.csv": table("node,word a,sun b,sea")},
		added: files{"features.csv": table("node,word x,sea x,sky")},
		want:  "a|b|x\nt bernoulli: a>b\nfeatures: a:sun b:sea x:sea", says: `"sky"`,
	},
		{name: "other ids", fitted: office, added: csvOf("source,target,layer X1,X2,mail"), says: `"X1"|"a"`},
		{name: "other layers", fitted: office, added: csvOf("source,target x,a"), says: `"t"|"mail"`},
		{name: "a named layer is no file's own", fitted: waves, added: csvOf("source,target,layer x,a,golf"), says: `"golf"`},
		{name: "other columns", fitted: office, added: files{"nodes.csv": table("id,size x,3")}, says: `"size"|"team"`},
		{name: "no count", fitted: office, added: csvOf("source,target,layer,weight x,a,mail,2.5"), says: "t.csv:2|2.5"},
		{name: "no number", fitted: office, added: files{"nodes.csv": table("id,age x,old")}, says: `nodes.csv:2|"old"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			fitted, _ := mustLoad(t, c.fitted.options(c.option))
			before := spell(fitted)
			grown, notes, err := LoadNewcomers(t.Context(), c.added.options(c.option).Input, fitted)
			said := notesOf(&Report{Notes: notes})
			switch {
			case (err != nil) != (c.want == ""):
				t.Fatalf("the error is %v", err)
			case err != nil:
				said = err.Error()
			case spell(grown) != c.want || grown.Validate() != nil || spell(fitted) != before:
				t.Errorf("got (%v)\n%s\nwant\n%s", grown.Validate(), spell(grown), c.want)
			}
			for words := range strings.SplitSeq(c.says, "|") {
				if !strings.Contains(said, words) {
					t.Errorf("no %s in: %s", words, said)
				}
			}
		})
	}
}
