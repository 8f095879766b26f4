package results

import (
	"fmt"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/runs/store"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/shell"
)

// report fills the status line: the K in view, any warnings, the source of its intervals, and the work under way.
func report(t *draw.Theme, run *session.Session) (lead, usual, right string) {
	fit := run.Fits.Current
	lead = t.Strong.Paint(fmt.Sprintf("K = %d", fit.K)) + "  "
	if fit.Provisional {
		lead += t.Warning.Paint("provisional") + "  "
	}
	if warnings := len(fit.Warnings); warnings > 0 { // in the lead, which no message hides
		lead += t.Warning.Paint("! "+phrase.Count(warnings, "warning")) + "  "
	}
	switch {
	case fit.Provisional:
	case fit.Source == inference.NoIntervals:
		usual = t.Muted.Paint("no intervals")
	case describe.InDoubt(fit.Result):
		usual = t.Warning.Paint(describe.Intervals(fit.Result) + " intervals, in doubt")
	case fit.SourceNote != "":
		usual = t.Muted.Paint("rough Laplace intervals: sampling would be slow")
	default:
		usual = t.Muted.Paint(describe.Intervals(fit.Result) + " intervals")
	}
	active := run.Jobs.Active()
	switch {
	case len(active) > 0:
		right = activity(t, active)
	case run.Fits.Wanted != fit.K:
		right = fmt.Sprintf("opening K = %d…", run.Fits.Wanted)
	case canSample(run) && describe.InDoubt(fit.Result):
		right = t.Accent.Paint("S") + t.Muted.Paint(" sample longer")
	case canSample(run) && fit.SourceNote != "":
		right = t.Accent.Paint("S") + t.Muted.Paint(" sample anyway")
	case canSample(run) && fit.Source != inference.Sampled:
		right = t.Accent.Paint("S") + t.Muted.Paint(" sample for truer intervals")
	}
	return lead, usual, right
}

// activity describes the latest job, and counts the others.
func activity(t *draw.Theme, active []*session.Job) string {
	const barWidth, reasonWidth = 13, 28
	job := active[len(active)-1]
	text := job.Activity() + " " + draw.Progress(t, job.Snapshot.Done, barWidth)
	reason := job.Snapshot.Reason
	if reason != "" {
		text = job.Activity() + t.Warning.Paint(" waits: "+draw.Clip(safetext.Terminal(reason), reasonWidth))
	}
	if len(active) > 1 {
		text += t.Muted.Paint(fmt.Sprintf(" +%d", len(active)-1))
	}
	return text + "  " + t.Accent.Paint("x") + t.Muted.Paint(" stop")
}

// canSample reports whether sampling could make the intervals in view more trustworthy.
func canSample(run *session.Session) bool {
	fit := run.Fits.Current
	trusted := fit.Sampling != nil && fit.Sampling.Trusted
	return fit.K > 1 && !trusted && !run.Orders.Progress(store.SampleWork).Running
}

// explainK says why the first K in view is the one, unless the user gave it.
func explainK(status *shell.Status, run *session.Session) {
	scores, found := run.Scores, run.Fits.Hierarchy()
	switch {
	case found != nil && found.K == run.Fits.Current.K && found.Stopped:
		status.Warn("the best when the search was stopped; Choose K can go on")
	case found != nil && found.K == run.Fits.Current.K:
		status.Say("found from the data; Choose K says why")
	case !run.Folder.CrossValidated() || scores.Recommended != run.Fits.Current.K:
	case scores.Unfinished():
		status.Warn("the best of those scored so far; Choose K can score the rest")
	case scores.AtEdge:
		status.Warn("the best K is at the edge of the range: extend it in Choose K")
	default:
		status.Say("predicts held-out data best; Choose K shows the scores")
	}
}
