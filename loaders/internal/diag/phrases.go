package diag

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
)

// Shorten cuts text to at most limit characters.
func Shorten(text string, limit int) string {
	seen := 0
	for i := range text {
		if seen == limit {
			return text[:i] + "..."
		}
		seen++
	}
	return text
}

// Quote shows a user's value inside a message.
func Quote(text string) string { return strconv.Quote(Shorten(text, 60)) }

// Some lists the first few names, and counts the rest.
func Some(names []string, few int) string {
	shown := make([]string, min(few, len(names)))
	for i := range shown {
		shown[i] = Quote(names[i])
	}
	text := strings.Join(shown, ", ")
	if len(names) > few {
		text += fmt.Sprintf(" and %s more", phrase.Thousands(len(names)-few))
	}
	return text
}

// Exact writes a number so that it reads back the same.
func Exact(value float64) string {
	if size := math.Abs(value); size == 0 || size >= 1e-4 && size < 1e15 {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

// Rounded writes a number briefly.
func Rounded(value float64) string {
	if size := math.Abs(value); size >= 100 && size < 1e10 {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value, 'g', 3, 64)
}
