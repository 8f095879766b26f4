package ui

import (
	"context"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/aymanbagabas/go-osc52/v2"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"piham/ui/internal/termguard"
)

func init() { termguard.Restore() }

// colourProfile reads the value of --color; "auto" asks the environment.
func colourProfile(choice string, getenv func(string) string) termenv.Profile {
	term := getenv("TERM")
	switch {
	case choice == "never", choice == "auto" && (getenv("NO_COLOR") != "" || term == "dumb" || strings.HasPrefix(term, "vt")):
		return termenv.Ascii
	case choice == "16":
		return termenv.ANSI
	case choice == "256", strings.Contains(term, "256"), getenv("COLORTERM") != "", getenv("WT_SESSION") != "":
		return termenv.ANSI256
	}
	return min(termenv.NewOutput(io.Discard, termenv.WithTTY(true), termenv.WithEnvironment(environment(getenv))).ColorProfile(), termenv.ANSI)
}

// An environment lets termenv read variables through a function.
type environment func(string) string

func (e environment) Getenv(name string) string { return e(name) }
func (e environment) Environ() []string         { return nil }

// lightByEnvironment reads COLORFGBG, which ends in the background's number among the 16 colours.
func lightByEnvironment(getenv func(string) string) bool {
	colours := getenv("COLORFGBG")
	return strings.HasSuffix(colours, ";7") || strings.HasSuffix(colours, ";15")
}

// asciiByEnvironment reports whether the locale names a character set other
// than UTF-8. One that names none says nothing: servers often have no locale.
func asciiByEnvironment(getenv func(string) string) bool {
	for _, name := range []string{"LC_ALL", "LC_CTYPE", "LANG"} {
		if locale := getenv(name); locale != "" {
			_, charset, named := strings.Cut(strings.ToLower(locale), ".")
			return named && !strings.HasPrefix(charset, "utf")
		}
	}
	return strings.HasPrefix(getenv("TERM"), "vt")
}

// askBackground asks the terminal for its background colour. Nothing waits for
// the answer: if one comes, it comes among the keys.
const askBackground = "\x1b]11;?\x1b\\"

// A backgroundAnswer picks the answer to askBackground out of the keys, as
// which it arrives: alt+], "11;rgb:ffff/ffff/ffff", and alt+\ or ctrl+g.
type backgroundAnswer struct {
	begun bool
	text  string
}

var (
	answerKey    = regexp.MustCompile(`^[0-9a-fA-F;:/rg]$`)
	answerColour = regexp.MustCompile(`^11;rgba?:(\w\w)\w*/(\w\w)\w*/(\w\w)`)
)

// takes reports whether the key belongs to the answer, and calls learn at its end.
func (b *backgroundAnswer) takes(key tea.KeyMsg, learn func(light bool)) bool {
	name := key.String()
	switch {
	case name == "alt+]":
		*b = backgroundAnswer{begun: true}
		return true
	case !b.begun:
		return false
	case answerKey.MatchString(name):
		b.text += name
		return true
	}
	b.begun = false
	if channels := answerColour.FindStringSubmatch(b.text); channels != nil {
		brightness := 0.0
		for n, weight := range []float64{0.3, 0.59, 0.11} {
			value, _ := strconv.ParseUint(channels[n+1], 16, 8)
			brightness += weight * float64(value) / 255
		}
		learn(brightness > 0.5)
	}
	return name == `alt+\` || name == `\` || name == "ctrl+g"
}

func (s *session) setBackground(light bool) {
	*s.theme = *newTheme(s.profile, light, s.ascii)
}

// tell writes an escape sequence to the terminal, in one piece, off the event loop.
func (s *session) tell(sequence string) {
	terminal := s.terminal
	background(s, func(context.Context) (int, error) { return io.WriteString(terminal, sequence) }, func(int, error) {})
}

// copyText puts text on the clipboard of the user's terminal, and says "Copied " + what.
func (s *session) copyText(what, text string) {
	s.tell(clipboardSequence(text, os.Getenv))
	s.say("Copied " + what)
}

// clipboardSequence returns OSC 52. tmux takes it bare or wrapped, depending on its options, so it gets both.
func clipboardSequence(text string, getenv func(string) string) string {
	sequence := osc52.New(text)
	switch {
	case getenv("TMUX") != "":
		return sequence.String() + sequence.Tmux().String()
	case getenv("STY") != "":
		return sequence.Screen().String()
	}
	return sequence.String()
}

// A keyboard is the terminal's input. It turns the loss of the terminal into a
// hang-up, where Bubble Tea would end the program.
type keyboard struct {
	*os.File
	lost func()
}

func (k keyboard) Read(buffer []byte) (int, error) {
	n, err := k.File.Read(buffer)
	if err != nil {
		k.lost()
		return n, io.EOF
	}
	return n, nil
}
