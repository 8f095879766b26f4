package ui

import (
	"fmt"
	"math"
	"slices"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/model"
)

// overviewTab says in plain words what was found, and how far to trust it.
type overviewTab struct {
	*explorer
	showMembers func(community int)
	communities list
	firstRow    int // the line on which the list starts

	reportOpen bool
	report     pager
}

// proseWidth keeps sentences readable on a wide terminal.
const proseWidth = 110

func (o *overviewTab) view(width, height int) []string {
	if o.reportOpen {
		return o.report.view(o.theme, o.trustReport(min(width, proseWidth)), height)
	}
	summary := o.summary()
	if summary == nil {
		return o.pending("Describing the communities", o.summarised.err, width)
	}
	roomy := height >= 30
	lines := paragraph("", o.findings(summary), "", min(width, proseWidth))
	if roomy && o.fit.K > 1 {
		lines = append(lines, clip(o.intervalSentence(), width))
	}
	lines = append(lines, o.warnings(width, roomy)...)
	lines = append(lines, "")

	const leastProfile = 6
	rows := min(o.fit.K, max(height-len(lines)-2-leastProfile, 3))
	if roomy {
		rows = min(rows, height*3/5)
	}
	o.firstRow = len(lines) + 1
	lines = slices.Concat(lines, o.table(summary, width, rows), []string{""})
	lines = append(lines, o.profiles(summary, width, height-len(lines))...)
	if rest := height - len(lines) - 1; rest >= 3 && len(o.data.Layers) > 0 && o.fit.K > 1 {
		lines = slices.Concat(lines, []string{""}, o.layers(summary, width, rest))
	}
	if rest := height - len(lines) - 1; rest > o.fit.K+2 && len(o.data.Layers) > 0 && o.fit.K > 1 {
		lines = slices.Concat(lines, []string{""}, o.contacts(summary, width))
	}
	return lines
}

// findings is the fit in a few sentences.
func (o *overviewTab) findings(summary *describe.Summary) string {
	nodes := len(o.data.Nodes)
	if o.fit.K == 1 {
		return "With K = 1 there is one community of all " + counted(nodes, "node") +
			". It is the baseline that a larger K has to beat: press + to fit two, or compare values in Choose K."
	}
	used := 0
	for _, p := range summary.Communities {
		used += min(p.Size, 1)
	}
	groups := fmt.Sprintf("%d communities", used)
	if used < o.fit.K {
		groups = fmt.Sprintf("%d of the %d communities", used, o.fit.K)
	}
	text := fmt.Sprintf("The %s fall into %s. ", counted(nodes, "node"), o.strong.paint(groups))
	if summary.Mixed == 0 {
		text += "Each belongs mostly to one. "
	} else {
		mixed := float64(summary.Mixed) / float64(nodes)
		text += fmt.Sprintf("%s belong mostly to one, and %s are a mix. ", percent(1-mixed), percent(mixed))
	}
	if all := summary.Ties; all.Ties > 0 {
		text += fmt.Sprintf("%s of the ties stay within a community (%s would by chance). ", percent(all.Inside), percent(all.Chance))
	}
	return text + o.restartSentence()
}

func (o *overviewTab) restartSentence() string {
	switch all := len(o.fit.Restarts); {
	case all < 2:
		return "One restart cannot show whether another grouping fits as well."
	case o.fit.Agreeing >= all:
		return fmt.Sprintf("All %d restarts found this fit.", all)
	case o.fit.Agreeing > 1:
		return fmt.Sprintf("%d of %d restarts found this fit.", o.fit.Agreeing, all)
	default:
		return fmt.Sprintf("Only the best of %d restarts found this very fit.", all)
	}
}

func (o *overviewTab) intervalSentence() string {
	switch d := o.fit.Sampling; {
	case d != nil && !d.Trusted:
		return "Intervals are sampled, but in doubt (w says why)."
	case o.fit.Source == inference.Sampled:
		return "Intervals are sampled."
	case o.fit.Source == inference.NoIntervals:
		return "No intervals were computed."
	case o.status(sampling).running:
		return "Intervals are approximate (" + o.sourceName() + ") until sampling ends."
	}
	return "Intervals are approximate (" + o.sourceName() + "); S samples better ones."
}

// warnings shows as many as fit in a few lines, and says where the rest are.
func (o *overviewTab) warnings(width int, roomy bool) []string {
	limit := 2
	if roomy {
		limit = 8
	}
	lines := o.allWarnings(width)
	if len(lines) <= limit {
		return lines
	}
	lines = nil
	for _, warning := range o.fit.Warnings[:min(limit, len(o.fit.Warnings))] {
		lines = append(lines, o.warning.paint(clip("! "+safetext.Terminal(warning), width)))
	}
	more := "w reads on"
	if left := len(o.fit.Warnings) - len(lines); left > 0 {
		more = fmt.Sprintf("w shows %d more", left)
	}
	lines[len(lines)-1] = spread(lines[len(lines)-1], o.accent.paint(more), width)
	return lines
}

