package gallery

import (
	"fmt"
	"slices"

	"piham/inference"
	"piham/internal/report/figure"
	"piham/model"
)

// MetricTitle names a metric on an axis, and says which way is better.
func MetricTitle(metric model.Metric) string {
	switch metric {
	case model.AUC:
		return "AUC, higher is better"
	case model.Accuracy:
		return "Accuracy, higher is better"
	case model.MAE:
		return "MAE, lower is better"
	case model.RMSE:
		return "RMSE, lower is better"
	}
	return "Log density per value, higher is better"
}

// addHeldOutScores adds the log density of all held-out values against K, and each column's own metric.
func addHeldOutScores(page *figure.Page, selection inference.Selection, width figure.Length) {
	page.Legend = append(page.Legend,
		figure.Key{Label: "Mean over the folds", Colour: figure.Blue, Line: true},
		figure.Key{Label: "Baseline", Colour: figure.Grey, Line: true, Dashed: true})
	page.Note = sentences(page.Note,
		"Bars on all held-out values are the standard error of the fold-by-fold difference from the best K;",
		"on single columns, the standard deviation over the folds.")

	overall := &curve{column: "All held-out values", metric: model.LogDensity}
	for _, candidate := range selection.Candidates {
		overall.add(candidate.K, candidate.LogDensity, candidate.Error)
	}
	chart := overall.chart()
	if at := slices.Index(overall.ks, float64(selection.Recommended)); at >= 0 {
		chart.Dots(overall.ks[at:at+1], overall.means[at:at+1], figure.Orange, 3.2)
		label := fmt.Sprintf("Recommended for prediction: K = %d", selection.Recommended)
		page.Legend = append(page.Legend, figure.Key{Label: label, Colour: figure.Orange})
	}
	page.Panels = append(page.Panels, chart.Panel(width, 150))

	for _, c := range columnCurves(selection) {
		chart := c.chart()
		chart.Line(c.ks, c.baselines, figure.Grey, true)
		page.Panels = append(page.Panels, chart.Panel(figure.Span(4), 105))
	}
}

// A curve is one metric of one column against K.
type curve struct {
	column                       string
	metric                       model.Metric
	ks, means, errors, baselines []float64
}

func (c *curve) add(k int, summary inference.Summary, spread float64) {
	c.ks = append(c.ks, float64(k))
	c.means = append(c.means, summary.Mean)
	c.errors = append(c.errors, spread)
	c.baselines = append(c.baselines, summary.Baseline)
}

func (c *curve) chart() *figure.Chart {
	chart := &figure.Chart{Title: c.column, Subtitle: MetricTitle(c.metric), X: kAxis()}
	chart.X.Include(c.ks[0]-0.3, c.ks[len(c.ks)-1]+0.3)
	chart.Series(c.ks, c.means, c.errors, figure.Blue, false)
	return chart
}

func kAxis() figure.Axis { return figure.Axis{Label: "Communities, K", Whole: true} }

// columnCurves returns a curve for each layer and attribute.
func columnCurves(selection inference.Selection) []*curve {
	var curves []*curve
	for _, candidate := range selection.Candidates {
		for _, summary := range candidate.Columns {
			if summary.Metric == model.LogDensity {
				continue
			}
			// A layer and an attribute may share a name: the second then finds the first one's curve filled.
			at := slices.IndexFunc(curves, func(c *curve) bool {
				filled := slices.Contains(c.ks, float64(candidate.K))
				return c.column == summary.Column && c.metric == summary.Metric && !filled
			})
			if at < 0 {
				at = len(curves)
				curves = append(curves, &curve{column: summary.Column, metric: summary.Metric})
			}
			curves[at].add(candidate.K, summary, summary.SD)
		}
	}
	return curves
}
