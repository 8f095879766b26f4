package loaders

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"piham/model"
)

// weighted lists a share of the pairs of 40 nodes, each on one of four days.
func weighted(share float64, weight func(*rand.Rand) float64) files {
	rng := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString("source,target,weight,date\n")
	for a := range 40 {
		for b := range a {
			if rng.Float64() < share {
				fmt.Fprintf(&text, "n%d,n%d,%v,2024-01-0%d\n", a, b, weight(rng), 1+rng.IntN(4))
			}
		}
	}
	return files{"e.csv": text.String()}
}

func minutes(rng *rand.Rand) float64 { return math.Ceil(math.Exp(2.5 + 1.2*rng.NormFloat64())) }
func hours(rng *rand.Rand) float64   { return minutes(rng) / 60 }

func TestWeightsAreGuessedForEachKindOfPreset(t *testing.T) {
	for _, c := range []struct {
		name          string
		share         float64
		weight        func(*rand.Rand) float64
		sparse, dense model.Distribution
		advised       model.Distribution // in place of the dense guess
	}{
		{"minutes", 0.2, minutes, model.Strength, model.Poisson, model.NegativeBinomial},
		{"hours", 0.2, hours, model.Strength, model.Gaussian, model.Strength},
		{"hours of most pairs", 0.8, hours, model.Strength, model.Gaussian, model.Strength},
		{"hours of every pair", 1, hours, model.LogNormal, model.Gaussian, model.LogNormal},
		{"minutes of every pair", 1, minutes, model.LogNormal, model.Poisson, model.NegativeBinomial},
		{"light counts", 0.2, func(r *rand.Rand) float64 { return float64(1 + r.IntN(4)/3) }, model.Poisson, model.Poisson, ""},
		{"even values of every pair", 1, (*rand.Rand).Float64, model.Gaussian, model.Gaussian, ""},
		{"signed", 0.2, (*rand.Rand).NormFloat64, model.Gaussian, model.Gaussian, ""},
	} {
		f := weighted(c.share, c.weight)
		_, dense := mustLoad(t, f.options(undirected))
		_, sparse := mustLoad(t, f.options(undirected, func(o *Options) { o.GuessStrength = true }))
		d, s := dense.Layers[0], sparse.Layers[0]
		if d.Distribution != c.dense || d.Better != c.advised || s.Distribution != c.sparse || s.Advice != "" {
			t.Errorf("%s: %s with the advice %q, and %s with %q", c.name, d.Distribution, d.Advice, s.Distribution, s.Advice)
		}
	}
}

func TestSlicesShareOneGuessAndOnePieceOfAdvice(t *testing.T) {
	f, daily := weighted(0.2, minutes), func(o *Options) { o.Slices, o.GuessStrength = "day", true }
	data, report := mustLoad(t, f.options(daily))
	for _, layer := range data.Layers {
		if layer.Distribution != model.Strength {
			t.Errorf("%s is %s", layer.Name, layer.Distribution)
		}
	}
	if notes := notesOf(report); len(data.Layers) != 4 || strings.Contains(notes, "@") {
		t.Errorf("%d slices, with the notes:\n%s", len(data.Layers), notes)
	}
	_, report = mustLoad(t, f.options(daily, layerAs("e", model.Poisson)))
	if layers, _ := report.Advised(); len(layers) != 1 || layers[0].Name != "e" || layers[0].Better != model.Strength {
		t.Errorf("the advice is %+v", layers)
	}
}
