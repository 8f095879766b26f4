package network

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
	"piham/model"
)

// A fixture builds a network step by step, with no guess about the columns of its ties.
type fixture struct {
	*testing.T
	*Network
}

func newFixture(t *testing.T, given guess.Given) fixture {
	return fixture{t, New(given, "", new(diag.Notes))}
}

func (f fixture) check(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f fixture) table(content string) *text.Table {
	stored := fstest.MapFS{"t": {Data: []byte(content)}}
	file, err := (&text.Opener{Context: f.Context(), Notes: f.notes, FS: stored}).Open("t")
	f.check(err)
	file.Stem = "t"
	table, err := file.Table(file.Scanner())
	f.check(err)
	table.Begin(0)
	return table
}

// addTies adds rows of a source, a target and whatever else the roles are given, and closes the ties.
func (f fixture) addTies(rows string, more func(*formats.Roles)) {
	roles := formats.NewRoles(0, 1)
	if more != nil {
		more(roles)
	}
	f.check(f.AddRows(&formats.Rows{Table: f.table(rows), Roles: roles}))
	f.Layers.EndFile("t")
	f.check(f.CloseTies())
}

func weighted(r *formats.Roles) { r.Weight = 2 }

func (f fixture) finish() *Result {
	result, err := f.Finish(f.Context())
	f.check(err)
	return result
}

func (f fixture) said() string {
	var all []string
	for _, note := range *f.notes {
		all = append(all, note.String())
	}
	return strings.Join(all, "\n")
}

