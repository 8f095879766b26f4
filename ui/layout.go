package ui

import (
	"cmp"
	"slices"
	"strings"

	"piham/internal/base/safetext"
	"piham/loaders"
)

// The layout page says how the files are read: which column is which, and the node table.
type layout struct {
	*session
	source      source
	ties, nodes loaders.File // as they were last read; zero if they were not
	form        form
	preview     filePreview
}

// layoutKey returns the row that opens the layout page. files may be nil.
func (s *session) layoutKey(src source, files []loaders.File) binding {
	return bind("f", "files", "add a node table; reassign the id, source, target, layer and weight columns", func() {
		s.push(newLayout(s, src, files))
	})
}

func newLayout(s *session, src source, files []loaders.File) *layout {
	l := &layout{session: s, source: src}
	for _, file := range slices.Backward(files) {
		switch file.Role {
		case loaders.TiesFile:
			l.ties = file
		case loaders.NodesFile:
			l.nodes = file
		}
	}
	return l
}

func (l *layout) header(width int) (title, rule string) {
	return l.stepHeader(safetext.Terminal(l.source.title()), columnsStep, width)
}

func (l *layout) fields() []field {
	in := &l.source.options.Input
	formats := []option[loaders.Format]{{"", strings.TrimSuffix("guess: "+string(l.ties.Format), ": ")}}
	for _, format := range loaders.Formats() {
		formats = append(formats, option[loaders.Format]{format, string(format)})
	}
	headers := []option[loaders.Header]{{"", "guess"}, {loaders.HeaderYes, "yes"}, {loaders.HeaderNo, "no"}}
	fields := []field{pathField("Node table", "A table with one row per node: its id and its attributes. Space types its path; tab completes it.", in.Nodes, "none", func(path string) {
		if path != in.Nodes {
			in.Nodes, in.ID, l.nodes, l.source.options.Choices = path, "", loaders.File{}, withoutAttributes(l.source.options.Choices)
		}
	})}
	if in.Nodes != "" || l.nodes.Columns != nil {
		id := cmp.Or(in.ID, l.nodes.ID)
		fields = append(fields, columnField("Id", "The column of the node table that holds the ids which the ties use.", id, l.nodes.Columns, false, func(name string) { in.ID = name }))
	}
	if l.ties.Path == "" || l.ties.Columns != nil {
		fields = append(fields, l.tieFields()...)
	}
	fields = append(fields,
		choiceField("Format", "The kind of file that holds the ties. edges has one tie in a row; wide has a column for each layer.", &in.Format, formats...),
		choiceField("Ties have a header", "Whether the first row of the ties names the columns.", &in.Header, headers...))
	if in.Nodes != "" {
		fields = append(fields, choiceField("Nodes have a header", "Whether the first row of the node table names the columns.", &in.NodesHeader, headers...))
	}
	return fields
}

// tieFields returns the four roles of columns. They are given together or not
// at all, so the first change turns the guesses into choices.
func (l *layout) tieFields() []field {
	in := &l.source.options.Input
	given := []*string{&in.Source, &in.Target, &in.LayerColumn, &in.Weight}
	shown := []string{l.ties.Source, l.ties.Target, l.ties.LayerColumn, l.ties.Weight}
	for n, name := range given {
		if *name != "" || in.Source != "" {
			shown[n] = *name
		}
	}
	roles := []topic{
		{"Source", "The column with the node that a tie comes from."},
		{"Target", "The column with the node that a tie goes to."},
		{"Layer", "The column that names the kind of tie. With none, the file is one layer."},
		{"Weight", "The column with a tie's value. With none, each row counts 1."},
	}
	fields := make([]field, len(roles))
	for n, role := range roles {
		fields[n] = columnField(role.term, role.text, shown[n], l.ties.Columns, n >= 2, func(name string) {
			shown[n] = name
			for m := range given {
				*given[m] = shown[m]
			}
			if l.ties.Format == "wide" && in.LayerColumn == "" && in.Weight == "" {
				in.Format = l.ties.Format // or its layers would be ignored as unnamed columns
			}
			l.source.options.Choices = withoutLayers(l.source.options.Choices)
		})
	}
	return fields
}

// columnField returns a field that steps through a file's columns; where they are unknown, it is typed.
func columnField(label, help, name string, columns []string, optional bool, set func(string)) field {
	f := field{label: label, help: help, value: cmp.Or(safetext.Terminal(name), "none")}
	if columns == nil {
		f.value, f.help = cmp.Or(safetext.Terminal(name), "guess"), help+" Space types its name, or its number from 1."
		f.typing = &prompt{label: label, text: name, accept: func(text string) error {
			set(strings.TrimSpace(text))
			return nil
		}}
		return f
	}
	if optional {
		columns = append([]string{""}, columns...)
	}
	at := slices.IndexFunc(columns, func(column string) bool { return strings.EqualFold(column, name) })
	f.change = func(by int) { set(columns[cycle(at, by, len(columns))]) }
	return f
}

// withoutLayers drops the choices that name layers, which other columns need not have.
func withoutLayers(c loaders.Choices) loaders.Choices {
	c.Layers, c.Directions, c.Absent = nil, nil, nil
	return c
}

func withoutAttributes(c loaders.Choices) loaders.Choices {
	c.Attributes, c.Label, c.Proximity = nil, "", nil
	return c
}

func (l *layout) view(width, height int) []string {
	fields := l.fields()
	lines := slices.Concat([]string{l.strong.paint("How the files are read")}, l.form.view(l.theme, fields, width, height-1))
	path := l.source.options.Nodes
	if label := fields[l.form.list.cursor].label; len(l.source.options.Files) > 0 && (path == "" || label != "Id" && !strings.HasPrefix(label, "Node")) {
		path = l.source.options.Files[0]
	}
	preview := l.preview.lines(l.session, path)
	room := min(height-len(lines), max(height/3, 5))
	if len(preview) == 0 || room < 2 {
		return lines
	}
	return above(lines, fill(append([]string{l.rule(clipStart(shortPath(path), width-4), width)}, preview...), room), height)
}

func (l *layout) keys() []binding {
	return append(l.form.keys(l.session, l.fields()), bind("enter", "read again", "read the files in this way", func() { l.read(l.source) }), l.back())
}

func (l *layout) about() []topic { return topicsOf(l.fields()) }