func (o *overviewTab) allWarnings(width int) (lines []string) {
	for _, warning := range o.fit.Warnings {
		lines = append(lines, paragraph(o.warning.paint("! "), safetext.Terminal(warning), o.warning, width)...)
	}
	return lines
}

func (o *overviewTab) table(summary *describe.Summary, width, rows int) []string {
	nodes, largest := len(o.data.Nodes), slices.Max(o.fit.partition.Sizes)
	name, count, bar := max(o.nameWidth(width/5), len("community")), max(len(thousands(largest)), len("nodes")), width/9
	last := "set apart by"
	if len(o.data.Attributes) == 0 {
		last = "typical members"
	}
	body := o.communities.view(o.fit.K, rows, func(c int, here bool) string {
		p := &summary.Communities[c]
		line := o.cursor(here) + pad(o.named(c), name) + " " + padLeft(thousands(p.Size), count) + " " +
			gauge(float64(p.Size)/float64(largest), bar, o.ink(c)) + padLeft(percent(float64(p.Size)/float64(nodes)), 5) +
			padLeft(o.doubted(entry(o.fit.Stability, c)), 8) + "  "
		items := o.traits(p, false)
		if len(o.data.Attributes) == 0 {
			items = o.typical(p)
		}
		if len(items) == 0 {
			return line + o.muted.paint(absent)
		}
		return flow(line, items, ", ", width, 1)[0]
	})
	heading := "  " + pad("community", name) + " " + padLeft("nodes", count) + repeat(" ", bar+6) + "  stable  " + last
	return append([]string{o.muted.paint(spread(heading, o.communities.position(), width))}, body...)
}

// doubted writes how far restarts agree, and marks it where most do not.
func (e *explorer) doubted(share float64) string {
	if share < 0.5 {
		return e.warning.paint("!" + percent(share))
	}
	return percent(share)
}

func (o *overviewTab) typical(p *describe.Profile) (names []string) {
	for _, node := range p.Typical {
		names = append(names, o.nodeName(node))
	}
	return names
}

// traits puts what sets a community apart into words, with or without the figures.
func (o *overviewTab) traits(p *describe.Profile, figures bool) (items []string) {
	for _, t := range p.Traits {
		text, binary := o.attributeName(t.Attribute), o.data.Attributes[t.Attribute].Distribution == model.Bernoulli
		switch {
		case t.Category >= 0:
			category := o.categoryName(t.Attribute, t.Category)
			if text += " = " + category; !figures && selfEvident(category) {
				text = category
			}
		case figures:
		case binary && t.Value > t.Overall:
			text = "often " + text
		case binary:
			text = "seldom " + text
		case t.Value > t.Overall:
			text = "high " + text
		default:
			text = "low " + text
		}
		if figures {
			text += ": " + o.average(t.Attribute, t.Value) + o.muted.paint(" (all "+o.average(t.Attribute, t.Overall)+")")
		}
		items = append(items, text)
	}
	return items
}

// profiles describes the community under the cursor, and on a tall terminal those around it.
func (o *overviewTab) profiles(summary *describe.Summary, width, height int) []string {
	const each = 5
	together := (height + 1) / each
	if together < 4 {
		return o.profile(summary, o.communities.cursor, width, height)
	}
	var lines []string
	first := min(o.communities.cursor/together*together, max(o.fit.K-together, 0))
	for c := first; c < min(first+together, o.fit.K); c++ {
		lines = slices.Concat(lines, o.profile(summary, c, width, each-1), []string{""})
	}
	return lines[:len(lines)-1]
}

func (o *overviewTab) profile(summary *describe.Summary, c, width, height int) []string {
	p := &summary.Communities[c]
	lead := func(text string) string { return o.muted.paint(pad(text, 9)) }
	title := "Community " + o.named(c) + ": " + counted(p.Size, "member")
	if p.Mixed > 0 {
		title += ", " + thousands(p.Mixed) + " of them mixed"
	}
	lines := []string{o.rule(title, width)}
	if p.Size == 0 {
		return append(lines, o.remark("No node has this as its main community. A smaller K may do as well.", width)...)
	}
	lines = append(lines, flow(lead("Typical"), o.typical(p), ", ", width, 1+height/12)...)
	if known(p.Inside) && o.fit.K > 1 {
		lines = append(lines, flow(lead("Ties"), o.partners(p, c), ", ", width, 1)...)
	}
	if len(o.data.Attributes) > 0 && o.fit.K > 1 {
		traits := o.traits(p, true)
		if len(traits) == 0 {
			traits = []string{"in no attribute by more than chance"}
		}
		lines = append(lines, flow(lead("Differs"), traits, "   ", width, height-len(lines))...)
	}
	return lines
}

