// Package comparison is the page that sets the communities beside an attribute, or beside those of another K or run.
package comparison

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/compare"
	"piham/model"
	"piham/ui/internal/advice"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/shell"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// Fits are the other values of K that can be compared with.
type Fits interface {
	Fitted() []int
	Reader(k int) func() (*session.Fit, error)
}

// Actions are what the page can ask for.
type Actions struct {
	Rename   func(names []string)
	ShowNode func(node int)
}

// Page is the comparison.
type Page struct {
	shell.Shell
	scene   *tabs.Scene
	actions Actions
	targets []target
	current int

	folder session.Folder

	outcome background.Lazy[int, *outcome]
	view    view
	grid    widget.Heatmap
	list    widget.List // of any other view
}

// A view is one way to show an outcome.
type view int

const (
	tableView view = iota // or the means of a number
	excessView
	disagreeingView
	crossingView
)

// New returns the page for the fit that is in the scene now.
func New(s shell.Shell, scene *tabs.Scene, fits Fits, folder session.Folder, actions Actions) *Page {
	return &Page{Shell: s, scene: scene, actions: actions, folder: folder, targets: targetsOf(scene, fits)}
}

// Header names the K.
func (p *Page) Header(width int) (title, rule string) {
	return p.Titled(fmt.Sprintf("Compare K = %d with", p.scene.Fit.K), "", width)
}

// Update starts the comparison with the target in view.
func (p *Page) Update(width, height int) {
	const linesAround = 4 // the strip, a gap, and the cell's sentence below the table
	if len(p.targets) == 0 {
		return
	}
	t, data, fit := p.targets[p.current], p.scene.Data, p.scene.Fit
	own := compare.OfFit("communities", fit.Partition, fit.Summary.Cover, nil)
	p.outcome.Want(p.Work, p.current, func(context.Context) (*outcome, error) { return t.compare(data, own) })
	o, ready := p.outcome.Get()
	if ready && len(o.labels) > 0 {
		room := height - len(p.verdict(o, width)) - linesAround
		if p.showsGrid(o) {
			p.grid.Update(o.table(p.scene, width), width, room)
		}
		lengths := [...]int{
			tableView: len(o.Rows), excessView: len(o.excesses), disagreeingView: len(o.Disagreeing), crossingView: len(o.crossers),
		}
		p.list.Update(lengths[p.view], room)
	}
}

func (p *Page) showsGrid(o *outcome) bool { return p.view == tableView && o.Spread == nil }

// Loading reports whether the comparison is still being made.
func (p *Page) Loading() bool { return p.outcome.Loading() }

// View draws the verdict above the table or a list.
func (p *Page) View(width, _ int) []string {
	if len(p.targets) == 0 {
		return p.Remark("There is nothing to compare with yet. Press r to choose another run, fit another K with + or -, "+
			"or open the data with a table of nodes; its columns may be left out of the fit.", width)
	}
	titles := make([]string, len(p.targets))
	for n, t := range p.targets {
		titles[n] = t.title
	}
	strip := []string{widget.Strip(p.Theme, titles, p.current, p.current+1, width)}
	o, ready := p.outcome.Get()
	switch {
	case !ready:
		return append(strip, advice.Pending(p.Theme, "Comparing", p.outcome.Err(), width)...)
	case len(o.labels) == 0:
		return append(strip, p.Remark("No node of a community has a value in this column.", width)...)
	}
	return slices.Concat(strip, p.verdict(o, width), []string{""}, p.body(o, width))
}

func (p *Page) body(o *outcome, width int) []string {
	switch {
	case p.view == excessView:
		return o.excessList(p.scene, &p.list, width)
	case p.view == disagreeingView:
		return o.disagreement(p.scene, &p.list, width)
	case p.view == crossingView:
		return o.crossing(p.scene, &p.list, width)
	case o.Spread != nil:
		return o.means(p.scene, &p.list, width)
	}
	cell := p.grid.Footing(p.Theme, o.cell(p.scene, p.grid.Rows.Cursor, p.grid.Columns.Cursor), width)
	return append(p.grid.View(p.Theme, true), "", cell)
}

func (p *Page) verdict(o *outcome, width int) []string {
	sentence := p.Strong.Paint(fmt.Sprintf("The communities and %s %s.", p.targets[p.current].subject(), o.Verdict()))
	switch many := o.ManyLabelsFinding(); {
	case many != "":
		sentence += " " + many
	case o.Spread == nil:
		sentence += fmt.Sprintf(" %s of %s disagree.", phrase.Thousands(len(o.Disagreeing)), phrase.Count(o.Labelled, "node"))
	}
	score := func(name string, value float64) string {
		return p.Muted.Paint(name+" ") + words.Decimal(math.Round(100*value)/100+0) // adding 0 turns -0 into 0
	}
	scores := []string{
		o.PWords(), score("AMI", o.AMI), score("NMI", o.NMI), score("ARI", o.ARI), score("overlapping NMI", o.OverlappingNMI),
	}
	lines := append(draw.Wrap(sentence, width), draw.Flow("", scores, "   ", width, 1)...)
	if o.fittedAs == "" {
		return lines
	}
	warning := safetext.Terminal(compare.FittedWarning(o.fittedAs))
	return append(lines, draw.Paragraph(p.Warning.Paint("! "), warning, p.Warning, width)...)
}

