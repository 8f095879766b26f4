package reproduce

import (
	"io"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/report/export"
	"piham/internal/report/figure"
	"piham/model"
)

// figureFormats are those in which every figure is written.
var figureFormats = []string{".pdf", ".png"}

func (s *study) writeFigure(name string, page *figure.Page) error {
	for _, extension := range figureFormats {
		if err := s.write(name+extension, func(w io.Writer) error { return page.Write(w, extension) }); err != nil {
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

const spreadNote = "Bars are one standard deviation over the folds and networks. The baseline is 0.5 for the AUC, and otherwise the training mean or the commonest category."

func presetLegend() []figure.Key {
	return []figure.Key{
		{Label: "Paper preset", Colour: figure.Colour(paperPreset.colour()), Line: true},
		{Label: "Default", Colour: figure.Colour(defaultPreset.colour()), Line: true},
		{Label: "Baseline", Colour: figure.Grey, Line: true, Dashed: true},
		{Label: "Chance", Colour: figure.Faint, Line: true},
	}
}

// curveCharts has a chart for each column and metric of the rows, with both presets against x.
func curveCharts(rows []*row, label string, x func(point) int) []*figure.Chart {
	var charts []*figure.Chart
	rows = slices.DeleteFunc(slices.Clone(rows), func(r *row) bool { return r.metric == model.LogDensity })
	for len(rows) > 0 {
		first := rows[0]
		var own []*row
		rows = slices.DeleteFunc(rows, func(r *row) bool {
			same := r.column == first.column && r.metric == first.metric
			if same {
				own = append(own, r)
			}
			return same
		})
		along := func(value func(*row) float64) (values []float64) {
			for _, r := range own {
				values = append(values, value(r))
			}
			return values
		}
		xs := along(func(r *row) float64 { return float64(x(r.at)) })
		chart := &figure.Chart{Title: first.column, Subtitle: export.MetricTitle(first.metric), X: figure.Axis{Label: label, Whole: true}}
		chart.Line(xs, along(func(r *row) float64 { return reference(r.chance) }), figure.Faint, false)
		chart.Line(xs, along(func(r *row) float64 { return reference(r.baseline) }), figure.Grey, true)
		for _, p := range presets {
			chart.Series(p.dodge(xs), along(func(r *row) float64 { return r.mean(p) }), along(func(r *row) float64 { return r.sd(p) }), figure.Colour(p.colour()), false)
		}
		charts = append(charts, chart)
	}
	return charts
}

func curvePage(charts []*figure.Chart, columns int) *figure.Page {
	page := &figure.Page{Legend: presetLegend(), Note: spreadNote}
	for _, chart := range charts {
		page.Panels = append(page.Panels, chart.Panel(figure.Span(columns), 100))
	}
	return page
}
