package widget

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/ui/internal/draw"
	"piham/ui/internal/paths"
)

// A Field is one row of a form.
type Field struct {
	Label, Value string
	Help         string
	Change       func(by int) // the left and right arrows; may be nil
	Typing       *Prompt      // opened by the space bar, or by a digit if Numeric; may be nil
	Numeric      bool
}

// Keys returns the keys that change the field. ask opens a prompt.
func (f Field) Keys(ask func(Prompt)) (table []Binding) {
	if f.Change != nil {
		table = append(table, BindPair("left h -", "right l +", "change", "change the value", f.Change))
	}
	if f.Typing != nil {
		table = append(table, Bind("space", "type", "type a value", func() { ask(*f.Typing) }))
	}
	if f.Numeric {
		typeFrom := func(digit string) {
			prompt := *f.Typing
			prompt.Text = digit
			ask(prompt)
		}
		digits := strings.Split("0123456789", "")
		table = append(table, Binding{Keys: digits, Label: "0-9", Long: "type a number", Run: typeFrom})
	}
	return table
}

// An Option is one value of a field, with its name.
type Option[V comparable] struct {
	Value V
	Name  string
}

// Named makes an option.
func Named[V comparable](value V, name string) Option[V] { return Option[V]{Value: value, Name: name} }

// ChoiceField returns a field that steps through options.
func ChoiceField[V comparable](about Topic, value *V, options ...Option[V]) Field {
	at := slices.IndexFunc(options, func(o Option[V]) bool { return o.Value == *value })
	name := "as on the command line"
	if at >= 0 {
		name = options[at].Name
	}
	change := func(by int) { *value = options[Cycle(at, by, len(options))].Value }
	return Field{Label: about.Term, Help: about.Text, Value: name, Change: change}
}

// NumberField returns a field for a whole number.
func NumberField[N int | uint64](about Topic, least, most int, value N, set func(N)) Field {
	accept := func(text string) error {
		n, err := WholeNumber(text, least, most)
		if err == nil {
			set(N(n))
		}
		return err
	}
	return Field{
		Label: about.Term, Help: about.Text, Value: fmt.Sprint(value), Numeric: true,
		Change: func(by int) { set(N(max(min(int(value)+by, most), least))) },
		Typing: &Prompt{Label: about.Term, Accept: accept},
	}
}

// TextField returns a field whose value is typed. It shows shown; set gets the new text.
func TextField(about Topic, text, shown string, set func(string)) Field {
	accept := func(text string) error {
		set(strings.TrimSpace(text))
		return nil
	}
	typing := &Prompt{Label: about.Term, Text: text, Accept: accept}
	return Field{Label: about.Term, Help: about.Text, Value: shown, Typing: typing}
}

// PathField returns a field for a path, with completion. It shows empty while there is none.
func PathField(about Topic, path, empty string, set func(string)) Field {
	const longest = 50
	shown := empty
	if path != "" {
		shown = draw.ClipStart(paths.Short(path), longest)
	}
	field := TextField(about, path, shown, func(text string) { set(paths.Typed(text)) })
	field.Typing.Complete = paths.Complete
	return field
}

// WholeNumber reads a typed number within its limits.
func WholeNumber(text string, least, most int) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("type a whole number from %s to %s", phrase.Thousands(least), phrase.Thousands(most))
	}
	return n, nil
}