// Keys chooses the target, and acts on the comparison.
func (p *Page) Keys() []widget.Binding {
	var table []widget.Binding
	if len(p.targets) > 1 {
		const long = "compare with another column or K (also tab)"
		table = append(table, widget.BindPair("[ shift+tab", "] tab space", "with", long, func(by int) {
			p.turnTo(widget.Cycle(p.current, by, len(p.targets)))
		}))
	}
	o, ready := p.outcome.Get()
	if ready && len(o.labels) > 0 {
		table = append(table, p.outcomeKeys(o)...)
	}
	pick := func() { p.Pages.Push(&chooser{Shell: p.Shell, own: p.folder, choose: p.addRun}) }
	return append(table, widget.Bind("r", "run", "compare with another run", pick).Pin(), p.Pages.Back().Pin())
}

func (p *Page) turnTo(target int) {
	p.current, p.view, p.grid, p.list = target, tableView, widget.Heatmap{}, widget.List{}
}

// addRun turns to the run in dir, which becomes a target if it is none yet.
func (p *Page) addRun(dir string) {
	at := slices.IndexFunc(p.targets, func(t target) bool { return t.dir == dir })
	if at < 0 {
		read := func() (*model.Dataset, *session.Fit, error) { return session.ReadOther(dir) }
		at, p.targets = len(p.targets), append(p.targets, target{title: safetext.Terminal(filepath.Base(dir)), dir: dir, read: read})
	}
	p.turnTo(at)
}

func (p *Page) outcomeKeys(o *outcome) (table []widget.Binding) {
	// Each view's key leads to it, and from it back to the table.
	offer := func(v view, key, short, long string) {
		if p.view == v {
			v, short, long = tableView, "table", "show the table again"
		}
		table = append(table, widget.Bind(key, short, long, func() { p.view, p.list = v, widget.List{} }))
	}
	if o.Spread == nil {
		offer(excessView, "o", "over-represented", "list each community's over-represented labels")
		offer(disagreeingView, "d", "disagree", "list the nodes that disagree")
	}
	if p.targets[p.current].attribute != nil {
		offer(crossingView, "x", "crossing", "list the nodes whose ties cross this column most")
		name := func() { p.name(o.Names()) }
		table = append(table, widget.Bind("n", "name", "name the communities after their commonest labels", name))
	}
	if p.showsGrid(o) {
		return append(table, p.grid.Keys()...)
	}
	if node, listed := p.node(o); listed {
		table = append(table, widget.Bind("enter", "details", "open this node's details", func() {
			p.Pages.Pop()
			p.actions.ShowNode(node)
		}))
	}
	return append(table, p.list.Keys("")...)
}

// node returns that under the cursor, in a list of nodes.
func (p *Page) node(o *outcome) (node int, listed bool) {
	switch at := p.list.Cursor; {
	case p.view == disagreeingView && at < len(o.Disagreeing):
		return o.Disagreeing[at], true
	case p.view == crossingView && at < len(o.crossers):
		return o.crossers[at].Node, true
	}
	return 0, false
}

// name takes the proposed names, after a question if that would replace any.
// A community without a proposal keeps its own.
func (p *Page) name(proposed []string) {
	names, named, replaced := slices.Clone(p.scene.Fit.Names), 0, 0
	for c, name := range proposed {
		if name == "" {
			continue
		}
		named++
		if names[c] != "" && names[c] != name {
			replaced++
		}
		names[c] = name
	}
	rename := func() {
		p.actions.Rename(names)
		p.Status.Say(fmt.Sprintf("Named %d of %s.", named, phrase.Count(len(names), "community")))
	}
	switch {
	case named == 0:
		p.Status.Warn("No community has a label that most of its nodes share.")
	case replaced > 0:
		text := "This gives another name to " + phrase.Count(replaced, "named community") + "."
		p.Confirm("Replace the names?", text, widget.Bind("y", "replace", "replace them", rename))
	default:
		rename()
	}
}

// About explains the scores.
func (p *Page) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("The table", "How many nodes with each label have each main community.",
			"A cell is shaded by its share of the community, and has a * if it is over-represented."),
		widget.Explain("p", "The chance of so strong an association if the labels were shuffled among the nodes."),
		widget.Explain("Over-represented", "The community has more nodes with the label than chance explains,",
			"allowing for the number of cells. Of those listed, at most 5% are expected to be false."),
		widget.Explain("AMI, ARI", "Agreement of the main communities with the labels, corrected for chance:",
			"1 is the same grouping, and 0 is what shuffled labels would give."),
		widget.Explain("NMI", "The same without the correction, so many small groups score higher by chance alone."),
		widget.Explain("Overlapping NMI", "Compares all communities that each node is a member of."),
		widget.Explain("Disagree", "A node disagrees if it lacks the commonest label of its main community."),
		widget.Explain("Crossing", "A tie crosses if its ends have different labels, or on a number lie more than",
			"a standard deviation apart."),
		tabs.AboutMain,
	}
}
