package tabs

import (
	"piham/inference"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/words"
)

// SourceName says where a fit's intervals came from, and whether they are in doubt.
func SourceName(result *inference.Result) string {
	if describe.InDoubt(result) {
		return describe.Intervals(result) + ", in doubt"
	}
	return describe.Intervals(result)
}

// Estimate writes an entry of W or H with its interval and where that came from.
func Estimate(s *Scene, x inference.Estimate, write func(float64) string) string {
	value := s.Strong.Paint(write(x.Value))
	if !words.Known(x.Low) || !words.Known(x.High) {
		return value + s.Muted.Paint("  no interval was computed")
	}
	interval := write(x.Low) + " to " + write(x.High)
	return value + s.Muted.Paint("  90% interval ") + interval + s.Muted.Paint(" ("+SourceName(s.Fit.Result)+")")
}

// Sureness writes a probability or a share of restarts, and marks it where it is below a half.
func Sureness(t *draw.Theme, share float64) string {
	if share < 0.5 {
		return t.Warning.Paint("!" + words.Percent(share))
	}
	return words.Percent(share)
}

// Sure is Sureness for the probability of a node's main community.
func Sure(t *draw.Theme, probability float64) string {
	if probability >= 0.5 {
		return describe.Sure(probability)
	}
	return Sureness(t, probability)
}
