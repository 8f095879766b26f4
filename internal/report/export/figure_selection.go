package export

import (
	"fmt"
	"slices"

	"piham/inference"
	"piham/internal/report/figure"
	"piham/model"
)

func lacksSelection(fit *Fit) string {
	return when(len(fit.Selection.Candidates) == 0, "no values of K have been compared; use `piham select`, or the Choose K tab")
}

// MetricTitle names a metric on an axis, and says which way is better.
func MetricTitle(metric model.Metric) string {
	return map[model.Metric]string{
		model.AUC: "AUC, higher is better", model.Accuracy: "Accuracy, higher is better",
		model.MAE: "MAE, lower is better", model.RMSE: "RMSE, lower is better",
		model.LogDensity: "Log density per value, higher is better",
	}[metric]
}

// A curve is one metric of one column against K.
type curve struct {
	column                       string
	metric                       model.Metric
	ks, means, errors, baselines []float64
}

func (c *curve) add(k int, summary inference.Summary, spread float64) {
	c.ks, c.means = append(c.ks, float64(k)), append(c.means, summary.Mean)
	c.errors, c.baselines = append(c.errors, spread), append(c.baselines, summary.Baseline)
}

func (c *curve) chart() *figure.Chart {
	chart := &figure.Chart{Title: c.column, Subtitle: MetricTitle(c.metric), X: figure.Axis{Label: "Communities, K", Whole: true}}
	chart.X.Include(c.ks[0]-0.3, c.ks[len(c.ks)-1]+0.3)
	chart.Series(c.ks, c.means, c.errors, figure.Colour(0), false)
	return chart
}

func drawSelection(fit *Fit, _ Request) (*figure.Page, error) {
	overall := &curve{column: "All held-out values", metric: model.LogDensity}
	var curves []*curve
	for _, candidate := range fit.Selection.Candidates {
		overall.add(candidate.K, candidate.LogDensity, candidate.Error)
		for _, summary := range candidate.Columns {
			// A layer and an attribute may share a name.
			at := slices.IndexFunc(curves, func(c *curve) bool {
				return c.column == summary.Column && c.metric == summary.Metric && !slices.Contains(c.ks, float64(candidate.K))
			})
			if at < 0 {
				at, curves = len(curves), append(curves, &curve{column: summary.Column, metric: summary.Metric})
			}
			curves[at].add(candidate.K, summary, summary.SD)
		}
	}

	page := &figure.Page{
		Legend: []figure.Key{
			{Label: "Mean over the folds", Colour: figure.Colour(0), Line: true},
			{Label: "Baseline", Colour: figure.Grey, Line: true, Dashed: true},
		},
		Note: "Bars in the first panel are the standard error of the fold-by-fold difference from the best K; in the others, the standard deviation over the folds.",
	}
	chart := overall.chart()
	if at := slices.Index(overall.ks, float64(fit.Selection.Recommended)); at >= 0 {
		chart.Dots(overall.ks[at:at+1], overall.means[at:at+1], figure.Colour(5), 3.2)
		page.Legend = append(page.Legend, figure.Key{Label: fmt.Sprintf("Recommended: K = %d", fit.Selection.Recommended), Colour: figure.Colour(5)})
	}
	page.Panels = append(page.Panels, chart.Panel(figure.Width, 150))
	for _, c := range curves {
		if c.metric != model.LogDensity {
			chart := c.chart()
			chart.Line(c.ks, c.baselines, figure.Grey, true)
			page.Panels = append(page.Panels, chart.Panel(figure.Span(4), 105))
		}
	}
	return page, nil
}
