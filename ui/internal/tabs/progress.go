package tabs

import (
	"piham/ui/internal/advice"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/words"
)

// JobLines shows a job's progress while it runs, and why it failed if it did.
func JobLines(t *draw.Theme, doing string, job session.Progress, width int) []string {
	const barWidth = 26
	switch {
	case job.Err != nil:
		return advice.Lines(t, job.Err, width)
	case !job.Running:
		return nil
	}
	line := doing + " " + draw.Progress(t, job.Done, barWidth)
	if job.Left > 0 {
		line += t.Muted.Paint("  about " + words.Clock(job.Left) + " left")
	}
	return []string{draw.Clip(line, width)}
}
