package ui

import (
	"testing"

	"piham/inference"
)

// atProvisional starts a fit with so many chains that it is still at work when the test needs it.
func atProvisional(t *testing.T) *pilot {
	inScratch(t, twoCliques()...)
	config := quickly("nodes.csv", "edges.csv")
	config.Settings, config.Ks, config.Threads = inference.SparseSettings(), nil, 1
	config.Settings.Restarts = 20_000
	p := fly(t, config)
	p.press("enter", "enter")
	p.see("Overview", "K = 2", "provisional")
	return p
}

func TestAProvisionalAnswerIsRefinedWhileTheUserLooks(t *testing.T) {
	p := atProvisional(t)
	for _, tab := range []string{"3", "4", "5", "6", "7", "8", "2"} {
		p.press(tab)
		p.see("provisional")
	}
	p.press("1")
	p.see("who is mixed will be known")
	p.press("7")
	p.see("Predictions will be here")
	p.press("2", "+")
	p.see("try again when the fit has finished")
	p.press("S")
	p.see("12 nodes", "overlap", "this is its answer")
	p.press("7")
	p.see("expected")
}

func TestAProvisionalAnswerGoesWithItsJob(t *testing.T) {
	p := atProvisional(t)
	p.press("x")
	p.see("The run did not finish")
}

func TestAnotherKAnswersProvisionallyAtOnce(t *testing.T) {
	p := atProvisional(t)
	p.press("S")
	p.see("this is its answer")
	p.press("+")
	p.see("K = 3 provisional")
	p.press("e")
	p.see("try again when the fit has finished")
	p.press("-")
	p.see("K = 2 !")
	p.press("+")
	p.see("K = 3 provisional")
	p.press("x")
	p.see("K = 2 !")
}
