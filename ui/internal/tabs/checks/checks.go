// Package checks is the tab with the posterior-predictive check of each layer and attribute.
package checks

import (
	"slices"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/runs/store"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// Orders are the work that the tab can ask for.
type Orders interface {
	Check()
	Stop(store.Kind)
	Progress(store.Kind) session.Progress
}

// Tab is the Checks tab.
type Tab struct {
	*tabs.Scene
	orders  Orders
	columns widget.List
	job     session.Progress

	rewiring   rewiring
	headHeight int // of the lines above the list of columns
}

// New returns the tab.
func New(scene *tabs.Scene, orders Orders, settings inference.Settings) *Tab {
	possible := inference.CanRewire(scene.Data) == nil
	return &Tab{Scene: scene, orders: orders, rewiring: rewiring{Scene: scene, settings: settings, possible: possible}}
}

// originHeight is the lines below the list of columns.
const originHeight = 3

// Update looks how far the check has come.
func (t *Tab) Update(width, height int) {
	t.job = t.orders.Progress(store.CheckWork)
	t.headHeight = len(t.head(width))
	t.columns.Update(len(t.Fit.Checks), height-t.headHeight-originHeight)
}

// head gives the work under way and the verdicts on the whole.
func (t *Tab) head(width int) []string {
	headline := draw.Paragraph("", describe.CheckHeadline(t.Fit.Checks), t.Strong, width)
	return slices.Concat(t.jobLines(width), headline, t.rewiring.lines(width))
}

func (t *Tab) jobLines(width int) []string { return tabs.JobLines(t.Theme, "Simulating", t.job, width) }

// View draws the columns beside the check of the one under the cursor.
func (t *Tab) View(width, height int) []string {
	checks, head := t.Fit.Checks, t.head(width)
	if len(checks) == 0 {
		return slices.Concat(t.invitation(width), t.jobLines(width), t.rewiring.offer(width), t.rewiring.lines(width))
	}
	height -= len(head)
	name := min(draw.Longest(checks, func(c inference.Check) string { return c.Column }), width/6)
	left := max(name+len(">  ~ in part"), 18)
	rows := t.columns.View(func(n int, here bool) string {
		word, ink := grade(t.Theme, &checks[n])
		return draw.Spread(t.Cursor(here)+safetext.Terminal(checks[n].Column), ink.Paint(word), left)
	})
	list := draw.Above(rows, t.Remark(t.origin(), left), height)
	detail := report(t.Theme, &checks[t.columns.Cursor], width-left-draw.DividerWidth, height)
	return append(head, t.Divided(list, left, height, detail)...)
}

func (t *Tab) invitation(width int) []string {
	const about = "The check simulates hundreds of data sets from the fit, and asks of each layer and attribute " +
		"whether the real one stands out among them: in its distance from the simulations, and in degree spread, " +
		"reciprocity and clustering."
	heading := []string{t.Strong.Paint("Could this model have produced your data?"), ""}
	lines := slices.Concat(heading, draw.Wrap(about, min(width, draw.ProseWidth)), []string{""})
	if t.job.Running {
		return lines
	}
	return append(lines, "Press "+t.Accent.Paint("enter")+" to check this fit.", "")
}

func (t *Tab) origin() string {
	source := t.Fit.Checks[0].Source
	switch {
	case t.outdated():
		return "Made before sampling; enter checks again."
	case source == inference.Sampled:
		return "Simulated from the sampled posterior."
	case source == inference.NoIntervals:
		return "Simulated from the optimum alone."
	}
	return "Simulated from the Laplace fit."
}

// outdated reports whether the fit has been sampled since it was checked.
func (t *Tab) outdated() bool {
	return t.Fit.Source == inference.Sampled && t.Fit.Checks[0].Source != inference.Sampled
}

// Keys moves through the columns, and starts or stops the check.
func (t *Tab) Keys() []widget.Binding {
	var table []widget.Binding
	if len(t.Fit.Checks) > 0 {
		table = t.columns.Keys("column")
	}
	table = append(table, t.rewiring.keys()...)
	switch {
	case t.job.Running:
		return append(table, widget.Bind("s", "stop", "stop the check", func() { t.orders.Stop(store.CheckWork) }))
	case len(t.Fit.Checks) == 0 || t.outdated():
		return append(table, widget.Bind("enter", "check", "run the check", t.orders.Check))
	}
	return table
}

// Click picks a column.
func (t *Tab) Click(_, y int) { t.columns.Pick(y - t.headHeight) }

// About explains the scatter and the statistics.
func (t *Tab) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("The scatter", "Each dot is one simulated data set. Dots about or above the diagonal are good:",
			"the simulations are as near to your data as to each other.",
			"Dots below it mean that your data hold something that the model cannot produce."),
		widget.Explain("Close", "The observed figure lies outside the central 90% of the simulations,",
			"but not clearly enough to count against the fit, unless other layers do too. Higher and lower do count."),
		widget.Explain("Rewired copies", "Every node keeps its number of partners, but they are drawn at random.",
			"Evidence is the logarithm of the Bayes factor of the best division over none, from the ties alone."),
		widget.Explain("Degree spread", "How unequal the nodes are in their number of ties."),
		widget.Explain("Reciprocity", "The share of ties that are returned."),
		widget.Explain("Clustering", "How often two of a node's contacts are tied to each other."),
		widget.Explain("Dispersion", "How much the values vary.",
			"Far more than simulated calls for a distribution with a longer tail."),
		widget.Explain("Skewness, tails", "How lopsided the values are, and how often they lie far out."),
		widget.Explain("In part", "The values fit but the pattern of the ties does not, which is common and does not",
			"make the communities wrong: people return ties and befriend their friends' friends,",
			"and the model has no term for either."),
	}
}
