// Package predict is the tab that lists what the fit expects of what was not observed.
package predict

import (
	"context"
	"errors"
	"slices"
	"time"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/internal/runs/pool"
	"piham/ui/internal/advice"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// SearchedUnasked is the most nodes on which a list of ties starts by itself.
// Above it the search is too long to set off by passing through the tab.
const SearchedUnasked = 10_000

// Tab is the Predict tab.
type Tab struct {
	*tabs.Scene
	showNode func(node int)

	question question
	ordered  question // the long search that the user asked for
	answers  background.Lazy[question, answer]
	estimate background.Lazy[int, pool.Estimate] // by K
	stopped  question                            // the one that the user gave up
	shown    answer
	rows     widget.List
}

// New returns the tab.
func New(scene *tabs.Scene, showNode func(node int)) *Tab {
	return &Tab{Scene: scene, showNode: showNode, question: question{layer: describe.AllLayers}}
}

func (t *Tab) longSearch() bool {
	return t.question.listsTies() && len(t.Data.Layers) > 0 && len(t.Data.Nodes) > SearchedUnasked
}

func (t *Tab) unordered() bool {
	return (t.longSearch() || t.stopped == t.question) && t.ordered != t.question
}

// slow reports whether the answer has been awaited for long enough to show its progress.
func (t *Tab) slow() bool {
	_, elapsed := t.answers.Progress()
	return elapsed > time.Second
}

// cost says what predicting ties will take, once that is known.
func (t *Tab) cost() string {
	if estimate, known := t.estimate.Get(); known {
		return "The first list takes " + estimate.String() + "; the other tabs stay usable."
	}
	return "The other tabs stay usable."
}

// pending stands in for the answer.
func (t *Tab) pending(width int) []string {
	lines := advice.Pending(t.Theme, "Predicting", t.answers.Err(), width)
	if done, elapsed := t.answers.Progress(); t.slow() {
		lines = append(lines, draw.Progress(t.Theme, done, min(width-10, 40))+" "+t.Muted.Paint(words.Clock(elapsed)))
	}
	if t.slow() && t.question.topic != blankCells {
		lines = append(lines, t.Remark(t.cost(), width)...)
	}
	return lines
}

// obstacle says why there is nothing to compute yet, or "".
func (t *Tab) obstacle() string {
	q := t.question
	switch {
	case t.Fit.Provisional:
		return "Predictions will be here when the fit has finished."
	case q.topic == blankCells && len(t.Data.Attributes) == 0:
		return "This data set has no node attributes."
	case q.topic != blankCells && len(t.Data.Layers) == 0:
		return "This data set has no ties."
	case q.topic == givenPair && q.pair[0] == q.pair[1]:
		return "Press " + t.Accent.Paint("/") + " and name two nodes, to see what each layer expects between them."
	case t.unordered() && t.estimate.Err() != nil:
		return words.Capitalised(advice.For(t.estimate.Err())) + "."
	case t.unordered():
		return t.explanation() + " Press " + t.Accent.Paint("enter") + " to search the " +
			phrase.Count(len(t.Data.Nodes), "node") + ". " + t.cost()
	}
	return ""
}

// Update starts answering the question in view.
func (t *Tab) Update(_, height int) {
	const linesAbove = 4
	t.question.k, t.shown = t.Fit.K, answer{}
	q, data, fit := t.question, t.Data, t.Fit
	if !fit.Provisional {
		t.estimate.Want(t.Work, fit.K, func(context.Context) (pool.Estimate, error) { return fit.EstimatePredictions() })
	}
	if t.obstacle() != "" {
		return
	}
	t.answers.Want(t.Work, q, func(ctx context.Context) (answer, error) { return q.answer(ctx, data, fit) })
	if t.answers.Loading() {
		t.Work.Animate()
	}
	a, ready := t.answers.Get()
	if ready {
		t.shown = a
		t.rows.Update(len(a.ties)+len(a.cells), height-linesAbove)
	}
}

// Loading reports whether a list that comes soon is still missing.
func (t *Tab) Loading() bool {
	return t.obstacle() == "" && !t.longSearch() && t.answers.Loading() && !t.slow()
}

// View draws the list in view.
func (t *Tab) View(width, _ int) []string {
	strip := widget.Strip(t.Theme, titles, int(t.question.topic), int(t.question.topic)+1, width)
	obstacle := t.obstacle()
	if obstacle != "" {
		return append([]string{strip, ""}, draw.Wrap(obstacle, width)...)
	}
	_, ready := t.answers.Get()
	var body []string
	switch {
	case !ready:
		body = t.pending(width)
	case len(t.shown.ties) > 0:
		body = tieTable(t.Scene, &t.rows, t.shown.ties, width)
	case len(t.shown.cells) > 0:
		body = cellTable(t.Scene, &t.rows, t.shown.cells, width)
	case t.question.topic == blankCells:
		body = t.Remark("No attribute has a blank cell.", width)
	case t.question.topic == missingTies:
		body = t.Remark(describe.NoMissingTies(t.Data, t.question.layer), width)
	default:
		body = t.Remark("There is no such pair in "+t.Layers.Name(t.question.layer)+".", width)
	}
	return slices.Concat([]string{strip, draw.Clip(t.explanation(), width), ""}, body)
}

func (t *Tab) explanation() string {
	q := t.question
	switch q.topic {
	case missingTies:
		return "Ties that were not recorded, the likeliest first, in " + t.Accent.Paint(t.Layers.Name(q.layer)) + "."
	case surprisingTies:
		return "Recorded ties, the least expected first, in " + t.Accent.Paint(t.Layers.Name(q.layer)) + "."
	case blankCells:
		return "Blank cells, filled in from each node's communities."
	default:
		return "What each layer expects between " + t.Nodes.Name(q.pair[0]) + " and " + t.Nodes.Name(q.pair[1]) + "."
	}
}

// askPair prompts for two nodes that can have a tie.
func (t *Tab) askPair() {
	accept := func(text string) error {
		first, err := t.Nodes.Find(text, tabs.AnyNode)
		if err == nil {
			accept := func(text string) error { return t.pairWith(first, text) }
			t.Status.Ask(widget.Prompt{Label: t.Nodes.Name(first) + " and", Accept: accept})
		}
		return err
	}
	t.Status.Ask(widget.Prompt{Label: "First node", Accept: accept})
}

func (t *Tab) pairWith(first int, name string) error {
	if _, err := t.Nodes.Find(name, tabs.AnyNode); err != nil {
		return err
	}
	second, err := t.Nodes.Find(name, func(node int) bool { return node != first && t.Data.Modes.CanTie(first, node) })
	switch {
	case err != nil && t.Data.Modes != nil:
		return errors.New("ties run between the modes; name one of " + t.Nodes.ModeName(1-t.Data.Modes.Of(first)))
	case err != nil:
		return errors.New("that is the first node again; name another")
	}
	t.question.topic, t.question.pair = givenPair, [2]int{first, second}
	t.rows = widget.List{}
	return nil
}

// Keys chooses the list, and leads to the nodes in it.
func (t *Tab) Keys() []widget.Binding {
	turn := func(by int) {
		t.question.topic = topic(widget.Cycle(int(t.question.topic), by, len(titles)))
		t.rows = widget.List{}
	}
	table := append(t.rows.Keys(""), widget.BindSideways("list", "show the previous or the next list", turn).Urge())
	if t.question.listsTies() {
		table = append(table, t.Layers.Keys(&t.question.layer)...)
	}
	table = append(table, t.rowKeys()...)
	if len(t.Data.Layers) > 0 {
		table = append(table, widget.Bind("/", "pair", "ask about two nodes of your choice", t.askPair).Urge())
	}
	return table
}

func (t *Tab) rowKeys() []widget.Binding {
	show := func(node int) func() { return func() { t.showNode(node) } }
	row := t.rows.Cursor
	switch {
	case t.Fit.Provisional:
	case t.unordered():
		order := func() { t.ordered = t.question }
		return []widget.Binding{widget.Bind("enter", "search", "search for this list", order)}
	case t.longSearch() && t.answers.Loading(), t.slow():
		return []widget.Binding{widget.Bind("s", "stop", "give up the search", func() {
			t.answers.Drop()
			t.ordered, t.stopped = question{}, t.question
		})}
	case row < len(t.shown.ties):
		return []widget.Binding{
			widget.Bind("enter", "source", "open the source's details", show(t.shown.ties[row].From)),
			widget.Bind("t", "target", "open the target's details", show(t.shown.ties[row].To)),
		}
	case row < len(t.shown.cells):
		return []widget.Binding{widget.Bind("enter", "node", "open the node's details", show(t.shown.cells[row].Node))}
	}
	return nil
}

// About explains the lists.
func (t *Tab) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("Expected", "In a binary or a strength layer, the chance of a tie of any weight;",
			"otherwise the expected count or value.",
			"Choose K shows how well such predictions do on hidden data."),
		widget.Explain("Missing ties", "Pairs that look like those that are tied:",
			"ties that a survey may have missed, or that may yet form."),
		widget.Explain("Surprising ties", "Ties that the fit accounts for least:",
			"bridges between communities, or slips in the data."),
		widget.Explain("How sure", "For a category, the chance that it is the right one.",
			"For a number, one standard deviation."),
		tabs.AboutMain,
	}
}
