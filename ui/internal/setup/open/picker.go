package open

import (
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/dustin/go-humanize"

	"piham/internal/base/safetext"
	"piham/internal/runs"
	"piham/ui/internal/advice"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/paths"
	"piham/ui/internal/setup"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
)

// A picker browses folders.
type picker struct {
	shell.Shell
	routes Routes
	marks  marks

	dir     string
	listing background.Lazy[string, []entry]
	entries []entry
	list    widget.List
	land    string // the entry to put the cursor on, once the listing is there
	preview setup.Preview
}

func (p *picker) refresh() {
	p.listing.Drop()
	p.preview = setup.Preview{}
}

func (p *picker) update(height int) {
	dir := p.dir
	p.listing.Want(p.Work, dir, func(ctx context.Context) ([]entry, error) { return listFolder(ctx, dir) })
	if !p.listing.Loading() {
		p.entries, _ = p.listing.Get()
		p.arrive()
	}
	p.list.Update(len(p.entries), height-1)
	e := p.current()
	if e.isFile() {
		p.preview.Update(p.Work, p.path(e))
	}
}

// arrive puts the cursor on the folder that was left, or else on the first entry after the parent.
func (p *picker) arrive() {
	if p.land != "" {
		p.list.Cursor = max(slices.IndexFunc(p.entries, func(e entry) bool { return e.name == p.land }), 1)
		p.land = ""
	}
}

func (p *picker) current() entry {
	if len(p.entries) == 0 {
		return parent
	}
	return p.entries[p.list.Cursor]
}

func (p *picker) path(e entry) string { return paths.Near(filepath.Join(p.dir, e.name)) }

func (p *picker) view(focused bool, width int) []string {
	position := p.Muted.Paint(p.list.Position())
	dir := draw.ClipStart(paths.Short(p.dir), width-draw.Width("Files  "+position))
	heading := draw.Spread(p.Strong.Paint("Files")+" "+p.Muted.Paint(dir), position, width)
	rows := p.list.View(func(n int, here bool) string { return p.row(p.entries[n], here && focused, width) })
	err := p.listing.Err()
	if err != nil {
		rows = append(rows, advice.Lines(p.Theme, err, width)...)
	}
	return append([]string{heading}, rows...)
}

func (p *picker) row(e entry, here bool, width int) string {
	name, note := safetext.Terminal(e.name), p.Muted.Paint(humanize.Bytes(uint64(e.size)))
	if !e.isFile() {
		name, note = name+string(filepath.Separator), ""
	}
	role := p.marks.role(p.path(e))
	switch {
	case role != "":
		note = p.Good.Paint("[" + role + "]")
	case e.kind == runEntry:
		note = p.Muted.Paint("run")
	case e.kind == otherEntry && !here:
		name = p.Muted.Paint(name)
	}
	return p.Cursor(here) + draw.Spread(p.Emphasis(here).Paint(name), note, width-2)
}

// details describes the entry under the cursor; of a file it shows the start.
func (p *picker) details() (title string, lines []string) {
	e := p.current()
	title = paths.Short(p.path(e))
	switch e.kind {
	case parentEntry, folderEntry:
		return title, []string{p.Muted.Paint("A folder. Enter goes there.")}
	case runEntry:
		return title, []string{p.Muted.Paint("A saved run. Enter opens it.")}
	}
	return title, p.preview.Lines()
}

func (p *picker) keys() []widget.Binding {
	path := p.path(p.current())
	table := []widget.Binding{
		widget.Bind("enter", "open", "read the marked files, or else the one under the cursor", p.choose),
	}
	if p.current().isFile() {
		markTies := func() {
			p.marks.toggle(path, "ties")
			if p.marks.role(path) != "" {
				p.list.Move(1)
			}
		}
		markNodes := func() { p.marks.toggle(path, "nodes") }
		table = append(table,
			widget.Bind("space", "mark ties", "mark a file of ties; each may hold one layer or several", markTies),
			widget.Bind("n", "mark nodes", "mark the table of node attributes", markNodes))
	}
	up := widget.Bind("backspace -", "up", "go to the folder above", func() { p.goTo(filepath.Dir(p.dir)) })
	return slices.Concat(table, p.list.Keys(""), []widget.Binding{up})
}

func (p *picker) choose() {
	e := p.current()
	path := p.path(e)
	switch {
	case e.kind == runEntry:
		p.routes.OpenRun(path)
	case !e.isFile():
		p.goTo(path)
	case len(p.marks.ties) > 0:
		p.routes.Read(p.marks.source())
	case path == p.marks.nodes:
		p.Status.Say("That is the node table. Now choose the file of ties.")
	default:
		p.routes.Read(p.marks.sourceWith(path))
	}
}

func (p *picker) goTo(dir string) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		p.Status.Fail(err)
		return
	}
	p.land = "."
	if dir == filepath.Dir(p.dir) {
		p.land = filepath.Base(p.dir)
	}
	p.dir, p.entries = dir, nil
}

// askPath prompts for a file, a folder or a run. enter is called if it is a folder.
func (p *picker) askPath(enter func()) {
	accept := func(text string) error {
		path := paths.Typed(text)
		info, err := os.Stat(path)
		switch {
		case err != nil:
			return err
		case runs.IsRun(path):
			p.routes.OpenRun(path)
		case info.IsDir():
			p.goTo(path)
			enter()
		default:
			p.routes.Read(p.marks.sourceWith(path))
		}
		return nil
	}
	p.Status.Ask(widget.Prompt{Label: "File, folder or run", Complete: paths.Complete, Accept: accept})
}
