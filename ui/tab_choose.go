package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/runs"
	"piham/model"
)

// chooseTab compares values of K by how well they predict held-out data.
type chooseTab struct {
	*explorer
	k       int // under the cursor; 0 follows the recommendation
	columns pager
	lineage lazy[[2]*describe.Partition, *describe.Lineage]
}

// values lists, rising, every K that was asked for, scored or fitted.
func (c *chooseTab) values() []int {
	ks := slices.Concat(c.selection.ks, slices.Collect(maps.Keys(c.fits)), []int{c.fit.K})
	for _, candidate := range c.selection.Candidates {
		ks = append(ks, candidate.K)
	}
	slices.Sort(ks)
	return slices.Compact(ks)
}

func (c *chooseTab) chosen() int { return cmp.Or(c.k, c.selection.Recommended, c.fit.K) }

func (c *chooseTab) begun() bool {
	return len(c.selection.Candidates) > 0 || c.status(selecting).running
}

func (c *chooseTab) candidate(k int) *inference.Candidate {
	for at := range c.selection.Candidates {
		if candidate := &c.selection.Candidates[at]; candidate.K == k && candidate.Folds > 0 {
			return candidate
		}
	}
	return nil
}

func (c *chooseTab) view(width, height int) []string {
	prose := min(width, proseWidth)
	if !c.begun() {
		return slices.Concat(
			[]string{c.strong.paint("How many communities are there?"), ""},
			wrap("Cross-validation hides part of the ties and attributes, fits the rest, and scores how well each K predicts what was hidden. "+
				"Too few communities miss real structure; too many fit noise.", prose),
			[]string{"", "Press " + c.accent.paint("enter") + " to compare K = " + c.firstRange() + ", or " + c.accent.paint("r") + " to choose the range.", ""},
			c.jobLine(selecting, "", prose), c.descent(c.fit.K, width, height))
	}
	verdict := c.verdict(prose)
	// The chart keeps its size whatever the cursor is on.
	below := max(min(len(c.data.Layers)+len(c.data.Attributes)+4, height*7/20), 5)
	chart := c.chart(width, min(height-len(verdict)-below, 26))
	lines := slices.Concat(verdict, chart, []string{c.rule(c.heading(), width)}, c.descent(c.chosen(), width, max(height/8, 2)))
	return append(lines, c.scores(width, height-len(lines))...)
}

// jobLine shows a job's progress while it runs, and why it failed if it did.
func (e *explorer) jobLine(kind task, doing string, width int) []string {
	switch status := e.status(kind); {
	case status.running:
		left := ""
		if status.left > 0 {
			left = e.muted.paint("  about " + clock(status.left) + " left")
		}
		return []string{clip(doing+" "+e.progress(status.done, 26)+left, width)}
	case status.err != nil && !errors.Is(status.err, context.Canceled):
		return e.failure(status.err, width)
	}
	return nil
}

// verdict is two lines or more: the advice, and the progress or a caveat.
func (c *chooseTab) verdict(width int) []string {
	s, running := c.selection, c.status(selecting).running
	advice, complete := "Too few values of K are scored to recommend one.", 0
	for _, candidate := range s.Candidates {
		if candidate.Folds >= s.folds {
			complete++
		}
	}
	if complete > 1 && s.Recommended > 0 {
		advice = c.strong.paint(fmt.Sprintf("K = %d is recommended", s.Recommended))
		if running {
			advice += " so far"
		}
		if s.Best == s.Recommended {
			advice += ": it predicts held-out data best."
		} else {
			advice += fmt.Sprintf(": the smallest that predicts as well as K = %d.", s.Best)
		}
	}
	lines := append([]string{advice}, c.jobLine(selecting, "Cross-validating", width)...)
	switch {
	case len(lines) > 1:
	case c.unfinished():
		lines = append(lines, c.muted.paint("Stopped before every K was scored; c continues."))
	case s.AtEdge:
		lines = append(lines, c.warning.paint("! The best K is at the edge of the range; m extends it."))
	}
	return fill(lines, max(len(lines), 2))
}

func (c *chooseTab) unfinished() bool {
	return slices.ContainsFunc(c.selection.ks, func(k int) bool {
		candidate := c.candidate(k)
		return candidate == nil || candidate.Folds < c.selection.folds
	})
}