// pairsOf returns a layer's values by "source target".
func pairsOf(r *Result, layer int, directed bool) map[string]float64 {
	view, pairs := r.Layers[layer].View(len(r.IDs), directed), map[string]float64{}
	for e, value := range view.Values {
		pairs[r.IDs[view.From[e]]+" "+r.IDs[view.To[e]]] = value
	}
	return pairs
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

// The larger size has ids enough for the rows to be read in batches.
func TestRowsAddUpAsInAMap(t *testing.T) {
	for _, nodes := range []int{8, 40_000} {
		rng := rand.New(rand.NewPCG(1, 2))
		var rows strings.Builder
		want := map[string]float64{}
		for range max(300, nodes/2+3) {
			from, to, weight := rng.IntN(nodes), rng.IntN(nodes), 1+rng.IntN(5)
			fmt.Fprintf(&rows, "n%d,n%d,%d\n", from, to, weight)
			want[fmt.Sprintf("n%d n%d", from, to)] += float64(weight)
		}
		f := newFixture(t, guess.Given{})
		f.addTies(rows.String(), weighted)
		if got := pairsOf(f.finish(), 0, true); !maps.Equal(got, want) {
			t.Errorf("%d nodes: got %d pairs that differ from the %d of the map", nodes, len(got), len(want))
		}
	}
}

func TestUndirectedPairs(t *testing.T) {
	for events, want := range map[bool]string{false: "map[a b:3 b c:1]", true: "map[a b:5 b c:1]"} {
		f := newFixture(t, guess.Given{})
		f.addTies("a,b,2\nb,a,3\nc,b,1\n", func(r *formats.Roles) { r.Weight, r.Events = 2, events })
		expect(t, pairsOf(f.finish(), 0, false), want)
	}
}

func TestOrderComesFromTheNames(t *testing.T) {
	for _, rows := range []string{"n10,n9,work\nn2,n9,Kin\nn9,n2,kin\nn9,n10,kin\n",
		"n9,n10,kin\nn9,n2,kin\nn2,n9,Kin\nn10,n9,work\n"} {
		f := newFixture(t, guess.Given{})
		f.addTies(rows, func(r *formats.Roles) { r.Layer = 2 })
		r := f.finish()
		expect(t, r.IDs, "[n2 n9 n10]")
		expect(t, []any{len(r.Layers), r.Layers[0].Name, pairsOf(r, 0, true)}, "[2 kin map[n2 n9:1 n9 n10:1 n9 n2:1]]")
	}
}

func TestTwoModesKeepEqualIDsApart(t *testing.T) {
	f := newFixture(t, guess.Given{Modes: diag.TwoModes, ID: "id"})
	f.addTies("2,1\n1,1\n1,3\n", nil)
	_, _, err := f.JoinNodes(f.table("id,mode,size\n1,2,7\n1,1,5\n"))
	f.check(err)
	r := f.finish()
	view := r.Layers[0].View(len(r.IDs), false)
	expect(t, []any{r.IDs, r.Modes.First, view.From, view.To}, "[[1 2 1 3] 2 [0 0 1] [2 3 2]]")
	expect(t, r.Attributes[0].Values(model.Gaussian), "[5 NaN 7 NaN]")
}

func TestAttributesAndFeaturesFollowTheirNodes(t *testing.T) {
	f := newFixture(t, guess.Given{})
	f.addTies("d,b\nb,c\n", nil)
	_, _, err := f.JoinNodes(f.table("id,age\nc,3\na,1\nd,4\n"))
	f.check(err)
	f.check(f.JoinFeatureTable(f.table("node,word,count\nd,sun,2\nb,rain,1\nd,Sun,1\nd,sun,1\nTotal,sun,4\n")))
	r := f.finish()
	expect(t, []any{r.IDs, r.Attributes[0].Values(model.Gaussian)}, "[[a b c d] [1 NaN 3 4]]")
	features := r.Features.Sparse(len(r.IDs))
	expect(t, []any{features.Names, features.Entries, features.Counts}, "[[rain sun] {[1 3] [0 1]} [1 4]]")
}

func TestATableOfOtherIDsIsRefused(t *testing.T) {
	f := newFixture(t, guess.Given{})
	f.addTies("a,b\nb,c\n", nil)
	if _, _, err := f.JoinNodes(f.table("id,age\nx,1\ny,2\n")); err == nil {
		t.Error("it was joined")
	}
}

func TestATableNamesTheRowsOfABareMatrix(t *testing.T) {
	f := newFixture(t, guess.Given{})
	m := new(formats.Matrix)
	m.NumberNodes(3, 3, false)
	m.Entries.Add(ties.Tie{From: 0, To: 2, Value: 1})
	f.check(f.AddMatrix(m, "t", "t"))
	f.check(f.CloseTies())
	_, _, err := f.JoinNodes(f.table("name,age\nzoe,10\nann,20\nbo,30\n"))
	f.check(err)
	expect(t, pairsOf(f.finish(), 0, true), "map[zoe bo:1]")
}

func TestNominations(t *testing.T) {
	f := newFixture(t, guess.Given{})
	f.addTies("1,2,2.0\n2,0,7\n3,99,1\n", func(r *formats.Roles) {
		r.Target, r.Nominations = formats.NoColumn, []formats.Nomination{{Column: 1}, {Column: 2}}
	})
	expect(t, pairsOf(f.finish(), 0, true), "map[1 2:1 2 7:1 3 1:1]")
}

func TestSlicesShareOutTheRows(t *testing.T) {
	f := newFixture(t, guess.Given{Slices: "month"})
	f.addTies("a,b,2024-02-01\na,b,2024-01-31\nb,c,2024-01-01\na,b,2024-02-29\n", func(r *formats.Roles) { r.Time = 2 })
	r := f.finish()
	expect(t, []any{r.Layers[0].Name, pairsOf(r, 0, true), r.Layers[1].Name, pairsOf(r, 1, true)},
		"[t@2024-01 map[a b:1 b c:1] t@2024-02 map[a b:2]]")
}

func TestFillKeepsWhatUnlistedPairsDoNotSay(t *testing.T) {
	f := newFixture(t, guess.Given{})
	f.addTies("a,b,0\nb,c,NA\nc,a,3\n", weighted)
	view := f.finish().Layers[0].View(3, true)
	for missing, want := range map[bool]string{false: "[{[2] [0]} [1] {[1] [2]}]",
		true: "[{[0 2] [1 0]} [0 1] {[] []}]"} {
		layer := model.Layer{Distribution: model.Bernoulli, UnlistedMissing: missing}
		view.Fill(&layer)
		expect(t, []any{layer.Listed, layer.Values, layer.Unobserved}, want)
	}
}

func TestLabelsFoldLetterCase(t *testing.T) {
	f := newFixture(t, guess.Given{})
	nodes := NodesOf(&model.Dataset{Nodes: []string{"a", "b", "c"}})
	labels, err := ReadLabels(f.table("node,community\na,Red\nb,red\nc,RED\nc,blue\nb,Red\nx,green\n"), nodes)
	f.check(err)
	red := int32(slices.Index(labels.Names, "Red"))
	expect(t, []any{len(labels.Names), labels.Entries.From, labels.Entries.To[:2]},
		fmt.Sprint([]any{2, []int{0, 1, 2, 2}, []int32{red, red}}))
}

func TestCodesAreDoubted(t *testing.T) {
	// The first of ten nodes gives the values in turn to the others, and each of those has a tie of 1.
	for _, c := range []struct {
		values  []float64
		missing []string
		want    string
	}{
		{[]float64{1, 9, 10}, nil, "9, 10 in"},
		{[]float64{6}, nil, "6 in"},
		{[]float64{2, 3, -99}, nil, "-99 in"},
		{[]float64{1, 9}, []string{"9"}, ""},
		{[]float64{2, 3, 9}, nil, ""},
		{[]float64{7, 9, 10}, nil, ""},
		{[]float64{math.Pi, 99}, nil, ""},
	} {
		var rows strings.Builder
		for node := 1; node < 10; node++ {
			fmt.Fprintf(&rows, "0,%d,%v\n%d,0,1\n", node, c.values[node%len(c.values)], node)
		}
		f := newFixture(t, guess.Given{Missing: c.missing})
		f.addTies(rows.String(), weighted)
		if said := f.said(); strings.Contains(said, "like codes") != (c.want != "") || !strings.Contains(said, c.want) {
			t.Errorf("%v: got %q, want %q", c.values, said, c.want)
		}
	}
}
