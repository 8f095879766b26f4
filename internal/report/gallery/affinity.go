package gallery

import (
	"context"

	"piham/internal/report/figure"
	"piham/internal/report/fitted"
)

// drawAffinity has a heatmap of W for each layer. The slices of one kind of
// tie stand in the order of time and share a scale, so that they can be compared.
func drawAffinity(_ context.Context, fit *fitted.Fit, _ Options) (*figure.Page, error) {
	var heatmaps []*figure.Heatmap
	for l, layer := range fit.Data.Layers {
		heatmap := &figure.Heatmap{
			Title: layer.Name, Subtitle: fit.LayerQuantity(l),
			Rows: headings(fit), Columns: headings(fit), Limit: fit.AffinityLimit(l),
		}
		for _, estimate := range fit.Result.Affinities[l] {
			heatmap.Values = append(heatmap.Values, estimate.Value)
		}
		heatmaps = append(heatmaps, heatmap)
	}
	panels, _ := figure.Heatmaps(heatmaps)
	return &figure.Page{Panels: panels, Legend: legend(fit), Note: fit.AffinityNote()}, nil
}
