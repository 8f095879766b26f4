package gallery

import (
	"context"

	"piham/internal/report/figure"
	"piham/internal/report/fitted"
)

func drawChoiceOfK(_ context.Context, fit *fitted.Fit, _ Options) (*figure.Page, error) {
	return ChoiceOfKPage(fit, figure.Width), nil
}

// ChoiceOfKPage shows the held-out scores, as far as the fit has them. No panel is wider than width.
func ChoiceOfKPage(fit *fitted.Fit, width figure.Length) *figure.Page {
	page := &figure.Page{}
	if len(fit.Selection.Candidates) > 0 {
		addHeldOutScores(page, fit.Selection, width)
	}
	return page
}
