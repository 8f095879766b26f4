package widget

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"piham/ui/internal/draw"
)

// A Prompt asks for one line of text, in the status line. While it is open it
// takes every key, so the screen behind it needs no mode of its own. Enter
// accepts and Esc cancels. Every function may be nil.
type Prompt struct {
	Label    string
	Text     string                  // to start from
	Changed  func(text string)       // after every edit, for finding as one types
	Accept   func(text string) error // an error is shown, and the prompt stays open
	Cancel   func()
	Step     func(by int)             // the up and down arrows
	Complete func(text string) string // Tab
}

// An Input is an open prompt.
type Input struct {
	Refusal error // why the text was not accepted
	Closed  bool

	prompt Prompt
	line   textinput.Model
}

// NewInput opens a prompt.
func NewInput(p Prompt) *Input {
	in := &Input{prompt: p, line: textinput.New()}
	in.line.CharLimit = 4096
	in.line.KeyMap.Paste.SetEnabled(false) // it runs a clipboard program; the terminal's paste works
	in.line.Cursor.SetMode(cursor.CursorStatic)
	in.line.Focus()
	in.set(p.Text)
	return in
}

func (in *Input) set(text string) {
	in.line.SetValue(text)
	in.line.CursorEnd()
}

// Keys returns the keys that are not text.
func (in *Input) Keys() []Binding {
	table := []Binding{
		Bind("enter", "accept", "", in.accept),
		Bind("esc", "cancel", "", in.cancel),
		Bind("ctrl+u", "clear", "", func() { in.Edit(tea.KeyMsg{Type: tea.KeyCtrlU}) }),
	}
	if in.prompt.Step != nil {
		table = append(table, BindPair("up", "down", "move", "", in.prompt.Step))
	}
	if in.prompt.Complete != nil {
		table = append(table, Bind("tab", "complete", "", func() { in.set(in.prompt.Complete(in.line.Value())) }))
	}
	return table
}

func (in *Input) accept() {
	if in.prompt.Accept != nil {
		in.Refusal = in.prompt.Accept(in.line.Value())
	}
	in.Closed = in.Refusal == nil
}

func (in *Input) cancel() {
	in.Closed = true
	if in.prompt.Cancel != nil {
		in.prompt.Cancel()
	}
}

// Edit applies a key to the text.
func (in *Input) Edit(key tea.KeyMsg) {
	before := in.line.Value()
	in.line, _ = in.line.Update(key)
	if in.line.Value() == before {
		return
	}
	in.Refusal = nil
	if in.prompt.Changed != nil {
		in.prompt.Changed(in.line.Value())
	}
}

// View draws the line, scrolled to keep the caret in view.
func (in *Input) View(t *draw.Theme, width int) string {
	text, caret := []rune(in.line.Value()+" "), in.line.Position()
	label := t.Accent.Paint(in.prompt.Label+":") + " "
	before := draw.ClipStart(string(text[:caret]), width-draw.Width(label)-2)
	return ansi.Truncate(label+before+t.Selected.Paint(string(text[caret]))+string(text[caret+1:]), width, "")
}
