package running

import (
	"fmt"
	"slices"

	"piham/ui/internal/chart"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
)

// scoreBoard draws the held-out score of each K so far, as a dot on a common scale, and as a curve if there is room.
func scoreBoard(t *draw.Theme, scores *session.Scores, width, height int) []string {
	const labels, verdict = 29, " best so far"
	span := draw.NoScale
	for _, c := range scores.Complete() {
		span = span.With(c.LogDensity.Mean)
	}
	heading := draw.Pad("   K  folds     score", labels) + "how well it predicts unseen data; right is better"
	lines := []string{t.Muted.Paint(heading)}
	for _, k := range rowsToShow(scores, height-1) {
		c, folds := scores.At(k), 0
		if c != nil {
			folds = c.Folds
		}
		done := t.Accent.Paint(draw.Repeat("●", folds)) + t.Muted.Paint(draw.Repeat("·", scores.Folds-folds))
		line := fmt.Sprintf("%4d  %s", k, draw.Pad(done, 6))
		if folds == scores.Folds {
			reach := span.Step(c.LogDensity.Mean, width-labels-len(verdict))
			line = draw.Pad(line+fmt.Sprintf("%9.4f", c.LogDensity.Mean), labels)
			line += t.Muted.Paint(draw.Repeat("─", reach)) + t.Accent.Paint("●")
		}
		if k == scores.Best {
			line += t.Good.Paint(verdict)
		}
		lines = append(lines, line)
	}
	room := min(height-len(lines)-1, 24)
	if room < 8 || span.Low >= span.High {
		return lines
	}
	return slices.Concat(lines, []string{""}, chart.OfScores(t, scores).View(t, width, room))
}

// rowsToShow returns all values of K if they fit, and otherwise those around the best that have a score.
func rowsToShow(scores *session.Scores, room int) []int {
	if len(scores.Ks) <= room {
		return scores.Ks
	}
	ks := slices.DeleteFunc(slices.Clone(scores.Ks), func(k int) bool { return scores.At(k) == nil })
	first := min(slices.Index(ks, scores.Best)-room/2, len(ks)-room)
	return ks[min(max(first, 0), len(ks)):]
}
