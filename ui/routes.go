package ui

import (
	"context"
	"strings"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/ui/internal/background"
	"piham/ui/internal/paths"
	"piham/ui/internal/results"
	"piham/ui/internal/session"
	"piham/ui/internal/setup"
	"piham/ui/internal/setup/columns"
	"piham/ui/internal/setup/open"
	"piham/ui/internal/setup/running"
	"piham/ui/internal/setup/settings"
	"piham/ui/internal/shell"
)

// routes lead the user forwards: Open, Columns, Settings, Running, results. No page knows the next.
type routes struct {
	shell.Shell
	*exits
	config   Config
	plan     session.Plan // what the next Settings screen starts from
	reader   *columns.Reader
	copyText func(string)
}

func newRoutes(s shell.Shell, config Config, e *exits, copyText func(string)) *routes {
	r := &routes{Shell: s, exits: e, config: config, copyText: copyText}
	r.reader = columns.NewReader(s, func() columns.Next { return settings.New(s, r, r.plan) })
	return r
}

// begin shows the first page, and opens what the command line named.
func (r *routes) begin() {
	data := r.config.Data
	var forPicked loaders.Options // the data flags apply to picked files, unless they came with files of their own
	if len(data.Files) == 0 {
		forPicked = data
	}
	r.Pages.Push(open.New(r.Shell, r, forPicked))
	switch {
	case r.config.Run != "":
		r.OpenRun(r.config.Run)
	case len(data.Files) > 0 || data.Nodes != "":
		r.Read(setup.Source{Options: data})
	}
}

// Read leads to the columns of a source.
func (r *routes) Read(source setup.Source) {
	r.plan = r.config.plan()
	source.Options.GuessStrength = r.plan.Settings.Sparse
	r.reader.Read(source)
}

// OpenRun leads to a saved run.
func (r *routes) OpenRun(dir string) {
	work := func(context.Context) (session.Opening, error) { return session.Open(dir) }
	background.Insist(r.Work, "Opening "+paths.Short(dir), work, r.enter)
}

// StartRun leads to a new run.
func (r *routes) StartRun(dir string, plan session.Plan, origin session.Origin, started func(dir string)) {
	work := func(context.Context) (session.Opening, error) { return session.Create(dir, plan, origin) }
	background.Insist(r.Work, "Saving the data in the run's folder", work, func(o session.Opening, err error) {
		r.enter(o, err)
		if err == nil {
			started(r.session.Folder.Dir())
		}
	})
}

// ReopenRun closes the run and opens it again, which resumes its work.
func (r *routes) ReopenRun() {
	dir := r.session.Folder.Dir()
	r.close(false, func() { r.OpenRun(dir) })
}

// enter shows a run's results, or its progress until it has some.
func (r *routes) enter(o session.Opening, err error) {
	if err != nil {
		r.Status.Fail(err)
		return
	}
	r.pagesBefore = r.Pages.Depth()
	r.session = session.Enter(o, r.Work, r.config.Threads, session.Events{
		Ready: r.showResults, Withdraw: r.showRunning, Fail: r.Status.Fail,
	})
	if r.session.First != nil {
		r.showRunning()
	} else {
		r.offerRefit()
		r.warnOfLosses()
	}
}

// warnOfLosses tells of damaged names and checks, which would otherwise just be absent.
func (r *routes) warnOfLosses() {
	folder := r.session.Folder
	find := func(context.Context) ([]string, error) { return folder.Losses(), nil }
	background.Go(r.session.Runner, find, func(losses []string, _ error) {
		if losses != nil {
			r.Status.Warn(safetext.Terminal(strings.Join(losses, "; ")) + ".")
		}
	})
}

func (r *routes) showRunning() {
	r.Pages.Unwind(r.pagesBefore)
	r.Pages.Push(running.New(r.Shell, r, r.session))
}

func (r *routes) showResults(s *session.Session) {
	r.Pages.Unwind(r.pagesBefore)
	outside := results.Outside{Leave: r.leaveRun, Copy: r.copyText, Threads: r.config.Threads}
	r.Pages.Push(results.New(r.Shell, s, outside))
}
