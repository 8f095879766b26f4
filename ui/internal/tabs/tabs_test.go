package tabs_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/study/synthetic"
	"piham/model"
	"piham/ui/internal/session"
	"piham/ui/internal/tabs/predict"
	"piham/ui/internal/widget"
)

func TestOverviewSaysWhatWasFound(t *testing.T) {
	d := driveFriends(t)
	d.shows("The 6 nodes form 2 communities", "88% of the ties lie within", "mixed stable", "What each column tells")
	d.shows("Community 1: 3 nodes, 50% of all", "Typical Bo, Ann, Cy", "office = east: 100% (all 50%)")
	d.Fit.Names[1] = "westerners"
	d.hit("down").shows("Community 2 westerners: 3 nodes", "Typical Ed, Di, Flo")
	d.hit("enter").lists("Di Ed Flo").hit("esc").lists("Ann Bo Cy Di Ed Flo")
}

func TestOverviewLeadsToEveryWarning(t *testing.T) {
	d := driveFriends(t)
	for n := range 5 {
		d.Fit.Warnings = append(d.Fit.Warnings, fmt.Sprintf("Warning number %d.", n))
	}
	d.Fit.Source = inference.Sampled
	d.Fit.Sampling = &inference.Diagnostics{Chains: 4, Draws: 2000, RHat: 1.2, ESS: 12, Verdict: "The chains disagree."}
	d.redraw().shows("Warning number 0", "w shows 3 more")
	d.hit("w").shows("Warning number 4").hit("end").shows("The chains disagree", "R-hat of at most 1.20", "1 -10.0 best",
		"diverged")
	d.hit("2").shows("90% (sampled, in doubt)")
}

func TestALargeOverviewShowsEveryLayerAndRepeatsNoNode(t *testing.T) {
	p := synthetic.Sparse(400, 22, 6, 1)
	p.Data.Attributes = nil
	for _, name := range []string{"second", "third"} {
		layer := p.Data.Layers[0]
		layer.Name = name
		p.Data.Layers, p.Affinities = append(p.Data.Layers, layer), append(p.Affinities, p.Affinities[0])
	}
	d := drive(t, p.Data, plantedFit(p))
	d.width, d.height = 148, 38
	d.redraw().shows(p.Data.Layers[0].Name, "second", "third", "typical nodes").lacks("Typical", "more that tell")
}

func TestHeatmapsExplainTheCellUnderTheCursor(t *testing.T) {
	d := driveFriends(t).hit("3 right")
	d.shows("Chance of a tie from a node of 1 to a node of 2: 0.15 90% interval 0.050 to 0.25 (Laplace)")
	d.shows("Of its 7 ties, 86% lie within")
	d.hit("space down").shows("Expected count between two nodes of 2: 0.30")
	d.hit("4 down right").shows("Chance that office is west for a node wholly in 2: 80% 90% interval 70% to 90%")
	d.shows("100% among its 3 nodes, 50% among all")
	d.hit("space").shows("Expected age of a node wholly in 2: 50.0", "40.0 among its 3 nodes")
}

func TestSlicesOfTimeAreShownInOrder(t *testing.T) {
	p := sixFriends()
	p.Data.Layers[0].Slice = &model.Slice{Of: "mail", Label: "2023", Index: 0}
	p.Data.Layers[1].Slice = &model.Slice{Of: "mail", Label: "2024", Index: 1}
	d := drive(t, p.Data, plantedFit(p)).hit("3")
	d.shows("[Over time]", "2023 2024", "50% → 100%", "2023: community 1 has 50% of the 7 ties; 3 lie within it")
	d.hit("right down").shows("2024: community 2 has 0% of the 1 tie")
	d.hit("enter").shows("[Slice by slice]", "Expected count")
}

func TestEachCommunityShowsItsFeatures(t *testing.T) {
	p := sixFriends()
	f := plantedFit(p)
	p.Data.Features = &model.Features{}
	f.Summary.Communities[1].Features = []describe.Feature{{Name: "sailing", Nodes: 3, Share: 1, Elsewhere: 0.33}}
	d := drive(t, p.Data, f).hit("down").shows("Features sailing 100%")
	d.hit("4 v").shows("No feature is clearly").hit("down").shows("sailing 3 100% 33%")
}

func TestChooseKShowsScoresAndTheSplit(t *testing.T) {
	d := driveFriends(t).hit("5 v").shows("Press enter to score K = 1-6")
	d.hit("enter")
	if !slices.Equal(d.run.scored, []int{1, 2, 3, 4, 5, 6}) {
		t.Errorf("it scored %v", d.run.scored)
	}
	d.hit("r 0 enter")
	if d.Status.Input() == nil || d.Status.Input().Refusal == nil {
		t.Fatal("K up to 60 was accepted for 6 nodes")
	}
	d.run.fits[3] = plantedFit(atThree([]float64{0, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 0}))
	d.run.scores = scoredUpTo(4)
	d.hit("esc").shows("[2]", "s scores the rest")
	d.shows("advice AUC 0.802 ± 0.010 better 0.500", "age RMSE 12.0 ± 1.000 no better 11.0")
	d.hit("right").shows("[3]", "From K = 2, community 1 split into 2 (2 nodes) and 3 (1 node)")
	d.hit("right enter").shows("on 2 of 5 folds").lacks("split")
	if d.run.opened != 4 {
		t.Errorf("it opened K = %d", d.run.opened)
	}
}

