package ui

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

// sixFriends is small enough to check by hand: Ann, Bo and Cy advise each other
// in a ring, so do Di, Ed and Flo, and Cy, who is a mix, also asks Di.
func sixFriends() *synthetic.Planted {
	return &synthetic.Planted{
		K: 2,
		Data: &model.Dataset{
			Nodes:  []string{"n1", "n2", "n10", "n4", "n5", "n6"},
			Labels: []string{"Ann", "Bo", "Cy", "Di", "Ed", "Flo"},
			Layers: []model.Layer{{
				Name: "advice", Distribution: model.Bernoulli, Directed: true,
				Listed: model.Pairs{From: []int32{0, 1, 2, 2, 3, 4, 5}, To: []int32{1, 2, 0, 3, 4, 5, 3}}, Values: slices.Repeat([]float64{1}, 7),
			}, {
				Name: "calls", Distribution: model.Poisson,
				Listed: model.Pairs{From: []int32{1}, To: []int32{2}}, Values: []float64{4},
			}},
			Attributes: []model.Attribute{
				{Name: "office", Distribution: model.Categorical, Categories: []string{"east", "west"}, Values: []float64{0, 0, 0, 1, 1, 1}},
				{Name: "age", Distribution: model.Gaussian, Values: []float64{30, 50, 40, 50, math.NaN(), 30}},
			},
			Coordinates: &model.Coordinates{XName: "x", YName: "y", X: []float64{0, 0, 1, 9, 10, math.NaN()}, Y: []float64{0, 2, 1, 1, 2, 0}},
		},
		Out:        []float64{.8, .2, 1, 0, .6, .4, .1, .9, 0, 1, .25, .75},
		In:         []float64{.8, .2, 1, 0, .45, .55, .1, .9, 0, 1, .25, .75},
		Affinities: [][]float64{{.5, .15, .11, .45}, {2.5, .2, .2, .3}},
		Effects:    [][]float64{{.9, .1, .2, .8}, {30, 50}},
	}
}

func driveFriends(t *testing.T) *tabDriver {
	p := sixFriends()
	return driveTabs(t, p.Data, plantedFit(p), usualWidth, usualHeight)
}

// listed returns the names in the node list.
func (d *tabDriver) listed() string {
	var names []string
	for _, line := range strings.Split(d.text(), "\n")[1 : len(d.lines)-1] {
		left, _, _ := strings.Cut(line[2:], "│")
		if words := strings.Fields(left); len(words) > 0 {
			names = append(names, words[0])
		}
	}
	return strings.Join(names, " ")
}

func (d *tabDriver) lists(want string) *tabDriver {
	d.t.Helper()
	if got := d.listed(); got != want {
		d.t.Errorf("the list has %q, want %q:\n%s", got, want, d.text())
	}
	return d
}

func TestOverviewSaysWhatWasFound(t *testing.T) {
	d := driveFriends(t)
	d.shows("The 6 nodes fall into 2 communities", "17% are a mix", "88% of the ties stay within", "2 of 3 restarts")
	d.shows("Community 1: 3 members, 1 of them mixed", "Typical Bo, Ann, Cy", "office = east: 100% (all 50%)").lacks("age")
	d.fit.names[1] = "westerners"
	d.hit("down").shows("Community 2 westerners: 3 members", "Typical Ed, Di, Flo")
	d.hit("enter").lists("Di Ed Flo").hit("esc").lists("Ann Bo Cy Di Ed Flo")
}

func TestOverviewLeadsToEveryWarning(t *testing.T) {
	d := driveFriends(t)
	for n := range 5 {
		d.fit.Warnings = append(d.fit.Warnings, fmt.Sprintf("Warning number %d.", n))
	}
	d.fit.Source, d.fit.Sampling = inference.Sampled, &inference.Diagnostics{Chains: 4, Draws: 2000, RHat: 1.2, ESS: 12, Verdict: "The chains disagree."}
	d.hit("1").shows("Warning number 0", "w shows 3 more")
	d.hit("w").shows("Warning number 4", "The chains disagree", "R-hat 1.200", "1 -10.0 best", "diverged")
	d.hit("2").shows("90% (sampled, in doubt)")
}