// chart draws the held-out log density against K, with error bars.
func (c *chooseTab) chart(width, height int) []string {
	ks, plot := c.values(), newCanvas(min(width-axisWidth, 12*len(c.values())), height-3)
	if plot.width < 1 || plot.height < 2 {
		return nil
	}
	score, across := noScale, scale{-0.5, float64(len(ks)) - 0.5}
	for _, k := range ks {
		if candidate := c.candidate(k); candidate != nil {
			score = score.with(candidate.LogDensity.Mean-candidate.Error, candidate.LogDensity.Mean, candidate.LogDensity.Mean+candidate.Error)
		}
	}
	axis := newCanvas(plot.width, 2)
	axis.write(0, 0, repeat("─", plot.width), c.muted)
	column := func(k int) int { return across.step(float64(slices.Index(ks, k)), plot.width) }
	axis.label(column(c.chosen()), 1, "["+strconv.Itoa(c.chosen())+"]", c.accent+c.strong)

	lastX, lastY := -1, 0
	for _, k := range ks {
		x, tick := column(k), "┬"
		if c.fits[k] != nil {
			tick = "■"
		}
		axis.write(x, 0, tick, c.muted)
		axis.label(x, 1, strconv.Itoa(k), c.muted)
		candidate := c.candidate(k)
		if candidate == nil {
			continue
		}
		mean := candidate.LogDensity.Mean
		y := score.drop(mean, 4*plot.height)
		if lastX >= 0 {
			plot.line(lastX, lastY, 2*x, y, c.muted)
		}
		lastX, lastY = 2*x, y
		mark, i := c.mark(candidate)
		if known(candidate.Error) {
			for row := score.drop(mean+candidate.Error, plot.height); row <= score.drop(mean-candidate.Error, plot.height); row++ {
				plot.write(x, row, "│", i)
			}
		}
		plot.write(x, y/4, mark, i)
	}
	body := plot.lines(c.theme)
	if known(score.low) {
		body = score.framed(c.theme, body)
	}
	key := c.good.paint(c.recommendedMark()) + " recommended  ○ partly scored  ■ fitted"
	title := c.muted.paint(spread("held-out log density", key, min(width, max(axisWidth+plot.width, 78))))
	return slices.Concat([]string{title}, body, beside([]string{"", c.muted.paint(padLeft("K", axisWidth-2))}, axisWidth, "", axis.lines(c.theme)))
}

// recommendedMark differs from the other marks in ASCII too.
func (c *chooseTab) recommendedMark() string {
	if c.ascii {
		return "@"
	}
	return "◆"
}

func (c *chooseTab) mark(candidate *inference.Candidate) (string, ink) {
	switch {
	case candidate.K == c.selection.Recommended:
		return c.recommendedMark(), c.good
	case candidate.Folds < c.selection.folds:
		return "○", c.muted
	}
	return "●", c.accent
}

func (c *chooseTab) heading() string {
	heading := fmt.Sprintf("K = %d", c.chosen())
	candidate := c.candidate(c.chosen())
	if candidate == nil {
		return heading + ": not scored"
	}
	heading += fmt.Sprintf(": log density %.4f", candidate.LogDensity.Mean)
	if best := c.candidate(c.selection.Best); candidate.Folds < c.selection.folds {
		heading += fmt.Sprintf(" on %d of %d folds", candidate.Folds, c.selection.folds)
	} else if best == candidate {
		heading += ", the best"
	} else if best != nil {
		heading += ", below the best by " + figure(best.LogDensity.Mean-candidate.LogDensity.Mean) + c.plusMinus() + figure(candidate.Error)
	}
	return heading
}

// scores lists each column's metric beside its baseline.
func (c *chooseTab) scores(width, height int) []string {
	candidate := c.candidate(c.chosen())
	if candidate == nil {
		c.columns = pager{}
		return nil
	}
	var rows []string
	name := max(min(longest(candidate.Columns, func(s inference.Summary) string { return s.Column }), width-58), len("column"))
	for _, s := range candidate.Columns {
		words, ok := metricWords[s.Metric]
		if !ok {
			continue
		}
		baseline, verdict := words.baseline, c.good.paint("better")
		if gain := (s.Mean - s.Baseline) * words.sign; gain <= 0 {
			verdict = c.warning.paint("no better")
		} else if gain < s.SD {
			verdict = c.muted.paint("near it")
		}
		if s.Chance > 0 && width >= 100 {
			baseline += "; chance " + decimal(s.Chance)
		}
		rows = append(rows, pad(safetext.Terminal(s.Column), name)+" "+c.muted.paint(pad(words.name, 8))+padLeft(precise(s.Mean), 7)+
			c.muted.paint(c.plusMinus()+pad(precise(s.SD), 7))+pad(verdict, 10)+padLeft(precise(s.Baseline), 7)+" "+c.muted.paint(baseline))
	}
	heading := c.muted.paint(pad("column", name+9) + padLeft("score", 7) + pad(c.plusMinus()+"spread", 19) + "baseline")
	if height < 5 && len(rows) >= height {
		return c.columns.view(c.theme, rows, height)
	}
	return append([]string{heading}, c.columns.view(c.theme, rows, height-1)...)
}

// precise is figure with a third decimal, by which scores near 1 differ.
func precise(x float64) string {
	if x >= 0.001 && x < 10 {
		return strconv.FormatFloat(x, 'f', 3, 64)
	}
	return figure(x)
}

// metricWords names each metric and its baseline; sign is 1 where higher is better.
var metricWords = map[model.Metric]struct {
	name, baseline string
	sign           float64
}{
	model.AUC:      {"AUC", "chance", 1},
	model.Accuracy: {"accuracy", "the commonest", 1},
	model.MAE:      {"MAE", "the mean", -1},
	model.RMSE:     {"RMSE", "the mean", -1},
}

