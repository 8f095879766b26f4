package ui

import (
	"fmt"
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
	if got := p.built().Layers[1].Distribution; got != model.Poisson {
		t.Errorf("the refused choice left %s", got)
	}
	p.press("left", "left") // past the refusal
	p.see("‹ ignore ›")
	if layers := p.built().Layers; len(layers) != 1 {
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
	if got := p.built().Layers[0].Distribution; got != model.NegativeBinomial {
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
	if c := p.built().Coordinates; c == nil || c.XName != "east" || c.YName != "north" {
		t.Errorf("got %+v", c)
	}
}

func TestColumnsCanBeReassignedAndANodeTableAdded(t *testing.T) {
	inScratch(t, twoCliques()...)
	p := fly(t, quickly("", "edges.csv"))
	p.see("No node attributes")
	p.press("f")
	p.see("Source source", "Layer layer", "source,target,layer,weight")
	p.fitsEverySize()
	p.press("down", "right", "down", "left", "down", "down", "right") // swap source and target, drop the weight
	p.see("Source target", "Target source", "Weight ‹ none ›")
	p.press("up", "up", "up", "up", "space", "no", "tab")
	p.see("Node table: nodes.csv")
	p.press("enter", "enter")
	p.see("edges.csv + nodes.csv", "team")
	data := p.built()
	index := func(id string) int {
		return strings.Count(strings.Split(strings.Join(data.Nodes, " ")+" ", id+" ")[0], " ")
	}
	// The file has n3 → n1, but not n1 → n3.
	if value, _ := data.Layers[1].Value(index("n1"), index("n3")); value != 1 {
		t.Errorf("the reversed tie has the value %v", value)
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
