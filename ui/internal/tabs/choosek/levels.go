package choosek

import (
	"fmt"
	"slices"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/internal/runs/store"
	"piham/ui/internal/background"
	"piham/ui/internal/chart"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// levels shows what the search found: why this K, the tree of levels, and the evidence against K.
type levels struct {
	*tabs.Scene
	fits   Fits
	orders Orders

	found       *inference.Hierarchy // nil without a search
	sized       background.Lazy[sizing, *inference.Hierarchy]
	fitted      []int
	job         session.Progress
	list        widget.List
	intro       []string
	chartHeight int
}

// A sizing is all that the numbers in the tree depend on.
type sizing struct {
	found     *inference.Hierarchy
	partition *describe.Partition
}

// levelHeight is the lines of one level of the tree: its branches, and its communities.
const levelHeight = 2

func (l *levels) Update(width, height int) {
	const leastChart, tallestChart = 7, 24
	l.job, l.fitted = l.orders.Progress(store.FitWork), l.fits.Fitted()
	if found := l.fits.Hierarchy(); found != l.found {
		l.found = found
		l.list.Cursor = slices.IndexFunc(found.Levels, func(level inference.Level) bool { return level.K == found.K })
	}
	if found, fit := l.found, l.Fit; found != nil {
		l.sized.Compute(l.Work, sizing{found, fit.Partition}, func() *inference.Hierarchy {
			return found.SizedBy(fit.Partition.Homes, fit.K)
		})
	}
	l.intro = append(l.introduction(width), "")
	room := height - len(l.intro)
	if l.showsTree() {
		l.list.Update(len(l.found.Levels), (room-leastChart-1)/levelHeight)
		from, to := l.list.Window()
		room -= (to-from)*levelHeight + 1
	}
	l.chartHeight = min(room, tallestChart)
}

func (l *levels) showsTree() bool { return l.found != nil && !l.job.Running }

// Loading reports whether the tree still lacks its sizes.
func (l *levels) Loading() bool { return l.showsTree() && l.sized.Loading() }

func (l *levels) introduction(width int) []string {
	prose := min(width, draw.ProseWidth)
	job := tabs.JobLines(l.Theme, "Finding and fitting K", l.job, width)
	switch {
	case l.job.Running:
		return job
	case l.found == nil:
		offer := "Press " + l.Accent.Paint("enter") + " to search for the number of communities, " +
			"and for coarser and finer levels that the data support too. The fit in view stays."
		return slices.Concat([]string{""}, draw.Wrap(offer, prose), job)
	case l.found.Stopped:
		return append(job, l.Warning.Paint("! The search was stopped early; s completes it."))
	}
	_, why := describe.EvidencePeak(l.found)
	return append(job, l.Remark(l.found.Reason+" "+why, prose)...)
}

func (l *levels) View(width, _ int) []string {
	if l.job.Running {
		soFar := chart.OfEvidence(l.Theme, l.job.Curve, nil, 0)
		return slices.Concat(l.intro, soFar.View(l.Theme, width, l.chartHeight))
	}
	if l.found == nil {
		return l.intro
	}
	evidence := chart.OfEvidence(l.Theme, l.found.Curve, l.found.Levels, l.found.K)
	evidence.Ks, evidence.Fitted, evidence.Cursor = l.fitted, l.fitted, l.found.Levels[l.list.Cursor].K
	evidence.Key += "  ■ fitted"
	return slices.Concat(l.intro, l.tree(width), []string{""}, evidence.View(l.Theme, width, l.chartHeight))
}

// tree draws the visible levels, each with its K at the left, and its communities under those that they split from.
func (l *levels) tree(width int) (lines []string) {
	const labelWidth = len("> K = 100 @ ")
	from, to := l.list.Window()
	sized, ready := l.sized.Get()
	if !ready {
		return make([]string, (to-from)*levelHeight)
	}
	t := newDiagram(sized.Levels, max(width-labelWidth, 1))
	for n := from; n < to; n++ {
		level, here := l.found.Levels[n], n == l.list.Cursor
		label, ink := fmt.Sprintf("K = %d", level.K), l.Muted
		if level.K == l.found.K {
			label += " " + l.Good.Paint(chart.StarMark(l.Theme))
		}
		if here {
			ink = l.Accent + l.Strong
		}
		corner := ""
		if n == from {
			corner = l.Muted.Paint(l.list.Position())
		}
		labels := []string{corner, l.Cursor(here) + l.Emphasis(here).Paint(label)}
		lines = append(lines, draw.Beside(labels, labelWidth, "", t.level(l.Theme, n, ink))...)
	}
	return lines
}

// A diagram draws the communities of one level, in levelHeight lines.
type diagram interface {
	level(theme *draw.Theme, n int, ink draw.Ink) []string
}

// newDiagram returns a tree where every leaf has room for its number, and otherwise bands.
func newDiagram(levels []inference.Level, width int) diagram {
	const leastLeaf = 3
	if levels[len(levels)-1].K*leastLeaf > width {
		return bands{levels, width}
	}
	return newTree(levels, width)
}

func (l *levels) Keys() []widget.Binding {
	switch {
	case l.job.Running:
		stop := func() { l.orders.Stop(store.FitWork) }
		return []widget.Binding{widget.Bind("s", "stop", "stop, and keep the best so far", stop)}
	case l.found == nil:
		return []widget.Binding{widget.Bind("enter", "search", "find K, and open it", l.orders.Search)}
	}
	k := l.found.Levels[l.list.Cursor].K
	open := func() { l.fits.Open(k) }
	table := append(l.list.Keys("level"),
		widget.Bind("enter", "open K = "+phrase.Thousands(k), "open this level in every tab", open))
	if l.found.Stopped {
		table = append(table, widget.Bind("s", "complete", "go on with the search", l.orders.Search))
	}
	return table
}

func (l *levels) About() []widget.Topic {
	return []widget.Topic{
		aboutTwoQuestions,
		widget.Explain("Levels", "Networks have structure at several scales, such as years and classes.",
			"Each level is a K that the data support, and splits the communities of the one above."),
		widget.Explain("The tree", "Each number is a community's count of nodes; a dot stands in where there is no room.",
			"Where the branches are too many, each community is a stretch as wide as its nodes, and ░ is tiny ones.",
			"The level in view has the sizes of its fit. Coarser levels add those up,",
			"and finer ones split them in the proportions that the search found."),
		chart.AboutEvidence,
	}
}
