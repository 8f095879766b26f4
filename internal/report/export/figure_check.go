package export

import (
	"slices"

	"piham/internal/report/figure"
)

func lacksChecks(fit *Fit) string {
	return when(len(fit.Checks) == 0, "the fit has not been checked; use `piham check`, or the Checks tab")
}

func drawChecks(fit *Fit, _ Request) (*figure.Page, error) {
	page := &figure.Page{
		Note: "Each point is one data set drawn from the posterior. Points on or above the diagonal lie no farther from the data than from another draw. " +
			"The verdict also weighs how the draws' other features compare with the data's.",
	}
	for _, check := range fit.Checks {
		verdict, colour := "fits", figure.Colour(0)
		switch {
		case check.Partly:
			verdict, colour = "fits in part", figure.Colour(1)
		case !check.Fits:
			verdict, colour = "does not fit", figure.Colour(5)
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
		page.Panels = append(page.Panels, chart.Panel(figure.Span(4), 130))
	}
	return page, nil
}
