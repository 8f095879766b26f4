package describe

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"piham/inference"
	"piham/model"
)

// pure returns a fit that puts each node wholly in one community.
func pure(k int, communities ...int) *inference.Result {
	shares := make([]float64, k*len(communities))
	for node, c := range communities {
		shares[node*k+c] = 1
	}
	return &inference.Result{K: k, Sides: []inference.Memberships{{Value: shares}}}
}

func binaryLayer(name string, nodes int, tied func(from, to int) bool) model.Layer {
	layer := model.Layer{Name: name, Distribution: model.Bernoulli}
	for from := range nodes {
		for to := from + 1; to < nodes; to++ {
			if tied(from, to) {
				layer.Listed.From = append(layer.Listed.From, int32(from))
				layer.Listed.To = append(layer.Listed.To, int32(to))
				layer.Values = append(layer.Values, 1)
			}
		}
	}
	return layer
}

// twoCliques has 20 nodes in each. Node 0 is tied to both, and node 40 to nobody.
func twoCliques() (*model.Dataset, *inference.Result) {
	const nodes = 41
	data := &model.Dataset{}
	office := model.Attribute{Name: "office", Distribution: model.Categorical, Categories: []string{"east", "west"}}
	luck := model.Attribute{Name: "luck", Distribution: model.Gaussian}
	var communities []int
	for node := range nodes {
		data.Nodes = append(data.Nodes, fmt.Sprint(node))
		communities = append(communities, node/20%2)
		office.Values = append(office.Values, float64(min(node/20, 1)))
		luck.Values = append(luck.Values, float64(node%2))
	}
	data.Attributes = []model.Attribute{office, luck}
	data.Layers = []model.Layer{binaryLayer("advice", nodes, func(from, to int) bool {
		return from/20 == to/20 || from == 0 && to < 40
	})}
	return data, pure(2, communities...)
}

func TestAStrayCountsInNoCommunity(t *testing.T) {
	data, result := twoCliques()
	for _, attribute := range data.Attributes {
		attribute.Values[40] = math.NaN()
	}
	s := NewSummary(data, result, model.DefaultOptions())
	equal(t, "sizes", s.Partition.Sizes, []int{20, 20})
	equal(t, "size and mixed", []int{s.Communities[0].Size, s.Communities[0].Mixed, s.Communities[1].Mixed}, []int{20, 1, 0})
	equal(t, "its community", s.Partition.Main(40), NoCommunity)
	equal(t, "the last in order", s.Partition.Order()[40], int32(40))
	findings := Findings(data, s, nil)
	equal(t, "in words", findings[0]+" "+findings[1][:26], "40 of the 41 nodes form 2 communities of 20 nodes. 1 stray is in no community")

	data.Layers, data.Attributes = nil, nil
	findings = Findings(data, NewSummary(data, result, model.DefaultOptions()), nil)
	if len(findings) != 1 || !strings.HasPrefix(findings[0], "There are no communities") {
		t.Errorf("of strays alone: %q", findings)
	}
}

func TestAColumnThatSetsACommunityApartIsNotCalledIdle(t *testing.T) {
	s := &Summary{
		Layers: []Mixing{{}}, Communities: []Profile{{Traits: []Trait{{Attribute: 0}}}},
		Columns: []inference.Influence{{Column: "advice", Weight: 1, Bits: 1}, {Column: "status", Weight: 1}, {Column: "luck", Weight: 1}},
	}
	equal(t, "findings", idleFinding(s), "Next to nothing about the communities is told by luck.")
}

