package widget

import "piham/internal/base/phrase"

// A List is a cursor over rows, of which only the visible ones are ever drawn. Its zero value is ready.
type List struct {
	Cursor, Top    int
	length, height int
}

// Update sets the number of rows and of lines, and scrolls the cursor into view.
func (l *List) Update(length, height int) {
	l.length, l.height = length, max(height, 1)
	l.Move(0)
	l.Top = min(l.Top, l.Cursor, length-l.height)
	l.Top = max(l.Top, l.Cursor-l.height+1, 0)
}

// Window returns the visible rows.
func (l *List) Window() (from, to int) { return l.Top, min(l.Top+l.height, l.length) }

// View draws the visible rows.
func (l *List) View(row func(index int, here bool) string) []string {
	var lines []string
	from, to := l.Window()
	for index := from; index < to; index++ {
		lines = append(lines, row(index, index == l.Cursor))
	}
	return lines
}

// Move moves the cursor, but not past the ends.
func (l *List) Move(by int) { l.Cursor = max(min(l.Cursor+by, l.length-1), 0) }

// Jump puts the cursor on a row, and that in the middle unless it is in view.
func (l *List) Jump(row int) {
	l.Cursor = max(row, 0)
	if l.Cursor < l.Top || l.Cursor >= l.Top+l.height {
		l.Top = max(l.Cursor-l.height/2, 0)
	}
}

// Pick moves the cursor to a visible row, counted from the first in view.
func (l *List) Pick(line int) {
	from, to := l.Window()
	if line >= 0 && from+line < to {
		l.Cursor = from + line
	}
}

// Position says "12 of 1,000" if some rows are out of view, and otherwise nothing.
func (l *List) Position() string {
	if l.length <= l.height {
		return ""
	}
	return phrase.Thousands(l.Cursor+1) + " of " + phrase.Thousands(l.length)
}

// Keys returns the rows that move the cursor. The footer shows the arrows with
// the word short, unless that is empty.
func (l *List) Keys(short string) []Binding { return MovementKeys(short, l.length, l.height, l.Move) }

// MovementKeys returns the rows that move through that many rows, by one, by a page of that height, or to an end.
func MovementKeys(short string, length, height int, move func(by int)) []Binding {
	return []Binding{
		BindPair("up k", "down j", short, "move up or down (also k, j)", move),
		BindPair("pgup ctrl+u", "pgdown ctrl+d", "", "move by a page", func(by int) { move(by * max(height-1, 1)) }),
		BindPair("home g", "end G", "", "go to the start or the end (also g, G)", func(by int) { move(by * length) }),
	}
}
