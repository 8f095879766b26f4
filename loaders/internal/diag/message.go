package diag

import (
	"fmt"
	"slices"
	"strings"

	"piham/internal/base/safetext"
)

// A Message is a sentence whose settings are still to be worded.
type Message struct {
	format string
	args   []any
}

// Say formats a message as fmt.Sprintf does. A Field, a Setting or another
// Message among the arguments goes with the verb %s.
func Say(format string, args ...any) *Message { return &Message{format, args} }

// Together words several settings as one advice: "a and b".
func Together(field Field, values []string) *Message {
	var settings []any
	for _, value := range values {
		settings = append(settings, field.Is(value))
	}
	return Say("%s"+strings.Repeat(" and %s", len(values)-1), settings...)
}

// Word returns the message, safe to print, with each setting worded by the function.
func (m *Message) Word(word func(Setting) string) string {
	args := slices.Clone(m.args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Field:
			args[i] = word(Setting{Field: arg})
		case Setting:
			args[i] = word(arg)
		case *Message:
			args[i] = arg.Word(word)
		}
	}
	return safetext.Terminal(fmt.Sprintf(m.format, args...))
}

// String words the settings as the fields that they are.
func (m *Message) String() string { return m.Word(Setting.String) }

// String words a setting as Go sets it: Options.Layers["calls"] = "poisson".
func (s Setting) String() string {
	text := "Options." + string(s.Field)
	if s.Name != "" {
		text += "[" + Quote(s.Name) + "]"
	}
	if s.Value != "" {
		text += " = " + Quote(s.Value)
	}
	return text
}

// A Note is one sentence on something that loading did or noticed.
type Note struct {
	*Message
	Warning bool // the data may not mean what the user thinks
}

// Notes collects the sentences of a report.
type Notes []Note

// Add adds a note, formatted as by Say.
func (n *Notes) Add(format string, args ...any) { *n = append(*n, Note{Message: Say(format, args...)}) }

// Warn adds a note that is a warning.
func (n *Notes) Warn(format string, args ...any) { *n = append(*n, Note{Say(format, args...), true}) }
