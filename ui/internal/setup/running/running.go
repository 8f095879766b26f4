// Package running is the screen that shows the job that gives a run its first result.
package running

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/ui/internal/advice"
	"piham/ui/internal/chart"
	"piham/ui/internal/draw"
	"piham/ui/internal/paths"
	"piham/ui/internal/session"
	"piham/ui/internal/setup"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// Routes lead away from this screen before there is a result.
type Routes interface {
	CloseRun()
	ReopenRun()
	DetachAndQuit()
}

// Page is the Running screen.
type Page struct {
	shell.Shell
	routes     Routes
	title, dir string
	job        *session.Job
	scores     *session.Scores
	terms      *describe.Terms
}

// New returns the screen for a session that has no result yet.
func New(s shell.Shell, routes Routes, run *session.Session) *Page {
	return &Page{
		Shell: s, routes: routes,
		title: run.Folder.Title(), dir: run.Folder.Dir(), job: run.First, scores: run.Scores, terms: run.Folder.Terms(),
	}
}

// Header shows the data and the step.
func (p *Page) Header(width int) (title, rule string) {
	return setup.Running.Header(p.Shell, p.title, width)
}

// Update has nothing to do: the session keeps the job's snapshot up to date.
func (p *Page) Update(int, int) {}

// View draws the progress, a chart of the present stage, and the job's latest notes.
func (p *Page) View(width, height int) []string {
	if p.job.NoResult != nil {
		return p.failed(width)
	}
	snapshot := p.job.Snapshot
	top := []string{
		draw.Spread(p.Strong.Paint(p.headline()), p.timing(), width),
		draw.Progress(p.Theme, snapshot.Done, width),
		"",
	}
	if snapshot.Reason != "" {
		top[2] = p.Warning.Paint(draw.Clip("Waiting in Slurm's queue: "+safetext.Terminal(snapshot.Reason), width))
	}
	var notes []string
	for _, note := range snapshot.Notes[max(len(snapshot.Notes)-1-height/30, 0):] {
		notes = append(notes, p.Remark(safetext.Terminal(note), width)...)
	}
	return draw.Above(append(top, p.stage(width, height-len(top)-len(notes))...), notes, height)
}

func (p *Page) stage(width, height int) []string {
	if p.scoring() {
		return scoreBoard(p.Theme, p.scores, width, height)
	}
	snapshot := p.job.Snapshot
	if snapshot.Stage == progress.Searching || snapshot.K == 0 && p.job.Work.FindsK() {
		return searchChart(p.Theme, snapshot, width, height)
	}
	if len(snapshot.Curve) == 0 || height < 30 {
		return p.restarts(width, height)
	}
	found := draw.Fill(searchChart(p.Theme, snapshot, width, height/3), height/3+1)
	return append(found, p.restarts(width, height-len(found))...)
}

// searchChart draws the evidence for each K so far, and marks the K that was found.
func searchChart(t *draw.Theme, snapshot progress.Snapshot, width, height int) []string {
	if len(snapshot.Curve) == 0 {
		return t.Remark("The evidence for each number of communities is drawn as the search finds it.", width)
	}
	return chart.OfEvidence(t, snapshot.Curve, nil, snapshot.K).View(t, width, height)
}

func (p *Page) restarts(width, height int) []string {
	tasks := p.job.Snapshot.Tasks
	restarts := restartTable(p.Theme, p.terms, tasks, width, height/4)
	chartOf := lossChart
	if p.terms.Wanders {
		chartOf = chainChart
	}
	losses := chartOf(p.Theme, tasks, width, height-len(restarts)-1)
	return draw.Above(losses, restarts, height)
}

func (p *Page) failed(width int) []string {
	reason := advice.Lines(p.Theme, p.job.NoResult, width)
	if errors.Is(p.job.NoResult, context.Canceled) {
		reason = []string{"It was stopped before anything was ready."}
	}
	next := p.Remark("What was finished is saved in "+paths.Short(p.dir)+". Press r to go on from there.", width)
	return slices.Concat([]string{"", p.Strong.Paint("The run did not finish."), ""}, reason, []string{""}, next)
}

