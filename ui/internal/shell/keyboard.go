package shell

import (
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"piham/ui/internal/widget"
)

// patience is how long keys are kept for a screen that is not ready. Typing
// ahead of a short wait works as if there had been none; during a long one it is
// impatience, and must not skip the next screen.
const patience = 2 * time.Second

// A Keyboard queues keys, and presses each when the page is ready for it.
type Keyboard struct {
	frame           *Frame
	quit, interrupt func()
	typed           []tea.KeyMsg
	loadingSince    time.Time // zero unless keys have found the page loading
}

// NewKeyboard returns a keyboard for a frame. quit may ask the user first; interrupt must not.
func NewKeyboard(frame *Frame, quit, interrupt func()) *Keyboard {
	return &Keyboard{frame: frame, quit: quit, interrupt: interrupt}
}

// Table returns the keys that work now.
func (k *Keyboard) Table() []widget.Binding {
	f := k.frame
	switch {
	case f.ShowsWait():
		table := []widget.Binding{widget.Bind("q", "quit", "", k.interrupt)}
		cancel := f.Work.Waiting().Cancel
		if cancel != nil {
			table = append(table, widget.Bind("esc", "cancel", "", cancel))
		}
		return table
	case f.Status.Input() != nil:
		return f.Status.Input().Keys()
	}
	everywhere := []widget.Binding{
		widget.Bind("?", "help", "show or close this help", func() { f.Help(k.Table()) }).Pin().Urge(),
		widget.Bind("q", "quit", "quit; every fit is saved already", k.quit).Urge(),
	}
	return widget.Reachable(slices.Concat(f.Pages.Top().Keys(), everywhere, k.terminalKeys()))
}

// terminalKeys returns the keys that work whatever else is going on.
func (k *Keyboard) terminalKeys() []widget.Binding {
	issue := func(command tea.Cmd) func() { return func() { k.frame.Work.Issue(command) } }
	return []widget.Binding{
		widget.Bind("ctrl+c", "", "quit at once; unfinished work resumes when the run is opened again", k.interrupt),
		widget.Bind("ctrl+z", "", "suspend", issue(tea.Suspend)),
		widget.Bind("ctrl+l", "", "redraw the screen", issue(tea.ClearScreen)),
	}
}

// Receive queues a key, unless it is one that must not wait.
func (k *Keyboard) Receive(key tea.KeyMsg) {
	wait := k.frame.Work.Waiting()
	switch {
	case widget.Dispatch(k.terminalKeys(), key.String()):
	case k.frame.ShowsWait() && widget.Dispatch(k.Table(), key.String()):
		k.typed = nil
	case wait == nil || time.Since(wait.Since) < patience:
		k.typed = append(k.typed, key)
	}
}

// Holding reports whether keys are waiting to be pressed.
func (k *Keyboard) Holding() bool { return len(k.typed) > 0 }

// PressNext presses the oldest key if the page is ready for it, and reports whether it did.
func (k *Keyboard) PressNext() bool {
	status := k.frame.Status
	if status.Surprised {
		k.typed, status.Surprised = nil, false
	}
	if k.frame.Work.Waiting() != nil || !k.ready() {
		return false
	}
	key := k.typed[0]
	k.typed = k.typed[1:]
	status.Clear()
	switch {
	case widget.Dispatch(k.Table(), keyName(key)):
	case status.Input() != nil:
		status.Input().Edit(key)
	case key.Alt: // Esc and the key after it arrive together over a slow line
		key.Alt = false
		k.typed = slices.Insert(k.typed, 0, tea.KeyMsg{Type: tea.KeyEsc}, key)
	}
	return true
}

// ready reports whether there is a key that need not wait for the page to load.
func (k *Keyboard) ready() bool {
	page, loads := k.frame.Pages.Top().(Loader)
	if !loads || !page.Loading() || k.frame.Status.Input() != nil {
		k.loadingSince = time.Time{}
		return k.Holding()
	}
	if !k.Holding() {
		return false
	}
	if k.loadingSince.IsZero() {
		k.loadingSince = time.Now()
	}
	binding, _ := widget.Find(k.Table(), keyName(k.typed[0]))
	return binding.Urgent || time.Since(k.loadingSince) > patience
}

func keyName(key tea.KeyMsg) string {
	if key.Type == tea.KeySpace {
		return "space"
	}
	return key.String()
}

// Point turns the mouse's wheel into keys, and passes a click to what is under it.
func (k *Keyboard) Point(event tea.MouseEvent) {
	switch {
	case event.Action != tea.MouseActionPress || k.frame.Work.Waiting() != nil:
	case event.Button == tea.MouseButtonWheelUp:
		k.Receive(tea.KeyMsg{Type: tea.KeyUp})
	case event.Button == tea.MouseButtonWheelDown:
		k.Receive(tea.KeyMsg{Type: tea.KeyDown})
	case event.Button == tea.MouseButtonLeft:
		k.frame.Click(k.Table(), event.X, event.Y)
	}
}
