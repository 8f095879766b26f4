package loaders

import "testing"

// specificationReadings are files at the edges of what their formats allow.
var specificationReadings = []reading{
	{"Infomap without a count", only("*Vertices\n0 \"a \"X\", b\" 0.5\n7 c\n*Edges\n0 7 2\n"), nil,
		"a \"X\", b|c\nt poisson: a \"X\", b-c=2", ""},
	{"Infomap from 0", only("*Vertices 2\n0 a\n1 b\n*Arcs 1\n0 1\n"), nil, "a|b\nt bernoulli: a>b", ""},
	{"Infomap without vertices", only("# made by hand\n*Edges\n10 20\n"), nil, "10|20\nt bernoulli: 10-20", ""},
	{"Infomap when asked", only("*Vertices 2\n*Arcs\n5 9\n"), format("infomap"), "5|9\nt bernoulli: 5>9", ""},
	{"Infomap's states", only("*Vertices 2\n1 a\n2 b\n*States\n1 2 \"b 1\"\n2 1\n3 1\n*Links\n2 1 2\n3 1 3\n" +
		"*Contexts\n1 2 1\n"), nil, "a|b\nt poisson: a>b=5", "links states"},
	{"Infomap's layers in JSON", only(`{"type": "multilayer", "edges": [{"layers": [1, 1], "source": 1, "target": 2},
		{"layers": [2], "source": 2, "target": 3}, {"layers": [1, 2], "source": 1, "target": 3}]}`), nil,
		"1|2|3\n1 bernoulli: 1>2\n2 bernoulli: 2>3", "dropped 1 tie"},
	{"Infomap's states in JSON", only(`{"states": [{"id": 1, "node": 7}, {"id": 2, "node": 8}],
		"edges": [{"source": 1, "target": 2}]}`), nil, "7|8\nt bernoulli: 7>8", ""},

	{"laid out by Graphviz", only(`digraph { a [pos="54,234", rects="0,0,54,036"]; b [pos="1.5,90!"];
		a -> b [pos="e,27,104", head_lp="20,110", weight=1.125] }`), nil, "a|b\nt gaussian: a>b=1.125", `"viz_x"`},
	{"strict graph", only(`strict graph { a -- b [weight=2]; edge [weight=9]; b -- a; c -- a; a -- c [weight=5] }`), nil,
		"a|b|c\nt poisson: a-b=2 a-c=5", ""},
	{"edge with a key", only(`digraph { a -> b [key=k, weight=2]; a -> b [key=k, weight=3, dir=back] }`), nil,
		"a|b\nt poisson: b>a=3", ""},
	{"joined strings", only(`digraph { "a" + "b" -> "+" }`), nil, "+|ab\nt bernoulli: ab>+", ""},
	{"lists of nodes", only(`digraph { a, b -> c:p, "d,e" [weight=2, label=<[x], <b>y</b>>] // f, g
a,b [team=red] c, "d,e" [team=blue]; c -> {a, b} }`), nil,
		"a|b|c|d,e\nt poisson: a>c=2 a>d,e=2 b>c=2 b>d,e=2 c>a c>b\nteam categorical: red|red|blue|blue", ""},
	{"reopened subgraph", only(`digraph { subgraph s { edge [weight=2]; a } subgraph s { b -> a } x -> subgraph s {} }`),
		nil, "a|b|x\nt poisson: b>a=2 x>a x>b", ""},

	{"SIF with commas", files{"t.sif": "1,2-a pp 1,3-b\n1,2-a pp 1,3-b 2,4-c\n"}, nil,
		"1,2-a|1,3-b|2,4-c\npp bernoulli: 1,2-a>1,3-b 1,2-a>2,4-c", "1 repeated tie"},
	{"SIF as CSV", files{"t.sif": "New York,road,Los Angeles\n"}, nil,
		"Los Angeles|New York\nroad bernoulli: New York>Los Angeles", ""},

	{"DL in mixed case", only("dl n=2 format=nodelist1\nlabels:\nAnn,Bo\nlabels embedded\ndata:\nANN bo\n"), nil,
		"Ann|Bo\nt bernoulli: Ann>Bo", "no letter case"},
	{"DL that needs the case", only("dl n=3 format=edgelist1 labels embedded data:\na A\nA b\n"), nil,
		"A|a|b\nt bernoulli: A>b a>A", ""},

	{"KONECT's ratings", only("% asym weighted\n1 2 0\n2 3 -1.5\n"), nil,
		"1|2|3\nt gaussian: 1>2=0 2>3=-1.5 rest=?", "missing"},
	{"KONECT's repeated ratings", only("% asym multiweighted\n1 2 4\n1 2 5\n2 1 0\n"), nil,
		"1|2\nt gaussian: 1>2=4.5 2>1=0 rest=?", "mean of its ratings"},

	{"node-link with the user's keys", only(`{"directed": true, "multigraph": false,
		"graph": {"directed": false, "nodes": ["x"], "edges": [["x", "y"]]},
		"nodes": [{"id": "a", "selected": true, "data": 1.5}, {"id": "b", "selected": false, "data": 2.5}],
		"links": [{"source": "a", "target": "b", "directed": false}]}`), nil,
		"a|b\nt bernoulli: a>b\ndata gaussian: 1.5|2.5\nselected bernoulli: 1|0", ""},
	{"VOSviewer", only(`{"config": {}, "network": {"items": [{"id": 1, "label": "ann", "weights": {"Links": 1}},
		{"id": 2, "label": "bo"}], "links": [{"source_id": 2, "target_id": 1, "strength": 3}],
		"clusters": [{"cluster": 1}]}}`), nil, "ann|bo\nt poisson: ann-bo=3", ""},

	{"features in mixed case", files{"t.csv": chain, "features": "node,tag\na,Jazz\nb,jazz\nc,jazz\nc,Aa\nc,AA\n"}, nil,
		chainWant + "features: a:jazz b:jazz c:AA c:Aa c:jazz", "letter case"},
	{"features with totals", files{"t.csv": chain, "features": "id,x,y,z,Total\na,1,0,1,2\nb,0,1,0,1\nTotal,1,1,1,3\n"},
		nil, chainWant + "features: a:x a:z b:y", `left out the row "Total"`},
}

func TestSpecifications(t *testing.T) { checkReadings(t, specificationReadings) }
