package columns

import (
	"cmp"
	"slices"

	"piham/loaders"
	"piham/ui/internal/advice"
	"piham/ui/internal/draw"
	"piham/ui/internal/paths"
	"piham/ui/internal/setup"
	"piham/ui/internal/widget"
)

// The files page says which files are read, and how. It works also where they could not be read at all.
type files struct {
	sourcePage
	before  loaders.Input // as the files were last read
	form    widget.Form
	preview setup.Preview
}

// filesKey returns the row that opens the files page.
func filesKey(r *Reader, source setup.Source) widget.Binding {
	open := func() { r.Pages.Push(&files{sourcePage: sourcePage{r, source}, before: source.Options.Input}) }
	return widget.Bind("f", "files", "add a node table or features; say how the files are laid out", open)
}

func previewHeight(height int) int { return height / 4 }

func (f *files) Update(width, height int) {
	in := &f.source.Options.Input
	fields := slices.Concat(fileFields(in), columnFields(in), textFields(in))
	f.form.Update(fields, width, height-1-previewHeight(height))
	f.preview.Update(f.Work, f.previewed())
}

// previewed returns the file that the field under the cursor is about.
func (f *files) previewed() string {
	in, labels := f.source.Options.Input, advice.FileLabels
	ties := append(slices.Clone(in.Files), in.Nodes)[0]
	switch f.form.Current().Label {
	case labels["Nodes"], labels["ID"], labels["NodesHeader"]:
		return cmp.Or(in.Nodes, ties)
	case labels["Features"]:
		return cmp.Or(in.Features, ties)
	}
	return ties
}

func (f *files) View(width, height int) []string {
	heading := draw.Spread(f.Strong.Paint("Files"), f.Muted.Paint(f.form.List.Position()), width)
	lines := append([]string{heading}, f.form.View(f.Theme, width)...)
	preview := f.preview.Lines()
	if len(preview) == 0 {
		return lines
	}
	title := f.Rule(draw.ClipStart(paths.Short(f.previewed()), width-4), width)
	return draw.Above(lines, draw.Fill(append([]string{title}, preview...), previewHeight(height)), height)
}

func (f *files) Keys() []widget.Binding {
	read := widget.Bind("enter", "read again", "read the files in this way", func() {
		f.Read(changedFrom(f.before, f.source))
	})
	return append(f.form.Keys(f.Status.Ask), read, f.Pages.Back())
}

func (f *files) About() []widget.Topic { return f.form.Topics() }
