// Package choosek is the tab that says why this K, and lets the user open
// another: by the levels that the search found, or by held-out scores.
package choosek

import (
	"fmt"

	"piham/inference"
	"piham/internal/runs/store"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// Fits are the values of K that the tab can open.
type Fits interface {
	Hierarchy() *inference.Hierarchy
	Fitted() []int
	Open(k int)
	Reader(k int) func() (*session.Fit, error)
}

// Orders are the work that the tab can ask for.
type Orders interface {
	Search()
	Score(ks []int)
	Stop(store.Kind)
	Progress(store.Kind) session.Progress
}

// New returns the tab. It opens on the held-out scores if the run has only those.
func New(scene *tabs.Scene, scores *session.Scores, fits Fits, orders Orders) *tabs.Views {
	tab := &tabs.Views{Theme: scene.Theme}
	tab.Add("Levels and evidence", "k", &levels{Scene: scene, fits: fits, orders: orders})
	tab.Add("Held-out scores", "k", &heldOut{Scene: scene, scores: scores, fits: fits, orders: orders})
	tab.Lead = func(width int) []string { return draw.Wrap(verdict(scene.Theme, fits.Hierarchy(), scores), width) }
	if fits.Hierarchy() == nil && len(scores.Ks) > 0 {
		tab.Current = 1
	}
	return tab
}

// verdict says in a sentence which K describes the network, and which predicts best.
func verdict(t *draw.Theme, found *inference.Hierarchy, scores *session.Scores) string {
	bold := func(k int) string { return t.Strong.Paint(fmt.Sprintf("K = %d", k)) }
	predicts := ""
	if len(scores.Complete()) > 1 && scores.Recommended > 0 {
		predicts = bold(scores.Recommended) + " predicts held-out data best"
		if scores.Best != scores.Recommended {
			predicts = fmt.Sprintf("%s is the smallest that predicts about as well as the best, %d",
				bold(scores.Recommended), scores.Best)
		}
		if scores.Unfinished() {
			predicts += " so far"
		}
	}
	switch {
	case found == nil && predicts == "":
		return "This K was given. Which describes the network, and which predicts best?"
	case found == nil:
		return predicts + "."
	case predicts == "":
		return bold(found.K) + " describes the network best; which predicts best is not yet scored."
	}
	return bold(found.K) + " describes the network best; " + predicts + "."
}

var aboutTwoQuestions = widget.Explain("Two questions",
	"Predictions go on improving as communities are cut into cores and fringes,",
	"so the K that predicts best is often larger than the one that describes the network.")
