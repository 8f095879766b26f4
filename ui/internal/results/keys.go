package results

import (
	"fmt"

	"piham/internal/base/phrase"
	"piham/ui/internal/results/comparison"
	"piham/ui/internal/results/exporter"
	"piham/ui/internal/session"
	"piham/ui/internal/widget"
)

// fitKeys change the fit in view, or do something with it.
func fitKeys(p *Page) []widget.Binding {
	refuse := func() { p.Status.Fail(session.ErrProvisional) }
	finish := widget.Bind("S", "finish now", "end the fit early, and keep what its chains have seen", func() {
		if j := p.run.Awaited(p.scene.Fit.K); j != nil {
			j.Stop()
		}
	})
	if !p.run.Fits.Begun() {
		return []widget.Binding{widget.Bind("- _ + = K c e", "", "", refuse), finish}
	}
	fits, nodes := p.run.Fits, len(p.run.Data.Nodes)
	step := func(by int) {
		k := fits.Wanted + by
		if k >= 1 && k <= nodes {
			fits.Open(k)
			return
		}
		p.Status.Fail(fmt.Errorf("the number of communities runs from 1 to the number of nodes, %s",
			phrase.Thousands(nodes)))
	}
	open := func(text string) error {
		k, err := widget.WholeNumber(text, 1, nodes)
		if err == nil {
			fits.Open(k)
		}
		return err
	}
	ask := func() { p.Status.Ask(widget.Prompt{Label: "Open K", Accept: open}) }
	const aboutStep = "one community more or fewer; a new K is fitted in the background"
	table := []widget.Binding{
		widget.BindPair("- _", "+ =", "K", aboutStep, step).As("+/-").Pin().Urge(),
		widget.Bind("K", "", "type a number of communities to open", ask),
	}
	if p.scene.Fit.Provisional {
		return append(table, widget.Bind("c e", "", "", refuse), finish)
	}
	table = append(table,
		widget.Bind("c", "compare", "compare the communities with an attribute, another K or another run",
			func() { compare(p) }),
		widget.Bind("e", "export", "export a report, tables, graphs and figures", func() { export(p) }).Pin())
	if canSample(p.run) {
		table = append(table, widget.Bind("S", "", "sample the posterior until the chains agree", p.run.Orders.Sample))
	}
	return table
}

func compare(p *Page) {
	actions := comparison.Actions{Rename: p.rename, ShowNode: p.showNode}
	p.Pages.Push(comparison.New(p.Shell, p.scene, p.run.Fits, p.run.Folder, actions))
}

func export(p *Page) {
	options := p.bar.screen().Illustration()
	options.Threads = p.outside.Threads
	p.Pages.Push(exporter.New(p.Shell, p.run.Folder, p.scene.Fit, options))
}

// runKeys stop the run's work, or leave it.
func runKeys(p *Page) []widget.Binding {
	var table []widget.Binding
	active := p.run.Jobs.Active()
	if len(active) > 0 {
		table = append(table, widget.Bind("x", "", "stop the background work; what is finished stays", func() {
			for _, job := range active {
				job.Cancel()
			}
		}))
	}
	home := func() { p.outside.Leave(func() { p.Pages.Unwind(1) }) }
	back := func() { p.outside.Leave(func() {}) }
	return append(table,
		widget.Bind("o", "", "open other data or another run", home),
		widget.Bind("esc", "", "close this run and go back", back))
}
