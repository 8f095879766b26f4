// Package choosek is the tab that says why this K, and lets the user open
// another: by the levels that the search found, or by held-out scores.
package choosek

import (
	"fmt"
	"slices"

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

// Tab is the Choose K tab.
type Tab struct {
	*tabs.Scene
	levels    levels
	heldOut   heldOut
	onHeldOut bool
	above     []string // the strip and the verdict
}

// New returns the tab. It opens on the held-out scores if the run has only those.
func New(scene *tabs.Scene, scores *session.Scores, fits Fits, orders Orders) *Tab {
	return &Tab{
		Scene:     scene,
		levels:    levels{Scene: scene, fits: fits, orders: orders},
		heldOut:   heldOut{Scene: scene, scores: scores, fits: fits, orders: orders},
		onHeldOut: fits.Hierarchy() == nil && len(scores.Ks) > 0,
	}
}

// Update looks how far the work has come.
func (t *Tab) Update(width, height int) {
	page, update := 0, t.levels.update
	if t.onHeldOut {
		page, update = 1, t.heldOut.update
	}
	strip := widget.Strip(t.Theme, []string{"Levels and evidence", "Held-out scores"}, page, page+1, width)
	sentence := verdict(t.Theme, t.levels.fits.Hierarchy(), t.heldOut.scores)
	t.above = append([]string{strip}, draw.Wrap(sentence, width)...)
	update(width, height-len(t.above))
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

// Loading reports whether the tree still lacks its sizes.
func (t *Tab) Loading() bool { return !t.onHeldOut && t.levels.showsTree() && t.levels.sized.Loading() }

// View draws the page in view.
func (t *Tab) View(width, height int) []string {
	if t.onHeldOut {
		return draw.Cut(slices.Concat(t.above, t.heldOut.view()), height)
	}
	return draw.Cut(slices.Concat(t.above, t.levels.view(width)), height)
}

// Keys returns those of the page in view, and the one that turns it.
func (t *Tab) Keys() []widget.Binding {
	const long = "switch between the search's levels and the held-out scores"
	turn := func() { t.onHeldOut = !t.onHeldOut }
	if t.onHeldOut {
		return append(t.heldOut.keys(), widget.Bind("v", "levels", long, turn).Pin())
	}
	return append(t.levels.keys(), widget.Bind("v", "held-out scores", long, turn).Pin())
}

// Illustration names the figure of K.
func (t *Tab) Illustration() (string, int) { return "k", -1 }

// About explains the page in view.
func (t *Tab) About() []widget.Topic {
	twoQuestions := widget.Explain("Two questions",
		"Predictions go on improving as communities are cut into cores and fringes,",
		"so the K that predicts best is often larger than the one that describes the network.")
	if t.onHeldOut {
		return append([]widget.Topic{twoQuestions}, heldOutTopics...)
	}
	return append([]widget.Topic{twoQuestions}, levelTopics...)
}
