package ui

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"piham/internal/base/safetext"
	"piham/internal/runs"
	"piham/loaders"
)

// A picker browses folders, and keeps the files that the user has marked.
type picker struct {
	*session
	dir     string
	listing lazy[listingKey, []dirEntry]
	visits  int // counts up to have the folder read again
	entries []dirEntry
	list    list
	land    string // the entry to put the cursor on, once the listing is there
	preview filePreview

	ties  []string
	nodes string
}

type listingKey struct {
	dir    string
	visits int
}

type entryKind int

const (
	parentEntry entryKind = iota
	networkEntry
	runEntry
	folderEntry
	otherEntry
)

type dirEntry struct {
	name string
	kind entryKind
	size int64
}

func (e dirEntry) isFile() bool { return e.kind == networkEntry || e.kind == otherEntry }

// listFolder lists a folder without its hidden files, with likely networks first.
func listFolder(ctx context.Context, dir string) ([]dirEntry, error) {
	found, err := os.ReadDir(dir)
	entries := []dirEntry{{name: "..", kind: parentEntry}}
	extensions := loaders.Extensions()
	for _, entry := range found {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		if name[0] == '.' || ctx.Err() != nil {
			continue
		}
		info, err := os.Stat(path) // through a link
		if err != nil {
			continue
		}
		kind := otherEntry
		switch {
		case info.IsDir() && runs.IsRun(path):
			kind = runEntry
		case info.IsDir():
			kind = folderEntry
		case !info.Mode().IsRegular():
			continue
		case slices.ContainsFunc(extensions, func(e string) bool { return strings.HasSuffix(strings.ToLower(name), e) }):
			kind = networkEntry
		}
		entries = append(entries, dirEntry{name, kind, info.Size()})
	}
	slices.SortStableFunc(entries, func(a, b dirEntry) int { return cmp.Compare(a.kind, b.kind) })
	return entries, err
}

func (p *picker) current() (dirEntry, string) {
	if len(p.entries) == 0 {
		return dirEntry{name: "..", kind: parentEntry}, filepath.Dir(p.dir)
	}
	entry := p.entries[min(p.list.cursor, len(p.entries)-1)]
	return entry, nearPath(filepath.Join(p.dir, entry.name))
}

func (p *picker) view(focused bool, width, height int) []string {
	dir := p.dir
	entries, ready := p.listing.get(p.session, listingKey{dir, p.visits}, func(ctx context.Context) ([]dirEntry, error) { return listFolder(ctx, dir) })
	if ready || p.listing.err != nil {
		p.entries = entries
		if p.land != "" {
			p.list.cursor = slices.IndexFunc(entries, func(e dirEntry) bool { return e.name == p.land })
			if p.land = ""; p.list.cursor < 0 {
				p.list.cursor = 1
			}
		}
	}
	rows := p.list.view(len(p.entries), height-1, func(n int, here bool) string { return p.row(p.entries[n], here && focused, width) })
	position := p.muted.paint(p.list.position())
	heading := p.strong.paint("Files") + " " + p.muted.paint(clipStart(shortPath(dir), width-cells("Files  "+position)))
	if p.listing.err != nil {
		rows = append(rows, p.failure(p.listing.err, width)...)
	}
	return append([]string{spread(heading, position, width)}, rows...)
}

func (p *picker) row(e dirEntry, here bool, width int) string {
	name, note := safetext.Terminal(e.name), p.muted.paint(humanize.Bytes(uint64(e.size)))
	if !e.isFile() {
		name, note = name+string(filepath.Separator), ""
	}
	switch path := nearPath(filepath.Join(p.dir, e.name)); {
	case slices.Contains(p.ties, path):
		note = p.good.paint("[ties]")
	case path == p.nodes:
		note = p.good.paint("[nodes]")
	case e.kind == runEntry:
		note = p.muted.paint("run")
	case e.kind == otherEntry && !here:
		name = p.muted.paint(name)
	}
	return p.cursor(here) + spread(p.emphasis(here).paint(name), note, width-2)
}

// details describes the entry under the cursor; of a file it shows the start.
func (p *picker) details() (title string, lines []string) {
	entry, path := p.current()
	title = shortPath(path)
	switch entry.kind {
	case parentEntry, folderEntry:
		return title, []string{p.muted.paint("A folder. Enter goes there.")}
	case runEntry:
		return title, []string{p.muted.paint("A saved run. Enter opens it.")}
	}
	return title, p.preview.lines(p.session, path)
}

func (p *picker) keys() []binding {
	entry, path := p.current()
	table := []binding{bind("enter", "open", "read the marked files, or else the one under the cursor", func() { p.choose(entry, path) })}
	if entry.isFile() {
		table = append(table,
			bind("space", "mark ties", "mark a file of ties; each may hold one layer or several", func() { p.markTies(path) }),
			bind("n", "mark nodes", "mark the table of node attributes", func() { p.markNodes(path) }))
	}
	return slices.Concat(table, p.list.keys(""), []binding{
		bind("backspace -", "up", "go to the folder above", func() { p.goTo(filepath.Dir(p.dir)) }),
	})
}

func (p *picker) choose(entry dirEntry, path string) {
	switch {
	case entry.kind == runEntry:
		p.openRun(path)
	case !entry.isFile():
		p.goTo(path)
	case len(p.ties) > 0:
		p.read(source{options: p.optionsFor(p.ties...)})
	case path == p.nodes:
		p.say("That is the node table. Now choose the file of ties.")
	default:
		p.read(source{options: p.optionsFor(path)})
	}
}

// optionsFor returns the data flags of the command line, if that named no file, with these files.
func (p *picker) optionsFor(ties ...string) loaders.Options {
	var options loaders.Options
	if len(p.config.Data.Files) == 0 {
		options = p.config.Data
	}
	options.Files, options.Nodes = slices.Clone(ties), p.nodes
	return options
}

func (p *picker) goTo(dir string) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		p.fail(err)
		return
	}
	p.land = "."
	if dir == filepath.Dir(p.dir) {
		p.land = filepath.Base(p.dir)
	}
	p.dir, p.entries = dir, nil
}

func (p *picker) markTies(path string) {
	if at := slices.Index(p.ties, path); at >= 0 {
		p.ties = slices.Delete(p.ties, at, at+1)
		return
	}
	if p.ties = append(p.ties, path); p.nodes == path {
		p.nodes = ""
	}
	p.list.move(1)
}

func (p *picker) markNodes(path string) {
	if p.nodes == path {
		p.nodes = ""
		return
	}
	p.nodes, p.ties = path, slices.DeleteFunc(p.ties, func(tie string) bool { return tie == path })
}

// askPath prompts for a file, a folder or a run.
func (p *picker) askPath(arrive func()) {
	p.ask(prompt{label: "File, folder or run", complete: completePath, accept: func(text string) error {
		path := typedPath(text)
		info, err := os.Stat(path)
		switch {
		case err != nil:
			return err
		case runs.IsRun(path):
			p.openRun(path)
		case info.IsDir():
			p.goTo(path)
			arrive()
		default:
			p.read(source{options: p.optionsFor(path)})
		}
		return nil
	}})
}
