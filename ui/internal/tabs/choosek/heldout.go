package choosek

import (
	"cmp"
	"fmt"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/cli/cmdline"
	"piham/internal/runs/store"
	"piham/ui/internal/chart"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// heldOut compares values of K by how well they predict data that their fits have not seen.
type heldOut struct {
	*tabs.Scene
	scores *session.Scores
	fits   Fits
	orders Orders

	k       int   // under the cursor; 0 follows the recommendation
	fitted  []int // the values of K that have a result
	job     session.Progress
	descent descent
	upper   []string // all above the columns' scores
	columns widget.Pager
}

func (h *heldOut) begun() bool { return len(h.scores.Candidates) > 0 || h.job.Running }

func (h *heldOut) chosen() int { return cmp.Or(h.k, h.scores.Recommended, h.Fit.K) }

// values lists, rising, every K that was asked for, scored or fitted.
func (h *heldOut) values() []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(h.scores.Ks, h.fitted, []int{h.Fit.K}))))
}

func (h *heldOut) Update(width, height int) {
	const tallestChart = 26
	h.job, h.fitted = h.orders.Progress(store.SelectWork), h.fits.Fitted()
	h.descent.update(h.Work, h.fits, h.fitted, h.chosen())
	if !h.begun() {
		h.upper = slices.Concat(h.invitation(min(width, draw.ProseWidth)), h.descent.view(h.Theme, width, height/3))
		h.columns.Update(nil, 1)
		return
	}
	scores := chart.OfScores(h.Theme, h.scores)
	scores.Ks, scores.Fitted, scores.Cursor = h.values(), h.fitted, h.chosen()
	scores.Key += "  ■ fitted"
	progress := draw.Fill(h.progress(width), 1)
	below := max(min(len(h.Data.Layers)+len(h.Data.Attributes)+4, height*7/20), 5) // whatever the cursor is on
	h.upper = slices.Concat(progress, scores.View(h.Theme, width, min(height-1-below, tallestChart)),
		[]string{h.Rule(heading(h.Theme, h.scores, h.chosen()), width)},
		h.descent.view(h.Theme, width, max(height/8, 1)))
	h.columns.Update(columnScores(h.Theme, h.scores.At(h.chosen()), width), height-len(h.upper))
}

func (h *heldOut) View(int, int) []string { return slices.Concat(h.upper, h.columns.View(h.Theme)) }

func (h *heldOut) invitation(width int) []string {
	const about = "Cross-validation hides part of the ties and attributes, fits the rest, and scores how well " +
		"each K predicts what was hidden. Use it to choose K for predicting ties or attributes."
	offer := "Press " + h.Accent.Paint("enter") + " to score K = " + cmdline.FormatKs(h.firstRange()) +
		", or " + h.Accent.Paint("r") + " to choose the range."
	return slices.Concat([]string{""}, draw.Wrap(about, width), []string{""}, draw.Wrap(offer, width), []string{""},
		tabs.JobLines(h.Theme, "", h.job, width))
}

// progress shows how far the scoring has come, or a caveat.
func (h *heldOut) progress(width int) []string {
	switch {
	case h.job.Running || h.job.Err != nil:
		return tabs.JobLines(h.Theme, "Cross-validating", h.job, width)
	case h.scores.Unfinished():
		return []string{h.Muted.Paint("Stopped before every K was scored; s scores the rest.")}
	case h.scores.AtEdge:
		return []string{h.Warning.Paint("! The best K is at the edge of the range; m extends it.")}
	}
	return nil
}

// firstRange suggests about ten values of K, around the one in view.
func (h *heldOut) firstRange() []int {
	const count = 10
	k := h.Fit.K
	step := max((k+5)/count, 1)
	var ks []int
	for value := max(k-step*count/2, 1+(k-1)%step); len(ks) < count && value <= len(h.Data.Nodes); value += step {
		ks = append(ks, value)
	}
	return ks
}

// furtherRange returns half as many values again, on the side where the best K lies.
func (h *heldOut) furtherRange() (ks []int) {
	low, high := h.scores.Ks[0], h.scores.Ks[len(h.scores.Ks)-1]
	from, to := high+1, min(high+max(high/2, 2), len(h.Data.Nodes))
	if h.scores.Best == low && low > 1 && low < high {
		from, to = low/2, low-1
	}
	step := (to-from)/10 + 1
	for k := from + step - 1; k <= to; k += step {
		ks = append(ks, k)
	}
	return ks
}

func (h *heldOut) askRange() {
	accept := func(text string) error {
		ks, err := cmdline.ParseKs(text)
		if err != nil {
			return err
		}
		nodes := len(h.Data.Nodes)
		if ks[len(ks)-1] > nodes {
			return fmt.Errorf("there cannot be more communities than the %s", phrase.Count(nodes, "node"))
		}
		h.orders.Score(ks)
		return nil
	}
	h.Status.Ask(widget.Prompt{Label: "Score K", Text: cmdline.FormatKs(h.firstRange()), Accept: accept})
}

func (h *heldOut) Keys() []widget.Binding {
	score := func(ks []int) func() { return func() { h.orders.Score(ks) } }
	chooseRange := widget.Bind("r", "range", "score values of K that you type, such as 2-12 or 5,10,20", h.askRange)
	if !h.begun() {
		start := widget.Bind("enter", "score", "start cross-validation", score(h.firstRange()))
		return []widget.Binding{start, chooseRange}
	}
	move := func(by int) {
		ks := h.values()
		h.k = ks[min(max(slices.Index(ks, h.chosen())+by, 0), len(ks)-1)]
	}
	open := func() { h.fits.Open(h.chosen()) }
	table := []widget.Binding{
		widget.BindSideways("K", "look at a smaller or a larger K", move),
		widget.Bind("enter", "open", "open this K in every tab, fitting it first if need be", open),
	}
	if h.job.Running {
		stop := func() { h.orders.Stop(store.SelectWork) }
		table = append(table, widget.Bind("s", "stop", "stop, and keep the scores so far", stop))
	} else if h.scores.Unfinished() {
		rest := widget.Bind("s", "score the rest", "score the values of K that are left", score(h.scores.Ks))
		table = append(table, rest)
	}
	further := h.furtherRange()
	if len(further) > 0 {
		table = append(table, widget.Bind("m", "more K", "extend the range by half", score(further)))
	}
	return append(append(table, chooseRange), h.columns.Keys()...)
}

func (h *heldOut) About() []widget.Topic {
	return []widget.Topic{
		aboutTwoQuestions,
		widget.Explain("Held-out log density", "How probable the model finds the ties and attributes that were hidden",
			"from it, per value. It is one score for all kinds of data, and higher is better."),
		widget.Explain("Error bars", "One standard error of the gap to the best K, over the folds.",
			"The recommendation is the smallest K whose bar reaches the best score."),
		widget.Explain("AUC", "The chance that a hidden tie ranks above a hidden pair without one:",
			"0.5 is guessing, 1 is perfect."),
		widget.Explain("MAE, RMSE", "The usual size of the error, in the column's own units. Lower is better."),
		widget.Explain("Accuracy", "The share of hidden categories that were guessed right."),
		widget.Explain("Baseline", "The score without any communities: guessing at random, the mean, or the commonest",
			"category. “Near it” means better by less than the spread over the folds."),
		widget.Explain("Split", "A community keeps the colour of the one that it shares most nodes with,",
			"though its number, which goes by size, may change."),
	}
}
