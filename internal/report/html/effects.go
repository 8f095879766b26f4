package html

import (
	"context"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
)

// An explanation is the section on what explains the ties.
type explanation struct {
	Finding  string
	Controls []ratioRow // without Beyond
	Forests  *charts
	Rows     []ratioRow
	LeftOut  int // rows

	ControlsNote string
}

type ratioRow struct{ Layer, Term, Before, Beyond string }

// addExplanation adds the section and its sentence of the findings, if there is anything to explain ties by.
func (r *report) addExplanation(ctx context.Context, fit *fitted.Fit, threads int) error {
	const mostRows = 2000
	effects, err := inference.Explain(ctx, fit.Data, fit.Result, threads)
	if err != nil || len(effects) == 0 {
		return err
	}
	forests, err := newCharts(gallery.EffectsPage(fit, effects))
	if err != nil {
		return err
	}
	x := &explanation{
		Finding: describe.EffectFinding(fit.Data, effects, fit.Result.K), LeftOut: max(len(effects)-mostRows, 0),
		Forests: forests, ControlsNote: describe.ControlsNote,
	}
	for _, f := range first(fit.Result.Controls, mostRows) {
		x.Controls = append(x.Controls, ratioRow{
			Layer: fit.Data.Layers[f.Layer].Name, Term: describe.FactorLabel(f), Before: describe.RatioWords(describe.RatioOf(f)),
		})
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