func TestChooseKShowsTheSearchLiveAndThenItsLevels(t *testing.T) {
	d := driveFriends(t).hit("5").shows("This K was given").hit("enter").shows("Finding and fitting K")
	d.run.search.Curve = []inference.CurvePoint{{K: 1}, {K: 2, Evidence: 40}, {K: 3, Evidence: 30}}
	d.redraw().shows("most so far", "1 2 3")
	d.run.search, d.run.found = session.Progress{}, &inference.Hierarchy{
		K: 2, Reason: "Because.", Curve: d.run.search.Curve,
		Levels: []inference.Level{{K: 2, Sizes: []int{4, 2}}, {K: 3, Sizes: []int{3, 2, 1}, Parent: []int{0, 1, 0}}},
	}
	d.redraw().shows("K = 2 describes the network best; which predicts best is not yet scored. Because.")
	d.shows("> K = 2 ◆ 4 2 ┌─────┴─────┐ │ K = 3 3 1 2")
	d.hit("down enter").shows("[3]")
	if d.run.opened != 3 {
		t.Errorf("it opened K = %d", d.run.opened)
	}
	d.run.scores = scoredUpTo(4)
	d.run.scores.Recommended = 3
	d.redraw().shows("K = 2 describes the network best; K = 3 predicts held-out data best so far.")
}

func TestChecksGiveAVerdictAndARemedy(t *testing.T) {
	d := driveFriends(t).hit("6").shows("Press enter to check")
	d.Fit.Checks = someChecks()
	d.redraw().shows("1 of 2 columns fits", "All is well").lacks("Columns")
	d.hit("down").shows("calls, Poisson layer", "Try another distribution", "set calls to negative")
	d.shows("MAE to your data", "reciprocity 0.60 0.10 to 0.30 ! higher")
}

func TestALongSearchWaitsToBeAskedAndCanBeStopped(t *testing.T) {
	p := synthetic.Sparse(predict.SearchedUnasked+1, 2, 1, 1)
	d := drive(t, p.Data, plantedFit(p)).hit("7").shows("Press enter to search the 10,001 nodes")
	tab := d.tabs[d.current]
	widget.Dispatch(tab.Keys(), "enter")
	tab.Update(d.width, d.height)
	if len(d.Work.Take()) != 1 { // it is never run, and so never ends
		t.Fatal("Enter started no search")
	}
	if !strings.Contains(d.hit("s").words(), "Press enter to search") {
		t.Errorf("it did not stop:\n%s", d.text())
	}
}

func TestASmallOverviewSaysThatAColumnDrownsTheOthers(t *testing.T) {
	d := driveFriends(t)
	for n := range d.Fit.Summary.Columns {
		d.Fit.Summary.Columns[n].Share = []float64{0.05, 0.9, 0.05, 0}[n]
	}
	d.redraw().shows("rest mostly on the layer calls")
}

func TestTheOverviewGivesItsRoomToWhatThereIsMostOf(t *testing.T) {
	p := synthetic.Sparse(200, 9, 6, 1)
	p.Data.Attributes = nil
	drive(t, p.Data, plantedFit(p)).lacks("What each column tells", "1 of 9")

	p = sixFriends()
	for n := range 6 {
		attribute := p.Data.Attributes[1]
		attribute.Name = fmt.Sprint("age", n)
		p.Data.Attributes, p.Effects = append(p.Data.Attributes, attribute), append(p.Effects, p.Effects[1])
	}
	d := drive(t, p.Data, plantedFit(p))
	d.width, d.height = 148, 38
	d.redraw().shows("What each column tells").lacks("more that tell")
}

func TestLevelsTooManyForATreeAreBands(t *testing.T) {
	d := driveFriends(t)
	fine := inference.Level{
		K:      35,
		Sizes:  append([]int{22, 11}, slices.Repeat([]int{1}, 33)...),
		Parent: slices.Concat([]int{0, 1}, slices.Repeat([]int{0}, 22), slices.Repeat([]int{1}, 11)),
	}
	d.run.found = &inference.Hierarchy{
		K: 2, Levels: []inference.Level{{K: 2, Sizes: []int{44, 22}}, fine},
		Curve: []inference.CurvePoint{{K: 1}, {K: 2, Evidence: 400}, {K: 35, Evidence: 300}},
	}
	// There are as many nodes as cells.
	d.hit("5").shows("K = 2 ◆ │44 │22", "K = 35 │22 "+strings.Repeat("░", 22)+"│11 "+strings.Repeat("░", 11))
	d.shows("400 ┤", " 0 ┤") // the axis gives the ends of the curve
}

func TestADozenCommunitiesKeepTheirChancesInTheHeatmap(t *testing.T) {
	p := synthetic.Sparse(120, 12, 6, 1)
	p.Affinities[0] = slices.Repeat([]float64{0.021}, 12*12)
	copy(p.Affinities[0], []float64{0.374, 0.001})
	drive(t, p.Data, plantedFit(p)).hit("3").shows("[.37]", ".02").lacks(".00")
}
