package choosek

import (
	"fmt"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/model"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/words"
)

// heading gives one K's score, and how it stands to the best.
func heading(t *draw.Theme, scores *session.Scores, k int) string {
	candidate, best := scores.At(k), scores.At(scores.Best)
	if candidate == nil {
		return fmt.Sprintf("K = %d: not scored", k)
	}
	text := fmt.Sprintf("K = %d: log density %.4f", k, candidate.LogDensity.Mean)
	switch {
	case candidate.Folds < scores.Folds:
		return text + fmt.Sprintf(" on %d of %d folds", candidate.Folds, scores.Folds)
	case best == candidate:
		return text + ", the best"
	case best == nil:
		return text
	}
	gap := best.LogDensity.Mean - candidate.LogDensity.Mean
	return text + ", below the best by " + words.Figure(gap) + t.PlusMinus() + words.Figure(candidate.Error)
}

// metrics names each metric and its baseline; sign is 1 where higher is better.
var metrics = map[model.Metric]struct {
	name, baseline string
	sign           float64
}{
	model.AUC:      {"AUC", "chance", 1},
	model.Accuracy: {"accuracy", "the commonest", 1},
	model.MAE:      {"MAE", "the mean", -1},
	model.RMSE:     {"RMSE", "the mean", -1},
}

// columnScores lists each column's metric beside its baseline. candidate may be nil.
func columnScores(t *draw.Theme, candidate *inference.Candidate, width int) []string {
	const figures, roomy = 58, 100
	if candidate == nil {
		return nil
	}
	longest := draw.Longest(candidate.Columns, func(s inference.Summary) string { return s.Column })
	name := max(min(longest, width-figures), len("column"))
	heading := draw.Pad("column", name+9) + draw.PadLeft("score", 7) + draw.Pad(t.PlusMinus()+"spread", 19) + "baseline"
	lines := []string{t.Muted.Paint(heading)}
	for _, s := range candidate.Columns {
		metric, ok := metrics[s.Metric]
		if !ok {
			continue
		}
		verdict := t.Good.Paint("better")
		gain := (s.Mean - s.Baseline) * metric.sign
		if gain <= 0 {
			verdict = t.Warning.Paint("no better")
		} else if gain < s.SD {
			verdict = t.Muted.Paint("near it")
		}
		baseline := metric.baseline
		if s.Chance > 0 && width >= roomy {
			baseline += "; chance " + words.Decimal(s.Chance)
		}
		line := draw.Pad(safetext.Terminal(s.Column), name) + " " + t.Muted.Paint(draw.Pad(metric.name, 8))
		line += draw.PadLeft(words.Precise(s.Mean), 7) + t.Muted.Paint(t.PlusMinus()+draw.Pad(words.Precise(s.SD), 7))
		line += draw.Pad(verdict, 10) + draw.PadLeft(words.Precise(s.Baseline), 7) + " " + t.Muted.Paint(baseline)
		lines = append(lines, line)
	}
	return lines
}