func (p *Page) scoring() bool { return p.job.Work.Kind == store.SelectWork && p.job.Snapshot.K == 0 }

func (p *Page) headline() string {
	snapshot := p.job.Snapshot
	done, all := snapshot.Count(progress.Finished), len(snapshot.Tasks)
	line := fmt.Sprintf("K = %d", max(snapshot.K, p.job.Work.K))
	if p.job.Work.FindsK() {
		line = "Found " + line
	}
	switch {
	case p.job.Work.FindsK() && snapshot.K == 0:
		line = "Searching for K"
	case p.scoring():
		line = fmt.Sprintf("Scoring values of K: %d of %s done", done, phrase.Count(all, "fold"))
	case p.job.Ended:
		line += ": reading the results"
	case snapshot.Stage == progress.Summarising:
		line += ": working out the shares and their intervals"
	case snapshot.Stage == progress.Writing:
		line += ": writing the results"
	case all > 0:
		line += fmt.Sprintf(": %d of %s done", done, phrase.Count(all, p.terms.Restart))
	}
	if p.job.Stopping() {
		line += ", stopping"
	}
	return line
}

func (p *Page) timing() string {
	snapshot := p.job.Snapshot
	line := draw.Spinner(p.Theme, snapshot.Elapsed) + " " + words.Clock(snapshot.Elapsed)
	if snapshot.Left >= time.Second {
		line += ", about " + words.Clock(snapshot.Left) + " left"
	}
	return line
}

// Report says where the run is saved, and where it runs.
func (p *Page) Report() (lead, usual, right string) {
	where := p.Accent.Paint(safetext.Terminal(p.job.Snapshot.Where))
	return "", p.Muted.Paint("Saving to " + paths.Short(p.dir)), where
}

// Keys returns the ways to end the job, or after a failure to try again.
func (p *Page) Keys() []widget.Binding {
	if p.job.NoResult != nil {
		return []widget.Binding{
			widget.Bind("r", "resume", "try again, keeping what is finished", p.routes.ReopenRun),
			widget.Bind("esc", "back", "go back", p.routes.CloseRun),
		}
	}
	return []widget.Binding{
		widget.Bind("s", "stop and keep", "finish now, with the best K and the "+p.terms.Restart+"s so far", p.job.Stop),
		widget.Bind("d", "detach", "quit, and let the work go on by itself", p.routes.DetachAndQuit),
		widget.Bind("esc", "cancel", "cancel the work and go back; what is finished stays saved", p.abandon),
	}
}

// abandon cancels the job, after a question if much is at stake.
func (p *Page) abandon() {
	const little = 10 * time.Second
	cancel := func() {
		p.job.Cancel()
		p.routes.CloseRun()
	}
	if p.job.Snapshot.Elapsed < little && p.job.Snapshot.Where == "" {
		cancel()
		return
	}
	p.Confirm("Cancel the work?", "What is finished stays saved, and opening the run resumes it.",
		widget.Bind("y", "cancel it", "cancel it", cancel))
}

// About explains the charts.
func (p *Page) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("Searching",
			"Communities are split and joined, and nodes moved, for as long as the evidence rises."),
		chart.AboutEvidence,
		widget.Explain(p.terms.AboutRestart.Name, p.terms.AboutRestart.Meaning),
		widget.Explain(p.terms.AboutLoss.Name, p.terms.AboutLoss.Meaning),
		widget.Explain("Scoring",
			"Each K is fitted five times, each time without a fifth of the data, and scored on that fifth.",
			"The smallest K that scores about as well as the best is then fitted on all the data."),
		widget.Explain("Leaving", "If the connection drops, the work finishes by itself.",
			"`piham "+safetext.Terminal(p.dir)+"` shows it again."),
	}
}
