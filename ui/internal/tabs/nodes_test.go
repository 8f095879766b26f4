package tabs_test

import (
	"slices"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

func TestNodesAreSortedAndFound(t *testing.T) {
	d := driveFriends(t).hit("2 s").lists("Bo Ann Cy Ed Di Flo")
	d.hit("s s").shows("most mixed first").lists("Cy Flo Ann Di Bo Ed")
	d.hit("s").shows("highest overlap first").lists("Cy Flo Ann Di Bo Ed")
	d.hit("r").lists("Bo Ed Di Ann Flo Cy")
	d.hit("/ N1").lists("Ann Cy") // the whole id n1 before n10
	d.hit("esc").lists("Bo Ed Di Ann Flo Cy")
	d.hit("/ west enter").lists("Ed Di Flo")
	d.hit("/ q enter").shows("No node matches")
	d.hit("esc right").lists("Bo Ann Cy")
}

func TestNamesSortAsPeopleWould(t *testing.T) {
	p := sixFriends()
	p.Data.Labels = []string{"n10", "Bob", "n2", "007", "ann", "10"}
	drive(t, p.Data, plantedFit(p)).hit("2 s s s s s s s s s").shows("by name").lists("007 10 ann Bob n2 n10")
}

func TestOneKeySaysWhomToDoubt(t *testing.T) {
	d := driveFriends(t)
	for node, probability := range []float64{0.9, 0.99, 0.7, 0.4, 1, 0.8} {
		d.Fit.Partition.Homes[node].Probability = probability
	}
	d.hit("2 d").lists("Di Cy Flo Ann Bo Ed").shows("least sure first", "Di #n4", "mainly 2, !40% sure")
}

func TestMixedNodesAndStraysAreListedApart(t *testing.T) {
	d := driveFriends(t)
	first, second := inference.Member{Community: 0}, inference.Member{Community: 1}
	d.Fit.Summary.Cover.Of = [][]inference.Member{{first}, {first}, {first, second}, {second}, {second}, nil}
	d.Fit.Partition.Homes[5].PlacedBy, d.Fit.Partition.Strays = inference.ByNothing, 1
	d.hit("2 f").lists("Cy").shows("also in 2")
	d.hit("f").lists("Flo").shows("a stray")
	d.hit("f left").lists("Di Ed")
}

func TestNodesAreFilteredByMode(t *testing.T) {
	p := sixFriends()
	p.Data.Modes = &model.Modes{First: 2, Names: [2]string{"people", "events"}}
	p.Data.Layers = p.Data.Layers[1:]
	d := drive(t, p.Data, plantedFit(p, oneSide))
	d.hit("2 m").lists("Ann Bo").shows("Ann #n1 (people)")
	d.hit("m").lists("Cy Di Ed Flo")
	d.hit("3").shows("between people in 1 and events in 1")
	d.hit("7 / Ann enter Bo enter")
	input := d.Status.Input()
	if input == nil || !strings.Contains(input.Refusal.Error(), "name one of events") {
		t.Error("two nodes of one mode were taken for a pair")
	}
}

func TestInspectorGivesIntervalsWithTheirSource(t *testing.T) {
	d := driveFriends(t).hit("2 down down")
	d.shows("Cy #n10 east, age 40", "outgoing, 90% (Laplace)", ".50-.70", ".30-.50", "Dirichlet α 12 8.5")
	d.shows("ties to 1: 2 2: 1", "overlap 0.40", "barycenter var. 2.40", "restarts agree 60%")
	d.hit("i").shows("incoming, 90% (Laplace)", ".45-.65", "ties from 1: 2")
	d.hit("p").shows("overlap 0.77", "paper's numbers")
}

func TestTheCursorStaysOnItsNodeWhenTheFitChanges(t *testing.T) {
	d := driveFriends(t).hit("2 s s s down").shows("Flo #n6")
	d.Fit = plantedFit(atThree([]float64{.4, .3, .3, .5, .3, .2, .6, .2, .2, .7, .2, .1, .1, .8, .1, 0, 0, 1}))
	d.redraw().lists("Ann Bo Cy Di Ed Flo").shows("> Flo", "Flo #n6")
}

func TestCopiedRowHasAFigureUnderEachHeading(t *testing.T) {
	d := driveFriends(t)
	d.Data.Nodes[2] = "=1+1"
	heading, row, _ := strings.Cut(d.hit("2 down down y").run.copied, "\n")
	titles, values := strings.Fields(heading), strings.Fields(row)
	if len(titles) != len(values) {
		t.Fatalf("%d headings for %d values", len(titles), len(values))
	}
	for title, want := range map[string]string{
		"node": "'=1+1", "community": "1", "outgoing_2": "0.4", "incoming_1_high": "0.55", "intervals": "laplace",
	} {
		got := values[slices.Index(titles, title)]
		if got != want {
			t.Errorf("%s is %q, want %q", title, got, want)
		}
	}
}

func TestDetailsShowThePosteriorAttributesAndNeighbours(t *testing.T) {
	d := driveFriends(t).hit("2 down down enter")
	d.shows("[Gaussians]", "outgoing", "incoming", "overlap 0.40 σ² 2.40", "(Laplace, centred)").lacks("Triangle")
	d.shows("office east east: 57%", "age 40 39.5", "3 neighbours", "> Bo (1) ←advice calls 4", "Di (2) →advice")
	d.hit("p").shows("overlap 0.77", "uncentred")
	d.hit("right").shows("[Dirichlet]").hit("right").shows("[Log-normal]").hit("right").shows("[Logit-normal]")
	d.hit("end enter").shows("Di #n4").hit("esc").shows("Cy #n10").hit("esc").lists("Ann Bo Cy Di Ed Flo")
}

func TestDetailsReachEveryCommunityOfMany(t *testing.T) {
	p := synthetic.Sparse(300, 25, 6, 1)
	f := plantedFit(p)
	f.Names = slices.Repeat([]string{"x"}, f.K)
	d, seen := drive(t, p.Data, f).hit("2 enter left"), ""
	for range 3 {
		seen += " " + d.hit("space").words()
	}
	for c := range f.K {
		if !strings.Contains(seen, " "+f.Name(c)+" ") {
			t.Errorf("community %d never shows", c+1)
		}
	}
}

func TestTheListShowsTheSharesThatTheMainCommunityFollows(t *testing.T) {
	p := sixFriends()
	p.Data.Attributes, p.Data.Layers = nil, p.Data.Layers[:1]
	copy(p.Out, []float64{.6, .4}) // Ann sends one tie and receives one, so her sides count alike
	copy(p.In, []float64{0, 1})
	d := drive(t, p.Data, plantedFit(p)).hit("2")
	d.shows("> Ann 2▇", "mainly 2", "share 0.70 in 2, 0.30 in 1", "1 0.60")
	d.hit("s s s down").shows("most mixed first", "2 0.70 │")
	d.hit("enter").shows("Ann #n1", "share 0.70 in 2, 0.30 in 1")
}

func TestSampledMarginalsHaveNoFalsePeaksAtTheEnds(t *testing.T) {
	// Every membership lies near a half, but for one draw near 0 and one near 1. A logit is packed in 1024ths.
	ladder := []int16{-30 * 1024}
	for step := range int16(19) {
		ladder = append(ladder, (step-9)*100)
	}
	ladder = append(ladder, 30*1024)
	p := sixFriends()
	sampled := func(result *inference.Result) { result.Sides[0].Quantiles = slices.Repeat(ladder, 6*2) }
	d := drive(t, p.Data, plantedFit(p, oneSide, sampled)).hit("2 enter").shows("[Sampled]", "α")
	for line := range strings.Lines(d.text()) {
		if strings.HasPrefix(line, "1 ") {
			if !strings.HasPrefix(line, "1 ·") || !strings.HasSuffix(line, "·\n") || !strings.Contains(line, "█") {
				t.Errorf("want one hill in the middle:\n%s", d.text())
			}
			return
		}
	}
	t.Errorf("community 1 has no curve:\n%s", d.text())
}
