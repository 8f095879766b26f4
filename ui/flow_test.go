package ui

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"piham/inference"
	"piham/internal/runs"
	"piham/model"
	"piham/ui/internal/session"
)

func atResults(t *testing.T, config Config) *pilot {
	inScratch(t, twoCliques()...)
	p := fly(t, config)
	p.press("enter", "enter")
	p.see("Overview", "K = ")
	return p
}

// atRunning starts a fit with so many restarts that it is still at work when the test needs it.
func atRunning(t *testing.T) *pilot {
	inScratch(t, twoCliques()...)
	config := quickly("nodes.csv", "edges.csv")
	config.Settings.Restarts, config.Threads = 20_000, 1
	p := fly(t, config)
	p.press("enter", "enter")
	p.see("[Running]", "of 20,000 restarts done", "1e0", "best")
	saved := regexp.MustCompile(`\d +done +-\d`) // a restart's row; the headline and the spinner also spell "done -"
	p.await("a saved restart", func() bool { return saved.MatchString(ansi.Strip(p.app.View())) })
	return p
}

func onlyRun(t *testing.T, parent string) string {
	t.Helper()
	dirs, _ := filepath.Glob(filepath.Join(parent, "*"))
	if len(dirs) != 1 {
		t.Fatalf("the runs are %q", dirs)
	}
	return dirs[0]
}

func TestEnterAloneLeadsFromNothingToResults(t *testing.T) {
	inScratch(t)
	config := quickly("")
	config.Ks, config.Out = nil, "mine"
	p := fly(t, config)
	p.press("enter", "enter")
	p.see("[Settings]", "‹ find K for me ›", "It will take")
	p.fitsEverySize()
	p.press("enter")
	p.see("Overview", "found from the data")
	p.press("5")
	p.see("describes the network best", "◆ found")
	p.fitsEverySize()
	p.press("q")
	farewell, dir := p.end(), onlyRun(t, "mine")
	if !strings.Contains(farewell, "Saved in "+dir) {
		t.Errorf("it said %q", farewell)
	}
	_, err := os.Stat(filepath.Join(dir, "memberships.csv"))
	if err != nil {
		t.Error(err)
	}
}

func TestSettingsReachTheRun(t *testing.T) {
	inScratch(t, twoCliques()...)
	p := fly(t, quickly("nodes.csv", "edges.csv"))
	p.press("enter", "99", "enter")
	p.see("from 1 to 12")
	p.press("ctrl+u", "3", "enter", "down", "right", "down", "right", "enter")
	p.see("Overview", "K = 3")
	run, err := runs.Open(onlyRun(t, "piham-runs"))
	if err != nil {
		t.Fatal(err)
	}
	want := inference.PaperSettings()
	want.Restarts, want.MapOnly = 3, true
	got := run.Settings()
	if got != want {
		t.Errorf("got %+v", got)
	}
}

func TestScoringOpensTheKThatPredictsBest(t *testing.T) {
	inScratch(t, twoCliques()...)
	p := fly(t, quickly("nodes.csv", "edges.csv"))
	p.press("enter", "up", "right", "down", "1-2", "enter")
	p.see("the K that predicts best", "‹ 1-2 ›")
	p.press("enter")
	p.see("Overview", "K = 2")
	p.do(func() {
		s := p.run().Scores
		if len(s.Candidates) != 2 || s.Recommended != 2 {
			t.Errorf("got %+v", s)
		}
	})
}

func TestASearchCanBeAskedForLater(t *testing.T) {
	config := quickly("nodes.csv", "edges.csv")
	config.Ks = []int{5}
	p := atResults(t, config)
	p.press("5", "enter")
	p.see("K = 2 describes the network best", "K = 2 no intervals")
}

func TestDataWithoutCommunitiesSaySoInWords(t *testing.T) {
	ties, rng := "source,target\n", rand.New(rand.NewPCG(1, 2))
	for range 400 {
		ties += fmt.Sprintf("p%d,p%d\n", rng.IntN(80), rng.IntN(80))
	}
	inScratch(t, "noise.csv", ties)
	config := quickly("", "noise.csv")
	config.Ks, config.Data.Layers = nil, map[string]model.Distribution{"noise": model.Bernoulli}
	p := fly(t, config)
	p.press("enter", "enter")
	p.see("K = 1", "The data show no communities")
}

