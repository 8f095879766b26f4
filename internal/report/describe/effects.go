package describe

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"piham/inference"
	"piham/model"
)

// EffectsNote says how to read the ratios of [inference.Explain].
const EffectsNote = "A ratio is how many times likelier a tie is where the term holds, or for each standard deviation " +
	"of a gap; 1 is no effect. Before the communities it allows for how many ties each node has and for the other attributes, " +
	"and beyond them for the main communities too. Intervals are central 90%."

// ControlsNote says how to read the factors of the controls.
const ControlsNote = "The controls explain ties within the fit, so the communities are what lies beyond them. " +
	"A factor multiplies the rate of ties."

// HasEffects reports whether the data have anything to explain a layer's ties by.
func HasEffects(data *model.Dataset) bool {
	terms := len(data.Attributes) + len(data.Ignored) + len(data.Layers) - 1
	return slices.ContainsFunc(data.Layers, func(l model.Layer) bool {
		return !l.Control && !l.Derived && (terms > 0 || l.Directed)
	})
}

// TermLabel names in a few words the pairs that an effect is about: "same office".
func TermLabel(e inference.TieEffect) string {
	switch e.Kind {
	case inference.SameCategory:
		return "same " + e.Term
	case inference.Difference:
		return "gap in " + e.Term
	case inference.OtherLayer:
		return "tie in " + e.Term
	}
	return "returned tie"
}

// FactorLabel does the same for a level of a control: "same office", "age: 5 to 10".
func FactorLabel(f inference.Factor) string {
	if f.Level == "same" {
		return "same " + f.Control
	}
	return f.Control + ": " + f.Level
}

// Times writes a ratio in two or three digits.
func Times(ratio float64) string {
	switch {
	case ratio >= 1e5 || ratio < 1e-3:
		return strconv.FormatFloat(ratio, 'e', 0, 64)
	case ratio >= 9.95:
		return strconv.FormatFloat(ratio, 'f', 0, 64)
	case ratio >= 1.995:
		return strconv.FormatFloat(ratio, 'f', 1, 64)
	case ratio >= 0.095:
		return strconv.FormatFloat(ratio, 'f', 2, 64)
	}
	return strconv.FormatFloat(ratio, 'f', 3, 64)
}

// RatioWords writes "2.4 (2.1 to 2.8)", or why there is no ratio.
func RatioWords(r inference.Ratio) string {
	switch {
	case r.Reason != "":
		return "no estimate: " + r.Reason
	case math.IsNaN(r.Low):
		return Times(r.Value)
	}
	return fmt.Sprintf("%s (%s to %s)", Times(r.Value), Times(r.Low), Times(r.High))
}

// RatioOf returns a control's factor as a ratio.
func RatioOf(f inference.Factor) inference.Ratio {
	return inference.Ratio{Value: f.Value, Low: f.Low, High: f.High}
}

// isClear reports whether a ratio lies two half-widths of its interval from 1, which is
// 3.3 standard errors. Of the many ratios of one network, chance takes hardly any so far.
func isClear(r inference.Ratio) bool { return clearness(r) >= 1 }

func clearness(r inference.Ratio) float64 {
	return math.Abs(math.Log(r.Value)) / math.Log(r.High/r.Low)
}

// EffectFinding says which attribute explains the ties most clearly, how far the
// layers differ in that, and what is left of it beyond k communities. It is "" without attributes.
func EffectFinding(data *model.Dataset, effects []inference.TieEffect, k int) string {
	var best *inference.TieEffect
	for i, e := range effects {
		ofAttribute := e.Kind == inference.SameCategory || e.Kind == inference.Difference
		if ofAttribute && e.Before.Reason == "" && (best == nil || clearness(e.Before) > clearness(best.Before)) {
			best = &effects[i]
		}
	}
	switch {
	case best == nil:
		return ""
	case !isClear(best.Before):
		return "Nodes that are alike in an attribute are not clearly more or less likely to be tied."
	}
	ties, where := "A tie", "where both ends have the same "+best.Term
	if len(data.Layers) > 1 {
		ties += " in " + data.Layers[best.Layer].Name
	}
	if best.Kind == inference.Difference {
		where = "for each standard deviation of difference in " + best.Term
	}
	sentence := fmt.Sprintf("%s is %s times as likely %s%s", ties, Times(best.Before.Value), where,
		otherLayersFinding(data, effects, best))
	switch beyond := best.Beyond; {
	case k == 1:
		return sentence + "."
	case beyond.Reason != "":
		return sentence + ", which cannot be told apart from the communities."
	case beyond.Low <= 1 && beyond.High >= 1:
		return sentence + "; beyond the communities no clear effect is left."
	}
	return fmt.Sprintf("%s, and %s times beyond the communities.", sentence, Times(best.Beyond.Value))
}

// otherLayersFinding gives the range of an attribute's ratio over the other layers.
func otherLayersFinding(data *model.Dataset, effects []inference.TieEffect, best *inference.TieEffect) string {
	var ratios []float64
	last := 0
	for _, e := range effects {
		if e.Term == best.Term && e.Kind == best.Kind && e.Layer != best.Layer && e.Before.Reason == "" {
			ratios, last = append(ratios, e.Before.Value), e.Layer
		}
	}
	switch len(ratios) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf(" (%s in %s)", Times(ratios[0]), data.Layers[last].Name)
	}
	return fmt.Sprintf(" (%s to %s in the other layers)", Times(slices.Min(ratios)), Times(slices.Max(ratios)))
}

// LogSpan returns the logarithms, to base 10, between which the ratios and 1 lie.
func LogSpan(ratios ...inference.Ratio) (low, high float64) {
	const least = 0.2 // so that ratios near 1 look it
	low, high = -least, least
	for _, r := range ratios {
		for _, x := range []float64{r.Low, r.Value, r.High} {
			if x > 0 && !math.IsInf(x, 1) {
				low, high = min(low, math.Log10(x)), max(high, math.Log10(x))
			}
		}
	}
	return low, high
}
