// Package choosek is the tab that says why this K, and lets the user open another.
package choosek

import (
	"piham/ui/internal/session"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// Fits are the values of K that the tab can open.
type Fits interface {
	Fitted() []int
	Open(k int)
	Reader(k int) func() (*session.Fit, error)
}

// Orders are the work that the tab can ask for.
type Orders interface {
	Score(ks []int)
	Stop(session.Kind)
	Progress(session.Kind) session.Progress
}

// Tab is the Choose K tab.
type Tab struct {
	*tabs.Scene
	heldOut heldOut
}

// New returns the tab.
func New(scene *tabs.Scene, scores *session.Scores, fits Fits, orders Orders) *Tab {
	return &Tab{Scene: scene, heldOut: heldOut{Scene: scene, scores: scores, fits: fits, orders: orders}}
}

// Update looks how far the work has come.
func (t *Tab) Update(width, height int) { t.heldOut.update(width, height) }

// View draws the page in view.
func (t *Tab) View(width, _ int) []string { return t.heldOut.view(width) }

// Keys returns those of the page in view.
func (t *Tab) Keys() []widget.Binding { return t.heldOut.keys() }

// Illustration names the figure of K.
func (t *Tab) Illustration() (string, int) { return "k", -1 }

// About explains the page in view.
func (t *Tab) About() []widget.Topic { return heldOutTopics }
