package terminal

import "github.com/aymanbagabas/go-osc52/v2"

// Clipboard returns the OSC 52 sequence that puts text on the clipboard of the user's terminal.
// tmux takes it bare or wrapped, depending on its options, so it gets both.
func Clipboard(text string, getenv func(string) string) string {
	sequence := osc52.New(text)
	switch {
	case getenv("TMUX") != "":
		return sequence.String() + sequence.Tmux().String()
	case getenv("STY") != "":
		return sequence.Screen().String()
	}
	return sequence.String()
}
