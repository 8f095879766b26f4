package gallery

import (
	"context"
	"slices"

	"piham/inference"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
)

// CheckNote says how to read a [CheckPanel].
const CheckNote = "Each point is one data set drawn from the posterior. " +
	"Points on or above the diagonal lie no farther from the data than from another draw. " +
	"The verdict also weighs how the draws' other features compare with the data's."

func drawChecks(_ context.Context, fit *fitted.Fit, _ Options) (*figure.Page, error) {
	page := &figure.Page{Note: CheckNote}
	for _, check := range fit.Checks {
		page.Panels = append(page.Panels, CheckPanel(check))
	}
	return page, nil
}

// CheckPanel is the paper's scatter of distances, for one layer or attribute.
func CheckPanel(check inference.Check) figure.Panel {
	verdict, colour := "fits", figure.Blue
	switch {
	case check.Partly:
		verdict, colour = "fits in part", figure.Orange
	case !check.Fits:
		verdict, colour = "does not fit", figure.Vermilion
	}
	chart := &figure.Chart{
		Title: check.Column, Subtitle: check.Distance + "; " + verdict, Aspect: 1,
		X: figure.Axis{Label: "Draw to data"}, Y: figure.Axis{Label: "Draw to draw"},
	}
	if all := slices.Concat(check.ToData, check.ToDraw); len(all) > 0 {
		diagonal := []float64{slices.Min(all), slices.Max(all)}
		chart.Dots(check.ToData, check.ToDraw, colour, 0.7)
		chart.Line(diagonal, diagonal, figure.Black, true)
	}
	return chart.Panel(figure.Span(4), 130)
}
