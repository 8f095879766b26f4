package draw

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// These helpers measure in terminal cells: they skip inks, count wide
// characters twice, and take a negative width as 0.

// Width returns the width of one line.
func Width(text string) int { return ansi.StringWidth(text) }

// Repeat is [strings.Repeat] for any count.
func Repeat(text string, times int) string { return strings.Repeat(text, max(times, 0)) }

// Longest returns the largest width among the texts of some items.
func Longest[T any](items []T, text func(T) string) int {
	return Widest(len(items), func(i int) string { return text(items[i]) })
}

// Clip shortens a line to at most that width, with an ellipsis if it was longer.
func Clip(text string, width int) string {
	if width <= 0 {
		return ""
	}
	return ansi.Truncate(text, width, "…")
}

// ClipStart is Clip for paths: it keeps the end.
func ClipStart(text string, width int) string {
	excess := Width(text) - width
	if excess <= 0 {
		return text
	}
	kept := ansi.TruncateLeft(text, excess+1, "…")
	if Width(kept) > width { // the cut fell inside a wide character
		kept = ansi.TruncateLeft(text, excess+2, "…")
	}
	return Clip(kept, width)
}

// Pad makes a line exactly that wide, aligned left.
func Pad(text string, width int) string {
	has := Width(text)
	if has > width {
		text = Clip(text, width)
		has = Width(text)
	}
	return text + Repeat(" ", width-has)
}

// PadLeft makes a line exactly that wide, aligned right.
func PadLeft(text string, width int) string {
	text = Clip(text, width)
	return Repeat(" ", width-Width(text)) + text
}

// Spread puts two texts at the ends of a line; the left one gives way.
func Spread(left, right string, width int) string {
	if right == "" {
		return Clip(left, width)
	}
	return Clip(Pad(left, width-Width(right)-1)+" "+right, width)
}

// Centred puts text in the middle of a line of that width.
func Centred(text string, width int) string {
	return Pad(Repeat(" ", (width-Width(text))/2)+text, width)
}

// Widest returns the width of the widest of n texts.
func Widest(n int, text func(int) string) int {
	width := 0
	for i := range n {
		width = max(width, Width(text(i)))
	}
	return width
}