func TestAnotherKIsFittedOnceAndKeepsTheColours(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	var two *session.Fit
	p.do(func() { two = p.run().Fits.Current })
	p.press("+")
	p.await("K = 3", func() bool { return p.run().Fits.Current.K == 3 })
	p.do(func() {
		three, kept := p.run().Fits.Current, 0
		for node, c := range three.Partition.Community {
			if three.Colours[c] == two.Colours[two.Partition.Community[node]] {
				kept++
			}
		}
		if kept < 8 {
			t.Errorf("only %d of 12 nodes kept their colour", kept)
		}
	})
	p.press("-")
	if !strings.Contains(p.screen(), "K = 2") {
		t.Errorf("going back was not instant:\n%s", p.screen())
	}
	p.press("-", "-")
	p.see("K = 1")
}

func TestARunIsListedAndOpensWithItsNames(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	p.press("n", "partners", "enter", "o")
	p.see("Recent runs", "edges.csv + nodes.csv K = 2")
	p.press("end", "enter")
	p.see("Overview", "1 partners")
}

func TestGoingBackAndForthMakesNoSecondRun(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	p.press("esc")
	p.see("[Settings]")
	p.press("enter")
	p.see("Overview")
	onlyRun(t, "piham-runs")
}

func TestStoppingKeepsTheBest(t *testing.T) {
	p := atRunning(t)
	p.fitsEverySize()
	p.press("s")
	p.see("Overview", "K = 2")
	p.do(func() {
		n := len(p.run().Fits.Current.Restarts)
		if n == 0 || n == 20_000 {
			t.Errorf("it kept %d restarts", n)
		}
	})
}

func TestQuittingDuringWorkAsksAndTheRunResumes(t *testing.T) {
	p := atRunning(t)
	p.press("q")
	p.see("Work is under way", "fitting K = 2")
	p.fitsEverySize()
	p.press("esc")
	p.see("restarts done")
	p.press("q", "y")
	farewell := p.end()
	if !strings.Contains(farewell, "Resume it with: piham "+onlyRun(t, "piham-runs")) {
		t.Errorf("it said %q", farewell)
	}
	p = fly(t, Config{})
	p.see("unfinished")
	p.press("end", "enter")
	p.see("[Running]", "saved already")
}

