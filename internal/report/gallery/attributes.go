package gallery

import (
	"context"
	"slices"

	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
)

// drawAttributes has a heatmap for each categorical attribute, intervals for
// each of the others, and bars for the features that set each community apart.
func drawAttributes(_ context.Context, fit *fitted.Fit, _ Options) (*figure.Page, error) {
	var heatmaps []*figure.Heatmap
	var charts []*figure.Chart
	for a, attribute := range fit.Data.Attributes {
		if attribute.Categories != nil {
			heatmaps = append(heatmaps, categoryHeatmap(fit, a))
			continue
		}
		chart := &figure.Chart{Title: attribute.Name, Subtitle: fitted.Quantity(attribute.Distribution)}
		addIntervals(chart, fit, fit.EffectRows(a, 1)[0].Estimates)
		charts = append(charts, chart)
	}

	panels, across := figure.Heatmaps(heatmaps)
	for _, chart := range charts {
		panels = append(panels, chart.Panel(figure.Span(max(across, 2)), intervalHeight(fit.Result.K)))
	}
	page := &figure.Page{Panels: panels, Legend: legend(fit)}
	if len(panels) > 0 {
		page.Note = "Values of attributes are those of a node that lies wholly in each community."
	}
	if len(charts) > 0 {
		page.Note = sentences(page.Note, intervalNote(fit))
	}
	if fit.Data.Features != nil {
		page.Panels = append(page.Panels, featurePanels(fit)...)
		page.Note = sentences(page.Note,
			"A feature's bar is the share of the community's nodes that have it, and its dot the share of all others.")
	}
	return page, nil
}

func categoryHeatmap(fit *fitted.Fit, attribute int) *figure.Heatmap {
	const mostRows = 30
	column := &fit.Data.Attributes[attribute]
	heatmap := &figure.Heatmap{
		Title: column.Name, Subtitle: fitted.Quantity(column.Distribution), Columns: headings(fit), Limit: 1,
	}
	for _, row := range fit.EffectRows(attribute, mostRows) {
		heatmap.Rows = append(heatmap.Rows, figure.Heading{Label: row.Label})
		for _, estimate := range row.Estimates {
			heatmap.Values = append(heatmap.Values, estimate.Value)
		}
	}
	return heatmap
}

// featurePanels has a chart for each community, with its clearest feature on top.
func featurePanels(fit *fitted.Fit) []figure.Panel {
	const mostBars = 8
	var charts []*figure.Chart
	across := 4
	for c, features := range describe.FindFeatures(fit.Data, describe.MainCommunities(fit.Data, fit.Result)) {
		features = features[:min(len(features), mostBars)]
		chart := &figure.Chart{Title: fit.NumberedName(c), Subtitle: "Features that set it apart"}
		chart.X.Fix(0, 1)
		chart.Y.Fix(float64(len(features)-mostBars)-0.5, float64(len(features))-0.5)
		if len(features) == 0 {
			chart.Subtitle = "No feature sets it apart"
			chart.X.Hidden, chart.Y.Hidden = true, true
		}
		for _, feature := range slices.Backward(features) {
			y := float64(len(chart.Y.Names))
			chart.Y.Names = append(chart.Y.Names, feature.Name)
			chart.Tag(0, y-0.35, feature.Share, y+0.35, fit.Colour(c))
			chart.Dots([]float64{feature.Elsewhere}, []float64{y}, figure.Black, 1.3)
		}
		for across > 2 && figure.NameRoom(chart.Y.Names) > 0.4*figure.Span(across) { // long names must leave room for the bars
			across--
		}
		charts = append(charts, chart)
	}
	var panels []figure.Panel
	for _, chart := range charts {
		panels = append(panels, chart.Panel(figure.Span(across), 110))
	}
	return panels
}
