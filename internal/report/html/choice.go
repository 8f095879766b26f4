package html

import (
	"fmt"

	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
)

// A choice says why the fit has its K.
type choice struct {
	Reasons []string
	Charts  []chart
	Keys    []key
	Note    string
}

// A key is one entry of the charts' legend.
type key struct {
	Label, Colour string
	Line, Dashed  bool
}

func newChoice(fit *fitted.Fit) (*choice, error) {
	const mostCharts = 15
	page := gallery.ChoiceOfKPage(fit, figure.Span(2))
	c := &choice{Reasons: reasons(fit), Note: page.Note}
	for _, panel := range first(page.Panels, mostCharts) {
		drawn, err := newChart(panel)
		if err != nil {
			return nil, err
		}
		c.Charts = append(c.Charts, drawn)
	}
	for _, entry := range page.Legend {
		c.Keys = append(c.Keys, key{entry.Label, figure.Hex(entry.Colour), entry.Line, entry.Dashed})
	}
	return c, nil
}

func reasons(fit *fitted.Fit) []string {
	selection := fit.Selection
	if selection.Recommended == 0 {
		return []string{fmt.Sprintf("K = %d was given, and no other value has been compared with it.", fit.Result.K)}
	}
	reason := fmt.Sprintf("Of the %s tried, K = %d predicts held-out data best.",
		describe.Counted(len(selection.Candidates), "value", "values"), selection.Best)
	if selection.Recommended != selection.Best {
		reason += fmt.Sprintf(" K = %d is the smallest within one standard error of it.", selection.Recommended)
	}
	if selection.AtEdge {
		reason += " The best lies at the edge of the range, so a value beyond it may do better."
	}
	return []string{reason}
}
