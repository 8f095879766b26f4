package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"piham/model"
)

func atColumns(t *testing.T) *pilot {
	inScratch(t, twoCliques()...)
	p := fly(t, quickly("nodes.csv", "edges.csv"))
	p.see("[Columns]", "12 nodes", "> advice", "‹ Bernoulli ›", "team")
	return p
}

// built goes on to the results, and returns the data set that was fitted.
func (p *pilot) built() (data *model.Dataset) {
	p.press("enter", "enter")
	p.see("Overview")
	p.do(func() { data = p.run().Data })
	p.press("esc", "esc")
	return data
}

func TestAChoiceThatTheDataRuleOutIsRefusedWithItsLine(t *testing.T) {
	p := atColumns(t)
	p.press("down", "left")
	p.see("‹ Bernoulli ›", "✗ edges.csv:")
	p.fitsEverySize()
	p.press("enter")
	p.see("calls stays as it was", "‹ Poisson ›")
	got := p.built().Layers[1].Distribution
	if got != model.Poisson {
		t.Errorf("the refused choice left %s", got)
	}
	p.press("left", "left") // past the refusal
	p.see("‹ ignore ›")
	layers := p.built().Layers
	if len(layers) != 1 {
		t.Errorf("%d layers are left", len(layers))
	}
}

func TestDirectionAndUnlistedPairsReachTheData(t *testing.T) {
	p := atColumns(t)
	p.press("tab", "right", "tab", "right")
	p.see("undirected ‹ missing ›")
	layers := p.built().Layers
	if layers[0].Directed || !layers[0].UnlistedMissing || !layers[1].Directed || layers[1].UnlistedMissing {
		t.Errorf("got %+v", layers)
	}
	p.press("r")
	p.see("directed ‹ zero ›")
}

func TestAdviceIsTakenByOneKey(t *testing.T) {
	edges := "source,target,weight\n"
	for i := range 200 {
		edges += fmt.Sprintf("a%d,a%d,%d\n", i%20, (i%20+1+i/20)%20, 1+(i%17/16)*900)
	}
	inScratch(t, "calls.csv", edges)
	config := quickly("", "calls.csv")
	config.Data.Layers = map[string]model.Distribution{"calls": model.Poisson}
	p := fly(t, config)
	p.see("Press a to do so")
	p.press("a")
	got := p.built().Layers[0].Distribution
	if got != model.NegativeBinomial {
		t.Errorf("got %s", got)
	}
}

func TestProximityAddsALayer(t *testing.T) {
	p := atColumns(t)
	p.press("p", "right", "right", "enter")
	p.see("Choose both")
	p.fitsEverySize()
	p.press("left", "enter")
	p.see("Distribution", "proximity")
	c := p.built().Coordinates
	if c == nil || c.XName != "east" || c.YName != "north" {
		t.Errorf("got %+v", c)
	}
}

func TestRolesAreChangedUnderTheFirstRows(t *testing.T) {
	inScratch(t, twoCliques()...)
	p := fly(t, quickly("", "edges.csv"))
	p.see("source target layer weight edges.csv", "n0 n1 advice 1", "No node attributes")
	p.press("up", "right") // the source becomes the target, and so the target the source
	p.see("‹ target › target", "enter read again")
	p.fitsEverySize()
	p.press("tab")
	p.see("target ‹ source ›")
	p.press("tab", "tab", "right", "esc", "left", "left", "left", "left", "enter")
	p.see("layer ‹ ignored ›")
	data := p.built()
	// The file has n3 → n1, but not n1 → n3.
	value, _ := data.Value(1, slices.Index(data.Nodes, "n1"), slices.Index(data.Nodes, "n3"))
	if value != 1 {
		t.Errorf("the reversed tie has the value %v", value)
	}
}

func TestANodeTableAndFeaturesAreAddedAndWeighed(t *testing.T) {
	inScratch(t, append(twoCliques(), "tags.csv", "node,feature\nn0,sushi\nn1,sushi\nn7,herring\nn8,herring\n")...)
	p := fly(t, quickly("", "edges.csv"))
	p.press("f", "space", "no", "tab")
	p.see("Node table: nodes.csv")
	p.press("enter", "down", "space", "tags.csv", "enter")
	p.see("node,feature")
	p.fitsEverySize()
	p.press("enter")
	p.see("edges.csv + nodes.csv + tags.csv", "team", "features")
	p.press("w", "-1", "enter")
	p.see("type a number from 0")
	p.press("ctrl+u", "0.5", "enter", "down", "down", "w", "2", "enter")
	p.see("advice ×0.5", "features ×2")
	data := p.built()
	if data.Layers[0].Weight.Or(1) != 0.5 || data.Layers[1].Weight.Given || data.Features.Weight.Or(1) != 2 {
		t.Errorf("got %+v and %+v", data.Layers[0].Weight, data.Features)
	}
}

func TestATimeIsCutIntoSlices(t *testing.T) {
	log := "from,to,date\n"
	for n := range 60 {
		log += fmt.Sprintf("p%d,p%d,%d-03-%02d\n", n%10, (n%10+1+n/20)%10, 2021+n%3, 1+n%28)
	}
	inScratch(t, "log.csv", log)
	p := fly(t, quickly("", "log.csv"))
	p.see("source target time", "all times together")
	p.press("up", "right", "right", "down")
	p.see("by year", "> log@2021", "log@2023")
	p.press("enter", "enter")
	p.see("Overview")
	p.press("3")
	p.see("[Over time]", "2021 2022 2023")
}

