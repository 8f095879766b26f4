// Package results is the page that frames the tabs: it draws their bar, says
// which fit is in view and what runs in the background, and has the keys that all
// tabs share. The pages for comparing and exporting are packages below it.
package results

import (
	"slices"

	"piham/internal/base/safetext"
	"piham/ui/internal/session"
	"piham/ui/internal/shell"
	"piham/ui/internal/tabs"
	"piham/ui/internal/tabs/nodes"
	"piham/ui/internal/widget"
)

// Outside is what the page needs of the app around it.
type Outside struct {
	Leave   func(then func()) // closes the run, after a question if work is under way
	Copy    func(text string)
	Threads int
}

// Page shows the results.
type Page struct {
	shell.Shell
	run     *session.Session
	outside Outside
	scene   *tabs.Scene
	bar     bar
	nodes   *nodes.Tab
	width   int
}

// New returns the page for a run that has a result.
func New(s shell.Shell, run *session.Session, outside Outside) *Page {
	s.Work = run.Runner
	p := &Page{Shell: s, run: run, outside: outside, scene: tabs.NewScene(s, run.Data, run.Fits.Current)}
	p.bar.tabs = newTabs(p, run)
	explainK(s.Status, run)
	announceChanges(p)
	return p
}

// Header draws the tab bar.
func (p *Page) Header(width int) (title, rule string) {
	return p.bar.view(p.Theme, p.run.Folder.Title(), width)
}

// Update puts the session's fit into the scene, and updates the tab in view.
func (p *Page) Update(width, height int) {
	before := p.scene.Fit
	p.scene.Fit, p.width = p.run.Fits.Current, width
	if before.Provisional && !p.scene.Fit.Provisional && before.K == p.scene.Fit.K {
		p.Status.Say("the fit has finished; this is its answer")
		announceChanges(p)
	}
	p.bar.screen().Update(width, height)
}

// Loading reports whether the tab in view is.
func (p *Page) Loading() bool { return p.bar.screen().Loading() }

// View draws the tab in view.
func (p *Page) View(width, height int) []string { return p.bar.screen().View(width, height) }

// Report says which fit is in view, and what runs in the background.
func (p *Page) Report() (lead, usual, right string) { return report(p.Theme, p.run) }

// Keys returns the tab's, and then those of all tabs.
func (p *Page) Keys() []widget.Binding {
	return slices.Concat(p.bar.screen().Keys(), fitKeys(p), changesKeys(p), p.bar.keys(), runKeys(p))
}

// Click passes a click to the bar or to the tab.
func (p *Page) Click(x, y int) {
	if y < 0 {
		p.bar.click(x, p.width)
	} else {
		p.bar.screen().Click(x, y)
	}
}

// About adds to the tab's help where the intervals come from, and where the tables are.
func (p *Page) About() []widget.Topic {
	return slices.Concat(p.bar.screen().About(), []widget.Topic{
		widget.Explain("Status line", "It gives the K in view, counts its warnings, and says where its intervals came from",
			"or what is in doubt about them. To read the warnings, press w in Overview."),
		widget.Explain("Saved in", safetext.Terminal(p.run.Folder.TablesDir(p.scene.Fit.K))),
	})
}

func (p *Page) showNode(node int) {
	p.bar.show(p.nodes)
	p.nodes.ShowNode(node)
}

func (p *Page) showCommunity(community int) {
	p.bar.show(p.nodes)
	p.nodes.ShowCommunity(community)
}

func (p *Page) rename(names []string) {
	p.run.Fits.Rename(names, func(err error) {
		if err != nil {
			p.Status.Fail(err)
		}
	})
}
