package widget

import (
	"slices"

	"piham/ui/internal/draw"
)

// A Form is a cursor over fields. Its zero value is ready.
type Form struct {
	List   List
	fields []Field
	roomy  bool // each field's help stands beside it
}

const helpHeight = 3

// Update sets the fields, of which there must be at least one, and the size.
func (f *Form) Update(fields []Field, width, height int) {
	const roomyWidth = 130
	f.fields = fields
	f.roomy = width >= roomyWidth && height >= helpHeight*len(fields)
	f.List.Update(len(fields), height-helpHeight-1)
}

// Current returns the field under the cursor.
func (f *Form) Current() Field { return f.fields[f.List.Cursor] }

// View draws the fields. Their help stands beside them where there is room, and
// otherwise that of the current one stands below.
func (f *Form) View(t *draw.Theme, width int) []string {
	const valueWidth = 34
	labelWidth := draw.Longest(f.fields, func(f Field) string { return f.Label }) + 2
	row := func(n int, here bool) string {
		field := f.fields[n]
		return t.Cursor(here) + draw.Pad(field.Label, labelWidth) + Choice(t, field.Value, here, field.Change != nil)
	}
	if !f.roomy {
		return slices.Concat(f.List.View(row), []string{""}, draw.Paragraph("  ", f.Current().Help, t.Muted, width))
	}
	var lines []string
	left := 2 + labelWidth + valueWidth
	for n, field := range f.fields {
		here, ink := n == f.List.Cursor, t.Muted
		if here {
			ink = ""
		}
		help := draw.Paragraph("", field.Help, ink, width-left-2)
		lines = append(lines, draw.Fill(draw.Beside([]string{row(n, here)}, left, "  ", help), helpHeight)...)
	}
	return lines
}

// Keys returns the keys of the field under the cursor. ask opens a prompt.
func (f *Form) Keys(ask func(Prompt)) []Binding {
	move := BindPair("up k shift+tab", "down j tab", "field", "go to another field", f.List.Move)
	return append([]Binding{move}, f.Current().Keys(ask)...)
}

// Topics returns every field's help.
func (f *Form) Topics() []Topic {
	topics := make([]Topic, len(f.fields))
	for n, field := range f.fields {
		topics[n] = Topic{Term: field.Label, Text: field.Help}
	}
	return topics
}
