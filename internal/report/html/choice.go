package html

import (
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
	c := &choice{Reasons: fit.WhyK(), Note: page.Note}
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
