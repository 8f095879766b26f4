package html

import (
	"context"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
)

// An explanation is the section on what explains the ties.
type explanation struct {
	Finding  string
	Controls []ratioRow // without Beyond
	Charts   []chart
	Keys     []key
	Rows     []ratioRow
	LeftOut  int // rows

	Note, ControlsNote string
}

type ratioRow struct{ Layer, Term, Before, Beyond string }

// addExplanation adds the section and its sentence of the findings, if there is anything to explain ties by.
func (r *report) addExplanation(ctx context.Context, fit *fitted.Fit, threads int) error {
	const mostRows = 2000
	effects, err := inference.Explain(ctx, fit.Data, fit.Result, threads)
	if err != nil || len(effects) == 0 {
		return err
	}
	page := gallery.EffectsPage(fit, effects)
	x := &explanation{
		Finding: describe.EffectFinding(fit.Data, effects, fit.Result.K), LeftOut: max(len(effects)-mostRows, 0),
		Note: page.Note, ControlsNote: describe.ControlsNote,
	}
	for _, f := range first(fit.Result.Controls, mostRows) {
		x.Controls = append(x.Controls, ratioRow{
			Layer: fit.Data.Layers[f.Layer].Name, Term: describe.FactorLabel(f), Before: describe.RatioWords(describe.RatioOf(f)),
		})
	}
	for _, entry := range page.Legend {
		x.Keys = append(x.Keys, key{Label: entry.Label, Colour: figure.Hex(entry.Colour)})
	}
	for _, panel := range page.Panels {
		drawn, err := newChart(panel)
		if err != nil {
			return err
		}
		x.Charts = append(x.Charts, drawn)
	}
	for _, e := range first(effects, mostRows) {
		x.Rows = append(x.Rows, ratioRow{
			fit.Data.Layers[e.Layer].Name, describe.TermLabel(e), describe.RatioWords(e.Before), describe.RatioWords(e.Beyond),
		})
	}
	r.Explanation = x
	if x.Finding != "" {
		r.Findings = append(r.Findings, x.Finding)
	}
	return nil
}
