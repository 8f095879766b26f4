package gallery

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
)

func drawChoiceOfK(_ context.Context, fit *fitted.Fit, _ Options) (*figure.Page, error) {
	page := ChoiceOfKPage(fit, figure.Width)
	page.Note = sentences(append(fit.WhyK(), page.Note)...)
	return page, nil
}

// ChoiceOfKPage shows the search's levels and evidence, and the held-out
// scores, as far as the fit has them. No panel is wider than width.
func ChoiceOfKPage(fit *fitted.Fit, width figure.Length) *figure.Page {
	page := &figure.Page{}
	if h := fit.Hierarchy; h != nil {
		h = h.SizedBy(inference.Homes(fit.Data, fit.Result), fit.Result.K)
		const height = 150
		page.Panels = []figure.Panel{
			levelsChart(h).Panel(figure.Span(2), height), evidenceChart(h).Panel(figure.Span(2), height),
		}
		page.Legend = []figure.Key{{Label: fmt.Sprintf("Describes the network: K = %d", h.K), Colour: figure.Vermilion}}
		if len(h.Levels) > 1 {
			page.Legend = append(page.Legend, figure.Key{Label: "Other levels", Colour: levelColour})
		}
		if peak, why := describe.EvidencePeak(h); why != "" {
			label := fmt.Sprintf("Most groups told apart: K = %d", peak)
			page.Legend = append(page.Legend, figure.Key{Label: label, Colour: figure.Grey, Line: true, Dashed: true})
		}
		page.Note = "Each box is a community, as wide as its nodes are many, under the one that it is part of."
	}
	if len(fit.Selection.Candidates) > 0 {
		addHeldOutScores(page, fit.Selection, width)
	}
	return page
}

var levelColour = figure.Mix(figure.Grey, figure.White, 0.3)

// levelsChart is the tree of splits as rows of boxes, the coarsest level on top.
func levelsChart(h *inference.Hierarchy) *figure.Chart {
	const leastRows = 4 // or a lone level would fill the panel
	chart := &figure.Chart{Title: "Levels", Subtitle: "How the communities split, with their numbers of nodes"}
	rows, nodes := len(h.Levels), 0
	for _, size := range h.Levels[0].Sizes {
		nodes += size
	}
	chart.X.Hidden = true
	chart.X.Fix(0, float64(nodes))
	chart.Y.Fix(float64(min(rows-leastRows, 0))-0.5, float64(rows)-0.5)
	chart.Y.Names = make([]string, rows)

	for depth, lefts := range boxStarts(h.Levels) {
		level, row := h.Levels[depth], rows-1-depth
		chart.Y.Names[row] = "K = " + strconv.Itoa(level.K)
		colour := levelColour
		if level.K == h.K {
			colour = figure.Vermilion
		}
		for c, size := range level.Sizes {
			gap := min(0.003*float64(nodes), 0.15*float64(size))
			left, right := float64(lefts[c])+gap, float64(lefts[c]+size)-gap
			chart.Tag(left, float64(row)-0.42, right, float64(row)+0.42, colour, strconv.Itoa(size))
		}
	}
	return chart
}

// boxStarts returns, by level and community, how many nodes stand to its left when each lies within its parent.
func boxStarts(levels []inference.Level) [][]int {
	starts := make([][]int, len(levels))
	free := []int{0} // by parent: where its next part begins
	for depth, level := range levels {
		for c, size := range level.Sizes {
			parent := 0
			if depth > 0 {
				parent = level.Parent[c]
			}
			starts[depth] = append(starts[depth], free[parent])
			free[parent] += size
		}
		free = slices.Clone(starts[depth])
	}
	return starts
}

func evidenceChart(h *inference.Hierarchy) *figure.Chart {
	chart := &figure.Chart{Title: "Evidence", Subtitle: "Log Bayes factor over a single community", X: kAxis()}
	var ks, evidence []float64
	for _, point := range h.Curve {
		ks = append(ks, float64(point.K))
		evidence = append(evidence, point.Evidence)
	}
	chart.X.Include(0.7, 2.3)
	chart.Line(ks, evidence, figure.Black, false)
	if peak, why := describe.EvidencePeak(h); why != "" {
		chart.Line([]float64{float64(peak), float64(peak)}, []float64{0, slices.Max(evidence)}, figure.Grey, true)
	}
	for _, level := range h.Levels {
		colour, radius := levelColour, figure.Length(2.4)
		if level.K == h.K {
			colour, radius = figure.Vermilion, 3.2
		}
		chart.Dots([]float64{float64(level.K)}, []float64{level.Evidence}, colour, radius)
	}
	return chart
}
