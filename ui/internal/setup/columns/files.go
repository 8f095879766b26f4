package columns

import (
	"cmp"
	"slices"
	"strings"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/ui/internal/draw"
	"piham/ui/internal/paths"
	"piham/ui/internal/setup"
	"piham/ui/internal/widget"
)

var (
	aboutNodes = widget.Explain("Node table",
		"A table with one row per node: its id and its attributes. Space types its path; tab completes it.")
	aboutID     = widget.Explain("Id", "The column of the node table that holds the ids which the ties use.")
	aboutFormat = widget.Explain("Format",
		"The kind of file that holds the ties. edges has one tie in a row; wide has a column for each layer.")
	aboutHeader      = widget.Explain("Ties have a header", "Whether the first row of the ties names the columns.")
	aboutNodesHeader = widget.Explain("Nodes have a header", "Whether the first row of the node table names the columns.")
	aboutRoles       = []widget.Topic{
		widget.Explain("Source", "The column with the node that a tie comes from."),
		widget.Explain("Target", "The column with the node that a tie goes to."),
		widget.Explain("Layer", "The column that names the kind of tie. With none, the file is one layer."),
		widget.Explain("Weight", "The column with a tie's value. With none, each row counts 1."),
	}
)

// The files page says how the files are read: which column is which, and the node table.
type files struct {
	*Reader
	source      setup.Source
	ties, nodes loaders.File // as they were last read; zero if they were not
	form        widget.Form
	preview     setup.Preview
}

// filesKey returns the row that opens the files page. read may be nil.
func filesKey(r *Reader, source setup.Source, read []loaders.File) widget.Binding {
	return widget.Bind("f", "files", "add a node table; reassign the id, source, target, layer and weight columns", func() {
		f := &files{Reader: r, source: source}
		for _, file := range slices.Backward(read) {
			switch file.Role {
			case loaders.TiesFile:
				f.ties = file
			case loaders.NodesFile:
				f.nodes = file
			}
		}
		r.Pages.Push(f)
	})
}

func (f *files) Header(width int) (title, rule string) {
	return setup.Columns.Header(f.Shell, f.source.Title(), width)
}

func (f *files) Update(width, height int) {
	f.form.Update(f.fields(), width, height-1)
	f.preview.Update(f.Work, f.previewed())
}

func (f *files) previewed() string {
	options, label := f.source.Options, f.form.Current().Label
	onNodes := options.Nodes != "" && (label == aboutID.Term || strings.HasPrefix(label, "Node"))
	if onNodes || len(options.Files) == 0 {
		return options.Nodes
	}
	return options.Files[0]
}

func (f *files) fields() []widget.Field {
	in := &f.source.Options.Input
	formats := []widget.Option[loaders.Format]{{Name: strings.TrimSuffix("guess: "+string(f.ties.Format), ": ")}}
	for _, format := range loaders.Formats() {
		formats = append(formats, widget.Named(format, string(format)))
	}
	headers := []widget.Option[loaders.Header]{
		{Name: "guess"}, widget.Named(loaders.HeaderYes, "yes"), widget.Named(loaders.HeaderNo, "no"),
	}
	fields := []widget.Field{widget.PathField(aboutNodes, in.Nodes, "none", func(path string) {
		if path != in.Nodes {
			in.Nodes, in.ID, f.nodes = path, "", loaders.File{}
			f.source.Options.Choices = withoutAttributes(f.source.Options.Choices)
		}
	})}
	if in.Nodes != "" || f.nodes.Columns != nil {
		set := func(name string) { in.ID = name }
		fields = append(fields, columnField(aboutID, cmp.Or(in.ID, f.nodes.ID), f.nodes.Columns, false, set))
	}
	if f.ties.Path == "" || f.ties.Columns != nil {
		fields = append(fields, f.tieFields()...)
	}
	fields = append(fields,
		widget.ChoiceField(aboutFormat, &in.Format, formats...),
		widget.ChoiceField(aboutHeader, &in.Header, headers...))
	if in.Nodes != "" {
		fields = append(fields, widget.ChoiceField(aboutNodesHeader, &in.NodesHeader, headers...))
	}
	return fields
}

// tieFields returns the four roles of columns. They are given together or not
// at all, so the first change turns the guesses into choices.
func (f *files) tieFields() []widget.Field {
	in := &f.source.Options.Input
	given := []*string{&in.Source, &in.Target, &in.LayerColumn, &in.Weight}
	shown := []string{f.ties.Source, f.ties.Target, f.ties.LayerColumn, f.ties.Weight}
	for n, name := range given {
		if *name != "" || in.Source != "" {
			shown[n] = *name
		}
	}
	fields := make([]widget.Field, len(aboutRoles))
	for n, role := range aboutRoles {
		fields[n] = columnField(role, shown[n], f.ties.Columns, n >= 2, func(name string) {
			shown[n] = name
			for m := range given {
				*given[m] = shown[m]
			}
			if f.ties.Format == "wide" && in.LayerColumn == "" && in.Weight == "" {
				in.Format = f.ties.Format // or its layers would be ignored as unnamed columns
			}
			f.source.Options.Choices = withoutLayers(f.source.Options.Choices)
		})
	}
	return fields
}

// columnField returns a field that steps through a file's columns; where they are unknown, it is typed.
func columnField(about widget.Topic, name string, columns []string, optional bool, set func(string)) widget.Field {
	if columns == nil {
		about.Text += " Space types its name, or its number from 1."
		return widget.TextField(about, name, cmp.Or(safetext.Terminal(name), "guess"), set)
	}
	if optional {
		columns = append([]string{""}, columns...)
	}
	at := slices.IndexFunc(columns, func(column string) bool { return strings.EqualFold(column, name) })
	change := func(by int) { set(columns[widget.Cycle(at, by, len(columns))]) }
	return widget.Field{Label: about.Term, Help: about.Text, Value: cmp.Or(safetext.Terminal(name), "none"), Change: change}
}

func (f *files) View(width, height int) []string {
	lines := append([]string{f.Strong.Paint("How the files are read")}, f.form.View(f.Theme, width)...)
	preview := f.preview.Lines()
	room := min(height-len(lines), max(height/3, 5))
	if len(preview) == 0 || room < 2 {
		return lines
	}
	title := f.Rule(draw.ClipStart(paths.Short(f.previewed()), width-4), width)
	return draw.Above(lines, draw.Fill(append([]string{title}, preview...), room), height)
}

func (f *files) Keys() []widget.Binding {
	read := widget.Bind("enter", "read again", "read the files in this way", func() { f.Read(f.source) })
	return append(f.form.Keys(f.Status.Ask), read, f.Pages.Back())
}

func (f *files) About() []widget.Topic { return f.form.Topics() }
