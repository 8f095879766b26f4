// Package comparison is the page that sets the communities beside a column of labels, or beside those of another K.
package comparison

import (
	"context"
	"fmt"
	"slices"

	"piham/internal/base/safetext"
	"piham/internal/report/compare"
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

	outcome     background.Lazy[int, *outcome]
	grid        widget.Heatmap
	disagreeing widget.List
	listing     bool // the nodes that disagree, in place of the table
}

// New returns the page for the fit that is in the scene now.
func New(s shell.Shell, scene *tabs.Scene, fits Fits, actions Actions) *Page {
	return &Page{Shell: s, scene: scene, actions: actions, targets: targetsOf(scene, fits)}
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
	if ready && o.Labelled > 0 {
		room := height - len(p.verdict(o, width)) - linesAround
		p.grid.Update(o.table(p.scene, width), width, room)
		p.disagreeing.Update(len(o.Disagreeing), room)
	}
}

// Loading reports whether the comparison is still being made.
func (p *Page) Loading() bool { return p.outcome.Loading() }

// View draws the verdict above the table or the nodes that disagree.
func (p *Page) View(width, _ int) []string {
	if len(p.targets) == 0 {
		return p.Remark("There is nothing to compare with yet. Fit another K with + or -, or open the data with a "+
			"table of nodes that has a column of categories; the column may be left out of the fit.", width)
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
	case o.Labelled == 0:
		return append(strip, p.Remark("No node has a value in this column.", width)...)
	case p.listing:
		return slices.Concat(strip, p.verdict(o, width), []string{""}, o.disagreement(p.scene, &p.disagreeing, width))
	}
	cell := p.grid.Footing(p.Theme, o.cell(p.scene, p.grid.Rows.Cursor, p.grid.Columns.Cursor), width)
	return slices.Concat(strip, p.verdict(o, width), []string{""}, p.grid.View(p.Theme, true), []string{"", cell})
}

func (p *Page) verdict(o *outcome, width int) []string {
	sentence := fmt.Sprintf("The communities and %s %s.", p.targets[p.current].subject(), o.Verdict())
	sentence = p.Strong.Paint(sentence) + fmt.Sprintf(" %s of %s disagree.",
		words.Thousands(len(o.Disagreeing)), words.Counted(o.Labelled, "node"))
	score := func(name string, value float64) string { return p.Muted.Paint(name+" ") + words.Decimal(value) }
	scores := []string{
		score("AMI", o.AMI), score("NMI", o.NMI), score("ARI", o.ARI), score("overlapping NMI", o.OverlappingNMI),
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
			p.current = widget.Cycle(p.current, by, len(p.targets))
			p.grid, p.disagreeing = widget.Heatmap{}, widget.List{}
		}))
	}
	o, ready := p.outcome.Get()
	if ready && o.Labelled > 0 {
		table = append(table, p.outcomeKeys(o)...)
	}
	return append(table, p.Pages.Back().Pin())
}

func (p *Page) outcomeKeys(o *outcome) []widget.Binding {
	turn := func() { p.listing = !p.listing }
	var table []widget.Binding
	if p.targets[p.current].attribute != nil {
		name := func() { p.name(o.Names()) }
		table = append(table, widget.Bind("n", "name after", "name the communities after their commonest labels", name))
	}
	if !p.listing {
		table = append(table, widget.Bind("d", "who disagrees", "list the nodes that disagree", turn))
		return append(table, p.grid.Keys()...)
	}
	table = append(table, widget.Bind("d", "table", "show the table again", turn))
	if len(o.Disagreeing) > 0 {
		table = append(table, widget.Bind("enter", "details", "open this node's details", func() {
			p.Pages.Pop()
			p.actions.ShowNode(o.Disagreeing[p.disagreeing.Cursor])
		}))
	}
	return append(table, p.disagreeing.Keys("")...)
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
		p.Status.Say(fmt.Sprintf("Named %d of %s.", named, words.Counted(len(names), "community")))
	}
	switch {
	case named == 0:
		p.Status.Warn("No community has a label that most of its nodes share.")
	case replaced > 0:
		text := "This gives another name to " + words.Counted(replaced, "named community") + "."
		p.Confirm("Replace the names?", text, widget.Bind("y", "replace", "replace them", rename))
	default:
		rename()
	}
}

// About explains the scores.
func (p *Page) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("The table", "How many nodes with each label have each main community.",
			"A cell is shaded by its share of the community."),
		widget.Explain("AMI, ARI", "Agreement of the main communities with the labels, corrected for chance:",
			"1 is the same grouping, and 0 is what shuffled labels would give."),
		widget.Explain("NMI", "The same without the correction, so many small groups score higher by chance alone."),
		widget.Explain("Overlapping NMI", "Compares all communities that each node is a member of."),
		widget.Explain("Disagree", "A node disagrees if it lacks the commonest label of its main community."),
		tabs.AboutMain,
	}
}
