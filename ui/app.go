package ui

import (
	"io"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/shell"
	"piham/ui/internal/terminal"
)

// tickInterval is how often jobs are looked at while any is under way.
const tickInterval = time.Second / 15

type (
	tick   struct{}
	hangUp struct{}
)

// An app is the root model. It passes messages to the page in view.
type app struct {
	frame    *shell.Frame
	keyboard *shell.Keyboard
	exits    *exits
	answer   terminal.BackgroundAnswer

	ticking, hungUp bool
}

func newApp(config Config, out io.Writer, getenv func(string) string) *app {
	theme, askBackground := config.theme(getenv)
	s := shell.New(theme)
	a := &app{frame: &shell.Frame{Shell: s, Width: shell.UsualWidth, Height: shell.UsualHeight}}
	a.exits = &exits{Shell: s}
	a.keyboard = shell.NewKeyboard(a.frame, a.exits.quit, a.exits.interrupt)
	tell := func(sequence string) {
		s.Work.Issue(func() tea.Msg {
			_, _ = io.WriteString(out, sequence) // a terminal that is gone is noticed by the keyboard
			return nil
		})
	}
	if askBackground {
		tell(terminal.AskBackground)
	}
	copyText := func(text string) { tell(terminal.Clipboard(text, getenv)) }
	newRoutes(s, config, a.exits, copyText).begin()
	return a
}

// Init starts the work of the first page.
func (a *app) Init() tea.Cmd { return a.settle() }

// View draws the frame.
func (a *app) View() string { return a.frame.View(a.keyboard.Table()) }

// Update never waits: whatever is slow runs as a command.
func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		if msg.Width > 0 && msg.Height > 0 { // serial lines and some ptys report 0 × 0
			a.frame.Width, a.frame.Height = msg.Width, msg.Height
		}
	case tea.KeyMsg:
		for _, key := range terminal.SingleKeys(msg) {
			if !a.answer.Takes(key, a.setBackground) {
				a.keyboard.Receive(key)
			}
		}
	case tea.MouseMsg:
		a.keyboard.Point(tea.MouseEvent(msg))
	case background.Finished:
		msg()
	case tick:
		a.ticking = false
		if a.exits.session != nil {
			a.exits.session.Poll()
		}
	case hangUp:
		a.hungUp = true
		a.frame.Status.Say("The terminal hung up. The work goes on, and piham ends when it is done.")
	}
	return a, a.settle()
}

// settle brings the page up to date, handles the queued keys, and hands over the commands that were asked for.
func (a *app) settle() tea.Cmd {
	a.frame.Update()
	for !a.exits.quitting && a.keyboard.PressNext() {
		a.frame.Update()
	}
	work := a.frame.Work
	if a.exits.quitting || a.hungUp && work.Waiting() == nil && len(a.exits.activeJobs()) == 0 {
		return tea.Quit
	}
	busy := work.Waiting() != nil || a.keyboard.Holding() || a.exits.session != nil && a.exits.session.Jobs.Busy()
	if (work.Animated() || busy) && !a.ticking && !a.hungUp {
		a.ticking = true
		work.Issue(tea.Tick(tickInterval, func(time.Time) tea.Msg { return tick{} }))
	}
	return tea.Batch(work.Take()...)
}

func (a *app) setBackground(light bool) {
	*a.frame.Theme = *draw.NewTheme(a.frame.Profile, light, a.frame.ASCII)
}
