package html

import (
	"context"
	"embed"
	"html/template"
	"io"
	"strings"

	"piham/internal/base/version"
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
)

//go:embed assets
var assets embed.FS

// A report is what the template shows, in the page's order.
type report struct {
	Title, Version string
	K              int
	Findings       []string

	Network     *network
	Communities []community
	Columns     []influence
	Parameters  *parameters
	Time        *overTime
	Choice      *choice
	Checks      *checks

	Command, Methods string
	Notes            []string

	Style  template.CSS
	Script template.JS
}

// Write writes the report of a fit. It is the same for the same fit, and under 20 MB.
func Write(ctx context.Context, w io.Writer, fit *fitted.Fit, threads int) error {
	page, err := template.New("report.html").Funcs(wordings).ParseFS(assets, "assets/*.html")
	if err != nil {
		return err
	}
	r, err := newReport(ctx, fit, threads)
	if err != nil {
		return err
	}
	return page.Execute(w, r)
}

func newReport(ctx context.Context, fit *fitted.Fit, threads int) (*report, error) {
	summary := describe.NewSummary(fit.Data, fit.Result, fit.Settings.Model)
	r := &report{
		Title: fit.Title, Version: version.String(), K: fit.Result.K,
		Findings:    describe.Findings(fit.Data, summary, fit.Names),
		Communities: newCommunities(fit, summary),
		Columns:     newInfluences(summary),
		Command:     fit.Command, Methods: methods(fit), Notes: fit.Notes,
		Style:  template.CSS(joined("report.css")),
		Script: template.JS(joined("nodes.js", "network.js", "table.js")),
	}
	var err error
	if r.Network, err = newNetwork(ctx, fit, summary, threads); err != nil {
		return nil, err
	}
	if r.Parameters, err = newParameters(fit, summary); err != nil {
		return nil, err
	}
	if r.Time, err = newOverTime(fit, summary.Time); err != nil {
		return nil, err
	}
	if r.Choice, err = newChoice(fit); err != nil {
		return nil, err
	}
	if r.Checks, err = newChecks(fit); err != nil {
		return nil, err
	}
	return r, nil
}

// joined returns some assets one after the other.
func joined(names ...string) string {
	var all strings.Builder
	for _, name := range names {
		content, _ := assets.ReadFile("assets/" + name) // they are compiled in
		all.Write(content)
	}
	return all.String()
}
