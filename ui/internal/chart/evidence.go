package chart

import (
	"slices"

	"piham/inference"
	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
)

// AboutEvidence explains the chart that OfEvidence makes.
var AboutEvidence = widget.Explain("Evidence",
	"How much better the best division into K communities explains the data than no division,",
	"once its greater freedom is paid for. It is the natural logarithm of the Bayes factor; 3 or more is strong.")

// OfEvidence charts the search's evidence. It marks the levels and the K that was
// found, or while that is 0, the peak so far.
func OfEvidence(t *draw.Theme, curve []inference.CurvePoint, levels []inference.Level, found int) Chart {
	c := Chart{Title: "evidence over a single community", Key: t.Good.Paint(StarMark(t)) + " found"}
	if found == 0 {
		c.Key = t.Good.Paint(StarMark(t)) + " most so far"
		most := 0.0
		for _, point := range curve {
			if found == 0 || point.Evidence > most {
				found, most = point.K, point.Evidence
			}
		}
	}
	if len(levels) > 1 {
		c.Key += "  " + t.Accent.Paint("●") + " level"
	}
	for _, point := range curve {
		p := Point{K: point.K, Value: point.Evidence}
		if point.K == found {
			p.Mark, p.Ink = StarMark(t), t.Good
		} else if slices.ContainsFunc(levels, func(l inference.Level) bool { return l.K == point.K }) {
			p.Mark, p.Ink = "●", t.Accent
		}
		c.Points = append(c.Points, p)
	}
	return c
}