// descent says which communities of the next smaller fitted K split to make those of k.
func (c *chooseTab) descent(k, width, height int) []string {
	later, smaller := c.fits[k], 0
	for other := range c.fits {
		if other < k {
			smaller = max(smaller, other)
		}
	}
	switch {
	case later == nil, k == 1, smaller == 0 && c.begun():
		return nil
	case smaller == 0:
		return c.remark("Fit a smaller K too, with -, to see which community split.", width)
	}
	earlier := c.fits[smaller]
	pair := [2]*describe.Partition{earlier.partition, later.partition}
	lineage, ready := c.lineage.get(c.session, pair, func(context.Context) (*describe.Lineage, error) { return describe.NewLineage(pair[0], pair[1]), nil })
	if !ready {
		return c.pending("Matching the communities", c.lineage.err, width)
	}
	named := func(f *fit, community int) string {
		return c.community(f.colours[community]).paint(f.name(community))
	}
	var sentences []string
	for _, split := range lineage.Splits() {
		var parts []string
		for _, part := range split.Into {
			parts = append(parts, named(later, part)+c.muted.paint(" ("+counted(lineage.Shared[part][split.From], "node")+")"))
		}
		sentences = append(sentences, "community "+named(earlier, split.From)+" split into "+enumerate(parts))
	}
	if sentences == nil {
		sentences = []string{"no community split: the added ones are no node's main community"}
	}
	lines := wrap(fmt.Sprintf("From K = %d, ", smaller)+strings.Join(sentences, "; ")+".", width)
	if len(lines) > height {
		lines = lines[:height]
		lines[height-1] = clip(lines[height-1]+" …", width)
	}
	return lines
}

// firstRange suggests values of K to compare.
func (c *chooseTab) firstRange() string {
	return fmt.Sprintf("1-%d", min(max(10, c.fit.K+c.fit.K/2), len(c.data.Nodes)))
}

func (c *chooseTab) compare(text string) error {
	ks, err := runs.ParseKs(text)
	if err != nil {
		return err
	}
	if nodes := len(c.data.Nodes); ks[len(ks)-1] > nodes {
		return fmt.Errorf("there cannot be more communities than the %s", counted(nodes, "node"))
	}
	c.selectK(ks)
	return nil
}

// extend adds half as many values again, on the side where the best K lies.
func (c *chooseTab) extend() {
	ks := c.selection.ks
	if len(ks) == 0 {
		ks = c.values()
	}
	low, high := ks[0], ks[len(ks)-1]
	from, to := high+1, min(high+max(high/2, 2), len(c.data.Nodes))
	if c.selection.Best == low && low > 1 && low < high {
		from, to = low/2, low-1
	}
	if from > to {
		c.say("K cannot exceed the number of nodes.")
	} else if err := c.compare(fmt.Sprintf("%d-%d", from, to)); err != nil {
		c.fail(err)
	}
}

func (c *chooseTab) keys() []binding {
	chooseRange := bind("r", "range", "compare values of K that you type, such as 2-12 or 5,10,20", func() {
		c.ask(prompt{label: "Compare K", text: c.firstRange(), accept: c.compare})
	})
	if !c.begun() {
		return []binding{bind("enter", "compare", "start cross-validation", func() {
			if err := c.compare(c.firstRange()); err != nil {
				c.fail(err)
			}
		}), chooseRange}
	}
	table := []binding{
		bindPair("left h", "right l", "K", "look at a smaller or a larger K (also h, l)", func(by int) {
			ks := c.values()
			c.k = ks[min(max(slices.Index(ks, c.chosen())+by, 0), len(ks)-1)]
		}),
		bind("enter", "open", "open this K in every tab, fitting it first if need be", func() { c.openK(c.chosen()) }),
	}
	if c.status(selecting).running {
		table = append(table, bind("s", "stop", "stop, and keep the scores so far", func() { c.stop(selecting) }))
	} else if c.unfinished() {
		table = append(table, bind("c", "continue", "score the values of K that are left", func() { c.selectK(c.selection.ks) }))
	}
	return slices.Concat(table, []binding{bind("m", "more K", "extend the range by half", c.extend), chooseRange}, c.columns.keys())
}

func (c *chooseTab) illustration() (string, int) { return "k", -1 }

func (c *chooseTab) about() []topic {
	return []topic{
		{"Held-out log density", "How probable the model finds the ties and attributes that were hidden from it, per value. It is one score for all kinds of data, and higher is better."},
		{"Error bars", "One standard error of the gap to the best K, over the folds. The recommendation is the smallest K whose bar reaches the best score. Where the curve is flat, pick the K that you can interpret."},
		{"AUC", "The chance that a hidden tie ranks above a hidden pair without one: 0.5 is guessing, 1 is perfect."},
		{"MAE, RMSE", "The usual size of the error, in the column's own units. Lower is better."},
		{"Accuracy", "The share of hidden categories that were guessed right."},
		{"Baseline", "The score without any communities: guessing at random, the mean, or the commonest category. “Near it” means better by less than the spread over the folds."},
		{"Split", "Each K is fitted afresh. A community keeps the colour of the one that it shares most nodes with, though its number, which goes by size, may change."},
	}
}
