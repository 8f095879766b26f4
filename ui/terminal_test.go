package ui

import (
	"context"
	"regexp"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/terminal"
)

func TestFramesKeepToTheColoursAllowed(t *testing.T) {
	inScratch(t)
	for color, allowed := range map[string]string{"never": `^[017]$`, "16": `^([017]|[39][0-7])$`} {
		p := fly(t, Config{Color: color, ASCII: true})
		p.see("Try a sample")
		frame := p.frame()
		for _, code := range regexp.MustCompile(`\x1b\[([^m]*)m`).FindAllStringSubmatch(frame, -1) {
			if !regexp.MustCompile(allowed).MatchString(code[1]) {
				t.Errorf("--color %s wrote %q", color, code[0])
			}
		}
		if strings.ContainsFunc(frame, func(r rune) bool { return r > 127 }) {
			t.Errorf("not ASCII:\n%s", frame)
		}
	}
}

func TestTheTerminalsAnswerSetsTheThemeAndPressesNoKey(t *testing.T) {
	inScratch(t)
	p := fly(t, Config{})
	p.await("the question", func() bool { return p.terminal.String() == terminal.AskBackground })
	p.see("None yet")
	p.program.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("]"), Alt: true})
	p.press("11;rgb:fdfd/f6", "f6/e3e3") // the slash would open a prompt
	p.program.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(`\`), Alt: true})
	light := draw.NewTheme(termenv.ANSI256, true, false)
	p.await("the light theme", func() bool { return p.app.frame.Accent == light.Accent })
	p.see("enter open")
	p.press("?")
	p.see("Help")
}

func TestASizeOfZeroIsTakenAsTheUsualOne(t *testing.T) {
	inScratch(t)
	p := fly(t, Config{})
	p.resize(0, 0)
	lines := strings.Count(p.screen(), "\n") + 1
	if lines != 24 {
		t.Errorf("%d lines", lines)
	}
}

func TestFastTypingIsManyKeys(t *testing.T) {
	inScratch(t)
	p := fly(t, Config{})
	p.press("jjk")
	p.see("> Village")
	p.press("?")
	p.see("Help")
	p.program.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("k"), Alt: true}) // Esc and k, together
	p.see("> Research")
}

func TestAPanicInBackgroundWorkIsAMessage(t *testing.T) {
	inScratch(t)
	p := fly(t, Config{})
	p.do(func() {
		work := func(context.Context) (int, error) { panic("out of range") }
		background.Go(p.app.frame.Work, work, func(_ int, err error) { p.app.frame.Status.Fail(err) })
	})
	p.see("internal error: out of range", "Try a sample")
}

func TestKeysTypedAheadWaitAndEscGivesUp(t *testing.T) {
	inScratch(t)
	p := fly(t, Config{})
	release := make(chan struct{})
	wait := func(ctx context.Context) (int, error) {
		select {
		case <-release:
		case <-ctx.Done():
		}
		return 0, ctx.Err()
	}
	done := func(int, error) {}
	p.do(func() {
		background.Await(p.app.frame.Work, "Pondering", wait, done)
		p.app.keyboard.Receive(tea.KeyMsg{Type: tea.KeyDown})
	})
	p.see("Pondering", "> Research")
	release <- struct{}{}
	p.see("> Village")

	p.do(func() {
		background.Await(p.app.frame.Work, "Pondering", wait, func(int, error) { t.Error("it went on") })
	})
	p.see("esc cancel")
	p.program.Send(tea.KeyMsg{Type: tea.KeyEsc})
	p.see("enter open")
}
