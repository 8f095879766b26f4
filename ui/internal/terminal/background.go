package terminal

import (
	"regexp"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"
)

// AskBackground asks the terminal for its background colour. Nothing waits for
// the answer: if one comes, it comes among the keys.
const AskBackground = "\x1b]11;?\x1b\\"

// A BackgroundAnswer picks the answer to AskBackground out of the keys, as
// which it arrives: alt+], "11;rgb:ffff/ffff/ffff", and alt+\ or ctrl+g.
type BackgroundAnswer struct {
	begun bool
	text  string
}

var (
	answerKey    = regexp.MustCompile(`^[0-9a-fA-F;:/rg]$`)
	answerColour = regexp.MustCompile(`^11;rgba?:(\w\w)\w*/(\w\w)\w*/(\w\w)`)
)

// Takes reports whether the key belongs to the answer, and calls learn at its end.
func (b *BackgroundAnswer) Takes(key tea.KeyMsg, learn func(light bool)) bool {
	name := key.String()
	switch {
	case name == "alt+]":
		*b = BackgroundAnswer{begun: true}
		return true
	case !b.begun:
		return false
	case answerKey.MatchString(name):
		b.text += name
		return true
	}
	b.begun = false
	channels := answerColour.FindStringSubmatch(b.text)
	if channels != nil {
		brightness := 0.0
		for n, weight := range []float64{0.3, 0.59, 0.11} {
			value, _ := strconv.ParseUint(channels[n+1], 16, 8)
			brightness += weight * float64(value) / 255
		}
		learn(brightness > 0.5)
	}
	return name == `alt+\` || name == `\` || name == "ctrl+g"
}
