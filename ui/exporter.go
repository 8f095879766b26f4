package ui

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode"

	"piham/internal/base/safetext"
	"piham/internal/report/export"
	"piham/model"
)

// An illustrator is a tab with a figure of its own, which the export page then offers first.
type illustrator interface {
	// illustration returns the name of one of export.Figures, and the node in view or -1.
	illustration() (figure string, node int)
}

// The exporter page writes the fit in view as a file for another tool, or as a figure.
type exporter struct {
	*session
	k        int             // stays, though another K may come into view meanwhile
	formats  []export.Format // of data
	pictures []export.Format
	figures  []export.Figure
	list     list // over the formats, and then the figures
	picture  int
	request  export.Request // its Path is empty unless the user typed one
}

func newExporter(s *session, from tab) *exporter {
	e := &exporter{session: s, k: s.fit.K, figures: export.Figures(), request: export.Request{Threads: s.config.Threads}}
	for _, format := range export.Formats() {
		if format.IsFigure {
			e.pictures = append(e.pictures, format)
		} else {
			e.formats = append(e.formats, format)
		}
	}
	if t, ok := from.screen.(illustrator); ok {
		name, node := t.illustration()
		if at := slices.IndexFunc(e.figures, func(f export.Figure) bool { return f.Name == name }); at >= 0 {
			e.list.cursor = len(e.formats) + at
		}
		if node >= 0 {
			e.request.Node = s.data.Nodes[node]
		}
	}
	return e
}

func (e *exporter) exported() *export.Fit {
	f := e.fits[e.k]
	return &export.Fit{Data: e.data, Result: f.Result, Names: f.names, Colours: f.colours, Selection: e.selection.Selection, Checks: f.checks, Settings: e.run.Settings()}
}

// chosen returns the figure on a row, if the row is not a format.
func (e *exporter) chosen(row int) (export.Figure, bool) {
	if row < len(e.formats) {
		return export.Figure{}, false
	}
	return e.figures[row-len(e.formats)], true
}

func (e *exporter) path() string {
	var name string
	if f, ok := e.chosen(e.list.cursor); ok {
		name = "-" + f.Name + e.pictures[e.picture].Extension
	} else {
		name = e.formats[e.list.cursor].Extension
	}
	return cmp.Or(e.request.Path, fmt.Sprintf("%s-k%d%s", e.stem(), e.k, name))
}

