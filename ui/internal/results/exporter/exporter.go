// Package exporter is the page that writes the fit in view as a report, as a file for another tool, or as a figure.
package exporter

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"piham/internal/base/safetext"
	"piham/internal/report/export"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
	"piham/internal/runs/pool"
	"piham/model"
	"piham/ui/internal/advice"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/paths"
	"piham/ui/internal/session"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// Page is the export page.
type Page struct {
	shell.Shell
	folder   session.Folder
	fit      *fitted.Fit // stays, though another K may come into view meanwhile
	estimate func(*export.Request) (pool.Estimate, error)
	menu     menu
	request  export.Request // its Path is empty unless the user typed one
}

// New returns the page for a fit. It offers first the figure that the options name, or else the report.
func New(s shell.Shell, folder session.Folder, fit *session.Fit, options gallery.Options) *Page {
	return &Page{
		Shell: s, folder: folder, fit: folder.Exportable(fit), estimate: fit.EstimateExport,
		menu: newMenu(options.Figure), request: export.Request{Options: options},
	}
}

// Header names the K.
func (p *Page) Header(width int) (title, rule string) {
	return p.Titled(fmt.Sprintf("Export K = %d", p.fit.Result.K), "", width)
}

// Update fits the menu.
func (p *Page) Update(_, height int) { p.menu.update(height) }

// View draws the menu above the file's name.
func (p *Page) View(width, height int) []string {
	rule := p.Rule("", width)
	if p.menu.length()+menuHeadings > height-3 {
		rule = p.Rule(fmt.Sprintf("%d of %d", p.menu.list.Cursor+1, p.menu.length()), width)
	}
	bottom := []string{rule, p.Muted.Paint("To ") + draw.ClipStart(paths.Short(p.path()), width-3), ""}
	figure, ok := p.menu.figure()
	if ok {
		bottom[2] = p.Muted.Paint(p.subject(figure))
		err := figure.Unavailable(p.fit)
		if err != nil {
			bottom = append(bottom[:1], draw.Fill(draw.Paragraph("! ", advice.For(err), p.Warning, width), 2)...)
		}
	}
	return draw.Above(p.menu.view(p.Theme, p.fit, height-len(bottom)), bottom, height)
}

func (p *Page) path() string {
	if p.request.Path != "" {
		return p.request.Path
	}
	return p.menu.fileName(p.fit)
}

// subject says whose memberships a figure shows, where there is a choice.
func (p *Page) subject(figure gallery.Figure) string {
	var parts []string
	if p.sided(figure) {
		parts = append(parts, []string{model.Out: "outgoing", model.In: "incoming"}[p.request.Side]+" memberships")
	}
	if figure.Name == "network" && p.request.Colour != "" {
		parts = append(parts, "coloured by "+safetext.Terminal(p.request.Colour))
	}
	if figure.Name == "network" && p.request.Layers != nil {
		parts = append(parts, "ties in "+safetext.Terminal(strings.Join(p.request.Layers, ", ")))
	}
	switch {
	case figure.Name != "node":
	case p.request.Node == "":
		parts = append(parts, "node: the most mixed one")
	default:
		parts = append(parts, "node: "+safetext.Terminal(p.request.Node))
	}
	return strings.Join(parts, "; ")
}

func (p *Page) sided(figure gallery.Figure) bool {
	return len(p.fit.Result.Sides) > 1 && (figure.Name == "node" || figure.Name == "map")
}

// Keys chooses what to write, and writes it.
func (p *Page) Keys() []widget.Binding {
	table := append(p.menu.keys(func() { p.request.Path = "" }),
		widget.Bind("enter", "write", "write the file", p.write).Pin(),
		widget.Bind("space", "file name", "type another file name; its extension chooses the format", p.askPath))
	figure, _ := p.menu.figure()
	if p.sided(figure) {
		turn := func() { p.request.Side = model.In - p.request.Side }
		table = append(table, widget.Bind("i", "in/out", "outgoing or incoming memberships", turn))
	}
	if figure.Name == "node" {
		table = append(table, widget.Bind("n", "node", "type the id of the node to draw", func() {
			p.Status.Ask(widget.Prompt{Label: "Node id", Text: p.request.Node, Accept: func(id string) error {
				p.request.Node = id
				return nil
			}})
		}))
	}
	return append(table, p.Pages.Back())
}

func (p *Page) askPath() {
	accept := func(text string) error {
		path := paths.Typed(text)
		format, err := export.FormatOf(path)
		if err != nil {
			return err
		}
		p.menu.choose(format)
		p.request.Path = path
		p.write()
		return nil
	}
	p.Status.Ask(widget.Prompt{Label: "Write to", Text: p.path(), Complete: paths.Complete, Accept: accept})
}

// write writes the file, after a question if that would replace one.
func (p *Page) write() {
	figure, _ := p.menu.figure()
	request := p.request
	request.Path, request.Figure = p.path(), figure.Name
	if err := p.folder.Spare(request.Path); err != nil {
		p.Status.Fail(err)
		return
	}
	if _, err := os.Lstat(request.Path); err != nil {
		p.start(request)
		return
	}
	replace := widget.Bind("y", "replace", "replace it", func() { p.start(request) })
	p.Confirm("Replace the file?", paths.Short(request.Path)+" exists already.", replace)
}

func (p *Page) start(request export.Request) {
	path, fit := paths.Short(request.Path), p.fit
	work := func(ctx context.Context) (warnings []string, err error) {
		request.Warn = func(text string) { warnings = append(warnings, words.Capitalised(text)) }
		if _, err := p.estimate(&request); err != nil {
			return nil, err
		}
		err = export.Write(ctx, fit, request)
		return warnings, err
	}
	background.Await(p.Work, "Writing "+path, work, func(warnings []string, err error) {
		if err != nil {
			p.Status.Fail(err)
			return
		}
		p.Pages.Pop()
		p.Status.Say("Wrote " + path)
		if len(warnings) > 0 {
			p.Status.Warn(strings.Join(slices.Insert(warnings, 0, "Wrote "+path+"."), " "))
		}
	})
}

// About says what is exported, and what is saved already.
func (p *Page) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("What goes in",
			"The fit in view, with its intervals, and the names and colours of its communities."),
		widget.Explain("Already saved",
			"The run's folder holds the communities, the memberships, W and H as CSV tables:",
			paths.Short(p.folder.TablesDir(p.fit.Result.K))),
	}
}