func TestNodesAreSortedAndFound(t *testing.T) {
	d := driveFriends(t).hit("2 s").lists("Bo Ann Cy Ed Di Flo")
	d.hit("s").shows("most mixed first").lists("Cy Flo Ann Di Bo Ed")
	d.hit("s").shows("highest overlap first").lists("Cy Flo Ann Di Bo Ed")
	d.hit("r").lists("Bo Ed Di Ann Flo Cy")
	d.hit("/ N1").lists("Ann Cy") // the whole id n1 before n10
	d.hit("esc").lists("Bo Ed Di Ann Flo Cy")
	d.hit("/ west enter").lists("Ed Di Flo")
	d.hit("/ q enter").shows("No node matches")
	d.hit("esc right").lists("Bo Ann Cy")
}

func TestInspectorGivesIntervalsWithTheirSource(t *testing.T) {
	d := driveFriends(t).hit("2 down down")
	d.shows("Cy #n10 east, age 40", "outgoing, 90% (Laplace)", ".50-.70", ".30-.50", "Dirichlet α 12 8.5", "ties to 1: 2 2: 1", "overlap 0.40", "barycenter var. 2.40", "restarts agree 60%")
	d.hit("i").shows("incoming, 90% (Laplace)", ".45-.65", "ties from 1: 2")
	d.hit("p").shows("overlap 0.77", "paper's numbers")
}

func TestTheCursorStaysOnItsNodeWhenTheFitChanges(t *testing.T) {
	d := driveFriends(t).hit("2 s s down").shows("Flo #n6")
	p := sixFriends()
	p.K, p.Out = 3, []float64{.4, .3, .3, .5, .3, .2, .6, .2, .2, .7, .2, .1, .1, .8, .1, 0, 0, 1}
	p.In = p.Out
	d.fit = plantedFit(p)
	d.hit("2").lists("Ann Bo Cy Di Ed Flo").shows("> Flo", "Flo #n6")
}

