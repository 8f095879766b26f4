package export

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"piham/inference"
	"piham/internal/report/figure"
	"piham/model"
)

func lacksLayers(fit *Fit) string { return when(len(fit.Data.Layers) == 0, "the data have no layers") }

func lacksAttributes(fit *Fit) string {
	return when(len(fit.Data.Attributes) == 0, "the data have no attributes; add them with --nodes")
}

// quantity says what an entry of W or H is.
func quantity(distribution model.Distribution) string {
	switch {
	case distribution == model.LogNormal:
		return "Median"
	case distribution.Metric() == model.MAE:
		return "Expected count"
	case distribution.Metric() == model.RMSE:
		return "Mean"
	}
	return "Probability"
}

func drawAffinity(fit *Fit, _ Request) (*figure.Page, error) {
	page := &figure.Page{
		Legend: fit.legend(),
		Note:   "Each cell is the value of a tie from an unmixed member of the row's community to one of the column's.",
	}
	if fit.Settings.Model.Activity {
		page.Note += " Binary and count layers assume nodes of typical activity."
	}
	var heatmaps []*figure.Heatmap
	for l, layer := range fit.Data.Layers {
		heatmap := &figure.Heatmap{Title: layer.Name, Subtitle: quantity(layer.Distribution), Rows: fit.headings(), Columns: fit.headings()}
		for _, estimate := range fit.Result.Affinities[l] {
			heatmap.Values = append(heatmap.Values, estimate.Value)
		}
		heatmaps = append(heatmaps, heatmap)
	}
	page.Panels, _ = figure.Heatmaps(heatmaps)
	return page, nil
}

// drawAttributes has a heatmap for each categorical attribute, and intervals for each of the others.
func drawAttributes(fit *Fit, _ Request) (*figure.Page, error) {
	page := &figure.Page{Legend: fit.legend(), Note: "Values are those of an unmixed member of each community."}
	var (
		heatmaps []*figure.Heatmap
		charts   []*figure.Chart
	)
	for a, attribute := range fit.Data.Attributes {
		effects := fit.Result.Effects[a]
		if attribute.Categories != nil {
			heatmaps = append(heatmaps, fit.categoryHeatmap(attribute, effects))
			continue
		}
		chart := &figure.Chart{Title: attribute.Name, Subtitle: quantity(attribute.Distribution)}
		charts = append(charts, fit.withIntervals(chart, func(c int) inference.Estimate { return effects[c] }))
	}
	panels, across := figure.Heatmaps(heatmaps)
	for _, chart := range charts {
		panels = append(panels, chart.Panel(figure.Span(max(across, 2)), intervalHeight(fit.Result.K)))
	}
	if page.Panels = panels; charts != nil {
		page.Note += " " + intervalNote(fit.Result.Source)
	}
	return page, nil
}

// categoryHeatmap has a row for each category. Where there are too many, the rarest share the last row.
func (f *Fit) categoryHeatmap(attribute model.Attribute, effects []inference.Estimate) *figure.Heatmap {
	const mostRows = 30
	k, categories := f.Result.K, len(attribute.Categories)
	order, counts := make([]int, categories), make([]int, categories)
	for category := range order {
		order[category] = category
	}
	if categories > mostRows {
		for _, value := range attribute.Values {
			if !math.IsNaN(value) {
				counts[int(value)]++
			}
		}
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(counts[b], counts[a]) })
	}
	rows := min(categories, mostRows)
	heatmap := &figure.Heatmap{
		Title: attribute.Name, Subtitle: quantity(attribute.Distribution), Limit: 1,
		Rows: make([]figure.Heading, rows), Columns: f.headings(), Values: make([]float64, rows*k),
	}
	for rank, category := range order {
		row := min(rank, rows-1)
		heatmap.Rows[row].Label = attribute.Categories[category]
		if rank >= rows {
			heatmap.Rows[row].Label = fmt.Sprintf("%d others", categories-row)
		}
		for c := range k {
			heatmap.Values[row*k+c] += effects[c*categories+category].Value
		}
	}
	return heatmap
}
