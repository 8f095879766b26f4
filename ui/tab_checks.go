package ui

import (
	"fmt"
	"slices"
	"strings"

	"piham/inference"
	"piham/internal/base/safetext"
)

// checksTab shows the posterior-predictive check of each layer and attribute.
type checksTab struct {
	*explorer
	columns list
}

func (c *checksTab) view(width, height int) []string {
	checks, job := c.fit.checks, c.jobLine(checking, "Simulating", width)
	if len(checks) == 0 {
		lines := slices.Concat([]string{c.strong.paint("Could this model have produced your data?"), ""},
			wrap("The check simulates hundreds of data sets from the fit, and asks of each layer and attribute whether the real one stands out among them: "+
				"in its distance from the simulations, and in degree spread, reciprocity and clustering.", min(width, proseWidth)), []string{""})
		if !c.status(checking).running {
			lines = append(lines, "Press "+c.accent.paint("enter")+" to check this fit.", "")
		}
		return append(lines, job...)
	}
	name := min(longest(checks, func(check inference.Check) string { return check.Column }), width/6)
	left, fitting, partly := max(name+len("> ")+len(" ~ in part"), 18), 0, 0
	for _, check := range checks {
		if check.Fits {
			fitting++
		} else if check.Partly {
			partly++
		}
	}
	height -= len(job)
	origin := "Simulated from the Laplace fit."
	switch {
	case c.outdated():
		origin = "Made before sampling; enter checks again."
	case checks[0].Source == inference.Sampled:
		origin = "Simulated from the sampled posterior."
	case checks[0].Source == inference.NoIntervals:
		origin = "Simulated from the optimum alone."
	}
	note := c.remark(origin, left)
	rows := c.columns.view(len(checks), height-2-len(note), func(row int, here bool) string {
		word, tone := c.grade(&checks[row])
		return spread(c.cursor(here)+safetext.Terminal(checks[row].Column), tone.paint(word), left)
	})
	tally := []string{c.strong.paint(fmt.Sprintf("%d of %d fit", fitting, len(checks))), ""}
	if partly > 0 {
		tally[0] += fmt.Sprintf(", %d in part", partly)
	}
	if cells(tally[0]) > left {
		tally[0], tally[1], _ = strings.Cut(tally[0], ", ")
	}
	return append(job, c.divided(above(append(tally, rows...), note, height), left, height, c.report(&checks[c.columns.cursor], width-left-3, height))...)
}

// outdated reports whether the fit has been sampled since it was checked.
func (c *checksTab) outdated() bool {
	return c.fit.Source == inference.Sampled && c.fit.checks[0].Source != inference.Sampled
}

func (t *theme) grade(check *inference.Check) (word string, tone ink) {
	switch {
	case check.Fits:
		return "fits", t.good
	case check.Partly:
		return "~ in part", t.warning
	}
	return "! misfit", t.bad
}

func (c *checksTab) report(check *inference.Check, width, height int) []string {
	kind := "attribute"
	if check.Layer {
		kind = "layer"
	}
	_, tone := c.grade(check)
	lines := []string{c.rule(safetext.Terminal(check.Column)+", "+check.Distribution.Title()+" "+kind, width)}
	lines = append(lines, paragraph("", safetext.Terminal(check.Verdict), tone, min(width, proseWidth))...)
	statistics := c.statistics(check.Statistics, width)
	rows := min(height-len(lines)-len(statistics), 30)
	return slices.Concat(lines, c.scatter(check, min(width, axisWidth+max(3*rows, 46)), rows), statistics)
}

// scatter plots each simulation's distance to another against its distance to the data, with the diagonal.
func (c *checksTab) scatter(check *inference.Check, width, height int) []string {
	plot, both := newCanvas(width-axisWidth, height-4), noScale.with(check.ToData...).with(check.ToDraw...)
	if plot.width < 1 || plot.height < 2 || len(check.ToData) == 0 {
		return nil
	}
	across, down := 2*plot.width, 4*plot.height
	for x := 0; x < across; x += 2 {
		plot.dot(x, down-1-x*down/across, c.muted)
	}
	for draw, toData := range check.ToData {
		x, y := both.step(toData, across), both.drop(check.ToDraw[draw], down)
		plot.dot(x, y, c.accent)
		if c.ascii {
			plot.write(x/2, y/4, "o", c.accent)
		}
	}
	if plot.height > 3 {
		plot.label(plot.width, plot.height-1, "misfit below", c.muted)
	}
	distance := safetext.Terminal(check.Distance)
	return slices.Concat(
		[]string{c.muted.paint("↑ " + distance + " to another simulation")},
		both.framed(c.theme, plot.lines(c.theme)),
		beside(nil, axisWidth, "", both.axis(c.theme, plot.width)),
		[]string{c.muted.paint(padLeft(distance+" to your data →", width))})
}

func (c *checksTab) statistics(statistics []inference.Statistic, width int) []string {
	if len(statistics) == 0 {
		return nil
	}
	name := min(longest(statistics, func(s inference.Statistic) string { return s.Name }), width-36)
	lines := []string{c.muted.paint(repeat(" ", name) + " observed  " + pad("simulated, 90%", 17))}
	for _, s := range statistics {
		verdict := c.good.paint("fits")
		switch {
		case s.Fits && (s.Observed < s.Low || s.Observed > s.High):
			verdict = c.muted.paint("outside")
		case s.Fits:
		case s.Observed > s.Mean:
			verdict = c.warning.paint("! higher")
		default:
			verdict = c.warning.paint("! lower")
		}
		lines = append(lines, pad(safetext.Terminal(s.Name), name)+padLeft(figure(s.Observed), 9)+"  "+pad(figure(s.Low)+" to "+figure(s.High), 17)+verdict)
	}
	return lines
}

func (c *checksTab) keys() []binding {
	var table []binding
	if len(c.fit.checks) > 0 {
		table = c.columns.keys("column")
	}
	if c.status(checking).running {
		return append(table, bind("s", "stop", "stop the check", func() { c.stop(checking) }))
	}
	if len(c.fit.checks) == 0 || c.outdated() {
		return append(table, bind("enter", "check", "run the check", c.check))
	}
	return table
}

func (c *checksTab) click(_, y int) { c.columns.pick(y - 2) }

func (c *checksTab) illustration() (string, int) { return "check", -1 }

func (c *checksTab) about() []topic {
	return []topic{
		{"The scatter", "Each dot is one simulated data set. Dots about or above the diagonal are good: the simulations are as near to your data as to each other. Dots below it mean that your data hold something that the model cannot produce."},
		{"Outside", "The observed figure lies outside the central 90% of the simulations, but not clearly enough to count against the fit. Higher and lower do count."},
		{"Degree spread", "How unequal the nodes are in their number of ties."},
		{"Reciprocity", "The share of ties that are returned."},
		{"Clustering", "How often two of a node's contacts are tied to each other."},
		{"Dispersion", "How much the values vary. Far more than simulated calls for a distribution with a longer tail."},
		{"Skewness, tails", "How lopsided the values are, and how often they lie far out."},
		{"In part", "The values fit but the pattern of the ties does not, which is common and does not make the communities wrong: people return ties and befriend their friends' friends, and the model has no term for either."},
	}
}