func TestCopiedRowHasAFigureUnderEachHeading(t *testing.T) {
	d := driveFriends(t)
	d.data.Nodes[2] = "=1+1"
	heading, row, _ := strings.Cut(d.results.tabs[1].screen.(*nodesTab).clipboardRow(2), "\n")
	titles, values := strings.Fields(heading), strings.Fields(row)
	if len(titles) != len(values) {
		t.Fatalf("%d headings for %d values", len(titles), len(values))
	}
	for title, want := range map[string]string{"node": "'=1+1", "outgoing_2": "0.4", "incoming_1_high": "0.55", "intervals": "laplace"} {
		if got := values[slices.Index(titles, title)]; got != want {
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
	p := synthetic.Sparse(300, 24, 6, 1)
	f := plantedFit(p)
	for c := range f.names {
		f.names[c] = "x"
	}
	d, seen := driveTabs(t, p.Data, f, usualWidth, usualHeight).hit("2 enter left"), ""
	for range 3 {
		seen += " " + d.hit("space").words()
	}
	for c := range f.K {
		if !strings.Contains(seen, " "+f.name(c)+" ") {
			t.Errorf("community %d never shows", c+1)
		}
	}
}

func TestHeatmapsExplainTheCellUnderTheCursor(t *testing.T) {
	d := driveFriends(t).hit("3 right")
	d.shows("Chance of a tie from a member of 1 to a member of 2: 0.15 90% interval 0.050 to 0.25 (Laplace)", "Of its 7 ties, 86% lie within")
	d.hit("space down").shows("Expected count between two members of 2: 0.30")
	d.hit("4 down right").shows("Chance that office is west for a pure member of 2: 80% 90% interval 70% to 90%", "100% among its 3 members, 50% among all")
	d.hit("space").shows("Expected age of a pure member of 2: 50.0", "40.0 among its 3 members")
}

// scoredUpTo pretends that K from 1 to last was compared, and that the last is half done.
func scoredUpTo(last int) selection {
	s := selection{folds: 5, Selection: inference.Selection{Best: 3, Recommended: 2}}
	for k := 1; k <= last; k++ {
		s.ks = append(s.ks, k)
		s.Candidates = append(s.Candidates, inference.Candidate{
			K: k, Folds: 5, LogDensity: inference.Summary{Mean: -0.3 - math.Abs(float64(k-3))/100}, Error: 0.012,
			Columns: []inference.Summary{
				{Column: "advice", Metric: model.AUC, Mean: 0.8 + float64(k)/1000, SD: 0.01, Baseline: 0.5},
				{Column: "age", Metric: model.RMSE, Mean: 12, SD: 1, Baseline: 11},
			},
		})
	}
	s.Candidates[last-1].Folds = 2
	return s
}

func TestChooseKShowsScoresAndTheSplit(t *testing.T) {
	d := driveFriends(t).hit("5").shows("Press enter to compare K = 1-6")
	d.hit("r 0 enter")
	if d.prompt == nil || d.prompt.refusal == nil {
		t.Fatal("K up to 60 was accepted for 6 nodes")
	}
	p := sixFriends()
	p.K, p.Out = 3, []float64{0, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 0}
	p.In = p.Out
	d.fits[3], d.selection = plantedFit(p), scoredUpTo(4)
	d.hit("esc").shows("K = 2 is recommended: the smallest that predicts as well as K = 3", "[2]", "c continues")
	d.shows("advice AUC 0.802 ± 0.010 better 0.500", "age RMSE 12.0 ± 1.000 no better 11.0")
	d.hit("right").shows("[3]", "From K = 2, community 1 split into 2 (2 nodes) and 3 (1 node)")
	d.hit("right").shows("on 2 of 5 folds").lacks("split")
}

func someChecks() []inference.Check {
	return []inference.Check{
		{Column: "age", Distribution: model.Gaussian, Distance: "RMSE", ToData: []float64{1, 1}, ToDraw: []float64{1, 1}, Fits: true, Verdict: "All is well."},
		{
			Column: "calls", Layer: true, Distribution: model.Poisson, Distance: "MAE", ToData: []float64{8, 9}, ToDraw: []float64{1, 2},
			Statistics: []inference.Statistic{{Name: "reciprocity", Observed: 0.6, Mean: 0.2, Low: 0.1, High: 0.3}}, Verdict: "Try another distribution.",
		},
	}
}

func TestChecksGiveAVerdictPerColumn(t *testing.T) {
	d := driveFriends(t).hit("6").shows("Press enter to check")
	d.fit.checks = someChecks()
	d.hit("6").shows("1 of 2 fit", "All is well")
	d.hit("down").shows("calls, Poisson layer", "Try another distribution", "MAE to your data", "reciprocity 0.60 0.10 to 0.30 ! higher")
}

func TestMapShowsPlacesAndTheMatrix(t *testing.T) {
	d := driveFriends(t).hit("8").shows("x 0 to 10", "1 not placed")
	count := func(glyphs string) (n int) {
		for line := range strings.Lines(d.text()) {
			if _, picture, _ := strings.Cut(line, "│"); !strings.Contains(picture, "→") {
				n += strings.Count(picture, glyphs)
			}
		}
		return n
	}
	if count("1") != 3 || count("2") != 2 {
		t.Errorf("want three nodes of 1 and two of 2:\n%s", d.text())
	}
	if d.hit("down"); count("2") != 0 || count("·") != 2 {
		t.Errorf("community 2 is not dimmed:\n%s", d.text())
	}
	d.hit("right space").shows("Ties in advice")
	if ties := strings.Count(d.text(), "⣿⣿"); ties != 7 {
		t.Errorf("%d ties drawn, want 7:\n%s", ties, d.text())
	}
}

// oddFits are the shapes of result that every tab must cope with.
func oddFits() map[string]func() (*model.Dataset, *fit) {
	changed := func(k int, change func(p *synthetic.Planted), after func(f *fit)) func() (*model.Dataset, *fit) {
		return func() (*model.Dataset, *fit) {
			p := synthetic.Sparse(130, k, 4, 1)
			if change != nil {
				change(p)
			}
			f := plantedFit(p)
			if f.checks = someChecks(); after != nil {
				after(f)
			}
			return p.Data, f
		}
	}
	return map[string]func() (*model.Dataset, *fit){
		"K = 1": changed(1, nil, nil), "K = 2": changed(2, nil, nil), "K = 40": changed(40, nil, nil),
		"one side":      changed(3, nil, func(f *fit) { f.Sides = f.Sides[:1] }),
		"no layers":     changed(3, func(p *synthetic.Planted) { p.Data.Layers = nil }, nil),
		"no attributes": changed(3, func(p *synthetic.Planted) { p.Data.Attributes = nil }, nil),
		"no uncertainty": changed(3, nil, func(f *fit) {
			f.Source, f.Stability = inference.NoIntervals, slices.Repeat([]float64{math.NaN()}, 3)
			for side, m := range f.Sides {
				f.Sides[side] = inference.Memberships{Value: m.Value, Strongest: m.Strongest}
			}
			f.Affinities[0][0].Low = math.NaN()
		}),
		"failed approximation": changed(3, nil, func(f *fit) {
			m := f.Sides[0]
			m.Low[0], m.High[0], m.Alpha[0], m.CentredSD[0], m.Overlap[0] = math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN()
		}),
		"awkward names": changed(12, func(p *synthetic.Planted) {
			long := strings.Repeat("長い名前 é", 12) + "\x1b[31m\n"
			p.Data.Nodes[0], p.Data.Nodes[1], p.Data.Layers[0].Name, p.Data.Attributes[0].Name = long, "", long, long
			for len(p.Data.Attributes[0].Categories) < 42 {
				p.Data.Attributes[0].Categories = append(p.Data.Attributes[0].Categories, long)
			}
			p.Effects[0] = slices.Repeat([]float64{1.0 / 42}, 42*12)
			p.Data.Coordinates = &model.Coordinates{XName: long, X: p.Out[:130], Y: p.In[:130]}
		}, func(f *fit) {
			f.names[0], f.Warnings = strings.Repeat("名", 60), []string{strings.Repeat("word ", 90)}
		}),
	}
}

func TestEveryTabFitsEveryShapeOfResult(t *testing.T) {
	if testing.Short() {
		t.Skip("draws every tab for many results and sizes")
	}
	const tour = "1 down end w esc 2 s s i p enter right right right right right space right right enter esc esc / 0 enter esc " +
		"3 right end z space 4 end z right space 5 right right 6 down 8 down right space"
	looks := []struct {
		width, height int
		theme         *theme
	}{
		{usualWidth, usualHeight, newTheme(termenv.Ascii, false, true)},
		{usualWidth, usualHeight, newTheme(termenv.ANSI256, false, false)},
		{160, 50, newTheme(termenv.ANSI, true, false)},
		{leastWidth, leastHeight, newTheme(termenv.Ascii, false, false)},
	}
	for name, build := range oddFits() {
		t.Run(name, func(t *testing.T) {
			data, f := build()
			for _, look := range looks {
				d := driveTabs(t, data, f, look.width, look.height)
				d.theme, d.selection = look.theme, scoredUpTo(30)
				for key := range strings.FieldsSeq(tour) {
					if !d.tabTakes(key) {
						continue
					}
					d.hit(key).lacks("NaN", "Inf", "%!", "internal error")
					if raw := strings.Join(d.lines, ""); strings.Contains(raw, "\x1b[31m\n") || strings.Contains(raw, "\n") {
						t.Fatalf("a name reached the terminal raw, after %q", key)
					}
					if look.theme.ascii && name != "awkward names" && strings.Count(toASCII(d.text()), "?") != strings.Count(d.text(), "?") {
						t.Errorf("a glyph has no ASCII twin:\n%s", toASCII(d.text()))
					}
				}
			}
		})
	}
}

// tabTakes reports whether a key is for the tab or its prompt, or picks a tab, rather than acting on the run.
func (d *tabDriver) tabTakes(key string) bool {
	own := slices.ContainsFunc(d.results.tabs[d.results.current].keys(), func(b binding) bool { return slices.Contains(b.keys, key) })
	return own || d.prompt != nil || key >= "1" && key <= "8"
}

func TestOrderMatchesAPlainSort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	overlap := make([]float64, 3000)
	for node := range overlap {
		overlap[node] = [...]float64{rng.NormFloat64(), float64(rng.IntN(3)), math.NaN(), math.Exp(40 * rng.NormFloat64())}[node%4]
	}
	o := ordering{data: &model.Dataset{Nodes: make([]string, len(overlap))}, result: &inference.Result{Sides: []inference.Memberships{{Overlap: overlap}}}}
	want := o.sorted()
	slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(overlap[b], overlap[a]) })
	if o.by = byOverlap; !slices.Equal(o.sorted(), want) {
		t.Error("the orders differ")
	}
}

