// Package settings is the screen that asks how to fit, and says what that will take.
package settings

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/pool"
	"piham/ui/internal/advice"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/paths"
	"piham/ui/internal/session"
	"piham/ui/internal/setup"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
)

// Routes lead on from this screen.
type Routes interface {
	// StartRun makes a run in dir, or with "" in a fresh folder, and tells started where it is.
	StartRun(dir string, plan session.Plan, origin session.Origin, started func(dir string))
}

// What the fields start from, unless the command line or a sample says otherwise.
const (
	usualK    = 4
	usualMaxK = 10
)

// Page is the Settings screen.
type Page struct {
	shell.Shell
	routes   Routes
	checked  setup.Checked
	plan     session.Plan
	hasSlurm bool

	form     widget.Form
	estimate background.Lazy[session.Plan, pool.Estimate]

	// The last run that was started here, which the same plan opens again.
	started    session.Plan
	startedDir string
}

// New returns the screen, with its fields filled from a plan. Call Use before showing it.
func New(s shell.Shell, routes Routes, plan session.Plan) *Page {
	p := &Page{Shell: s, routes: routes, plan: plan, hasSlurm: plan.Slurm || slurm.Available()}
	if plan.Method != session.FoundK {
		p.form.List.Cursor = 1 // on K, which is changed most often
	}
	return p
}

// Use sets the data to fit. The fields keep what the user has chosen.
func (p *Page) Use(checked setup.Checked) {
	nodes := len(checked.Data.Nodes)
	p.checked, p.plan.Data = checked, checked.Data
	p.plan.K = cmp.Or(p.plan.K, min(cmp.Or(checked.Source.K, usualK), nodes))
	p.plan.Ks = cmp.Or(p.plan.Ks, fmt.Sprintf("1-%d", min(usualMaxK, nodes)))
}

// Header shows the data and the step.
func (p *Page) Header(width int) (title, rule string) {
	return setup.Settings.Header(p.Shell, p.checked.Subject(p.Theme, width), width)
}

// Update estimates the plan anew if it has changed.
func (p *Page) Update(width, height int) {
	p.checked = p.checked.For(p.plan.Settings.Sparse)
	p.plan.Data = p.checked.Data
	plan := p.plan
	p.estimate.Want(p.Work, plan, func(context.Context) (pool.Estimate, error) { return plan.Estimate() })
	p.form.Update(fields(&p.plan, p.hasSlurm), width, height-len(p.outlook(width))-1)
}

// View draws the form above the estimate.
func (p *Page) View(width, height int) []string {
	return draw.Above(append([]string{""}, p.form.View(p.Theme, width)...), p.outlook(width), height)
}

// outlook says how much there is to fit, and what it will take.
func (p *Page) outlook(width int) []string {
	estimate, _ := p.estimate.Get() // the last one stands in meanwhile, so that nothing flickers
	verdict := []string{p.Muted.Paint("Estimating…")}
	switch {
	case p.estimate.Err() != nil:
		verdict = advice.Lines(p.Theme, p.estimate.Err(), width)
	case p.plan.Slurm:
		verdict = []string{"Enter submits the job; the queue decides when it runs."}
	case estimate != pool.Estimate{}:
		verdict = []string{"It will take " + p.Strong.Paint(estimate.String()) + ". Enter starts."}
	}
	if p.plan.Like != "" {
		like := "Numbers, colours and names will follow " + paths.Short(p.plan.Like) + "."
		verdict = slices.Insert(verdict, 0, p.Muted.Paint(draw.Clip(like, width)))
	}
	return slices.Concat([]string{p.Rule("", width), p.Muted.Paint(p.extent())}, verdict)
}

func (p *Page) extent() string {
	data, ties := p.plan.Data, 0
	for _, layer := range p.checked.Report.Layers {
		if layer.Modelled() {
			ties += layer.Ties
		}
	}
	parts := []string{phrase.Count(len(data.Nodes), "node")}
	if len(data.Attributes) > 0 {
		parts = append(parts, phrase.Count(len(data.Attributes), "attribute"))
	}
	if data.Features != nil {
		parts = append(parts, phrase.Count(len(data.Features.Names), "feature"))
	}
	parts = append(parts, phrase.Count(ties, "tie")+" in "+phrase.Count(len(data.Layers), "layer"))
	return phrase.List(parts) + "." + p.checked.PresetGuess()
}

// Keys returns the form's, and Enter to start.
func (p *Page) Keys() []widget.Binding {
	start := widget.Bind("enter", "start", "start the fit", p.start).Pin()
	return append(p.form.Keys(p.Status.Ask), start, p.Pages.Back())
}

func (p *Page) start() {
	plan, source := p.plan, p.checked.Source
	dir := ""
	if plan == p.started {
		dir = p.startedDir
	}
	origin := session.Origin{Title: source.Title(), Options: source.Options, Report: p.checked.Report}
	p.routes.StartRun(dir, plan, origin, func(dir string) { p.started, p.startedDir = plan, dir })
}

// About explains every field.
func (p *Page) About() []widget.Topic { return p.form.Topics() }