// stem returns the first word of the run's title, to start a file's name with.
func (e *exporter) stem() string {
	words := strings.FieldsFunc(e.run.Origin().Title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	return strings.ToLower(append(words, "piham")[0])
}

func (e *exporter) header(width int) (title, rule string) {
	return e.titled(fmt.Sprintf("Export K = %d", e.k), "", width)
}

func (e *exporter) view(width, height int) []string {
	const nameWidth = 14
	exported := e.exported()
	e.list.window(len(e.formats)+len(e.figures), height)
	row := func(n int, name, about string, i ink) string {
		here := n == e.list.cursor
		return e.cursor(here) + (i + e.emphasis(here)).paint(pad(name, nameWidth)) + e.muted.paint(about)
	}
	lines, at := []string{e.strong.paint("For other tools")}, e.list.cursor+1
	for n, format := range e.formats {
		lines = append(lines, row(n, format.Title, format.About, ""))
	}
	current, onFigure := e.chosen(e.list.cursor)
	lines = append(lines, "", e.strong.paint("Figures, as ")+strings.TrimSpace(e.choice(e.pictures[e.picture].Title, onFigure, true)))
	for n, f := range e.figures {
		i := ink("")
		if f.Unavailable(exported) != nil {
			i = e.muted
		}
		lines = append(lines, row(len(e.formats)+n, f.Name, f.About, i))
	}

	bottom := []string{e.rule("", width), e.muted.paint("To ") + clipStart(shortPath(e.path()), width-3)}
	if onFigure {
		at += 2
		if err := current.Unavailable(exported); err != nil {
			bottom = append(bottom[:1], paragraph("! ", safetext.Terminal(err.Error()), e.warning, width)...)
		} else {
			bottom = append(bottom, e.muted.paint(e.subject(current)))
		}
	}
	bottom = fill(bottom, max(len(bottom), 3))
	return above(lines[max(at-(height-len(bottom))+1, 0):], bottom, height)
}

// subject says whose memberships a figure shows, where there is a choice.
func (e *exporter) subject(f export.Figure) string {
	var parts []string
	if e.sided(f) {
		parts = append(parts, []string{model.Out: "outgoing", model.In: "incoming"}[e.request.Side]+" memberships")
	}
	if f.Name == "node" {
		parts = append(parts, "node: "+cmp.Or(safetext.Terminal(e.request.Node), "the most mixed one"))
	}
	return strings.Join(parts, "; ")
}

func (e *exporter) sided(f export.Figure) bool {
	return len(e.fit.Sides) > 1 && slices.Contains([]string{"node", "map"}, f.Name)
}

func (e *exporter) keys() []binding {
	table := append(movementKeys("choose", e.list.length, e.list.height, func(by int) {
		e.list.move(by)
		e.request.Path = ""
	}), bind("enter", "write", "write the file", e.write).pin(), bind("space", "file name", "type another file name; its extension chooses the format", e.askPath))
	if f, ok := e.chosen(e.list.cursor); ok {
		table = append(table, bindPair("left h", "right l", "format", "the figure's format", func(by int) {
			e.picture, e.request.Path = cycle(e.picture, by, len(e.pictures)), ""
		}))
		if e.sided(f) {
			table = append(table, bind("i", "in/out", "outgoing or incoming memberships", func() { e.request.Side = model.In - e.request.Side }))
		}
		if f.Name == "node" {
			table = append(table, bind("n", "node", "type the id of the node to draw", func() {
				e.ask(prompt{label: "Node id", text: e.request.Node, accept: func(id string) error {
					e.request.Node = id
					return nil
				}})
			}))
		}
	}
	return append(table, e.back())
}

func (e *exporter) askPath() {
	e.ask(prompt{label: "Write to", text: e.path(), complete: completePath, accept: func(text string) error {
		path := typedPath(text)
		format, err := export.FormatOf(path)
		if err != nil {
			return err
		}
		same := func(f export.Format) bool { return f.Extension == format.Extension }
		if format.IsFigure {
			e.picture, e.list.cursor = slices.IndexFunc(e.pictures, same), max(e.list.cursor, len(e.formats))
		} else {
			e.list.cursor = slices.IndexFunc(e.formats, same)
		}
		e.request.Path = path
		e.write()
		return nil
	}})
}

// write writes the file, after a question if that would replace one.
func (e *exporter) write() {
	exported, request := e.exported(), e.request
	request.Path = e.path()
	if f, ok := e.chosen(e.list.cursor); ok {
		request.Figure = f.Name
	}
	path := shortPath(request.Path)
	proceed := func() {
		await(e.session, "Writing "+path, func(ctx context.Context) (warnings []string, err error) {
			request.Warn = func(text string) { warnings = append(warnings, text) }
			err = export.Write(ctx, exported, request)
			return warnings, err
		}, func(warnings []string, err error) {
			if err != nil {
				e.fail(err)
				return
			}
			e.pop()
			if e.say("Wrote " + path); len(warnings) > 0 {
				e.warn("Wrote " + path + ". " + capitalised(strings.Join(warnings, " ")))
			}
		}, func() {})
	}
	if err := e.run.Spare(request.Path); err != nil {
		e.fail(err)
		return
	}
	if _, err := os.Lstat(request.Path); err == nil {
		e.confirm("Replace the file?", path+" exists already.", bind("y", "replace", "replace it", proceed))
		return
	}
	proceed()
}

func (e *exporter) about() []topic {
	return []topic{
		{"What goes in", "The fit in view, with its intervals, and the names and colours of its communities."},
		{"Already saved", "The run's folder holds the memberships, W and H as CSV tables: " + shortPath(e.run.TablesDir(e.k))},
	}
}
