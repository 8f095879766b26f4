package gallery

import (
	"context"
	"fmt"
	"image/color"
	"math"
	"slices"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
)

// The colours of the ratios before the communities, and beyond them. They also differ in lightness.
var (
	beforeColour = color.RGBA{R: 0x5f, G: 0x66, B: 0x73, A: 0xff}
	beyondColour = color.RGBA{R: 0xe6, G: 0x7e, B: 0x22, A: 0xff}
)

func drawEffects(ctx context.Context, fit *fitted.Fit, options Options) (*figure.Page, error) {
	effects, err := inference.Explain(ctx, fit.Data, fit.Result, options.Threads)
	if err != nil {
		return nil, err
	}
	return EffectsPage(fit, effects), nil
}

// EffectsPage is a forest plot for each layer, all on one logarithmic scale.
func EffectsPage(fit *fitted.Fit, effects []inference.TieEffect) *figure.Page {
	const mostLayers = 16
	var byLayer [][]inference.TieEffect
	var ratios []inference.Ratio
	page := &figure.Page{Note: describe.EffectsNote}
	for rest := effects; len(rest) > 0; {
		if len(byLayer) == mostLayers {
			page.Note = sentences(page.Note, fmt.Sprintf("Shown are the first %d layers.", mostLayers))
			break
		}
		end := slices.IndexFunc(rest, func(e inference.TieEffect) bool { return e.Layer != rest[0].Layer })
		if end < 0 {
			end = len(rest)
		}
		for _, e := range rest[:end] {
			ratios = append(ratios, e.Before, e.Beyond)
		}
		byLayer, rest = append(byLayer, rest[:end]), rest[end:]
	}
	low, high := describe.LogSpan(ratios...)
	for _, own := range byLayer {
		page.Panels = append(page.Panels, forest(fit, own, low, high))
	}
	if fit.Result.K > 1 {
		page.Legend = []figure.Key{
			{Label: "Before the communities", Colour: beforeColour, Line: true},
			{Label: "Beyond the communities", Colour: beyondColour, Line: true},
		}
	}
	if slices.ContainsFunc(ratios, func(r inference.Ratio) bool { return r.Reason != "" }) {
		page.Note = sentences(page.Note, "Where a mark is missing, the data cannot estimate the ratio.")
	}
	return page
}

func forest(fit *fitted.Fit, effects []inference.TieEffect, low, high float64) figure.Panel {
	chart := &figure.Chart{Title: fit.Data.Layers[effects[0].Layer].Name}
	chart.X = figure.Axis{Label: "Times as likely", Log: true}
	chart.X.Include(low, high)
	top := float64(len(effects)) - 0.5
	chart.Y.Fix(-0.5, top)
	chart.Line([]float64{0, 0}, []float64{-0.5, top}, figure.Grey, true)
	mark := func(r inference.Ratio, y float64, colour color.RGBA) {
		chart.Line([]float64{math.Log10(r.Low), math.Log10(r.High)}, []float64{y, y}, colour, false)
		chart.Dots([]float64{math.Log10(r.Value)}, []float64{y}, colour, 1.7)
	}
	for _, e := range slices.Backward(effects) {
		y := float64(len(chart.Y.Names))
		chart.Y.Names = append(chart.Y.Names, describe.TermLabel(e))
		if fit.Result.K == 1 {
			mark(e.Before, y, beforeColour)
			continue
		}
		mark(e.Before, y+0.17, beforeColour)
		mark(e.Beyond, y-0.17, beyondColour)
	}
	return chart.Panel(figure.Span(2), 42+13*figure.Length(len(effects)))
}
