package terminal

import (
	"io"
	"os"

	tea "github.com/charmbracelet/bubbletea"
)

// A Keyboard is the terminal's input. It turns the loss of the terminal into a
// hang-up, where Bubble Tea would end the program.
type Keyboard struct {
	*os.File
	Lost func()
}

func (k Keyboard) Read(buffer []byte) (int, error) {
	n, err := k.File.Read(buffer)
	if err != nil {
		k.Lost()
		return n, io.EOF
	}
	return n, nil
}

// SingleKeys splits what fast typing delivers as one message. A paste stays whole.
func SingleKeys(msg tea.KeyMsg) []tea.KeyMsg {
	if msg.Type != tea.KeyRunes || msg.Paste {
		return []tea.KeyMsg{msg}
	}
	keys := make([]tea.KeyMsg, len(msg.Runes))
	for i, r := range msg.Runes {
		keys[i] = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: msg.Alt && i == 0}
	}
	return keys
}
