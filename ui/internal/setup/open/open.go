// Package open is the first screen: the samples and the recent runs on the left, and a file picker on the right.
package open

import (
	"slices"

	"piham/loaders"
	"piham/ui/internal/draw"
	"piham/ui/internal/setup"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
)

// Routes lead on from this screen.
type Routes interface {
	Read(source setup.Source)
	OpenRun(dir string)
}

// Page is the Open screen.
type Page struct {
	shell.Shell
	shelf   shelf
	picker  picker
	inFiles bool
	// passing hides the page while what the command line named is being opened.
	passing bool
}

// New returns the screen. Files that are picked on it are read with these options.
func New(s shell.Shell, routes Routes, options loaders.Options) *Page {
	p := &Page{Shell: s, passing: true, shelf: newShelf(s, routes)}
	p.picker = picker{Shell: s, routes: routes, marks: marks{options: options}}
	p.picker.goTo(".")
	return p
}

// Revisit has the disk looked at again.
func (p *Page) Revisit() {
	p.passing = false
	p.shelf.recent.Drop()
	p.picker.refresh()
}

// Header shows the step.
func (p *Page) Header(width int) (title, rule string) {
	if p.passing {
		return p.Titled("", "", width)
	}
	return setup.Open.Header(p.Shell, p.Muted.Paint("communities in networks"), width)
}

// detailHeight returns the lines below the two lists.
func detailHeight(height int) int { return max(height/3, 3) }

// Update lists the runs and the folder.
func (p *Page) Update(_, height int) {
	p.passing = p.passing && p.Work.Waiting() != nil
	if p.passing {
		return
	}
	p.shelf.update(height - detailHeight(height))
	p.picker.update(height - detailHeight(height))
}

// Loading reports whether the list with the cursor is still being read.
func (p *Page) Loading() bool {
	return p.picker.listing.Loading() || p.shelf.recent.Loading()
}

// View draws the two lists, and below them what is under the cursor.
func (p *Page) View(width, height int) []string {
	if p.passing {
		return nil
	}
	left, below := (width-draw.DividerWidth)*11/20, detailHeight(height)
	files := p.picker.view(p.inFiles, width-left-draw.DividerWidth)
	lists := p.Divided(p.shelf.view(!p.inFiles, left, height-below), left, height-below, files)

	title, details := p.shelf.details(width)
	if p.inFiles {
		title, details = p.picker.details()
	}
	marked := p.picker.marks.source().Title()
	if marked != "" {
		details = append(draw.Fill(details, below-2), p.Good.Paint("Marked: ")+marked)
	}
	return slices.Concat(lists, []string{p.Rule(draw.ClipStart(title, width-4), width)}, details)
}

// Keys returns those of the list with the cursor.
func (p *Page) Keys() []widget.Binding {
	if p.passing {
		return nil
	}
	table, other := p.shelf.keys(), "files"
	if p.inFiles {
		table, other = p.picker.keys(), "samples"
	}
	cross := func() { p.inFiles = !p.inFiles }
	askPath := func() { p.picker.askPath(func() { p.inFiles = true }) }
	return append(table,
		widget.Bind("tab shift+tab left right h l", other, "switch between the files and the samples and runs", cross),
		widget.Bind("/", "type a path", "type the path of a file, a folder or a run", askPath))
}

// About explains what can be opened.
func (p *Page) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("Ties", "A table with a source and a target in each row, and perhaps a layer and a weight;",
			"or a network file in any usual format. Mark several with the space bar."),
		widget.Explain("Nodes", "An optional table with one row per node: its id and its attributes.",
			"Mark it with n, or add it on the next screen."),
		widget.Explain("Runs", "Every fit is saved as a folder.",
			"An unfinished one resumes where it stopped, and one that is running is shown live."),
		widget.Explain("Samples", "Synthetic networks with planted communities, to try the app on."),
	}
}
