package ui

import (
	"context"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/runs"
	"piham/ui/internal/background"
	"piham/ui/internal/session"
	"piham/ui/internal/setup"
	"piham/ui/internal/widget"
)

// offerRefit looks whether the open run's input has changed, and if so offers to fit it again, like that run.
func (r *routes) offerRefit() {
	folder := r.session.Folder
	check := func(context.Context) (*runs.Stale, error) { return folder.CheckInputs(), nil }
	background.Go(r.session.Runner, check, func(stale *runs.Stale, _ error) {
		if stale == nil {
			return
		}
		text := safetext.Terminal(phrase.List(stale.Changed)) +
			" changed after this run was made. The run shows the data as they were."
		answers := []widget.Binding{widget.Bind("enter", "go on", "look at the run as it is", func() {})}
		if r.config.ParseData == nil {
			text += " To fit them as they are: " + safetext.Terminal(stale.Command)
		} else {
			const about = "fit the data as they are now, in a new run that keeps this one's numbers, colours and names"
			answers = append(answers, widget.Bind("r", "fit again", about, func() { r.refit(folder, stale) }))
		}
		r.Status.Surprised = true
		r.Confirm("The data have changed", text, answers...)
	})
}

func (r *routes) refit(folder session.Folder, stale *runs.Stale) {
	options, err := r.config.ParseData(stale.Args)
	if err != nil {
		r.Status.Fail(err)
		return
	}
	r.leaveRun(func() {
		r.plan = folder.PlanLike(r.config.plan())
		options.GuessStrength = r.plan.Settings.Sparse
		r.reader.Read(setup.Source{Options: options})
	})
}
