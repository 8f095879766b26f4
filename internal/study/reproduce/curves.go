package reproduce

import (
	"io"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/report/figure"
	"piham/internal/report/gallery"
	"piham/model"
)

// figureFormats are those in which every figure is written.
var figureFormats = []string{".pdf", ".png"}

func (s *study) writeFigure(name string, page *figure.Page) error {
	for _, extension := range figureFormats {
		draw := func(w io.Writer) error { return page.Write(w, extension) }
		if err := s.write(name+extension, draw); err != nil {
			return err
		}
	}
	return nil
}

func (p preset) colour() int { return slices.Index(presets, p) }

// dodge moves a preset's points a little aside, so that neither hides the other.
func (p preset) dodge(xs []float64) []float64 {
	xs = slices.Clone(xs)
	if len(xs) > 0 {
		floats.AddConst(0.02*(float64(p.colour())-0.5)*(floats.Max(xs)-floats.Min(xs)), xs)
	}
	return xs
}

const spreadNote = "Bars are one standard deviation over the folds and networks. " +
	"The baseline is 0.5 for the AUC, and otherwise the training mean or the commonest category."

func presetLegend() []figure.Key {
	return []figure.Key{
		{Label: "Paper preset", Colour: figure.Colour(paperPreset.colour()), Line: true},
		{Label: "Dense preset", Colour: figure.Colour(densePreset.colour()), Line: true},
		{Label: "Baseline", Colour: figure.Grey, Line: true, Dashed: true},
		{Label: "Chance", Colour: figure.Faint, Line: true},
	}
}

// curveCharts has a chart for each column and metric of the rows, with both presets against x.
func curveCharts(rows []*row, label string, x func(point) int) []*figure.Chart {
	var curves [][]*row
	for _, r := range rows {
		if r.metric == model.LogDensity {
			continue
		}
		at := slices.IndexFunc(curves, func(curve []*row) bool {
			return curve[0].column == r.column && curve[0].metric == r.metric
		})
		if at < 0 {
			curves = append(curves, []*row{r})
		} else {
			curves[at] = append(curves[at], r)
		}
	}
	charts := make([]*figure.Chart, len(curves))
	for at, curve := range curves {
		charts[at] = curveChart(curve, label, x)
	}
	return charts
}

// curveChart draws the rows of one column and metric.
func curveChart(rows []*row, label string, x func(point) int) *figure.Chart {
	chart := &figure.Chart{
		Title:    rows[0].column,
		Subtitle: gallery.MetricTitle(rows[0].metric),
		X:        figure.Axis{Label: label, Whole: true},
	}
	var xs, chances, baselines []float64
	for _, r := range rows {
		xs = append(xs, float64(x(r.at)))
		chances = append(chances, reference(r.chance))
		baselines = append(baselines, reference(r.baseline))
	}
	chart.Line(xs, chances, figure.Faint, false)
	chart.Line(xs, baselines, figure.Grey, true)
	addPresets(chart, xs, rows)
	return chart
}

// addPresets draws each preset's mean and standard deviation of the rows, at xs.
func addPresets(chart *figure.Chart, xs []float64, rows []*row) {
	for _, p := range presets {
		var means, sds []float64
		for _, r := range rows {
			means = append(means, r.mean(p))
			sds = append(sds, r.sd(p))
		}
		chart.Series(p.dodge(xs), means, sds, figure.Colour(p.colour()), false)
	}
}

func curvePage(charts []*figure.Chart, columns int) *figure.Page {
	page := &figure.Page{Legend: presetLegend(), Note: spreadNote}
	for _, chart := range charts {
		page.Panels = append(page.Panels, chart.Panel(figure.Span(columns), 100))
	}
	return page
}