func TestTheWayOutIsWordedInTheAppsTerms(t *testing.T) {
	p := atColumns(t)
	p.press("down", "left")
	p.see("✗ edges.csv:", "for calls")
	screen := p.screen()
	if strings.Contains(screen, "--") || strings.Contains(screen, "Options.") {
		t.Errorf("the refusal names a flag or a field:\n%s", screen)
	}
}

func TestAnAmbiguousFileGetsAQuestion(t *testing.T) {
	inScratch(t, "ties.txt", "1 1 2 1\n1 2 3 1\n2 3 4 1\n2 4 1 1\n")
	p := fly(t, quickly("", "ties.txt"))
	p.see("ties.txt begins", "2 3 4 1")
	p.press("?", "end")
	p.see("--format comune")
	p.press("esc")
	p.fitsEverySize()
	p.press("enter")
	p.see("Distribution", "4 nodes")
}

func TestBadInputIsShownAndNamesStayText(t *testing.T) {
	inScratch(t, "empty.csv", "", "odd.csv", "source,target,layer\na,b,\"x\x1b[2Jy\"\nb,c,z\n")
	p := fly(t, quickly("", "empty.csv"))
	p.see("could not be read", "✗ empty.csv")
	p.fitsEverySize()
	p.press("esc", "/", "odd.csv", "enter")
	p.see("x?[2Jy")
}

func TestAdviceForASliceIsTakenForAllSlices(t *testing.T) {
	log := "from,to,date,weight\n"
	for i := range 400 {
		log += fmt.Sprintf("a%d,a%d,%d-03-01,%d\n", i%20, (i%20+1+i/20%10)%20, 2021+i/200, 1+(i%17/16)*900)
	}
	inScratch(t, "log.csv", log)
	config := quickly("", "log.csv")
	config.Data.Slices = "year"
	config.Data.Layers = map[string]model.Distribution{"log@2021": model.Poisson, "log@2022": model.Poisson}
	p := fly(t, config)
	p.see("Press a to do so", "time weight roles")
	p.press("a")
	layers := p.built().Layers
	if layers[0].Distribution != model.NegativeBinomial || layers[1].Distribution != model.NegativeBinomial {
		t.Errorf("got %s and %s", layers[0].Distribution, layers[1].Distribution)
	}
}

func TestListsAndManyBinaryColumnsAreOfferedAsFeatures(t *testing.T) {
	const columns = 200
	table := "node,tags"
	for column := range columns {
		table += fmt.Sprint(",w", column)
	}
	for node := range 12 {
		table += fmt.Sprintf("\nn%d,a%d; b%d; c%d", node, node%2, node%3, node%4)
		for column := range columns {
			table += []string{",1", ",0", ",0"}[(node+column)%3]
		}
	}
	inScratch(t, append(twoCliques(), "words.csv", table+"\n")...)
	p := fly(t, quickly("words.csv", "edges.csv"))
	p.see("200 columns of 0 and 1", "b as features")
	p.press("down", "down")
	p.see("Its cells are lists")
	p.press("left")
	p.see("9 features")
	p.press("b")
	p.see("209 features", "b singly")
	data := p.built()
	if len(data.Attributes) != 0 || len(data.Features.Names) != 209 {
		t.Errorf("got %d attributes and %d features", len(data.Attributes), len(data.Features.Names))
	}
}

func TestControlsRespondentsAndPartsAreChosenInTheForms(t *testing.T) {
	nodes := "node,team,asked,age\n"
	for node := range 12 {
		nodes += fmt.Sprintf("n%d,%c,%d,%v\n", node, 'a'+node%2, min(node, 1), []float64{-7, 20.5, 45}[node%3])
	}
	inScratch(t, append(twoCliques(), "people.csv", nodes)...)
	p := fly(t, quickly("people.csv", "edges.csv"))
	p.see("seems to say who responded")
	p.press("down", "down", "c")
	p.see("team (control)", "what lies beyond it")
	p.press("enter")
	p.see(`"team" is a control`, "choose that preset in Settings")
	p.press("esc", "c", "f", "down", "down", "down", "down", "space", "age=-7", "enter", "enter")
	p.see("20.5, 45")
	p.press("s", "right", "right")
	p.see("those with asked")
	p.fitsEverySize()
	p.press("down", "space", "team=z", "enter", "enter")
	p.see(`no node has "z"`)
	p.press("space", "backspace", "a", "enter", "enter")
	p.see("6 nodes")
	data := p.built()
	if len(data.Nodes) != 6 || !data.Layers[0].Unasked[0] || data.Attributes[0].Missing() != 2 {
		t.Errorf("got %d nodes, the unasked %v and %+v", len(data.Nodes), data.Layers[0].Unasked, data.Attributes)
	}
}

func TestAGuessedStrengthFallsBackUnderADensePreset(t *testing.T) {
	ties := "source,target,weight\n"
	for pair := range 60 {
		ties += fmt.Sprintf("n%d,n%d,%v\n", pair%20, (pair+1+pair/20)%20, math.Exp(float64(pair%7))/60)
	}
	inScratch(t, "hours.csv", ties)
	config := quickly("", "hours.csv")
	config.Settings.Sparse = true
	p := fly(t, config)
	p.see("‹ strength ›")
	p.press("enter")
	p.see("reads the weights as strength")
	p.press("down", "right") // the preset
	p.see("reads the weights as Gaussian")
	p.press("enter")
	p.see("Overview")
}