func TestTypicalNodesAreMembersWithDifferentLabels(t *testing.T) {
	data, result := twoCliques()
	for node := range 20 {
		copy(result.Sides[0].Value[2*node:], []float64{0.9, 0.1}) // less pure than the stray node 40
	}
	data.Labels = slices.Clone(data.Nodes)
	data.Labels[2] = data.Labels[1]
	typical := NewSummary(data, result, model.DefaultOptions()).Communities[0].Typical
	equal(t, "typical", typical, []int{0, 1, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
}

func TestFindings(t *testing.T) {
	data, result := twoCliques()
	findings := Findings(data, NewSummary(data, result, model.DefaultOptions()), []string{"", "sales"})
	text := strings.Join(findings, "\n")
	for _, want := range []string{
		"The 41 nodes form 2 communities of 20 and 21 nodes.",
		"95% of the ties lie within a community, against 50% by chance (modularity 0.450).", // 380 of 400
		"1 node is mixed: it belongs to more than one community.",
		"Community 2 (sales), with 20 nodes, stands out by office west (100% of its nodes, 51% of all).",
		"rest mostly on the layer advice",
		"is told by luck.",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
	one := NewSummary(data, pure(1, make([]int, 41)...), model.DefaultOptions())
	want := []string{"The 41 nodes are taken as a single community: no groups are told apart."}
	equal(t, "at K = 1", Findings(data, one, nil), want)
}

func TestATrendFollowsTheSlices(t *testing.T) {
	data, result := twoCliques()
	data.Layers = nil
	for index, active := range [][2]int{{20, 10}, {0, 0}, {10, 20}} {
		layer := binaryLayer("", 40, func(from, to int) bool { return from/20 == to/20 && to%20 < active[to/20] })
		layer.Slice = &model.Slice{Of: "calls", Label: fmt.Sprint(2020 + index), Index: index}
		data.Layers = append(data.Layers, layer)
	}
	trends := NewSummary(data, result, model.DefaultOptions()).Trends
	if len(trends) != 1 {
		t.Fatalf("%d trends", len(trends))
	}
	equal(t, "within", trends[0].Within, [][]int{{190, 0, 45}, {45, 0, 190}})
	equal(t, "in words", TrendFinding(&trends[0], nil), "Between the earlier and the later slices of calls, "+
		"community 2 rises from 19% to 81% and community 1 falls from 81% to 19% of the ties.")
}

func TestTwoModes(t *testing.T) {
	// Of two people, the first attends three events and the second the fourth.
	data := &model.Dataset{Nodes: strings.Fields("p q a b c d"), Modes: &model.Modes{First: 2}}
	data.Layers = []model.Layer{binaryLayer("attends", 6, func(from, to int) bool {
		return from == 0 && to >= 2 && to < 5 || from == 1 && to == 5
	})}
	s := NewSummary(data, pure(2, 0, 1, 0, 0, 1, 1), model.DefaultOptions())
	equal(t, "mixing", s.Ties, Mixing{Ties: 4, Inside: 0.75, Chance: 0.75*0.5 + 0.25*0.5})
	equal(t, "by mode", s.Communities[0].ByMode, [2]int{1, 2})
	equal(t, "people by events", NewAdjacency(data, s.Partition, AllLayers, 10).Density, []float64{1, 1, 1, 0, 0, 0, 0, 1})

	data.Layers[0] = binaryLayer("rates", 6, data.Modes.CanTie)
	data.Layers[0].Distribution = model.Gaussian
	data.Layers[0].Listed.From, data.Layers[0].Listed.To = data.Layers[0].Listed.From[:5], data.Layers[0].Listed.To[:5]
	equal(t, "five pairs of eight make a measure", data.TiesOf(0).Measure, true)
}

func TestFeaturesThatSetACommunityApart(t *testing.T) {
	const nodes, noise = 200, 300
	rng := rand.New(rand.NewPCG(1, 2))
	features := &model.Features{Names: append([]string{"first's", "everyone's"}, make([]string, noise)...)}
	p := &Partition{Sizes: make([]int, 2)}
	for node := range nodes {
		p.Community = append(p.Community, int32(node%2))
		for feature := range features.Names {
			if feature == 0 && node%4 == 0 || feature == 1 || feature > 1 && rng.Float64() < 0.1 {
				features.Entries.From = append(features.Entries.From, int32(node))
				features.Entries.To = append(features.Entries.To, int32(feature))
			}
		}
	}
	found := slices.Concat(FindFeatures(&model.Dataset{Features: features}, p)...)
	if len(found) != 1 {
		t.Fatalf("found %+v", found)
	}
	near(t, "evidence", found[0].Evidence, 200*0.562335-100*0.693147, 1e-3) // the entropies of ¼ and of ½
	found[0].Evidence = 0
	equal(t, "feature", found[0], Feature{Name: "first's", Nodes: 50, Share: 0.5})
}

func TestFeaturesThatWereLeftOutAreNamed(t *testing.T) {
	columns := []inference.Influence{
		{Kind: inference.LayerColumn, Column: "cites", Bits: 3, Weight: 1, Share: 1},
		{Kind: inference.FeaturesColumn, Column: "features"},
	}
	if got := alarm(columns[0], columns) + alarm(columns[1], columns); !strings.HasPrefix(got, "The features had no say") {
		t.Errorf("got %q", got)
	}
}
