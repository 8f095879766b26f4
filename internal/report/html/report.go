package html

import (
	"context"
	"embed"
	"html/template"
	"io"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/version"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
)

//go:embed assets
var assets embed.FS

// A report is what the template shows, in the page's order.
type report struct {
	Title, Source, Version string // the source names the files
	K                      int
	Findings               []string

	Network     *network
	Communities []community
	Columns     []influence
	Parameters  *parameters
	Time        *overTime
	Explanation *explanation
	WhyK        []string
	ChoiceOfK   *charts
	Checks      *checks

	Terms            []describe.Term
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
		Title: title(fit, summary.Partition), Source: fit.Title, Version: version.String(), K: fit.Result.K,
		Findings:    describe.Findings(fit.Data, summary, fit.Names),
		Communities: newCommunities(fit, summary),
		Columns:     newInfluences(summary),
		WhyK:        fit.WhyK(),
		Terms:       glossary(fit, summary), Methods: methods(fit, summary), Notes: fit.Notes,
		Style:  template.CSS(joined("report.css")),
		Script: template.JS(joined("nodes.js", "network.js", "table.js")),
	}
	var err error
	if fit.Command != nil {
		if r.Command, err = fit.Command(); err != nil {
			return nil, err
		}
	}
	if r.Network, err = newNetwork(ctx, fit, summary, threads); err != nil {
		return nil, err
	}
	if r.Parameters, err = newParameters(fit, summary); err != nil {
		return nil, err
	}
	if r.Time, err = newOverTime(fit, summary.Time); err != nil {
		return nil, err
	}
	if err = r.addExplanation(ctx, fit, threads); err != nil {
		return nil, err
	}
	if r.ChoiceOfK, err = newCharts(gallery.ChoiceOfKPage(fit, figure.Span(2))); err != nil {
		return nil, err
	}
	if r.Checks, err = newChecks(fit); err != nil {
		return nil, err
	}
	return r, nil
}

// title says what was found: "4 communities among 71 nodes".
func title(fit *fitted.Fit, partition *describe.Partition) string {
	found := len(slices.DeleteFunc(slices.Clone(partition.Sizes), func(size int) bool { return size == 0 }))
	among := " among " + phrase.Count(len(fit.Data.Nodes), "node")
	if found == 0 || found == 1 && fit.HasFoundK() {
		return "No separate communities" + among
	}
	return phrase.Count(found, "community") + among
}

// glossary explains the terms that the page uses.
func glossary(fit *fitted.Fit, summary *describe.Summary) []describe.Term {
	words := fit.Terms()
	terms := []describe.Term{describe.ShareTerm, describe.MainTerm, describe.SureTerm, words.AboutMixed}
	if summary.Partition.Strays > 0 {
		terms = append(terms, describe.StrayTerm)
	}
	if showsSides(fit, summary.Partition) {
		terms = append(terms, words.AboutSides)
	}
	if fit.IntervalWords() != "" {
		terms = append(terms, describe.IntervalTerm)
	}
	terms = append(terms, words.AboutRestart, words.AboutStability)
	if fit.Result.Sampling != nil {
		terms = append(terms, describe.RHatTerm)
	}
	if len(fit.Data.Layers) > 0 {
		terms = append(terms, describe.ChanceTerm, describe.ModularityTerm, describe.ConductanceTerm)
	}
	if newInfluences(summary) != nil {
		terms = append(terms, describe.BitsTerm)
	}
	return terms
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