// partners says where the ties of a community's members lead.
func (o *overviewTab) partners(p *describe.Profile, c int) []string {
	items := []string{percent(p.Inside) + " stay inside"}
	for _, other := range descending(p.Reach) {
		if other != c && p.Reach[other] >= 0.01 && len(items) < 5 {
			items = append(items, percent(p.Reach[other])+" with "+o.named(other))
		}
	}
	return items
}

func (o *overviewTab) layers(summary *describe.Summary, width, height int) []string {
	name := min(widest(len(o.data.Layers), o.layerName), width/4)
	lines := []string{o.rule("Ties within a community, by layer", width)}
	for layer, m := range summary.Layers {
		if len(lines) == height-1 && layer < len(summary.Layers)-1 {
			return append(lines, o.muted.paint(fmt.Sprintf("and %d more in Layers", len(summary.Layers)-layer)))
		}
		lines = append(lines, pad(o.layerName(layer), name)+"  "+gauge(m.Inside, width/5, o.accent)+padLeft(percent(m.Inside), 5)+
			o.muted.paint(" of "+thousands(m.Ties)+", against "+percent(m.Chance)+" by chance"))
	}
	return lines
}

// contacts shows, as stacked bars, with whom each community has its ties.
func (o *overviewTab) contacts(summary *describe.Summary, width int) []string {
	lines, name := []string{o.rule("With whom each community has its ties", width)}, o.nameWidth(width/5)
	for c, p := range summary.Communities {
		if !math.IsNaN(p.Inside) {
			lines = append(lines, pad(o.named(c), name)+"  "+o.membershipBar(p.Reach, min(width-name-2, 72)))
		}
	}
	return lines
}

// trustReport gives in full the warnings, the source of the intervals and each restart's outcome.
func (o *overviewTab) trustReport(width int) []string {
	lines := append([]string{o.rule("Warnings", width)}, o.allWarnings(width)...)
	if len(o.fit.Warnings) == 0 {
		lines = append(lines, "None.")
	}
	lines = append(lines, "", o.rule("Intervals", width))
	if d := o.fit.Sampling; d != nil {
		lines = append(lines, wrap(safetext.Terminal(d.Verdict), width)...)
		lines = append(lines, o.remark(fmt.Sprintf("%s, %s and %s. Worst R-hat %.3f (1 is ideal); smallest effective sample size %s.",
			counted(d.Chains, "chain"), counted(d.Draws, "draw"), counted(d.Divergences, "divergence"), d.RHat, thousands(int(d.ESS))), width)...)
	} else {
		lines = append(lines, wrap(o.intervalSentence(), width)...)
	}
	lines = append(lines, "", o.rule("Restarts", width), o.restartSentence(), o.muted.paint("restart   log-posterior  below the best   steps  ended"))
	for index, r := range o.fit.Restarts {
		value, gap := fmt.Sprintf("%.1f", r.LogPosterior), fmt.Sprintf("%.1f", o.fit.Restarts[o.fit.Best].LogPosterior-r.LogPosterior)
		switch {
		case r.Stop == inference.Diverged:
			value, gap = absent, absent
		case index == o.fit.Best:
			gap = "best"
		}
		lines = append(lines, fmt.Sprintf("%7d %15s %15s %7s  %s", r.Index+1, value, gap, thousands(r.Steps), safetext.Terminal(string(r.Stop))))
	}
	return lines
}

func (o *overviewTab) keys() []binding {
	if o.reportOpen {
		return append(o.report.keys(), bind("esc w", "back", "go back to the communities", func() { o.reportOpen = false }))
	}
	community := func() int { return min(o.communities.cursor, o.fit.K-1) }
	return append(o.communities.keys("community"),
		bind("enter", "members", "list this community's members", func() { o.showMembers(community()) }),
		bind("n", "name", "give this community a name", func() { o.askName(community()) }),
		bind("w", "warnings", "read the warnings, the sampler's verdict and each restart's outcome", func() { o.reportOpen = true }),
	)
}

func (o *overviewTab) click(_, y int) {
	if !o.reportOpen {
		o.communities.pick(y - o.firstRow)
	}
}

// pick moves the cursor to a visible row, counted from the first in view.
func (l *list) pick(row int) {
	if row >= 0 && row < min(l.height, l.length-l.top) {
		l.cursor = l.top + row
	}
}

func (o *overviewTab) about() []topic {
	return []topic{
		{"Community", "Nodes that form ties in the same way and have similar attributes. They need not be tied to each other. A node can belong to several."},
		mainTopic,
		{"Mixed", "A node with less than two thirds of its membership in its main community."},
		{"Typical", "The members that belong most wholly to the community."},
		{"Set apart by", "The attributes in which the members differ from all nodes, by a good margin and by more than the luck of a small group."},
		{"Restart", "The fit is a search, run from several starting points. If many restarts end at the same fit, it is probably the best one."},
		{"Stable", "How much of a community the other good restarts find again. Below half (marked !), do not build an argument on it."},
		intervalTopic,
	}
}
