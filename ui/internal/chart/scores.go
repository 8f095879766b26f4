package chart

import (
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
)

// OfScores charts the held-out log density, with error bars.
func OfScores(t *draw.Theme, scores *session.Scores) Chart {
	c := Chart{
		Title: "held-out log density",
		Key:   t.Good.Paint(StarMark(t)) + " recommended  ○ partly scored",
		Ks:    scores.Ks,
	}
	for _, candidate := range scores.Candidates {
		p := Point{K: candidate.K, Value: candidate.LogDensity.Mean, Error: candidate.Error, Mark: "●", Ink: t.Accent}
		switch {
		case candidate.Folds == 0:
			continue
		case candidate.K == scores.Recommended:
			p.Mark, p.Ink = StarMark(t), t.Good
		case candidate.Folds < scores.Folds:
			p.Mark, p.Ink = "○", t.Muted
		}
		c.Points = append(c.Points, p)
	}
	return c
}
