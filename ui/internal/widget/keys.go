package widget

import (
	"cmp"
	"slices"
	"strings"
)

// A Binding is one row of a key table. The table of the screen in view drives
// dispatch, the footer and the help, so the three cannot disagree. The first
// row that has a key gets it.
type Binding struct {
	Keys  []string // as Bubble Tea spells them: "up", "enter", "ctrl+d", "s", "space"
	Label string   // how the keys are shown
	Short string   // for the footer; "" leaves the row to the help
	Long  string   // for the help; "" hides the row there
	Run   func(key string)

	Pinned bool // the footer keeps it, however little room there is
	Urgent bool // it does not wait for a screen that is still loading
}

// Bind makes a row from keys separated by spaces. The first is shown; the
// others are aliases. The space bar is "space".
func Bind(keys, short, long string, run func()) Binding {
	list := strings.Fields(keys)
	label := cmp.Or(arrows[list[0]], list[0])
	return Binding{Keys: list, Label: label, Short: short, Long: long, Run: func(string) { run() }}
}

// BindPair makes one row for two opposite keys, each with its aliases: the
// first calls step(-1) and the second step(+1).
func BindPair(back, forward, short, long string, step func(by int)) Binding {
	backs, forwards := strings.Fields(back), strings.Fields(forward)
	label := cmp.Or(arrows[backs[0]]+arrows[forwards[0]], backs[0]+"/"+forwards[0])
	run := func(key string) {
		if slices.Contains(backs, key) {
			step(-1)
		} else {
			step(+1)
		}
	}
	return Binding{Keys: slices.Concat(backs, forwards), Label: label, Short: short, Long: long, Run: run}
}

// BindSideways is BindPair for the left and right arrows.
func BindSideways(short, long string, step func(by int)) Binding {
	return BindPair("left h", "right l", short, long+" (also h, l)", step)
}

// BindBrackets is BindPair for [ and ], which step through layers and the like, as the space bar does.
func BindBrackets(short, long string, step func(by int)) Binding {
	return BindPair("[", "] space", short, long+" (also space)", step)
}

var arrows = map[string]string{"up": "↑", "down": "↓", "left": "←", "right": "→"}

// Pin returns the row, pinned.
func (b Binding) Pin() Binding {
	b.Pinned = true
	return b
}

// Urge returns the row, made urgent.
func (b Binding) Urge() Binding {
	b.Urgent = true
	return b
}

// As returns the row under another label.
func (b Binding) As(label string) Binding {
	b.Label = label
	return b
}

// Find returns the first row that has the key.
func Find(table []Binding, key string) (Binding, bool) {
	for _, b := range table {
		if slices.Contains(b.Keys, key) {
			return b, true
		}
	}
	return Binding{}, false
}

// Dispatch runs the first row that has the key, and reports whether there was one.
func Dispatch(table []Binding, key string) bool {
	b, found := Find(table, key)
	if found {
		b.Run(key)
	}
	return found
}

// Reachable drops the rows whose shown key an earlier row takes.
func Reachable(table []Binding) []Binding {
	var rows []Binding
	for _, b := range table {
		_, taken := Find(rows, b.Keys[0])
		if !taken {
			rows = append(rows, b)
		}
	}
	return rows
}

// A Topic explains one term of a screen in a sentence or two, for the help.
type Topic struct{ Term, Text string }

// Explain makes a topic from the sentences of its text.
func Explain(term string, sentences ...string) Topic {
	return Topic{Term: term, Text: strings.Join(sentences, " ")}
}

// Cycle steps through n places, round and round.
func Cycle(at, by, n int) int { return ((at+by)%n + n) % n }