func TestNamesSortAsPeopleWould(t *testing.T) {
	want := []string{"", "0", "2", "007", "10", "ann", "Bob", "n2", "n2b", "n10"}
	for n := range 3000 {
		want = append(want, fmt.Sprintf("with a long common start %d", n))
	}
	data := &model.Dataset{Nodes: slices.Clone(want)}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(want), reflect.Swapper(data.Nodes))
	for rank, node := range (ordering{data: data, by: byName}).sorted() {
		if data.Nodes[node] != want[rank] {
			t.Fatalf("%q stands where %q should", data.Nodes[node], want[rank])
		}
	}
}

func TestFiguresAreShortAndHonest(t *testing.T) {
	for value, want := range map[float64]string{0: "0", 0.31: "0.31", 0.0042: "0.0042", 3.1e-5: "3.1e-5", -41.26: "-41.3", 9.999: "10.0", 123456: "123456", 2.5e7: "2.5e7"} {
		if got := figure(value); got != want {
			t.Errorf("figure(%v) is %q, want %q", value, got, want)
		}
	}
	if got := percent(0.001) + " " + percent(0.999) + " " + percent(1); got != "<1% >99% 100%" {
		t.Errorf("got %q", got)
	}
}

func TestPredictAnswersFromARealFit(t *testing.T) {
	ties := "source,target\n"
	for from := range 16 {
		for to := range 16 {
			if from != to && from/8 == to/8 && (from != 0 || to != 1) || from == 2 && to == 12 {
				ties += fmt.Sprintf("p%d,p%d\n", from, to)
			}
		}
	}
	nodes := "id,team\np0,\n"
	for node := 1; node < 16; node++ {
		nodes += fmt.Sprintf("p%d,%s\n", node, [...]string{"red", "blue"}[node/8])
	}
	inScratch(t, "ties.csv", ties, "nodes.csv", nodes)
	p := fly(t, quickly("nodes.csv", "ties.csv"))
	p.see("Bernoulli")
	p.press("enter", "enter")
	p.see("Overview")
	firstRow := func(pattern string) {
		t.Helper()
		if p.see("> p"); !regexp.MustCompile(pattern).MatchString(p.screen()) {
			t.Errorf("the first row is not %s:\n%s", pattern, p.screen())
		}
	}
	p.press("7")
	p.see("not recorded")
	firstRow(`> p0 \(.\) +→ p1 `)
	p.press("right")
	p.see("least expected")
	firstRow(`> p2 \(.\) +→ p12 `)
	p.press("right")
	p.see("Blank cells")
	firstRow(`> p0 \(.\) +team +red`)
	p.press("/", "nobody", "enter")
	p.see(`no node is called "nobody"`)
	p.press("ctrl+u", "p3", "enter", "p9", "enter")
	p.see("between p3 and p9")
	firstRow(`> p3 \(.\) +→ p9 \(.\) +ties +0 `)
	p.fitsEverySize()
	p.press("t")
	p.see("p9 blue", "7 neighbours")
}

func TestALongSearchWaitsToBeAskedAndCanBeStopped(t *testing.T) {
	p := synthetic.Sparse(searchedUnasked+1, 2, 1, 1)
	d := driveTabs(t, p.Data, plantedFit(p), usualWidth, usualHeight).hit("7").shows("Press enter to search the 10,001 nodes")
	d.press(tea.KeyMsg{Type: tea.KeyEnter})
	if d.results.view(usualWidth, usualHeight); len(d.commands) != 1 {
		t.Fatal("Enter started no search")
	}
	d.commands = nil // it never ends
	d.hit("s").shows("Press enter to search")
}
