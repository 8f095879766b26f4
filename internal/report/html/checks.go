package html

import (
	"slices"

	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
)

// checks say how far the fit can be trusted.
type checks struct {
	Warnings  []string
	Restarts  string
	Intervals string // what the chains say of them, or why there were none
	Headline  string // of the columns
	Columns   []check
	Failed    int // of all columns, shown or not
	LeftOut   int
	Note      string
}

// A check is the posterior-predictive test of one layer or attribute.
type check struct {
	Column, Verdict string
	Chart           chart
}

func newChecks(fit *fitted.Fit) (*checks, error) {
	const mostColumns, mostChartBytes = 40, 2 << 20
	result := fit.Result
	c := &checks{Warnings: result.Warnings, Intervals: result.SourceNote, Note: gallery.CheckNote}
	c.Restarts = describe.Restarts(result)
	if d := result.Sampling; d != nil && !slices.Contains(result.Warnings, d.Verdict) {
		c.Intervals = d.Verdict
	}
	c.Headline = describe.CheckHeadline(fit.Checks)
	chartBytes := 0
	for _, column := range fit.Checks {
		if !column.Fits && !column.Partly {
			c.Failed++
		}
		if len(c.Columns) == mostColumns || chartBytes > mostChartBytes {
			c.LeftOut++
			continue
		}
		drawn, err := newChart(gallery.CheckPanel(column))
		if err != nil {
			return nil, err
		}
		chartBytes += len(drawn.Source)
		c.Columns = append(c.Columns, check{column.Column, column.Verdict, drawn})
	}
	return c, nil
}