func TestExportAsksBeforeItReplaces(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	p.press("e")
	p.see("GraphML", "memberships")
	p.fitsEverySize()
	p.press("space", "ctrl+u", "nodes.txt", "enter")
	p.see("✗")
	p.press("ctrl+u", "nodes.csv", "enter")
	p.see("one of the run's inputs")
	err := os.WriteFile("mine.csv", []byte("mine"), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	p.press("space", "ctrl+u", "mine.csv", "enter")
	p.see("Replace the file?")
	p.press("esc")
	p.see("To mine.csv")
	if text, _ := os.ReadFile("mine.csv"); string(text) != "mine" {
		t.Error("the file was replaced unasked")
	}
	p.press("space", "ctrl+u", "out.gexf", "enter")
	p.see("Wrote out.gexf", "Overview")
	if text, _ := os.ReadFile("out.gexf"); strings.Count(string(text), "<node ") != 12 {
		t.Errorf("got %.300s", text)
	}
}

func TestAFitThatCannotRunIsRefusedInSettings(t *testing.T) {
	var edges strings.Builder
	edges.WriteString("source,target\n")
	for n := range 20_000 {
		fmt.Fprintf(&edges, "a%d,b%d\n", n, n)
	}
	inScratch(t, "edges.csv", edges.String())
	config := quickly("", "edges.csv")
	config.Ks = []int{40_000}
	p := fly(t, config)
	p.press("enter")
	p.see("[Settings]", "✗")
	p.press("enter")
	p.await("the refusal", func() bool { return strings.Count(p.app.View(), "✗") == 2 })
	_, err := os.Stat("piham-runs")
	if err == nil {
		t.Error("a run was made")
	}
}

func TestTabsAreReachedByKeyAndByMouse(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	underlined := func(title string) {
		t.Helper()
		lines := strings.Split(p.screen(), "\n")
		at := strings.Index(lines[0], title)
		if []rune(lines[1])[at] != '━' {
			t.Errorf("%s is not in view:\n%s", title, p.screen())
		}
	}
	p.press("3", "tab")
	underlined("Attributes")
	p.press("1", "shift+tab")
	underlined("Network")
	p.program.Send(tea.MouseMsg{X: strings.Index(p.screen(), "Nodes"), Button: tea.MouseButtonLeft})
	underlined("Nodes")
	p.fitsEverySize()
}

func TestFitsThatWereOpenedLongAgoLeaveTheMemory(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	var opened []weak.Pointer[inference.Result]
	var colours []int
	for k := 3; k <= 11; k++ {
		p.press("+")
		p.await("the next K", func() bool { return p.run().Fits.Current.K == k })
		p.do(func() {
			opened = append(opened, weak.Make(p.run().Fits.Current.Result))
			if k == 3 {
				colours = p.run().Fits.Current.Colours
			}
		})
	}
	runtime.GC()
	for n, result := range opened[:4] {
		if result.Value() != nil {
			t.Errorf("K = %d is still in memory", n+3)
		}
	}
	p.press("K", "3", "enter")
	p.await("K = 3 again", func() bool { return p.run().Fits.Current.K == 3 })
	p.do(func() {
		got := p.run().Fits.Current.Colours
		if !slices.Equal(got, colours) {
			t.Errorf("its colours were %v, and are %v", colours, got)
		}
	})
}

func TestKeysInABurstAfterAChangeOfTabAllCount(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	p.do(func() { // as one message, so that no background work can end in between
		for _, key := range []tea.KeyMsg{
			{Type: tea.KeyRunes, Runes: []rune("2")}, {Type: tea.KeyDown}, {Type: tea.KeyDown}, {Type: tea.KeyEnter},
		} {
			p.app.keyboard.Receive(key)
		}
	})
	p.see("n2 東京", "neighbours")
}

func TestTheReportAndTheNetworkFigureAreExported(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	for _, c := range []struct{ tab, file, holds string }{
		{"1", "edges-k2.html", "piham fit"},
		{"8", "edges-k2-network.pdf", "%PDF"},
	} {
		p.press(c.tab, "e", "enter")
		p.see("Wrote " + c.file)
		text, _ := os.ReadFile(c.file)
		if !strings.Contains(string(text), c.holds) {
			t.Errorf("%s lacks %q", c.file, c.holds)
		}
	}
	p.press("6", "e")
	p.see("run the check in the Checks tab")
}

func TestCommunitiesAreComparedWithLabelsAndNamedAfterThem(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	p.press("c")
	p.see("[team]", "the column “team”", "AMI 1.00", "0 of 12 nodes disagree", "! ")
	p.fitsEverySize()
	p.press("n")
	p.see("Named 2 of 2 communities")
	p.press("esc", "-")
	p.see("K = 1", "single community")
	p.press("c", "]")
	p.see("[height]", "90% interval")
	p.press("[", "[")
	p.see("[K = 2]", "those of K = 2", "AMI 0.00", "Malmö", "6 of 12 nodes disagree")
	p.press("d", "enter")
	p.see("Overview", "neighbours")
}

func TestTheTiesAreExplainedAndTheNetworkIsColouredByAnAttribute(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	p.press("4", "v")
	p.see("[What explains the ties]", "same team", "gap in height", "Before the communities:")
	p.fitsEverySize()
	p.press("8")
	p.see("neighbours")
	p.press("b")
	p.see("team: ", "Malmö")
	p.press("e")
	p.see("coloured by team")
	p.press("esc", "c", "o")
	p.see("share here")
	p.fitsEverySize()
	p.press("r")
	p.see("no other recent run")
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
		p.see("> p")
		if !regexp.MustCompile(pattern).MatchString(p.screen()) {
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

func TestTheFallbackToLaplaceIsSaidInFull(t *testing.T) {
	p := atResults(t, quickly("nodes.csv", "edges.csv"))
	p.do(func() {
		fit := p.run().Fits.Current
		rough := *fit.Result // work in the background still reads the fit's own
		rough.Source, rough.SourceNote = inference.PerNodeLaplace, "The network is too large."
		fit.Result = &rough
	})
	p.press("w", "end")
	p.see("rough Laplace intervals: sampling would be slow S sample anyway", "The network is too large.")
}
